"""Proofs of capacities and of a check, from Python. The argument is a folder to work in."""

import contextlib
import io
import sys
from pathlib import Path

import numpy as np
from numpy.testing import assert_array_equal, assert_raises_regex

import fastenvelope
from fastenvelope import verify

proof = Path(sys.argv[1], "proof.npz")
circle = {"type": "footing-clay", "shape": "circle", "width": 6, "soil": {"su0": 4, "gradient": 1.5}}
loads = {"V": [50, 400], "Hx": [1, 40], "Mx": [0, 100]}


def verified():
    with contextlib.redirect_stdout(io.StringIO()):
        assert verify.main([str(proof)]) == 0
    return dict(np.load(proof))


results = fastenvelope.Envelope(circle).capacities(loads, hold="V", within=30, proof=proof)
claims = verified()
assert_array_equal([claims["lower"], claims["upper"]], [results["lower_bound"][1:], results["factor"][1:]])
assert_array_equal(claims["held"], [[400, 0, 0, 0, 0, 0]])

design = fastenvelope.check(circle, loads, bearing=1.2, proof=proof)
assert design
assert_array_equal(1 / verified()["lower"][::3], design.cases["bearing"])

strip = {"type": "strip-clay", "width": 1, "soil": {"su0": 1}}
with assert_raises_regex(fastenvelope.FastEnvelopeError, "proof: can be written only"):
    fastenvelope.Envelope(strip).capacities([[1, 0, 0]], proof=proof)
with assert_raises_regex(fastenvelope.FastEnvelopeError, "proof: can be written only"):
    fastenvelope.check(strip, [[1, 0, 0]], bearing=2, proof=proof)
with assert_raises_regex(fastenvelope.FastEnvelopeError, "proof: must name a file"):
    fastenvelope.check(circle, loads, bearing=2, proof=proof.with_suffix(".txt"))
print("ok")
