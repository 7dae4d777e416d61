"""Six components, both bounds, progress and Ctrl-C. The argument is a saved whole envelope."""

import os
import pickle
import signal
import sys
import threading
import warnings

import numpy as np
from numpy.testing import assert_allclose, assert_array_less, assert_raises, assert_raises_regex

import fastenvelope

warnings.simplefilter("ignore")
SQUARE = {"type": "footing-clay", "shape": "rectangle", "width": 1, "length": 1, "soil": {"su0": 1}}

# A square's Nc is known to lie between 5.52 and 6.22, and it slides at its area times su.
shares = []
square = fastenvelope.Envelope(SQUARE, progress=shares.append)
loads = {"Hy": [0, 1], "V": [1, 0]}
results = square.capacities(loads, within=20)
assert_array_less(results["lower_bound"], [6.22, 1 + 1e-9])
assert_array_less([5.52, 1 - 1e-9], results["factor"])
assert_array_less(results["factor"], 1.2 * results["lower_bound"])
assert shares[-1] == 1 and 0 <= min(shares) and square.components == ("V", "Hx", "Hy", "Mx", "My", "T")
assert_allclose(square.inner.factors([0, 0, 1, 0, 0, 0], within=20), results["lower_bound"][1], 1e-9)

# A copy has the same proofs. Any new ones would have narrowed them.
twin = pickle.loads(pickle.dumps(square)).capacities(loads, within=100)
assert_allclose([twin["lower_bound"], twin["factor"]], [results["lower_bound"], results["factor"]], 1e-6)

# These moments are what the forces have about the footing, when they act at the load point.
whole = fastenvelope.Envelope(sys.argv[1])
assert_allclose(
    whole.factors([600, 10, 20, 0, 0, 5], load_point=(0.1, 0.2, 3)), whole.factors([600, 10, 20, -180, 90, 5]), 1e-9)
trial = [650, 400, 150, -200, 900, 300]
bounds = whole.capacities(trial)[0]
assert bounds["lower_bound"] < bounds["factor"] < 1
step = whole.inner.returns(trial, np.diag([2e4, 2e4, 2e4, 4e5, 4e5, 4e5]))
assert_allclose(whole.inner.yield_values(step["load"])["value"], 0, atol=1e-8, equal_nan=False)
assert whole.yield_values(step["load"])["value"][0] < 0
assert_allclose(whole.inner.dissipations(step["increment"])["rate"], np.sum(step["load"] * step["increment"]), 1e-6)
plane = whole.slice("Hx", "Hy", "T", V=300, within=100)
assert plane.components == ("Hx", "Hy", "T") and set(plane.inner.section(8, T=0)["kind"]) == {"lower-bound"}
assert_array_less(1, plane.factors(plane.inner.section(8, T=0)["load"]) + 1e-9)
assert_raises_regex(ValueError, "within", whole.capacities, trial, within=0)

# Ctrl-C comes while a gap that would take many minutes is being worked for.
# A job started in the background inherits an ignored Ctrl-C, so the handler that Python has at a terminal is set here.
signal.signal(signal.SIGINT, signal.default_int_handler)
armed = []
busy = fastenvelope.Envelope(SQUARE, progress=lambda _: armed and os.kill(os.getpid(), armed.pop()))
armed.append(signal.SIGINT)
assert_raises(KeyboardInterrupt, busy.capacities, [1, 0.1, 0.1, 0.1, 0.1, 0.1], within=0.5, effort=100)
for thread in threading.enumerate():
    if thread is not threading.main_thread():
        thread.join()
assert busy.factors([0, 1, 0], within=50)[0] >= 1 - 1e-9
print("ok")
