"""The memory that the API takes to plan a large job, or to write its result, each in a fresh process."""

import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from benchmarks.measuring import apart
from benchmarks.staging import PART, SCALED, compute, plan, write, write_mesh
from service.limits import MEGABYTE
from service.schemas.examples import SHAFT

# Growth shows only between sizes that both fill the buffers.
SIZES = (1, 3)
BATCH = {"calculation": "fkm/fatigue-limit", "base": SHAFT, "empty_cells": "absent"}


def _batch(path: Path, size: int) -> int:
    rows = np.arange(1_200_000 * size)
    names, radii = pa.array(["C45", "41Cr4"]).take(rows % 2), pa.array(np.full(len(rows), 2.0), mask=rows % 2 == 0)
    pq.write_table(
        pa.table({"id": pa.array(rows).cast("string"), "material.name": names, "notch.radius_mm": radii}),
        path,
        row_group_size=100_000,
    )
    return len(rows)


def _repeated(stresses: int, path: Path, size: int) -> int:
    nodes = np.random.default_rng(1).integers(1, 3_000_000 * size, 3_000_000 * size)
    columns = dict.fromkeys(("sxx", "syy", "szz", "sxy", "syz", "sxz")[:stresses], nodes % 100.0)
    pq.write_table(pa.table({"node": nodes} | columns), path)
    return len(nodes)


WORK = {
    "a batch with ids, names and empty cells": (_batch, "batches", BATCH, ()),
    "repeated nodes with one stress": (
        partial(_repeated, 1),
        "fe-assessments",
        SCALED | {"column_mapping": {"x": "sxx"}},
        (),
    ),
    "repeated nodes with six stresses": (partial(_repeated, 6), "fe-assessments", SCALED, ()),
    "a VTU of quadratic tetrahedra": (partial(write_mesh, 360), "fe-assessments", SCALED, ("vtu",)),
    "the same as a whole part": (partial(write_mesh, 360), "fe-assessments", PART, ()),
    "a smaller one as a whole part, with gradients": (
        partial(write_mesh, 60),
        "fe-assessments",
        PART | {"gradients": "mesh"},
        (),
    ),
}


def report_planning() -> None:
    for name, (make, route, request, formats) in WORK.items():
        rows, peaks = [], []
        for size in SIZES:
            with tempfile.TemporaryDirectory() as place:
                folder = Path(place)
                rows.append(make(folder / "upload", size))
                planned = apart(plan, route, request, folder)
                if formats:
                    compute(folder)
                peaks.append([planned, *(apart(write, format, folder) for format in formats)])
        for work, low, high in zip((name, *(f"its result as {each}" for each in formats)), *peaks, strict=True):
            sizes = f"{low:.0f} MB at {rows[0]:,} rows, {high:.0f} MB at {rows[1]:,}"
            print(f"{work}: {sizes}, so {(high - low) * MEGABYTE / (rows[1] - rows[0]):.0f} bytes a row")
