"""Loads by name, results as DataFrames, warnings, and problems as paths. The argument is a folder to work in."""

import json
import pickle
import sys
import warnings
from pathlib import Path

import matplotlib.figure
import numpy as np
import pandas as pd
from numpy.testing import assert_allclose, assert_array_equal, assert_raises_regex

import fastenvelope
from fastenvelope._library import library_name

NC = 2 + np.pi
HALF_SLIDING = 6 * (1 + np.pi / 2 + np.arccos(0.5) + np.sqrt(0.75))
folder = Path(sys.argv[1])
warnings.simplefilter("error")


def raised(work):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        work()
    assert all(warning.filename == __file__ for warning in caught)
    return " ".join(str(warning.message) for warning in caught)


problem = folder / "strip é.json"
problem.write_text(
    '// A comment\n{"type": "strip-clay", "units": {"force": "kN", "length": "m"}, "width": 2, "soil": {"su0": 3}}', "utf-16")
strip = fastenvelope.Envelope(problem)
table = pd.DataFrame({"m": [0, 0], "note": ["a", "b"], "H [kN]": [0, 2], "V": [1, 0]}, index=["down", "along"])
for loads in (table, table.to_dict("list"), table.to_dict("records"), table.to_records(), table[["V", "H [kN]"]]):
    assert_allclose(fastenvelope.Envelope(str(problem)).factors(loads), [6 * NC, 3], 1e-9)
assert_allclose(strip.factors(table.loc["along"]), [3], 1e-9)
assert_allclose(strip.factors(pd.DataFrame([[0, 2, 0]])), [3], 1e-9)
assert_allclose(strip.factors({"V": 1}, held={"H": 3}), [HALF_SLIDING], 1e-6)
assert_allclose(strip.factors({"V": [1], "H": 3}, hold="H"), [HALF_SLIDING], 1e-6)
assert_allclose(strip.factors([0, 1, -2], height=2), [6], 1e-9)
assert_allclose(strip.factors([1, 0, -0.5], load_point=(0.5, 0, 0)), [6 * NC], 1e-9)

results = strip.capacities(table)
frame = pickle.loads(pickle.dumps(results)).to_dataframe()
assert list(frame.index) == ["down", "along"] and list(results[1:].to_dataframe().index) == ["along"]
assert_allclose(frame.loc["along", ["factor", "at_failure_H"]].astype(float), [3, 6], 1e-9)
assert list(strip.returns(table, [1, 1, 1, 0, 0, 0]).to_dataframe()["load_H"]) == [0, 2]
assert len(strip.capacities(table[:0]).to_dataframe()) == 0

for message, loads in {
    "Fx looks like a load": {"V": [1], "Fx": [1]}, "Hy looks like": {"V": 1, "H": 0, "M": 0, "Hy": 1},
    "not a unit of V": {"V [m/s]": [1]}, "masked value in row 1": {"V": np.ma.array([1, 2], mask=[0, 1])},
    "one column for H": {"H": [1], "Hx": [1]},
    "must hold numbers": {"V": ["TBC"]}, "one length": {"V": [1, 2], "H": [1]}, "among V, H, M": {"a": 1}, "loads": {"V": [None]},
}.items():
    assert_raises_regex(fastenvelope.FastEnvelopeError, message, strip.factors, loads)
for masked in (np.ma.array([[1, 0, 0], [2, 0, 0]], mask=[[0, 0, 0], [0, 1, 0]]), [[1, 0, 0], np.ma.array([2, 0, 0], mask=True)]):
    assert_raises_regex(ValueError, "masked value in row 1", strip.factors, masked)
assert_allclose(strip.factors(np.ma.array([[1, 0, 0]])), [6 * NC], 1e-9)
assert_allclose(strip.factors({"V [MN]": [0.001]}), [6 * NC], 1e-9)
assert_allclose(strip.factors({"M (kN-ft)": [1]}), strip.factors([0, 0, 0.3048]), 1e-9)
(folder / "loads.csv").write_text("Storm\ncase;V [N];Fx [N];M [Nm]\ndown;1000,0;0;0\nalong;0;-2000;0\n")
from_file = fastenvelope.read_loads(folder / "loads.csv", strip, columns={"H": "-Fx"})
assert from_file["case"] == ["down", "along"]
assert_allclose(strip.factors(from_file), [6 * NC, 3], 1e-9)
assert_raises_regex(ValueError, "looks like a load", strip.factors, folder / "loads.csv")

