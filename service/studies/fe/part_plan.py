"""Plans a whole part: several load cases, regions, or the surface of its mesh."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import astuple, replace
from typing import Any, BinaryIO

import numpy as np

from service.calculations import CALCULATIONS
from service.limits import Limits
from service.orders import Order
from service.schemas.fe import CRITICAL_PLANE, IN_PHASE, SUM, WORST_PHASE, FeRequest, LoadCase, Region
from service.schemas.study import UTILIZATION
from service.strength.faults import Fault, InputError, quote
from service.strength.superposition.planes import is_plane
from service.strength.verdicts import Notice
from service.studies.fe.assessor import APPROXIMATION, GRADIENT, NON_PROPORTIONALITY, PLANE_AXES, REGION, Assessor
from service.studies.fe.bases import (
    GRADIENT_FIELDS,
    OUT_OF_PLANE_NOISE,
    OUT_OF_PLANE_NOTE,
    as_sent,
    doubt_pascals,
    nodal_base,
    without_history,
)
from service.studies.fe.borders import assessed_rows, beside_left_out
from service.studies.fe.combinations import Nodes
from service.studies.fe.effort import effort_of
from service.studies.fe.geometry import BORDER, INTERIOR, Geometry, Skin, geometry_of, implausible_lengths
from service.studies.fe.loads import LOADS, Loading, Loads, combination_for, read_loads
from service.studies.fe.model import SELECTORS, Model, read_model
from service.studies.fe.regions import interior_base, positions, region_base, region_name, regions_of_rows
from service.studies.fe.rows import StoredMesh, as_bytes, cut, first_rows, in_pieces, piece_count
from service.studies.fe.stored_rows import stored_rows
from service.studies.fe.zones import FATIGUE, FKM_PROOF, STATIC, Zone
from service.studies.plans import Plan, Size, listed, packed, study_spec
from service.studies.series import Series
from service.studies.subject import Subject
from service.studies.uploads import findings_of

_OWN_OUTPUTS = {
    each.name: each
    for each in (
        Series(STATIC, "Utilization of static strength", ""),
        Series(GRADIENT, "Related stress gradient", "1/mm"),
        Series(NON_PROPORTIONALITY, "Non-proportionality: 0 in phase, 1 on a circle", ""),
        *(Series(name, f"Normal of the critical plane, {name[-1]}", "") for name in PLANE_AXES),
        Series(REGION, "Region, from 1", ""),
        Series(APPROXIMATION, "Approximation: 0 exact, 1 interpolated, 2 upper bound", ""),
    )
}
_WITHOUT_CYCLES = Notice(
    "history_without_cycles", "Each history has one sample, or all are equal. Check the channels.", "blocking"
)
# The base is tried on so many samples of the histories.
_PROBED_SAMPLES = 8


def plan_part(request: FeRequest, body: Any, files: Mapping[str, BinaryIO], limits: Limits) -> Plan:
    cases, regions = _cases(request, files), request.regions or ()
    base = nodal_base(request.calculation, request.base)
    outputs = [(UTILIZATION, "/outputs"), *listed("/outputs", request.outputs)]
    subject = Subject.of(request.calculation, base, (), [each for each in outputs if each[0] not in _OWN_OUTPUTS])
    loads = read_loads(request, cases, files, limits)
    bases = [base, *(_region_base(request.calculation, base, region, i) for i, region in enumerate(regions))]
    loading, combination, bases = _combined(request, loads, bases)

    model = read_model(request, cases, files, limits)
    region_of = regions_of_rows(regions, model)
    kept, sides = assessed_rows(regions, model, region_of)
    if not len(kept):
        raise InputError(Fault("/regions", "empty_region", "Every node is left out."))
    geometry = geometry_of(request, model, _thickness(request, region_of, kept, sides))
    geometry.place[beside_left_out(model, kept)] |= BORDER
    _check_gradients(request, model, bases)
    _check_axes(model, [bases[side] for side in np.unique(sides)], outputs)
    _leave_out_noise(model, bases, kept, sides)
    kinds = sides * 2 + (geometry.place[kept] & INTERIOR)
    used = np.unique(kinds).tolist()
    zones: list[dict[str, Any]] = [
        {"region": region, "interior": bool(inside), "base": interior_base(bases[region]) if inside else bases[region]}
        for region, inside in (divmod(kind, 2) for kind in used)
    ]
    for region in dict.fromkeys(zone["region"] for zone in zones):
        _probe(Zone(request.calculation, bases[region]), region, regions, loading, combination, subject)

    zone = Zone(request.calculation, zones[0]["base"])
    effort = effort_of(len(kept), _share_in_space(model, geometry, kept), loading, combination, zone)
    on_planes = combination == CRITICAL_PLANE and not zone.is_static
    own = {
        STATIC: request.calculation == FKM_PROOF or (len(loading.varying) > 1 and not zone.is_static),
        GRADIENT: geometry.sloped.any(),
        NON_PROPORTIONALITY: on_planes,
        **dict.fromkeys(PLANE_AXES, on_planes and model.has_axes),
        REGION: bool(regions),
        APPROXIMATION: effort.approximate,
    }
    asked = dict.fromkeys([*(name for name, _ in outputs), *[APPROXIMATION] * effort.approximate])
    symbols = [*subject.output_names, *[STATIC] * (STATIC in zone.whole.method.symbols)]
    extra = (series for name, series in _OWN_OUTPUTS.items() if own[name] or name in asked)
    subject = replace(subject, outputs=(*subject.outputs, *extra), asked=tuple(asked))
    size = Size(len(kept), 1, effort.a_row, len(subject.outputs))
    size.check(limits, "/file")

    nodes = model.nodes[kept]
    ids, (starts, chunks) = nodes[first_rows(nodes)], cut(nodes, effort.rows_a_chunk)
    mesh = StoredMesh(model.mesh)
    blobs = {
        "skin": as_bytes(**vars(Skin.of(geometry.surface, model.mesh, ids)))
        if geometry.surface and model.mesh
        else b"",
        "factors": b"" if loading.factors is None else packed(loading.factors),
    }
    if request.stress_unit == "Pa":
        peaks = np.maximum(model.stresses.max(axis=(0, 2)), -model.stresses.min(axis=(0, 2)))
        doubt_pascals(model.report, zone.whole.template, peaks @ np.abs(loading.extremes).max(axis=0))
    counts = _counts(model, geometry, kept)
    notices = [*findings_of(model.report), *loads.notices, *geometry.notices, *implausible_lengths(request, model)]
    notices += _doubts(request, cases, loads, combination, model, kept, counts["left_out"], zone)
    spec = study_spec(
        "part",
        request.title,
        subject,
        base,
        request=as_sent(body),
        file=model.report | {"nodes": len(ids) + counts["left_out"]},
        loads_file=loads.file,
        chunks=len(starts),
        starts=starts,
        **{name: getattr(request, name) for name in ("worst_count", "hot_spot_count", "list_verdicts")},
        mesh_pieces=mesh.count,
        **{f"{name}_pieces": piece_count(blob) for name, blob in blobs.items()},
        mm_per_length=model.mm_per_length,
        symmetry=[{name: list(map(float, v)) for name, v in vars(plane).items()} for plane in request.symmetry or ()],
        combination=combination,
        load_cases=loads.described,
        cycles=[loading.amplitude.tolist(), loading.mean.tolist()],
        regions=_described(regions, region_of[first_rows(model.nodes)]),
        zones=[each | {"base": without_history(each["base"])} for each in zones],
        follows_history="history" in bases[0],
        nodes=counts,
        symbols=symbols,
        notices=[astuple(notice) for notice in dict.fromkeys(notices)],
        without_axes=not model.has_axes,
        rough=effort.rough,
        tabled=effort.tabled,
    )

    def attachments() -> Iterator[tuple[str, bytes]]:
        yield from mesh.attachments()
        for name, blob in blobs.items():
            yield from in_pieces(name, blob)
        zone_of, points = np.searchsorted(used, kinds).astype(np.int16), positions(model)
        if points is None or model.mm_per_length is None:
            points = np.empty((len(model.nodes), 0))
        points = points * (model.mm_per_length or 1)
        for chunk, rows in enumerate(chunks):
            yield f"rows/{chunk}", stored_rows(model, geometry, zone_of[rows], points, kept[rows])

    return Plan(Order(spec, len(starts) + 1, attachments, gathers=True), size.is_direct(limits))


def _cases(request: FeRequest, files: Mapping[str, BinaryIO]) -> Sequence[LoadCase]:
    chosen = {name: value for name in SELECTORS if (value := getattr(request, name, None)) is not None}
    cases = request.load_cases or (LoadCase(load=request.load, **chosen),)
    if request.load_cases and (others := [*["load"] * bool(request.load), *chosen]):
        raise InputError(*(Fault(f"/{name}", "conflict", "With load_cases, each case has its own.") for name in others))
    for index, case in enumerate(cases):
        if case.file in (LOADS, "request"):
            raise InputError(Fault(f"/load_cases/{index}/file", "conflict", "That part has another job. Rename it."))
    if unused := files.keys() - {LOADS, *(case.file for case in cases)}:
        detail = f"No load case names these parts of the body: {', '.join(map(quote, sorted(unused)))}."
        raise InputError(Fault("", "invalid_parts", detail))
    return cases


def _of_region(fault: Fault, region: Region, index: int) -> Fault:
    field = [*fault.pointer.split("/"), "", ""][2]
    return fault.under(f"/regions/{index}") if field in (region.base or {}) else fault


def _region_base(calculation: str, base: dict[str, Any], region: Region, index: int) -> dict[str, Any]:
    try:
        own = nodal_base(calculation, region_base(base, CALCULATIONS[calculation].tidied(region.base or {})))
        Subject.of(calculation, own, (), ())
    except InputError as error:
        raise InputError(*(_of_region(fault, region, index) for fault in error.faults)) from None
    return own


def _combined(
    request: FeRequest, loads: Loads, bases: list[dict[str, Any]]
) -> tuple[Loading, str, list[dict[str, Any]]]:
    """How the loads combine. A history in the base moves into the load cases where planes are searched."""
    loading, zone = loads.loading, Zone(request.calculation, bases[0])
    history = getattr(zone.whole.template, "history", None)
    for base in bases:
        for name in ("history", "spectrum", "spectra") if loading.factors is not None else ():
            if name in base:
                raise InputError(Fault(f"/base/{name}", "conflict", "The load cases have histories of their own."))
    for name in ("blocks", "stress_kind"):
        if name in bases[0]:
            raise InputError(Fault(f"/base/{name}", "conflict", "The file and its loads give the stresses."))
    welded = any("weld" in base for base in bases)
    asked = request.combination
    if zone.is_static and not history:
        # The worst instant or the worst ends count, however the loads would combine in fatigue.
        in_phase = asked == IN_PHASE and not len(loading.recorded)
        welded, asked = False, IN_PHASE if in_phase and len(loading.cycling) else None
    combination = combination_for(asked, loading, welded, history is not None)
    if history and history.extremes[0] == history.extremes[1] and not zone.is_static:
        loads.notices.append(_WITHOUT_CYCLES)
    if history and (zone.sums_damage or combination == CRITICAL_PLANE):
        loading, combination = loading.following(history.read(0, history.length)), CRITICAL_PLANE
        loads.notices += history.notices
        bases = [without_history(base) for base in bases]
    elif history:
        combination = IN_PHASE
    if loading.factors is not None and bases[0].get("gate"):
        detail = "The loads of a whole part share no unit that a gate could be in. Filter the channels instead."
        raise InputError(Fault("/base/gate", "not_covered", detail))
    if zone.sums_damage and len(loading.cycling):
        if len(loading.recorded):
            raise InputError(Fault("/load_cases", "not_covered", "A damage sum takes cycles or histories, not both."))
        if "repetitions" not in bases[0]:
            raise InputError(Fault("/base/repetitions", "required", "Say how often the part sees the loads' cycle."))
    return loading if len(loading.recorded) else replace(loading, factors=None), combination, bases


def _thickness(request: FeRequest, region_of: Any, kept: Any, sides: Any) -> Any:
    """Of each row's shell, or NaN. On a border it is that of the thicker side, which gives less support."""
    own = (None, *(region.shell_thickness_mm for region in request.regions or ()))
    of_regions = np.array([each or request.shell_thickness_mm or np.nan for each in own])
    thickness = of_regions[region_of]
    with np.errstate(invalid="ignore"):
        np.maximum.at(thickness, kept, of_regions[sides])
    return thickness


