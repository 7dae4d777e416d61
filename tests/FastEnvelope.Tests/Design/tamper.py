"""Changes one thing at a time in a sound proof, which the checker must refuse. The arguments are verify.py and the proof."""

import contextlib
import importlib.util
import io
import json
import sys

import numpy as np

spec = importlib.util.spec_from_file_location("verify", sys.argv[1])
verify = sys.modules["verify"] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(verify)
sound = dict(np.load(sys.argv[2]))


def status(arrays):
    np.savez(sys.argv[2] + ".changed.npz", **arrays)
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
        return verify.main([sys.argv[2] + ".changed.npz"])


def largest_times(name, factor):
    values = sound[name].copy()
    values.flat[np.argmax(np.where(np.isfinite(values), np.abs(values), 0))] *= factor
    return {name: values}


def problem_with(**keys):
    return {"problem": np.array(json.dumps({**json.loads(str(sound["problem"])), **keys}))}


def soil_times(factor):
    soil = json.loads(str(sound["problem"]))["soil"]
    return problem_with(soil={**soil, "su0": factor * soil["su0"], "gradient": factor * soil["gradient"]})


stress, mechanism = (next(name[:-4] for name in sound if name.startswith(prefix) and name.endswith("_kind")
                          and str(sound[name]) == "splines") for prefix in ("stress", "mechanism"))
changes = {
    "a stress coefficient": largest_times(stress + "zz", 1.001),
    "a stress that is no number": largest_times(stress + "xz", np.nan),
    "a whole stress field": {stress + part: 1.2 * sound[stress + part] for part in ("xx", "yy", "xy", "xz", "yz", "zz")},
    "a velocity coefficient": largest_times(mechanism + "z", 1.001),
    "a motion": largest_times(mechanism + "motion", 1.001),
    "a dissipation, with its claims": {mechanism + "dissipation": 0.7 * sound[mechanism + "dissipation"],
                                       "upper": 0.7 * sound["upper"]},
    "a load": largest_times("scaled", 1.001),
    "a weight": largest_times("blend_weight", 1.001),
    "every weight, with the claims": {"blend_weight": 1.01 * sound["blend_weight"], "lower": 1.01 * sound["lower"]},
    "a weaker soil": soil_times(0.99),
    "a stronger soil": soil_times(1.3),
    "the strength that a field relies on": largest_times(stress + "strength", 1.05),
    "the adhesion": problem_with(adhesion=0.05),
    "the width": problem_with(width=1.001 * json.loads(str(sound["problem"]))["width"]),
    "an unknown key": problem_with(slope=10),
    "a lower bound": largest_times("lower", 1.001),
    "an upper bound": largest_times("upper", 0.999),
    "a reversal with no tension": {"blend_sense": -sound["blend_sense"], "scaled": -sound["scaled"], "held": -sound["held"],
                                   "upper_sense": -sound["upper_sense"]},
    "a map that stretches": {"blend_map": 1.001 * sound["blend_map"]},
    "the version": {"version": np.array(2)},
}
if "case_passes" in sound:
    changes |= {
        "a case's load": largest_times("case_load", 1.001),
        "a case's factor": largest_times("case_factors", 1.001),
        "a failure called a pass": {"case_passes": np.ones_like(sound["case_passes"])},
    }

assert status(sound) == 0
accepted = [what for what, arrays in changes.items() if status({**sound, **arrays}) != 1]
assert not accepted, accepted
print("ok")
