import csv
import io
import os
import pty
import subprocess

from pytest import approx

from ...support.services import BIN
from ..spreadsheets.lists import CLEAN


def batch(data, *flags):
    done = subprocess.run(
        [BIN / "springsite", "batch", "-", *flags], input=data, capture_output=True
    )
    return (
        done.returncode,
        list(csv.DictReader(io.StringIO(done.stdout.decode()))),
        done.stderr.decode(),
    )


MIXED = (
    "Supplier no,type,d,D,n,F2,M2,G\n"
    '=1+1,,4,40,10,400,,80000\n"stray,,4,40,10,400,,\n007,,x,40,10,400,,\n@x,torsion,2,18,6,,500,\n'
)


def test_a_bad_row_stops_no_other_and_unknown_columns_pass_through():
    status, rows, said = batch(MIXED.encode())
    assert (status, [row["verdict"] == "error" for row in rows]) == (2, [False, True, True, False])
    assert "Row 4, column C (d)" in rows[2]["reasons"] and "Row 4, column C (d)" in said
    assert [row["Supplier no"] for row in rows] == ["'=1+1", '"stray', "007", "'@x"]
    assert (rows[0]["rate [N/mm]"], rows[0]["angular_rate [N*mm/deg]"], rows[3]["rate [N/mm]"]) == (
        "4",
        "",
        "",
    )
    assert float(rows[3]["angular_rate [N*mm/deg]"]) == approx(
        206_000 * 2**4 / (3667 * 18 * 6), rel=1e-3
    )


def test_a_checked_list_can_be_checked_again():
    command = [BIN / "springsite", "batch", "-"]
    once = subprocess.run(
        command, input=b"d;D;n;F2\ncm;cm;;kN\n0,4;4;10;0,4", capture_output=True
    ).stdout
    assert subprocess.run(command, input=once, capture_output=True).stdout == once != b""


def test_units_and_corrections_on_the_command_line():
    status, [row], _ = batch(
        b"d,Size,n,G\n0.1,25.4,10,8e6", "--units", "us", "--column", "B=mean_diameter [mm]"
    )
    assert (status, float(row["rate [lbf/in]"])) == (0, approx(10))


def test_an_encoding_and_the_meaning_of_values_on_the_command_line():
    data = "name;material;d;D;n\nЯ;Q7;4;40;10".encode("cp1251")
    status, _, said = batch(data)
    assert status == 2 and "--map 'material:Q7=" in said and "--encoding" in said
    status, [row], said = batch(data, "--encoding", "cp1251", "--map", "material:Q7=astm-a313-302")
    assert (status, row["name"]) == (0, "Я") and "“Q7” is taken as ASTM A313 302" in row["reasons"]
    assert "Bare numbers are read as mm in C (d), D (D)." in said
    assert batch(data, "--map", "Q7")[::2] == (
        2,
        "--map: Write “Q7” like material:SS=astm-a313-302.\n",
    )


def test_progress_shows_on_a_terminal_only():
    ours, theirs = pty.openpty()
    subprocess.run(
        [BIN / "springsite", "batch", "-"],
        input=CLEAN.encode(),
        stdout=subprocess.DEVNULL,
        stderr=theirs,
    )
    assert b"1 of 1 rows" in os.read(ours, 4096)
    assert "rows" not in batch(CLEAN.encode())[2]
    os.close(ours), os.close(theirs)
