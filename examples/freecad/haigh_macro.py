"""A FreeCAD macro: assesses the active FEM analysis with Haigh, and puts the utilization on its mesh.

The first run adds the object "Haigh settings" to the analysis. Fill it in, and run the macro again.
The service is at HAIGH_URL, by default http://127.0.0.1:8000. If it needs a key, set HAIGH_KEY.
"""

import itertools
import json
import math
import os
import tempfile
import time
import urllib.error
import urllib.request
import uuid
from pathlib import Path
from typing import Any

import FreeCAD
import numpy as np
import ObjectsFem

# Not from the document, or a file from someone else could send the model and the key anywhere.
URL = os.environ.get("HAIGH_URL", "http://127.0.0.1:8000").rstrip("/")
KEY = os.environ.get("HAIGH_KEY")
SETTINGS = {
    "Calculation": ("String", "fkm/proof", "Such as fkm/proof, fkm/static or classical/fatigue-limit"),
    "Grade": ("String", "", "The material's name, as in GET /v1/materials"),
    "EffectiveDiameter": ("Length", 0, "Of the raw part, for the size factor of its strength"),
    "RoughnessRz": ("Float", 0, "In µm"),
    "LoadMinimum": ("Float", 0, "The load cycle's lowest factor on the analysis's loads"),
    "LoadMaximum": ("Float", 1, "Its highest factor"),
    "LeaveOut": ("LinkSubList", [], "Faces that are not assessed, such as supports"),
    "LeaveOutWithin": ("Length", 0, "Nodes this near to those faces are left out too"),
    "Result": ("Link", None, "The result to assess, if the analysis has several"),
    "More": ("String", "{}", 'JSON that is merged into the request, such as {"base": {"temperature_c": 150}}'),
}
# VTK's type for a solid of so many nodes. FreeCAD's order is its mirror image, which Haigh takes as well.
CELL_TYPES = {4: 10, 5: 14, 6: 13, 8: 12, 10: 24, 13: 27, 15: 26, 20: 25}


class Refusal(Exception):
    """Why there is no result, in words for the user."""


def members(analysis: Any, kind: str) -> list[Any]:
    return [each for each in analysis.Group if each.isDerivedFrom(kind)]


def add_property(target: Any, kind: str, name: str, value: Any, about: str = "") -> None:
    target.addProperty(f"App::Property{kind}", name, "Haigh", about)
    setattr(target, name, value)


def active_analysis() -> Any:
    if FreeCAD.GuiUp:
        import FemGui

        if analysis := FemGui.getActiveAnalysis():
            return analysis
    found = FreeCAD.ActiveDocument.findObjects("Fem::FemAnalysis") if FreeCAD.ActiveDocument else []
    if len(found) != 1:
        raise Refusal("Activate an analysis first.")
    return found[0]


def settings_of(analysis: Any) -> Any:
    settings = next((each for each in analysis.Group if each.Name.startswith("HaighSettings")), None)
    if settings is None:
        settings = analysis.Document.addObject("App::FeaturePython", "HaighSettings")
        settings.Label = "Haigh settings"
        for name, (kind, default, about) in SETTINGS.items():
            add_property(settings, kind, name, default, about)
        if FreeCAD.GuiUp:
            settings.ViewObject.Proxy = 0
        analysis.addObject(settings)
        raise Refusal('Fill in the material and the load cycle in "Haigh settings", then run the macro again.')
    return settings


def stresses_of(analysis: Any, settings: Any) -> Any:
    """The solver's result, if it is one whose stresses can be scaled by a load factor."""
    solved = [each for each in members(analysis, "Fem::FemResultObject") if getattr(each, "NodeStressXX", None)]
    if not solved:
        raise Refusal("The analysis has no stresses. Solve it first.")
    if len(solved) > 1 and settings.Result not in solved:
        raise Refusal('The analysis has several results. Choose one as Result in "Haigh settings".')
    result = solved[0] if len(solved) == 1 else settings.Result
    mesh, solvers = result.Mesh.FemMesh, members(analysis, "Fem::FemSolverObject")
    if result.Eigenmode or any(getattr(each, "AnalysisType", "") in ("frequency", "buckling") for each in solvers):
        raise Refusal("The stresses of a mode have no size. Solve a static analysis.")
    if any(getattr(each, "MaterialNonlinearity", "") == "nonlinear" for each in solvers):
        raise Refusal("The methods need elastic stresses. Solve with a linear material.")
    nonlinear = members(analysis, "Fem::ConstraintContact") or any(
        getattr(each, "GeometricalNonlinearity", "") == "nonlinear" for each in solvers
    )
    if nonlinear and not {settings.LoadMinimum, settings.LoadMaximum} <= {0, 1}:
        raise Refusal("With contact or large deflections, stresses do not scale. Use the load factors 0 and 1.")
    if not mesh.VolumeCount or (mesh.FaceCount and mesh.FacesOnly) or (mesh.EdgeCount and mesh.EdgesOnly):
        raise Refusal("These shells or beams have lost their bending stress. Solve with BeamShellResultOutput3D.")
    return result


