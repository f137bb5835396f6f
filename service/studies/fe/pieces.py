"""Arrays, meshes and long texts as the stored parts of a job, each of a bounded size."""

import io
import tempfile
from collections.abc import Iterator
from typing import Any

import numpy as np

from service.files.mesh import Mesh
from service.files.streams import read_at, scratch_file
from service.orders import LARGEST_PIECE, ReadPart
from service.studies.points import runs


def piece_count(data: bytes) -> int:
    return -(-len(data) // LARGEST_PIECE)


def in_pieces(name: str, data: bytes) -> Iterator[tuple[str, bytes]]:
    return ((f"{name}/{index}", data[piece]) for index, piece in enumerate(runs(len(data), LARGEST_PIECE)))


def from_pieces(read: ReadPart, name: str, count: int) -> bytes:
    return b"".join(read(f"{name}/{index}") for index in range(count))


class StoredMesh:
    """A mesh as attachments. Until they are sent, they wait in a temporary file."""

    def __init__(self, mesh: Mesh | None) -> None:
        self._file = scratch_file(self)
        if mesh:
            mesh.write(self._file)
        self.count = -(-self._file.tell() // LARGEST_PIECE)

    def attachments(self) -> Iterator[tuple[str, bytes]]:
        for index in range(self.count):
            yield f"mesh/{index}", read_at(self._file, index * LARGEST_PIECE, LARGEST_PIECE)


def read_mesh(read: ReadPart, count: int) -> Mesh:
    with tempfile.TemporaryFile() as file:
        for index in range(count):
            file.write(read(f"mesh/{index}"))
        return Mesh.read(file)


def as_bytes(**arrays: Any) -> bytes:
    buffer = io.BytesIO()
    np.savez(buffer, allow_pickle=False, **arrays)
    return buffer.getvalue()


def arrays_from(data: bytes) -> dict[str, Any]:
    with np.load(io.BytesIO(data), allow_pickle=False) as arrays:
        return dict(arrays)