def _check_gradients(request: FeRequest, model: Model, bases: Sequence[Mapping[str, Any]]) -> None:
    if request.gradients or model.gradients is not None:
        source = "The mesh gives the gradients." if request.gradients else "The file has a column of gradients already."
        for index, base in enumerate(bases):
            for name in base.keys() & GRADIENT_FIELDS:
                raise InputError(Fault(f"{f'/regions/{index - 1}' * (index > 0)}/base/{name}", "conflict", source))


def _check_axes(model: Model, bases: Sequence[Mapping[str, Any]], outputs: Sequence[tuple[str, str]]) -> None:
    if model.has_axes:
        return
    advice = "and the file's principal stresses have none. Export the tensor's components."
    if any("weld" in base for base in bases):
        raise InputError(Fault("/file", "not_covered", f"A weld needs the directions of the stresses, {advice}"))
    for name, pointer in outputs:
        if name in PLANE_AXES:
            raise InputError(Fault(pointer, "not_computed", f"{name} needs the directions of the stresses, {advice}"))


def _leave_out_noise(model: Model, bases: Sequence[Mapping[str, Any]], kept: Any, sides: Any) -> None:
    """At welds that lie in x and y. A node's own stress cannot tell noise where it is low."""
    flat = kept[np.array(["weld" in base and "seam_direction" not in base["weld"] for base in bases])[sides]]
    if len(flat):
        stresses, outside = model.stresses[flat], np.array([False, False, True, False, True, True])
        peaks = np.abs(stresses[..., ~outside]).max(axis=(0, 2))[:, None]
        noise = outside & (np.abs(stresses) <= OUT_OF_PLANE_NOISE * peaks)
        if stresses[noise].any():
            model.stresses[flat] = np.where(noise, 0, stresses)
            model.report["notes"].append(OUT_OF_PLANE_NOTE)


