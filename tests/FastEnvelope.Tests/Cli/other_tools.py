"""Reads back the surfaces in a folder with NumPy and meshio, and writes two workbooks there with openpyxl."""

import sys
import zipfile
from pathlib import Path

import meshio
import numpy as np
import openpyxl

folder = Path(sys.argv[1])
table = np.genfromtxt(folder / "surface.csv", delimiter=",", skip_header=1, usecols=range(6))
assert table.shape == (500, 6) and np.array_equal(np.load(folder / "surface.npy"), table)

volumes = []
for extension in ("vtk", "ply", "stl"):
    mesh = meshio.read(folder / f"surface.{extension}")
    corners = mesh.points[mesh.cells_dict["triangle"]].astype(float)
    assert corners.shape == (996, 3, 3) and len(mesh.points) == 500
    assert extension == "stl" or (np.array_equal(mesh.points, table[:, :3]) and mesh.point_data["mechanism"].max() >= 1)
    volumes.append(np.linalg.det(corners).sum() / 6)
assert volumes[0] > 10 and np.allclose(volumes, volumes[0], rtol=1e-6)
assert np.array_equal(meshio.read(folder / "surface.vtk").point_data["velocity"], table[:, 3:])

book = openpyxl.Workbook()
book.active.append(["Read me"])
sheet = book.create_sheet("Storm")
for row in (["Mudmat loads"], [], ["case", "V [kN]", "H"], [None, "kN", "kN"], ["Tørrfisk", 0, -0.25], [], [2, 0, "1.25"]):
    sheet.append(row)
book.save(folder / "one.xlsx")
book.copy_worksheet(sheet)
book.save(folder / "two.xlsx")

# Some writers name a workbook's parts with backslashes, or in another letter case.
with zipfile.ZipFile(folder / "one.xlsx") as usual, zipfile.ZipFile(folder / "renamed.xlsx", "w") as renamed:
    for part in usual.namelist():
        renamed.writestr(part.replace("/", "\\").upper(), usual.read(part))

valueless = {"errors": [[None, "#REF!", "#REF!"], ["a", 1, 0]], "formulas": [["a", 1, 0], [], [None, "=9*B2", "=C2"]]}
for name, rows in valueless.items():
    book = openpyxl.Workbook()
    sheet = book.create_sheet("Loads")
    for row in (["case", "V", "H"], *rows):
        sheet.append(row)
    book.save(folder / f"{name}.xlsx")
print("ok")
