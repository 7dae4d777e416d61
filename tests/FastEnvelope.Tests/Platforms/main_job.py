"""Prints the bounds on a rectangle's vertical capacity, from an installed module."""

import pickle
from pathlib import Path

import fastenvelope

package = Path(fastenvelope.__file__).parent
assert (package / "py.typed").exists() and (package / "native").is_dir()
square = fastenvelope.Envelope({"type": "footing-clay", "shape": "rectangle", "width": 1, "length": 1, "soil": {"su0": 1}})
square.capacities({"V": 1}, within=20)
result = pickle.loads(pickle.dumps(square)).capacities({"V": 1}, within=100)[0]
print(result["lower_bound"], result["factor"])