def _probe(
    zone: Zone, region: int, regions: Sequence[Region], loading: Loading, combination: str, subject: Subject
) -> None:
    """Refuses a base under which no node can be assessed, or that lacks one of the outputs."""
    low, high = loading.extremes
    if loading.factors is not None:
        # Its extremes keep every history varying.
        ends = [low + np.abs(loading.amplitude), high - np.abs(loading.amplitude)]
        loading = replace(loading, factors=np.column_stack([*ends, loading.factors[:, :_PROBED_SAMPLES]]))
    stresses = np.zeros((1, len(low), 6))
    # Unlike for each case, lest opposed loads cancel, and inputs of fatigue go unasked.
    stresses[..., 0] = np.log(np.arange(len(low)) + np.e) / np.maximum(np.maximum(-low, high), 1e-30)
    assessor = Assessor(loading, combination, subject.output_names, False)
    points = assessor.assess(zone, Nodes(stresses, None, np.zeros((1, 3))), False).points
    faults = [fault.under("/base") for fault, mask in points.faults.items() if np.ndim(mask) == 0]
    if faults:
        raise InputError(*(_of_region(each, regions[region - 1], region - 1) if region else each for each in faults))
    for name, origin in zip(subject.output_names, subject.output_origins, strict=True):
        if (
            combination == SUM
            and len(loading.varying) > 1
            and not zone.is_static
            and name not in (UTILIZATION, FATIGUE)
        ):
            detail = f"In a sum each load has its own {name}. The requests of the hot spots lead to them."
            raise InputError(Fault(origin, "not_computed", detail))
        if not region and not points.faults and np.isnan(points.outputs[name]).all():
            detail = f"This base does not lead to {name}. A hot spot's request shows what does."
            raise InputError(Fault(origin, "not_computed", detail))


