"""The work that becomes an order, by its route."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, BinaryIO

from service.limits import Limits
from service.schemas.studies import BatchRequest, FeRequest, NomogramRequest, RainflowRequest, Study, SweepRequest
from service.schemas.tidying import conversions
from service.strength.faults import Fault, InputError, quote
from service.studies import base_history
from service.studies.batch import plan_batch
from service.studies.chunks import KINDS
from service.studies.counting import plan_rainflow
from service.studies.fe import plan_fe_assessment
from service.studies.nomogram import plan_nomogram
from service.studies.plans import Plan
from service.studies.sweep import plan_sweep
from service.studies.tidying import tidied_study

# The further parts of a multipart body, beside `request` and `file`, by name.
Uploads = Mapping[str, BinaryIO]
Planning = Callable[[Any, BinaryIO | None, Limits, Uploads], Plan]


@dataclass(frozen=True)
class Planner:
    kind: str
    request: type
    planning: Planning
    # It has no file of its own, so an upload is its base's history.
    file_is_history: bool = False

    def plan(self, body: Any, file: BinaryIO | None, limits: Limits, uploads: Uploads | None = None) -> Plan:
        tidied, uploads = tidied_study(self.request, body), dict(uploads or {})
        history = uploads.pop(base_history.PART, None) if issubclass(self.request, Study) else None
        if self.file_is_history and history is None:
            history, file = file, None
        study = base_history.WithBaseHistory.of(
            tidied, history, limits, options_on_top=self.file_is_history, of_a_model=self.request is FeRequest
        )
        plan = self.planning(study.body, file, limits, uploads)
        order = study.stored_with(plan.order)
        if converted := conversions(body, tidied):
            order = replace(order, spec=order.spec | {"converted": list(map(list, converted))})
        return replace(plan, order=order)

    @property
    def formats(self) -> tuple[str, ...]:
        return KINDS[self.kind].result.FORMATS


def forbid_file(file: BinaryIO | None) -> None:
    if file is not None:
        raise InputError(Fault("/file", "not_applicable", "This takes no file."))


def forbid_uploads(uploads: Uploads) -> None:
    if uploads:
        detail = "A multipart body has one part `request` with the JSON, and one uploaded file `file`."
        raise InputError(Fault("", "invalid_parts", f"{detail} This one also has: {', '.join(map(quote, uploads))}."))


def _with_one_file(plan: Callable[[Any, BinaryIO | None, Limits], Plan]) -> Planning:
    def planning(body: Any, file: BinaryIO | None, limits: Limits, uploads: Uploads) -> Plan:
        forbid_uploads(uploads)
        return plan(body, file, limits)

    return planning


def _without_file(plan: Callable[[Any, Limits], Plan]) -> Planning:
    def planning(body: Any, file: BinaryIO | None, limits: Limits, uploads: Uploads) -> Plan:
        forbid_uploads(uploads)
        forbid_file(file)
        return plan(body, limits)

    return planning


PLANNERS = {
    "sweeps": Planner("sweep", SweepRequest, _without_file(plan_sweep), True),
    "nomograms": Planner("nomogram", NomogramRequest, _without_file(plan_nomogram), True),
    "batches": Planner("batch", BatchRequest, _with_one_file(plan_batch)),
    "fe-assessments": Planner("fe", FeRequest, plan_fe_assessment),
    "rainflow": Planner("rainflow", RainflowRequest, _with_one_file(plan_rainflow)),
}
