"""Requests a second for the example shaft under wrk, against a route that only parses the same body."""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from benchmarks.measuring import medians, require
from service.schemas.examples import SHAFT
from tests.support.client import SHAFT_UTILIZATION, Client
from tests.support.processes import Process, environment, start_api

ROUTE = "/v1/fkm/fatigue-limit"
# Many short ones: the rate depends on how the connections happen to fall to the two processes.
_ROUNDS = 21
SCRIPT = f"""
wrk.method = "POST"
wrk.headers["Content-Type"] = "application/json"
wrk.body = [[{json.dumps(SHAFT)}]]
function done(summary, latency)
  local errors = summary.errors
  print(string.format('{{"rate": %f, "p50": %d, "p99": %d, "errors": %d}}', summary.requests / summary.duration * 1e6,
    latency:percentile(50), latency:percentile(99), errors.status + errors.connect + errors.read + errors.write))
end
"""


def _load(script: Path, url: str, connections: int, seconds: int = 2) -> dict:
    command = ["wrk", "-t1", f"-c{connections}", f"-d{seconds}s", "-s", str(script), url + ROUTE]
    figures = json.loads(subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()[-1])
    require(figures["errors"] == 0, f"{figures['errors']} requests failed")
    return figures


def http_vs_bare_flask() -> float:
    if not shutil.which("wrk"):
        raise SystemExit("This needs wrk. On Debian or Ubuntu: apt-get install wrk")
    bare_command = [sys.executable, Path(__file__).with_name("bare_flask.py")]
    with (
        tempfile.TemporaryDirectory() as folder,
        start_api(folder) as api,
        Process(bare_command, folder, environment()) as bare,
    ):
        bare_url = bare.wait_until(lambda: re.search(r"(http://\S+)\s", bare.output))[1]
        require(round(Client(api.url).assess().json()["utilization"], 4) == SHAFT_UTILIZATION, "the shaft")
        require(Client(bare_url).post(ROUTE, SHAFT).json() == {"fields": len(SHAFT)}, "the bare route")
        script = Path(folder, "post.lua")
        script.write_text(SCRIPT)
        load = partial(_load, script)
        trials = {"haigh": lambda: load(api.url, 16)["rate"], "bare": lambda: load(bare_url, 16)["rate"]}
        rates = medians(trials, _ROUNDS)
        print(f"Requests a second, 16 connections: Haigh {rates['haigh']:.0f}, bare Flask {rates['bare']:.0f}")
        for connections in (1, 16):
            latency = load(api.url, connections)
            print(f"Latency at {connections}: p50 {latency['p50'] / 1e3:.2f} ms, p99 {latency['p99'] / 1e3:.2f} ms")
    return rates["haigh"] / rates["bare"]
