"""Notice rows of several load cases that would pass for one node, seen from several elements or faces."""

from collections.abc import Collection, Sequence

import numpy as np

from service.files.refusals import listed
from service.files.solvers.nodal import NodalStresses
from service.files.solvers.other_columns import ELEMENT, columns_named, coordinates_of
from service.files.solvers.stress_names import may_be_stress
from service.files.solvers.stress_table import StressTable
from service.files.solvers.unnamed_cases import even_columns, is_clock, unexplained_columns
from service.files.streams import Growing, rows_of
from service.files.tables.table import Integers
from service.strength.verdicts import Notice

_CODE = "several_load_cases"


def of_labels(stresses: StressTable, nodes: Integers, columns: Sequence[int]) -> Notice | None:
    """For all rows of a table whose `columns` tell several load cases or instants apart."""
    if "node" in stresses.others and len(np.unique(nodes)) * stresses.tensors == len(nodes):
        return None
    message = (
        f"The rows are of several load cases or instants, by {listed(map(stresses.table.label, columns))}. Each was "
        "assessed alone, which misses the change from one to another. Set step (and increment) to one of them, or "
        "give load_cases."
    )
    return Notice(_CODE, message, "blocking")


def of_doubtful(stresses: StressTable, nodes: Integers, columns: Sequence[int], marks: Integers) -> Notice | None:
    """For `columns` that may hold instants, or else a property of each node. `marks` stands for their cells."""
    if "node" in stresses.others:
        order = np.argsort(nodes, kind="stable")
        differs = ((np.diff(nodes[order]) == 0) & (np.diff(marks[order]) != 0)).any()
    else:
        differs = (marks != marks[0]).any()
    return _suspicion(stresses, columns) if differs else None


def of_values(
    stresses: StressTable, found: NodalStresses, labels: Sequence[int], cases: Collection[tuple[str, ...]] | None
) -> Notice | None:
    """For the columns with unknown headings. `cases` are the cells of `labels` that were chosen, or None for all."""
    table, elements = stresses.table, columns_named(stresses.table, ELEMENT, stresses.used)
    points = [stresses.others["node"]] if "node" in stresses.others else coordinates_of(table, stresses.used)
    columns = unexplained_columns(table, {*stresses.used, *labels, *points, *elements})
    if not columns:
        return None
    if "node" in stresses.others or found.positions is not None:
        if np.diff(np.sort(_places(stresses, found))).all():
            return None
    elif not elements:
        columns = [index for index in columns if table.names[index]]
        if cases is None and (clocks := [index for index in columns if is_clock(table, index)]):
            return _suspicion(stresses, clocks)
    even = even_columns(table, columns, points + elements, labels, cases)
    return _suspicion(stresses, even) if even else None


def _places(stresses: StressTable, found: NodalStresses) -> Integers:
    """A number for each row: its node, or in a table with no node numbers a hash of its coordinates."""
    if "node" in stresses.others or found.positions is None:
        return found.nodes
    places = Growing(np.int64)
    for rows in rows_of(found.positions):
        mixed = np.zeros(len(rows), np.int64)
        for bits in (rows + 0.0).view(np.int64).T:
            mixed = (mixed ^ bits ^ (bits >> 32)) * 0x2545F4914F6CDD1D
            mixed ^= mixed >> 29
        places.add(mixed)
    return places.whole()


def _suspicion(stresses: StressTable, columns: Sequence[int]) -> Notice:
    message = (
        f"The rows seem to be of several load cases or instants, by {listed(map(stresses.table.label, columns))}. Each "
        "was assessed alone, which misses the change from one to another. Head the column 'time' or 'load case', and "
        "choose with step and increment, or give load_cases, which need node numbers. If it is something else, such "
        "as a thickness, a temperature or a part, give it that name."
    )
    return Notice(_CODE, message, "blocking")


def of_pattern(stresses: StressTable, found: NodalStresses, labels: Collection[int]) -> Notice | None:
    """Where no heading tells, the order of the nodes or of the coordinates may."""
    table = stresses.table
    if found.faces is not None or columns_named(table, ELEMENT):
        return None
    known = {*stresses.used, *labels, *coordinates_of(table, ())}
    has_other = any(name and index not in known and not may_be_stress(name) for index, name in enumerate(table.names))
    places = _places(stresses, found)
    if not (_repeats_whole(places) or (has_other and _repeats_each(places))):
        return None
    message = (
        "The whole list of nodes comes more than once. If those are load cases and not the faces of a shell, "
        "the change from one to another is missed: map step to the column that tells them apart."
    )
    return Notice(_CODE, message, "blocking" if has_other else "caution")


def _repeats_each(nodes: Integers) -> bool:
    """As in a table of load cases that was sorted by node."""
    run = int((nodes != nodes[0]).argmax())
    return run > 1 and len(nodes) % run == 0 and bool((nodes.reshape(-1, run) == nodes[::run, None]).all())


def _repeats_whole(nodes: Integers) -> bool:
    period = int((nodes[1:] == nodes[0]).argmax()) + 1 if len(nodes) > 1 else 0
    return period > 1 and len(nodes) % period == 0 and bool((nodes.reshape(-1, period) == nodes[:period]).all())
