"""The rows of a whole part as its chunks get them."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from service.strength.arrays import Array
from service.studies.fe.geometry import Geometry
from service.studies.fe.model import Model
from service.studies.fe.pieces import arrays_from, as_bytes
from service.studies.fe.terms import Nodes

_BYTES_BESIDE_STRESSES = 96


@dataclass(frozen=True)
class Rows:
    ids: Any
    faces: Any
    # Indices into the spec's zones.
    zones: Any
    # These two as in `Geometry`.
    place: Any
    coarseness: Array
    # In mm, or with no column if they are not known.
    positions: Array
    nodes: Nodes

    def take(self, rows: Any) -> "Rows":
        columns = {name: values[rows] for name, values in vars(self).items() if name != "nodes"}
        return Rows(**columns, nodes=self.nodes.take(rows))

    @classmethod
    def from_bytes(cls, data: bytes) -> "Rows":
        arrays = arrays_from(data)
        stresses, sloped, some = arrays.pop("stresses"), arrays.pop("sloped"), arrays.pop("slopes")
        slopes = np.zeros_like(stresses) if sloped.any() else None
        if slopes is not None:
            slopes[sloped] = some
        return cls(nodes=Nodes(stresses, slopes, arrays.pop("normals")), **arrays)


def bytes_a_row(cases: int) -> int:
    return 2 * 6 * 8 * cases + _BYTES_BESIDE_STRESSES


def stored_rows(model: Model, geometry: Geometry, zones: Any, positions: Array, rows: Any) -> bytes:
    """`rows` rise, and `zones` has one for each of them."""
    sloped = geometry.sloped[rows]
    return as_bytes(
        ids=model.nodes[rows],
        faces=model.faces[rows],
        zones=zones,
        place=geometry.place[rows],
        coarseness=geometry.coarseness[rows],
        positions=positions[rows],
        normals=geometry.normals[rows],
        stresses=model.stresses[rows],
        sloped=sloped,
        slopes=geometry.slopes[np.searchsorted(np.flatnonzero(geometry.sloped), rows[sloped])],
    )
