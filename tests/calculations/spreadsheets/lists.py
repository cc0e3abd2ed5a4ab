from calculations.spreadsheets.account import account, assumptions
from calculations.spreadsheets.rows import Rows
from calculations.spreadsheets.table import read_table

CLEAN = (
    "name,wire_diameter,mean_diameter,active_coils,free_length,force_2,shear_modulus\n"
    "Feder ä,4,40,10,170,400,80000\n"
)


def checked(data, **options):
    return list(Rows(read_table(data), **options).checked())


def rate(d, D, n, G=81_500):
    """By hand, in N/mm. The usual wire has G = 81 500 MPa."""
    return G * d**4 / (8 * D**3 * n)


def read(data, *, units="si", type="", values=None, **options):
    """Its rows, and all that is said of the reading."""
    table = read_table(data.encode() if isinstance(data, str) else data, **options)
    table.map_values(values or {})
    rows = Rows(table, units, type)
    said = [*account(rows), *table.all_remarks(units), *assumptions(rows)]
    return list(rows.checked()), " ".join(said)


def figures(rows, *names):
    """In engine units, one after the other."""
    assert [row.errors for row in rows] == [[]] * len(rows)
    return [float(row.analysis.sheet[name]) for row in rows for name in names]