# However the rows are moved, each factor stays with its case.
for move in (lambda rows: rows.sort(order="factor"), lambda rows: rows[:].sort(order="factor"),
             lambda rows: np.asarray(rows).sort(order="factor"), lambda rows: np.copyto(rows, rows[::-1].copy())):
    move(moved := strip.capacities(table))
    assert list(moved.to_dataframe().index) == ["along", "down"] and list(moved[:1].to_dataframe().index) == ["along"]
    assert_allclose(moved.to_dataframe().loc["along", "factor"], 3, 1e-9)
assert list(np.sort(strip.capacities(table), order="factor").to_dataframe().index) == ["along", "down"]

assert_raises_regex(ValueError, "absent.json", fastenvelope.Envelope, folder / "absent.json")
assert_raises_regex(ValueError, "hold", strip.factors, table, hold="T")
assert "read as V, H, M" in raised(lambda: strip.factors(pd.DataFrame({"a": [1], "b": [0], "c": [0]})))
assert "N, H, M are read as V, H, M" in raised(lambda: strip.factors(pd.DataFrame({"N": [1], "H": [0], "M": [0]})))
assert "not read as loads: tilting" in raised(lambda: strip.factors({"V": [1], "tilting": [0.5]}))
assert "upward" in raised(lambda: strip.factors([[-1, 0, 0]] * 5))
sand = fastenvelope.Envelope({"type": "strip-drained", "width": 2, "soil": {"frictionAngle": 30, "unitWeight": 9}})
assert "twice" in raised(lambda: sand.factors([1, 0, 0]))

# Green's solution joins V and H where there is no moment.
curve = strip.section(100, M=0)["load"]
h = np.minimum(np.abs(curve[:, 1]) / 6, 1)
assert_allclose(np.abs(curve[h < 0.99, 0]), (6 * (1 + np.pi / 2 + np.arccos(h) + np.sqrt(1 - h * h)))[h < 0.99], 1e-6)
axes = strip.plot(matplotlib.figure.Figure().add_subplot(), table, M=0)
assert (axes.get_xlabel(), axes.get_ylabel(), axes.lines[0].get_label()) == ("V", "H", "upper-bound, M = 0")
assert_allclose(axes.lines[0].get_ydata().max(), 6, 1e-6)
assert_array_equal(axes.lines[1].get_xydata(), [[1, 0], [0, 2]])

# The sliding capacity is the width times the strength at the surface.
(folder / "soil.csv").write_text("A title\ndepth [m],su [kPa]\n0,4\n1,4\n1,6\n20,9\n")
problem.write_text(
    '{"type": "strip-clay", "units": {"force": "kN", "length": "m"}, /* a, */ "width": 2, "soil": {"table": "soil.csv",}}')
layered = fastenvelope.Envelope(problem)
layered.save(folder / "saved.json")
assert json.loads((folder / "saved.json").read_text())["problem"]["soil"]["layers"][-1]["suBottom"] == 9
for again in (fastenvelope.Envelope(folder / "saved.json"), pickle.loads(pickle.dumps(layered))):
    assert_allclose(again.factors([[0, 1, 0], [3, 1, 1]]), [8, *layered.factors([3, 1, 1])], 1e-9)
(folder / "soil.csv").write_text("depth [ft],su [kPa]\n0,4\n20,9\n")
fastenvelope.Envelope(problem).save(folder / "saved.json")
assert_allclose(json.loads((folder / "saved.json").read_text())["problem"]["soil"]["layers"][0]["bottom"], 6.096, 1e-12)


def pile_in(force, length, soil):
    return fastenvelope.Envelope({
        "type": "axial-pile", "diameter": 1, "length": 10, "units": {"force": force, "length": length},
        "soil": {"table": soil, "unitWeight": 9}})


