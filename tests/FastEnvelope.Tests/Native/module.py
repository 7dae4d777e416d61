"""Checks the Python module against closed forms. The argument is a saved envelope of uniform clay."""

import sys
import warnings
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose, assert_raises_regex

import fastenvelope

NC = 2 + np.pi
strip = fastenvelope.Envelope({"type": "strip-clay", "width": 2, "soil": {"su0": 3}})
assert "tight" in strip.notes[0]

h = np.linspace(0.1, 0.9, 70_000)
green = strip.capacities(np.tile([1, 0, 0], (len(h), 1)), held=np.outer(h, [0, 6, 0]))
assert_allclose(green["factor"], 6 * (1 + np.pi / 2 + np.arccos(h) + np.sqrt(1 - h * h)), 1e-6)
assert set(green["mechanism"]) == {"green"} and set(green["kind"]) == {"upper-bound"} and set(green["warning"]) == {""}
assert list(strip.capacities([[1, 0, 0]] * 2, held=[[0, 0, 0], [0, 7, 0]])["status"]) == ["ok", "held-load-fails"]
footing = fastenvelope.Envelope({"type": "green-footing", "area": np.int64(2), "su": np.float32(3)})
assert_allclose(footing.capacities([1, 0, 0])["lower_bound"], [6 * NC], 1e-9)

# Two mats slide together on their adhesion, which is 2·0.5·3·4.
mats = [{"shape": "rectangle", "width": 2, "length": 2, "adhesion": 0.5, "tension": True, "x": x} for x in (-5, 5)]
sliding = fastenvelope.Envelope({"type": "group", "soil": {"su0": 3}, "footings": mats}).capacities({"V": [0], "Hy": [1]})
assert_allclose(sliding["factor"], [12], 1e-5)
assert 12 / 1.11 <= sliding["lower_bound"][0] <= 12
assert_allclose(strip.factors(np.asfortranarray([[1, 0, 0], [0, 2, 0]])), [6 * NC, 3], 1e-9)
assert_allclose(strip.sweep({"width": [1, 5], "su0": [7, 2]}, [1, 0, 0])["factor"], [7 * NC, 10 * NC], 1e-9)

points, normals, triangles = strip.surface(500)
assert triangles.shape == (996, 3) and triangles.max() == 499 and not strip.centre.any()
assert_allclose(strip.yield_values(points)["value"], 0, atol=1e-8, equal_nan=False)
assert_allclose(strip.dissipations(normals)["rate"], np.sum(points * normals, axis=1), 1e-6, equal_nan=False)
step = strip.returns([1, 10, 0], [5, 2, 7, 0, 0, 0])
assert_allclose(np.concatenate(step[0].item()), [1, 6, 0, 0, 2, 0, 5, 0, 7, 0, 0, 0], atol=1e-9)
assert_allclose(strip.returns([1, 10, 0], [5, 2, 7, 0, 0, 0], step)["load"], [[1, 6, 0]], atol=1e-9)

assert_raises_regex(ValueError, "rows of 3", strip.factors, [1, 2])
assert_raises_regex(ValueError, r"values\[1\].width", strip.sweep, {"width": [1, -5]}, [1, 0, 0])
assert_raises_regex(ValueError, "last", strip.yield_values, points, step)
strip.close()
assert_raises_regex(ValueError, "closed", strip.factors, [1, 0, 0])

with warnings.catch_warnings(record=True) as caught:
    soil = {"cohesion": 0, "frictionAngle": 30, "unitWeight": 9}
    drained = fastenvelope.Envelope({"type": "strip-drained", "width": 2, "soil": soil}).capacities([1, 0, 0])
assert "twice" in str(caught[0].message) and "twice" in drained["warning"][0]

saved = Path(sys.argv[1]).read_text()
assert_allclose(fastenvelope.Envelope(saved).factors([0, 1, 0]), [1], 1e-9)
assert_raises_regex(ValueError, "cut short", fastenvelope.Envelope, saved[:200])
print("ok")
