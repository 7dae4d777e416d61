"""Tests the checker on groups. The arguments are verify.py, a sound proof, and "columns" or "one grid"."""

import importlib.util
import json
import sys

import numpy as np

spec = importlib.util.spec_from_file_location("verify", sys.argv[1])
verify = sys.modules["verify"] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(verify)
sound = dict(np.load(sys.argv[2]))


def fault(arrays, first=None, second=None, **changes):
    """Gives the checker's complaint, once some keys of the two footings and of the group are changed."""
    problem = {**json.loads(str(sound["problem"])), **changes}
    problem["footings"] = [{**own, **(new or {})} for own, new in zip(problem["footings"], (first, second))]
    try:
        verify.check_claims(arrays, verify.Group(problem, "rigid", arrays))
        return ""
    except ValueError as error:
        return str(error)


def expect(saying, arrays=sound, *footings, **changes):
    found = fault(arrays, *footings, **changes)
    assert found and saying in found, (saying, found, footings, changes)


def without(*prefixes):
    return {name: array[:0] if name.startswith(prefixes) else array for name, array in sound.items()}


def moved(arrays, x):
    """The same proof with the second footing, and each body that is only that footing, at another x."""
    frames = arrays["body_frame"].copy()
    frames[[int(row[1]) for row in arrays["layout_body"] if row[0] != row[1]], 0] = x
    return {**arrays, "body_frame": frames}, None, {"x": x}


assert not fault(sound), fault(sound)
expect("overlap", sound, None, {"x": -1.4})
expect("more than 1", {**sound, "blend_weight": 1.5 * sound["blend_weight"]})
expect("does not follow", {**sound, "sum_weight": 0.99 * sound["sum_weight"]})
expect("stress", soil={"su0": 4.9})
if sys.argv[3] == "columns":
    upper_only = {**without("blend_"), "lower_from": sound["lower_from"] + np.inf, "lower": 0 * sound["lower"]}
    assert not fault(upper_only), fault(upper_only)
    expect("columns of two bodies overlap", *moved(sound, 3.1))
    expect("moves the ground", *moved(upper_only, -1.1))
    expect("moment about its pin", sound, {"joint": "pinned"})
    expect("does not follow", upper_only, None, {"joint": "fixed"})

    # The same soil down to the floor, with a weaker layer that only the prisms reach.
    floor = max(float(sound[name][-1]) for name in sound if name.startswith("stress") and name.endswith("_net_z"))
    layers = [{"top": 0, "bottom": 3 * floor, "su": 5}, {"top": 3 * floor, "bottom": 4 * floor, "su": 1}]
    expect("prisms below the floor", soil={"layers": layers})
else:
    expect("same faces", sound, {"adhesion": 0.9})
    expect("same faces", sound, {"joint": "pinned"})
    expect("stress", sound, {"width": 1.9})
    expect("block", {**sound, "body_block": sound["body_block"] + [4, 2]})
    expect("block's stresses", {**sound, "body_block": sound["body_block"] + [5, 2]})
print("ok")
