"""A small assessment that is answered ahead of Flask must not differ from one that takes the route."""

import pytest
from flask import request_started

from service.api.app import create_app
from service.calculations import CALCULATIONS
from service.limits import Limits
from service.schemas.examples import EXAMPLES, SHAFT
from service.settings import Settings

ROUTE = "/v1/fkm/fatigue-limit"
SAME_ID = {"X-Request-ID": "same"}


def post(client, *arguments, **options):
    """The answer, and whether Flask saw the request."""
    seen = []
    with request_started.connected_to(lambda app, **_: seen.append(app), client.application):
        return client.post(*arguments, **options), bool(seen)


def client_with(**settings):
    return create_app(Settings(log_level="error", **settings)).test_client()


@pytest.mark.parametrize("name", CALCULATIONS)
def test_both_ways_give_the_same_bytes_and_headers(client, name):
    short, short_routed = post(client, f"/v1/{name}", json=EXAMPLES[name], headers=SAME_ID)
    long, long_routed = post(client, f"/v1/{name}?format=json", json=EXAMPLES[name], headers=SAME_ID)
    assert (short_routed, long_routed) == (False, True)
    assert (short.status, short.data, list(short.headers)) == ("200 OK", long.data, list(long.headers))


@pytest.mark.parametrize(
    ("options", "status", "code"),
    [
        ({"json": SHAFT | {"load_factor": -1}}, 422, "out_of_range"),
        ({"data": b'{"title": "a", "title": "b"}'}, 400, "duplicate_key"),
        ({"json": SHAFT | {"file_id": 7}}, 422, "wrong_type"),
        ({"json": SHAFT, "content_type": "application/xml"}, 415, "unsupported_media_type"),
        # These two are jobs, and this API has no Redis.
        ({"json": SHAFT, "headers": {"Prefer": "respond-async"}}, 503, "service_unavailable"),
        ({"json": SHAFT | {"history": [0, 1] * 2501}}, 503, "service_unavailable"),
    ],
)
def test_any_other_request_reaches_the_route_whole(client, options, status, code):
    answer, routed = post(client, ROUTE, **options)
    assert (routed, answer.status_code, answer.json["errors"][0]["code"]) == (True, status, code)


def test_it_needs_the_key():
    client = client_with(api_keys=("k" * 32,))
    for header in ("", "Bearer wrong", "Basic " + "k" * 32):
        assert client.post(ROUTE, json=SHAFT, headers={"Authorization": header}).status_code == 401
    answer, routed = post(client, ROUTE, json=SHAFT, headers={"Authorization": "Bearer " + "k" * 32})
    assert (routed, answer.json["verdict"]) == (False, "fails")


def test_it_keeps_the_limit_on_size_and_the_headers_for_browsers():
    assert client_with(limits=Limits(max_json_bytes=100)).post(ROUTE, json=SHAFT).status_code == 413
    origin = "https://cad.example"
    answer = client_with(cors_origins=(origin,)).post(ROUTE, json=SHAFT, headers={"Origin": origin})
    assert answer.headers["Access-Control-Allow-Origin"] == origin
