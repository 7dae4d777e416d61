"""The collapse loads of examples/FourMudmats on the inner and the outer surface, by linear programming over a saved envelope."""
import json
import sys

import numpy as np
from scipy.linalg import block_diag
from scipy.optimize import linprog

with open(sys.argv[1], encoding="utf-8") as file:
    saved = json.load(file)
signs = np.array([[s, s * x, s * y, s * y, s * x, s * x * y] for s in (1, -1) for x in (1, -1) for y in (1, -1)])
cuts, safe = np.array(saved["halfSpaces"]), np.array(saved["safeLoads"])
motions, limits = np.vstack([cuts[:, :6] * sign for sign in signs]), np.tile(cuts[:, 6], len(signs))
corners = np.vstack([safe[:, :6] * sign for sign in signs]).T


def at_middle(load, place):
    force = np.array([load[1], load[2], -load[0]])
    return np.concatenate([load[:3], load[3:] + np.cross(place, force)])


def greatest_pull(loads, rows, right, least):
    """Each mudmat's load is `loads` times its unknowns, which `rows` limits."""
    moved = [np.array([at_middle(load, [x, y, 0]) for load in loads.T]).T for x in (-10, 10) for y in (-15, 15)]
    pull = at_middle(np.array([0, 0.8, 0.6, 0, 0, 0]), [0, 15, 12])
    count = 4 * loads.shape[1]
    found = linprog(
        np.append(np.zeros(count), -1), np.pad(block_diag(*[rows] * 4), ((0, 0), (0, 1))), np.tile(right, 4),
        np.column_stack(moved + [-pull]), [1600, 0, 0, 0, 0, 0], bounds=(least, None))
    assert found.success, found.message
    return found.x[-1]


sizes = np.linalg.norm(motions, axis=1)
print(greatest_pull(corners, np.ones((1, corners.shape[1])), [1], 0),
      greatest_pull(np.eye(6), motions / sizes[:, None], limits / sizes, None))
