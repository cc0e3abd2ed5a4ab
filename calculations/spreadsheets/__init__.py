"""Lists of springs in files. Nothing here needs Django; docs/spreadsheets.md has the rules.

A file becomes lines of cells (`sources`), in which the list is found (`finding`, `header_rows`).
Its headers get a meaning (`headers`), and its springs are told from its other lines (`body`): that
is a `table`. Each spring becomes a request (`rows`), `account` says how, and the results are laid
out (`results`) and written (`writing`).
"""