# An empty cell of a DataFrame is NaN.
plain = pile_in("kN", "m", {"depth": [0, 20], "su": [4, 9]}).factors([1, 0, 0])
assert_allclose(pile_in("kN", "m", {"DEPTH [M]": [0, 20], "SU [KPA]": [4, 9]}).factors([1, 0, 0]), plain, 1e-12)
assert_allclose(pile_in("N", "mm", {"depth [mm]": [0, 20], "su [MPa]": [4, 9]}).factors([1, 0, 0]), plain, 1e-12)
assert_allclose(pile_in("kN", "m", pd.DataFrame({"z": [0, 20], "cu [MPa]": [0.004, 0.009]})).factors([1, 0, 0]), plain, 1e-12)
for message, soil in {
    "'mPa' is no unit": {"depth": [0, 20], "su [mPa]": [4, 9]}, "row 2, column su": {"depth": [0, 20], "su": [4, np.nan]},
    "row 1, column su": {"depth": [0, 20], "su": np.ma.array([4, 9], mask=[1, 0])},
    "no data": {"depth": [0, 20], "su": [4, 9999]},
    "more than one profile": {"Location": list("ABAB"), "depth": [0, 0, 20, 20], "su": [4, 8, 9, 18]},
}.items():
    assert_raises_regex(fastenvelope.FastEnvelopeError, message, pile_in, "kN", "m", soil)

# A guess in the soil is a warning beside a capacity, and an error beside a verdict, even after pickling.
depths = np.r_[0:2:0.1, 8:20:0.1]
with warnings.catch_warnings(record=True) as seen:
    warnings.simplefilter("always")
    gapped = pickle.loads(pickle.dumps(pile_in("kN", "m", {"depth": depths, "su": 5 + depths})))
assert "gap in the readings" in str(seen[0].message)
assert_raises_regex(ValueError, "gap in the readings", fastenvelope.check, gapped, [1, 0, 0], bearing=2)
unitless = {
    "type": "axial-pile", "diameter": 1, "length": 10, "soil": {"table": {"z": [0, 20], "su [Pa]": [4, 9]}, "unitWeight": 9}}
assert_raises_regex(ValueError, "units differ", fastenvelope.Envelope(unitless).factors, {"V [kN]": [1]})

footing = {"type": "green-footing", "area": 2, "su": 3}
cases = pd.DataFrame({"V": [NC, 2 * NC], "bearing_factor": [np.nan, 4]}, index=["light", "heavy"])
with warnings.catch_warnings():
    warnings.simplefilter("ignore")
    checked = fastenvelope.check(footing, cases, bearing=2)
    assert_allclose(checked.to_dataframe()["bearing"], [1 / 3, 4 / 3], 1e-9)
    assert not checked and checked.governing == 1 and list(checked.cases["verdict"]) == ["pass", "fail"]
    sized = fastenvelope.size(footing, cases, "area", step=0.25, bearing=2)
    assert sized and sized.size == sized.value_of("area") == 2.75
    for unused in ("su", "Fy"):
        assert_raises_regex(ValueError, "name it in ignore", fastenvelope.check, footing, cases.assign(**{unused: 1}), bearing=2)
        assert fastenvelope.check(footing, cases[:1].assign(**{unused: 1}), bearing=2, ignore=unused)
    skirts = {"type": "footing-clay", "shape": "strip", "width": 4, "embedment": 1, "soil": {"su0": 10}}
    driven = fastenvelope.check(
        skirts, [1, 0, 0], bearing=2, skirt_thickness=0.02, installation_weight=40, installation_adhesion=0.5,
        installation_soil=pd.DataFrame({"depth": [0, 9], "su": [16, 16]}))
    assert_allclose(driven.skirt_resistance, 2 * (2 * 0.5 * 16 + 0.02 * 7.5 * 16), 1e-12)
assert_raises_regex(ValueError, "bearing", fastenvelope.check, footing, cases, bearing=0)
assert_raises_regex(ValueError, "bearing", fastenvelope.check, footing, cases[["V"]])
assert [library_name(name) for name in ("win32", "darwin")] == ["fastenvelope.dll", "libfastenvelope.dylib"]
print("ok")