def as_vtu(result: Any) -> bytes:
    """Haigh numbers the points of a VTU from 0, so a node's number there is its place in NodeNumbers."""
    mesh, place = result.Mesh.FemMesh, {node: index for index, node in enumerate(result.NodeNumbers)}
    points = mesh.Nodes
    cells = [[place[node] for node in mesh.getElementNodes(volume)] for volume in mesh.Volumes]
    tensors = zip(*(getattr(result, f"NodeStress{axes}") for axes in ("XX", "YY", "ZZ", "XY", "YZ", "XZ")), strict=True)

    def array(name: str, kind: str, width: int, rows: Any) -> str:
        names = "".join(f' ComponentName{i}="{axes}"' for i, axes in enumerate(["XX", "YY", "ZZ", "XY", "YZ", "XZ"]))
        numbers = "\n".join(" ".join(map(str, row)) for row in rows)
        head = f'Name="{name}" type="{kind}" NumberOfComponents="{width}" format="ascii"{names * (width == 6)}'
        return f"<DataArray {head}>\n{numbers}\n</DataArray>"

    return f"""<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" version="0.1"><UnstructuredGrid>
<Piece NumberOfPoints="{len(place)}" NumberOfCells="{len(cells)}">
<Points>{array("Points", "Float64", 3, (points[node] for node in place))}</Points>
<Cells>{array("connectivity", "Int64", 1, cells)}
{array("offsets", "Int64", 1, [itertools.accumulate(map(len, cells))])}
{array("types", "UInt8", 1, [[CELL_TYPES[len(cell)] for cell in cells]])}</Cells>
<PointData>{array("S", "Float64", 6, tensors)}</PointData>
</Piece></UnstructuredGrid></VTKFile>""".encode()


def left_out(result: Any, settings: Any) -> list[int]:
    mesh, on_faces = result.Mesh.FemMesh, set()
    for part, names in settings.LeaveOut:
        for name in names:
            shape = part.Shape.getElement(name) if name else None
            nodes = mesh.getNodesByFace(shape) if shape and shape.ShapeType == "Face" else []
            if not nodes:
                raise Refusal(f"LeaveOut names {part.Label} {name}, which is no face of the mesh.")
            on_faces.update(nodes)
    points = mesh.Nodes
    positions = np.array([tuple(points[node]) for node in result.NodeNumbers])
    near = np.zeros(len(positions), bool)
    for node in on_faces:
        near |= ((positions - tuple(points[node])) ** 2).sum(axis=1) <= settings.LeaveOutWithin.Value**2
    return np.flatnonzero(near).tolist()


def merged(base: Any, more: Any) -> Any:
    if isinstance(base, dict) and isinstance(more, dict):
        return base | {name: merged(base.get(name), value) for name, value in more.items()}
    # Of two regions the later counts, and what is left out must stay so.
    return more + base if isinstance(base, list) and isinstance(more, list) else more


def request_for(analysis: Any, result: Any, settings: Any) -> dict[str, Any]:
    """What is not filled in is not sent, so that the service says what it needs."""
    try:
        more = json.loads(settings.More or "{}")
    except ValueError as error:
        raise Refusal(f"More is no JSON: {error}") from None
    if not isinstance(more, dict):
        raise Refusal("More must be a JSON object.")
    if len(members(analysis, "App::MaterialObject")) > 1 and "regions" not in more:
        raise Refusal("The analysis has several materials. Give each its grade by regions in More.")
    material = {"name": settings.Grade, "effective_diameter_mm": settings.EffectiveDiameter.Value}
    base = {"material": {name: value for name, value in material.items() if value}}
    if settings.RoughnessRz:
        base["surface"] = {"roughness_rz_um": settings.RoughnessRz}
    request = {
        "title": f"{analysis.Document.Label}: {analysis.Label}",
        "calculation": settings.Calculation,
        "base": base,
        "stress_unit": "MPa",
        "length_unit": "mm",
        "gradients": "mesh",
        "load": {"minimum": settings.LoadMinimum, "maximum": settings.LoadMaximum},
    }
    if nodes := left_out(result, settings):
        request["regions"] = [{"name": "LeaveOut", "nodes": nodes, "exclude": True}]
    return merged(request, more)


def call(path: str, body: bytes | None = None, headers: dict[str, str] | None = None) -> bytes:
    request = urllib.request.Request(URL + path, body, headers or {})
    if KEY:
        request.add_unredirected_header("Authorization", f"Bearer {KEY}")
    try:
        with urllib.request.urlopen(request, timeout=600) as answer:
            return answer.read()
    except urllib.error.HTTPError as error:
        if "json" not in error.headers.get("Content-Type", ""):
            raise Refusal(f"{URL} answers {error.code} {error.reason}.") from None
        problem = json.load(error)
        faults = [f"{each['pointer']}: {each['detail']}" for each in problem.get("errors", [])]
        raise Refusal("\n".join(faults) or problem["detail"]) from None
    except OSError as error:
        raise Refusal(f"Haigh does not answer at {URL}: {error}") from None


