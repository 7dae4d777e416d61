"""Tests the checker on polygons and slopes. The arguments are verify.py, a sound proof, and "skirts" or "steps"."""

import importlib.util
import json
import sys

import numpy as np

spec = importlib.util.spec_from_file_location("verify", sys.argv[1])
verify = sys.modules["verify"] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(verify)
sound = dict(np.load(sys.argv[2]))
given = json.loads(str(sound["problem"]))


def fault(arrays, **changes):
    problem = json.loads(json.dumps({**given, **changes}))
    try:
        verify.check_claims(arrays, verify.Problem(problem, "rigid", arrays["frame"]))
        return ""
    except ValueError as error:
        return str(error)


def expect(saying, arrays=sound, **changes):
    found = fault(arrays, **changes)
    assert found and saying in found, (saying, found, changes)


def scaled(factor):
    """The outline scaled about its centroid."""
    corners = np.array(given["outline"], float)
    return (corners.mean(0) + factor * (corners - corners.mean(0))).tolist()


assert not fault(sound), fault(sound)
for mirror in ([[-1, 0], [0, 1]], [[1, 0], [0, -1]]):
    expect("in place", {**sound, "blend_map": np.array(mirror) @ sound["blend_map"]})
expect("", {**sound, "frame": sound["frame"] + [0.05, 0, 0]})
if sys.argv[3] == "steps":
    # The stress's steps stick out of a smaller base, and a larger one sticks out of the mechanism's.
    expect("stress", outline=scaled(0.99))
    upper_only = {**sound, "lower_from": sound["lower_from"] + np.inf, "lower": 0 * sound["lower"],
                  **{name: array[:0] for name, array in sound.items() if name.startswith("blend_")}}
    upper_only = {name: array for name, array in upper_only.items() if not name.startswith("stress")}
    assert not fault(upper_only), fault(upper_only)
    expect("mechanism", upper_only, outline=scaled(1.01))
    expect("crosses", outline=[[-2, -1], [3, 3], [3, -1], [-2, 3]])
    expect("hole", holes=[[[5, 5], [6, 5], [5, 6]]])
    expect("oblique", embedment=0.1)
else:
    expect("shear at rest", slope=given["slope"] - 1)
    expect("stress", slopeDirection=given["slopeDirection"] - 180)
    expect("stress", sideAdhesion=0.085)
    expect("stress", holes=[(1.2 * np.array(given["holes"][0])).tolist()])
    expect("stress", innerSkirts={"x": [0.25]})
    expect("does not stand", soil={**given["soil"], "gradient": 1})
    expect("not allowed", {**sound, "blend_sense": -sound["blend_sense"]}, tension=True)
    # These skirts cannot hold the slope's own shear, so the ground at rest cannot take any of a blend's weight.
    expect("not admissible", {**sound, "blend_weight": sound["blend_weight"] / 2, "lower": sound["lower"] / 2})
print("ok")
