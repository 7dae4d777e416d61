"""Reads back the fields and the surfaces of a 2 by 4 footing on clay of strength 10, under V."""

import sys
from pathlib import Path

import meshio
import numpy as np

fields = meshio.read(Path(sys.argv[1]) / "fields.vtk")
x, y, z = fields.points.T
base = (abs(x) < 1) & (abs(y) < 2) & (z == z.max())
velocity, stress = fields.point_data["velocity"], fields.point_data["stress"].reshape(-1, 3, 3)
assert np.allclose(velocity[base, 2], -1, atol=1e-3) and velocity[~base, 2].max() > 0.1
principal = np.linalg.eigvalsh(stress.astype(float))
assert 19 < (principal[:, 2] - principal[:, 0]).max() < 20.001 and stress[base, 2, 2].mean() < -20

surfaces = meshio.read(Path(sys.argv[1]) / "surface.vtk")
volumes = np.linalg.det(surfaces.points[surfaces.cells_dict["triangle"]].astype(float)).reshape(2, -1).sum(axis=1)
assert len(surfaces.points) == 200 and volumes[0] > volumes[1] > 0
print("ok")