def run_job(request: dict[str, Any], vtu: bytes) -> str:
    """The path of the result. As a job, one assessment gives both the numbers and the report."""
    boundary = uuid.uuid4().hex
    head = f'--{boundary}\r\nContent-Disposition: form-data; name="%s"%s\r\n\r\n'.encode()
    body = head % (b"request", b"") + json.dumps(request).encode() + b"\r\n"
    body += head % (b"file", b'; filename="model.vtu"') + vtu + f"\r\n--{boundary}--\r\n".encode()
    headers = {"Content-Type": f"multipart/form-data; boundary={boundary}", "Prefer": "respond-async"}
    job = json.loads(call("/v1/fe-assessments", body, headers))
    while job["status"] in ("queued", "running"):
        time.sleep(0.3)
        job = json.loads(call(f"/v1/jobs/{job['id']}"))
    if job["status"] != "succeeded":
        raise Refusal(f"The job has {job['status']}. {job.get('error', '')}")
    return f"/v1/jobs/{job['id']}/result"


def remove_earlier(analysis: Any) -> None:
    """First of all, so that a run which is refused leaves no verdict that looks current."""
    for name in [each.Name for each in analysis.Group if each.Name.startswith(("HaighResult", "HaighHotSpot"))]:
        analysis.Document.removeObject(name)


def show(analysis: Any, source: Any, answer: dict[str, Any], report: Path) -> Any:
    document, nodes, verdict = analysis.Document, source.NodeNumbers, answer["summary"]["verdict"]
    # A node with no result is NaN, since zero would look safe.
    utilization = [math.nan] * len(nodes)
    for index, value in zip(answer["ids"], answer["columns"]["utilization"], strict=True):
        utilization[index] = math.nan if value is None else value
    result = ObjectsFem.makeResultMechanical(document, "HaighResult")
    result.Label = f"Haigh: {verdict}"
    result.Mesh, result.NodeNumbers, result.UserDefined = source.Mesh, nodes, utilization
    result.DisplacementVectors, result.DisplacementLengths = source.DisplacementVectors, source.DisplacementLengths
    result.Stats = source.Stats
    warnings = [f"{each['severity']}: {each['message']}" for each in answer["warnings"]]
    warnings += [f"no result at {each['count']} nodes: {each['detail']}" for each in answer["problems"]]
    add_property(result, "String", "Verdict", verdict, "holds, unproven or fails")
    add_property(result, "StringList", "Warnings", warnings)
    add_property(result, "FileIncluded", "Report", str(report), "The report, which is saved with the document")
    analysis.addObject(result)
    pipeline = ObjectsFem.makePostVtkResult(document, result, "HaighResultPipeline")
    pipeline.Label = "Haigh utilization"
    analysis.addObject(pipeline)

    for number, spot in enumerate(answer["hot_spots"], 1):
        mark, value = document.addObject("Part::Vertex", "HaighHotSpot"), spot["utilization"]
        value = math.inf if value is None else value
        mark.Label = f"Hot spot {number}: {value:.3f}"
        mark.X, mark.Y, mark.Z = spot["position_mm"]
        add_property(mark, "Float", "Utilization", value)
        add_property(mark, "Integer", "Node", nodes[spot["id"]], "In the result's mesh")
        add_property(mark, "StringList", "Flags", spot["flags"])
        analysis.addObject(mark)
        if FreeCAD.GuiUp:
            mark.ViewObject.PointSize = 10
    document.recompute()
    if FreeCAD.GuiUp:
        known = {node: value for node, value in zip(nodes, utilization, strict=True) if not math.isnan(value)}
        pipeline.ViewObject.Visibility, source.Mesh.ViewObject.Visibility = False, True
        source.Mesh.ViewObject.setNodeColorByScalars(list(known), list(known.values()))
    return result


def assess(analysis: Any) -> Any:
    remove_earlier(analysis)
    settings = settings_of(analysis)
    source = stresses_of(analysis, settings)
    path = run_job(request_for(analysis, source, settings), as_vtu(source))
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, f"{analysis.Name}-haigh.html")
        report.write_bytes(call(f"{path}?format=html"))
        return show(analysis, source, json.loads(call(path)), report)


def main() -> None:
    try:
        analysis = active_analysis()
        result = assess(analysis)
    except Refusal as refusal:
        FreeCAD.Console.PrintError(f"Haigh: {refusal}\n")
        return
    spots = [each.Label for each in analysis.Group if each.Name.startswith("HaighHotSpot")]
    lines = [f"Haigh: {result.Verdict}", *spots, *result.Warnings, f"Report: {result.Report}"]
    FreeCAD.Console.PrintMessage("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
