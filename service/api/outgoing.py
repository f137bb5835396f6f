"""Writes documents and jobs as HTTP answers."""

from datetime import datetime
from typing import Any

import orjson
from flask import Response

from service.documents import MEDIA_TYPES, Document
from service.jobs.model import Job

# /docs would show a report as source text, and save it as .txt.
_DOWNLOADS = ("html", "csv", "parquet", "vtu", "pdf", "xlsx")


def send(document: Document) -> Response:
    response = Response(document.content, content_type=MEDIA_TYPES[document.format])
    if document.outcome:
        response.headers.update(document.outcome.headers())
    if document.format != "json":
        response.headers["Content-Security-Policy"] = document.security_policy
        response.headers["X-Content-Type-Options"] = "nosniff"
    if document.format in _DOWNLOADS:
        response.headers["Content-Disposition"] = f'attachment; filename="result.{document.format}"'
    return response


def send_json(content: Any, status: int = 200) -> Response:
    return Response(orjson.dumps(content, option=orjson.OPT_SERIALIZE_NUMPY), status, content_type=MEDIA_TYPES["json"])


def describe_job(job: Job) -> dict[str, Any]:
    return plain_times(vars(job))


def plain_times(fields: dict[str, Any]) -> dict[str, Any]:
    return {
        name: value.isoformat(timespec="seconds").replace("+00:00", "Z") if isinstance(value, datetime) else value
        for name, value in fields.items()
        if value is not None
    }
