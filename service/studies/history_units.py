"""What becomes of the unit that an uploaded history states."""

from dataclasses import dataclass, replace
from typing import Any

from service.files.tables.headings import is_unit
from service.strength.components import Loads
from service.strength.history import History
from service.strength.inputs import declared
from service.strength.verdicts import Notice, Severity
from service.studies.uploads import WithHistory
from service.units import LEAST_PEAK_MPA, factor, is_known, plain

CODE = "history_unit"


@dataclass(frozen=True)
class Scaling:
    """How a request turns samples in the `stated` unit into its stresses or loads."""

    stated: str
    # The unit of each stress or load, and what multiplies the samples for it: NaN if that is not plain to see.
    entries: list[tuple[str, float]]

    @classmethod
    def of(cls, request: Any, file: dict[str, Any] | None) -> "Scaling | None":
        """None where the history states no unit, or the very one that is needed."""
        if not file or not plain(stated := file.get("unit", "")):
            return None
        units = {name: each.unit for name, each in declared(Loads).items()}
        scale = _number(request.get("load_factor", 1))
        entries = [
            (units.get(name, "") if key == "loads" else "MPa", scale * _amplitude(cycle))
            for key in ("loads", "stresses_mpa")
            for name, cycle in (request[key].items() if type(request.get(key)) is dict else ())
            if _amplitude(cycle) != 0
        ]
        welded = (request.get(key) for key in ("normal", "shear", "root"))
        entries += [("MPa", scale * _scale_at_weld(each)) for each in welded if _takes_upload(each)]
        entries = entries or [("MPa", scale)]
        is_same = all(plain(unit) == plain(stated) or factor(stated, unit) == 1 for unit, _ in entries)
        return None if is_same else cls(stated, entries)

    @property
    def target(self) -> str:
        return " and ".join(dict.fromkeys(unit for unit, _ in self.entries))

    @property
    def conversion(self) -> float | None:
        return factor(self.stated, self.target)

    @property
    def is_plain(self) -> bool:
        return all(scale == 1 for _, scale in self.entries)

    @property
    def seems_forgotten(self) -> bool:
        """The conversion would raise the loads, and the request's own factor is nearer to 1 than to it."""
        conversion = self.conversion or 1
        return conversion > 1 and any(scale**2 < conversion for _, scale in self.entries)

    def unconverted(self, severity: Severity = "caution", more: str = "") -> Notice:
        message = (
            f"The file's unit is {self.stated}, and it was not converted: the result takes each sample, times the "
            f"amplitude and load_factor, as {self.target}."
        )
        return Notice(CODE, message + more, severity)


def in_requested_unit(upload: WithHistory) -> WithHistory:
    """A request that scales the samples itself may be converting them, so they then stay as they are."""
    if not (scaling := Scaling.of(upload.request, upload.file)):
        return upload
    assert upload.file
    request, history = upload.request, upload.request["history"]
    if scaling.is_plain and (conversion := scaling.conversion):
        history.samples *= conversion
        request = request | ({"gate": request["gate"] * conversion} if _number(request.get("gate")) > 0 else {})
        notice = Notice(CODE, f"The samples were converted from {scaling.stated} to {scaling.target}.", "note")
        if scaling.target == "MPa" and 0 < max(history.samples.max(), -history.samples.min()) < LEAST_PEAK_MPA:
            doubt = f" None then reaches {LEAST_PEAK_MPA} MPa, so {scaling.stated} is hardly their unit."
            notice = Notice(CODE, notice.message + doubt, "blocking")
    elif scaling.is_plain and (is_known(scaling.stated) or is_unit(scaling.stated)):
        notice = scaling.unconverted("blocking", " Set one of them to what a unit of the samples stands for.")
    else:
        notice = scaling.unconverted()
    file = upload.file | {"warnings": [*upload.file.get("warnings", ()), notice.described()]}
    return replace(
        upload, request=request | {"history": History(history.samples, (*history.notices, notice))}, file=file
    )


def _number(value: Any) -> float:
    return float(value) if type(value) in (int, float) else float("nan")


def _amplitude(cycle: Any) -> float:
    if type(cycle) is not dict:
        return 0.0
    if "maximum" in cycle:
        return (_number(cycle["maximum"]) - _number(cycle.get("minimum"))) / 2
    return _number(cycle.get("amplitude", 0))


def _takes_upload(stress: Any) -> bool:
    return type(stress) is dict and not stress.get("blocks") and not stress.get("history")


def _scale_at_weld(stress: dict[str, Any]) -> float:
    """The read-outs of a hot spot scale the history too."""
    return _number(None if stress.get("hot_spot") else stress.get("history_scale", 1))