def _share_in_space(model: Model, geometry: Geometry, kept: Any) -> float:
    """Of a sample of the rows, those whose stresses lie in no plane."""
    rows = kept[:: max(1, len(kept) // 1000)]
    return float(np.mean(~geometry.normals[rows].any(axis=1) & ~is_plane(model.stresses[rows])))


def _counts(model: Model, geometry: Geometry, kept: Any) -> dict[str, int]:
    firsts = kept[first_rows(model.nodes[kept])]
    counts = {"assessed": len(firsts), "left_out": len(first_rows(model.nodes)) - len(firsts)}
    interior = int(np.count_nonzero(geometry.place[firsts] & INTERIOR))
    return counts | ({"surface": len(firsts) - interior, "interior": interior} if geometry.surface else {})


def _described(regions: Sequence[Region], region_of_nodes: Any) -> list[dict[str, Any]]:
    counts = np.bincount(region_of_nodes, minlength=len(regions) + 1).tolist()
    return [
        {"name": region_name(region, index), "nodes": counts[index + 1], "excluded": region.exclude}
        | ({"base": region.base} if region.base else {})
        for index, region in enumerate(regions)
    ]


def _doubts(
    request: FeRequest,
    cases: Sequence[LoadCase],
    loads: Loads,
    combination: str,
    model: Model,
    kept: Any,
    left_out: int,
    zone: Zone,
) -> Iterator[Notice]:
    loading, stressed = loads.loading, np.asarray(model.stresses.any(axis=2))[kept]
    for index in np.flatnonzero(~stressed.any(axis=0)):
        message = f"The load case {quote(loads.described[index]['name'])} has no stress at any node that is assessed."
        yield Notice("load_without_effect", f"{message} Check its step and its file.", "blocking")
    if not len(loading.varying) and not zone.is_static:
        if loading.factors is not None:
            yield _WITHOUT_CYCLES
        elif "history" in request.base:
            message = "The history acts on nothing: it multiplies the loads' amplitudes, and they are zero."
            yield Notice("history_without_effect", message, "blocking")
        else:
            severity: Any = "blocking" if "variable-amplitude" in request.calculation else "caution"
            yield Notice("no_cycles", "No load varies, so this proves nothing about fatigue.", severity)
    if combination in (WORST_PHASE, SUM) and len(loading.cycling) > 1 and any(c.load and c.load.falls for c in cases):
        message = f"A load's phase has no effect under {combination}. If it is known, choose in_phase."
        yield Notice("input_ignored", message, "note")
    if left_out:
        yield Notice("nodes_left_out", "Regions leave nodes out. The verdict says nothing of them.")
    if (request.gradients or model.gradients is not None) and not zone.whole.supports and not zone.is_static:
        yield Notice("input_ignored", "The gradients have no effect: this method takes no support from them.", "note")
