"""Each point of a study has the verdict of its single request, in every format and on the command line."""

import csv
import io
import json

import pytest

from service.api.app import create_app
from service.cli import main
from service.schemas.examples import SHAFT
from service.settings import Settings
from service.studies.chunks import open_result
from tests.studies.test_stored import JOBS, parts_of
from tests.support.studies import as_bytes, changed

NAME = "fkm/fatigue-limit"
LIGHT = SHAFT | {"load_factor": 0.8}
# It holds; it fails; it passes the fatigue proof but breaks; its roughness is beyond belief; it is invalid.
ROWS = {
    "stresses_mpa.bending.amplitude": [150, 300, 10, 150, 150],
    "stresses_mpa.torsion.mean": [50, 50, 600, 50, 50],
    "stresses_mpa.torsion.amplitude": [100, 100, 0, 100, 100],
    "surface.roughness_rz_um": [10, 10, 10, 0.01, -1],
}
VERDICTS = ["holds", "fails", "fails", "unproven", "unproven"]
BATCH = {"calculation": NAME, "base": LIGHT, "columns": ROWS, "outputs": ["verdict", "utilization", "reason"]}


@pytest.fixture(scope="module")
def client():
    return create_app(Settings(log_level="error")).test_client()


def single(row):
    return changed(LIGHT, {path: values[row] for path, values in ROWS.items()})


def test_rows_have_the_verdicts_of_single_requests_with_their_reasons(client):
    result = client.post("/v1/batches", json=BATCH | {"list_verdicts": True}).json["result"]
    assert [client.post(f"/v1/{NAME}", json=single(row)).json["verdict"] for row in range(4)] == VERDICTS[:4]
    assert result["columns"]["verdict"] == result["verdicts"] == VERDICTS
    starts = ["", "The utilization is above 1.", "static_strength_exceeded", "implausible_input", "out_of_range"]
    assert [reason.partition(":")[0] for reason in result["columns"]["reason"]] == starts
    wanted = {"verdict": "fails", "points": 5, "holds": 1, "unproven": 2, "fails": 2, "invalid": 1, "passed": 3}
    assert wanted.items() <= result["summary"].items()


def test_a_blocking_warning_can_be_accepted_and_a_failure_cannot(client):
    accepted = {"accepted_warnings": ["implausible_input", "static_strength_exceeded"]}
    result = client.post("/v1/batches", json=BATCH | {"base": LIGHT | accepted}).json["result"]
    assert result["columns"]["verdict"] == ["holds", "fails", "fails", "holds", "unproven"]
    marks = {each["code"]: (each["severity"], each["accepted"]) for each in result["warnings"]}
    assert (marks["implausible_input"], marks["static_strength_exceeded"]) == (("blocking", True), ("blocking", False))


def test_a_table_comes_with_its_outcome_in_headers(client):
    response = client.post("/v1/batches?format=csv", json=BATCH)
    assert [row["verdict"] for row in csv.DictReader(io.StringIO(response.text))] == VERDICTS
    counts = [
        response.headers[f"Haigh-{name}"] for name in ("Verdict", "Points", "Holds", "Unproven", "Fails", "Invalid")
    ]
    assert counts == ["fails", "5", "1", "2", "2", "1"]
    assert "implausible_input;severity=blocking" in response.headers["Haigh-Warnings"]


@pytest.mark.parametrize("summary_only", [False, True])
def test_a_sweep_has_the_worst_verdict_of_its_points(client, summary_only):
    def summary(*roughnesses):
        axes = [
            {"path": "surface.roughness_rz_um", "values": roughnesses},
            {"path": "overload", "values": ["F1", "F2"]},
        ]
        body = {"calculation": NAME, "base": LIGHT, "axes": axes, "outputs": ["verdict"], "summary_only": summary_only}
        found = client.post("/v1/sweeps", json=body).json["result"]["summary"]
        return found["verdict"], found["holds"]

    assert [summary(5, 10), summary(5, -1), summary(0.01, 10)] == [("holds", 4), ("unproven", 2), ("unproven", 2)]


@pytest.mark.parametrize(("row", "usual", "strict"), [(0, 0, 0), (1, 1, 1), (2, 0, 1), (3, 0, 1)])
def test_the_strict_exit_status_follows_the_verdict(tmp_path, capsys, row, usual, strict):
    (path := tmp_path / "request.json").write_text(json.dumps(single(row)))
    assert main(["run", NAME, str(path)]) == usual
    assert (f"verdict: {VERDICTS[row]}" in capsys.readouterr().err) == (usual != strict)
    assert main(["run", NAME, str(path), "--strict"]) == strict


def test_the_command_tells_a_tables_outcome_on_standard_error(tmp_path, capsys):
    (path := tmp_path / "request.json").write_text(json.dumps(BATCH))
    assert main(["run", "batches", str(path), "-o", str(tmp_path / "rows.parquet")]) == 1
    told = capsys.readouterr().err
    assert "verdict: fails (points 5, holds 1, unproven 2, fails 2, invalid 1)" in told
    assert "blocking (1): implausible_input" in told


@pytest.mark.parametrize(("name", "start"), [("r.pdf", b"%PDF-"), ("r.htm", b"<!DOCTYPE html")])
def test_a_report_beside_the_result_is_what_its_name_says(tmp_path, name, start):
    files = ["--file", "examples/nodal-stresses.csv", "--report", str(tmp_path / name)]
    assert main(["run", "fe-assessments", "examples/fe-assessments.json", *files, "-o", str(tmp_path / "r.json")]) == 0
    assert (tmp_path / name).read_bytes().startswith(start)


def test_the_command_drops_no_upload_that_is_named_twice(tmp_path, capsys):
    (path := tmp_path / "request.json").write_text(json.dumps(BATCH))
    assert main(["run", "batches", str(path), *["--upload", f"history={path}"] * 2]) == 2
    assert "--upload: 'history' is given twice" in capsys.readouterr().err


@pytest.mark.parametrize("job", [job for job in JOBS if job.id.startswith("format-1") and "rainflow" not in job.id])
def test_a_result_that_was_stored_with_no_verdict_never_holds(job):
    result = json.loads(as_bytes(open_result(job["spec"], parts_of(job, "attachments", "parts").__getitem__)))
    assert result.get("summary", result)["verdict"] in ("unproven", "fails")
