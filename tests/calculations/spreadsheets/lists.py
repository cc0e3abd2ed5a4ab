from calculations.spreadsheets.rows import Rows
from calculations.spreadsheets.table import read_table

CLEAN = (
    "name,wire_diameter,mean_diameter,active_coils,free_length,force_2,shear_modulus\n"
    "Feder ä,4,40,10,170,400,80000\n"
)


def checked(data, **options):
    return list(Rows(read_table(data), **options).checked())
