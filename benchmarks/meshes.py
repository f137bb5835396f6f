"""Surface, normals and gradients of 100,000 nodes and of a million, each kind of element in a fresh process."""

import tempfile
import time
from pathlib import Path

import numpy as np

from benchmarks.measuring import apart, own_peak, require
from service.files.mesh import Mesh
from service.strength.meshes import slope_operator, surface_of
from tests.support.meshes import block

# A thick plate, so that about a fifth of the nodes lie on the surface, as in a cast housing.
BRICKS = {"tetra10": (160, 160, 5), "hexahedron20": (168, 168, 8), "tetra": (316, 316, 9)}


def _measure(path: Path) -> str:
    with np.load(path) as arrays:
        mesh = Mesh(np.empty(0, int), arrays["points"], [(path.stem, arrays["elements"])])
    stresses = mesh.points[:, 2:] * np.ones(6)
    started, cpu = time.perf_counter(), time.process_time()
    surface = surface_of(mesh.points, mesh.cells)
    slopes = slope_operator(mesh.points, mesh.cells, surface) @ stresses
    seconds, cpu = time.perf_counter() - started, time.process_time() - cpu
    peak = own_peak()
    require(np.allclose(slopes[:, 0], -surface.normals[:, 2] * ~surface.edge, atol=1e-3), "slopes")
    return (
        f"{path.stem}: {len(mesh.points):,} nodes, {len(surface.nodes):,} on the surface, "
        f"{seconds:.1f} s ({cpu:.1f} s of CPU), {peak:.0f} MB with the mesh and one load case"
    )


def report_meshes() -> None:
    for kind, (length, *others) in BRICKS.items():
        for share in (0.1, 1):
            counts = (round(share * length), *others)
            points, [(_, elements)] = block(kind, counts, lambda u, v, w, s=share: (300 * s * u, 300 * v, 10 * w))
            with tempfile.TemporaryDirectory() as folder:
                np.savez(path := Path(folder, f"{kind}.npz"), points=points, elements=elements)
                print(apart(_measure, path))
