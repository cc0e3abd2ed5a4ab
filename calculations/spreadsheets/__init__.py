"""Lists of springs in CSV and XLSX. Nothing here needs Django; docs/spreadsheets.md has the rules.

A file becomes cells (`csv_files`, `xlsx_files`), its headers get a meaning (`headers`), each row
becomes a request (`table`), and results are laid out (`results`) and written (`writing`).
"""
