"""Answers the commonest request, a small assessment as JSON, before Flask builds its contexts and matches its rules.

That spares it a fifth of its time. Any other request, and any that meets a fault, goes on to the routes as it came.
"""

import io
from collections.abc import Iterable
from contextlib import suppress
from wsgiref.types import StartResponse, WSGIEnvironment

import orjson
from flask import Flask

from service.api import access, monitoring
from service.api.admission import SMALL_ANSWER, has_arrived
from service.api.files import may_name_files
from service.api.incoming import TAKEN_AS_JSON
from service.calculations import CALCULATIONS, Calculation
from service.files.json_text import parse_json
from service.limits import Limits
from service.settings import Settings
from service.studies.single import Single

_ROUTES = {f"/v1/{name}": calculation for name, calculation in CALCULATIONS.items()}
_PLAIN_TYPES = frozenset({*TAKEN_AS_JSON, *(f"application/json;{gap}charset=utf-8" for gap in ("", " "))})


def install(app: Flask, settings: Settings) -> None:
    if settings.cors_origins:
        # Each answer then needs the headers that Flask's hooks add.
        return
    routes, limits, keys = app.wsgi_app, settings.limits, access.Keys(settings.api_keys)

    def shortcut(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        calculation = _ROUTES.get(path := environ.get("PATH_INFO", ""))
        if not (calculation and _is_plain(environ, limits) and keys.owner(environ)):
            return routes(environ, start_response)
        raw = environ["wsgi.input"].read(int(environ["CONTENT_LENGTH"]))
        if (content := _result(calculation, raw, limits)) is None:
            environ["wsgi.input"] = io.BytesIO(raw)
            return routes(environ, start_response)
        environ[monitoring.ROUTE] = path
        start_response("200 OK", [("Content-Type", "application/json"), ("Content-Length", str(len(content)))])
        return (content,)

    app.wsgi_app = shortcut  # type: ignore[method-assign]


def _is_plain(environ: WSGIEnvironment, limits: Limits) -> bool:
    return (
        environ["REQUEST_METHOD"] == "POST"
        and not environ.get("QUERY_STRING")
        and "HTTP_PREFER" not in environ
        and environ.get("CONTENT_TYPE", "").lower() in _PLAIN_TYPES
        and has_arrived(environ, limits)
    )


def _result(calculation: Calculation, raw: bytes, limits: Limits) -> bytes | None:
    # The route meets the same error, and has the words and the log for it.
    with suppress(Exception):
        single = Single(calculation, parse_json(raw))
        if single.is_direct(limits) and not may_name_files(raw):
            content = orjson.dumps(single.result(single.assess(), explain=False))
            return content if len(content) <= SMALL_ANSWER else None
    return None
