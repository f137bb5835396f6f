"""The shapes of a job, and of its result."""

import copy
from typing import Any

from marshmallow import Schema, fields

from service.schemas.responses.assessments import Assessment
from service.schemas.responses.fe import FeResult
from service.schemas.responses.shapes import (
    Answer,
    number,
    one,
    text,
)
from service.schemas.responses.studies import BatchResult, NomogramResult, RainflowResult, SweepResult


def _optional(field: fields.Field[Any]) -> fields.Field[Any]:
    optional = copy.copy(field)
    optional.required = False
    return optional


# Code generators cope badly with a choice of schemas, so one flat object holds the fields of all.
JobResult = Answer.from_dict(
    {
        name: _optional(field)
        for schema in (Assessment, RainflowResult, NomogramResult, FeResult, SweepResult)
        for name, field in schema().declared_fields.items()
    },
    name="JobResult",
)


class Job(Answer):
    id = text("The job's id. One that was answered at once is not kept.")
    status = text("Where it stands.", enum=["queued", "running", "succeeded", "failed", "cancelled"])
    progress = number("From 0 to 1.")
    created_at = text("When it was accepted.", format="date-time")
    expires_at = text("Until when it is kept, at the least.", format="date-time")
    error = text("Why it failed.", required=False)


def _job_with(result: type[Schema], name: str) -> type[Schema]:
    return Job.from_dict({"result": one(result, "Present when the work was done at once.", False)}, name=name)


SweepJob = _job_with(SweepResult, "SweepJob")
NomogramJob = _job_with(NomogramResult, "NomogramJob")
BatchJob = _job_with(BatchResult, "BatchJob")
FeJob = _job_with(FeResult, "FeJob")
