"""Surfaces, gradients and hot spots, on meshes whose shapes and fields are known exactly."""

import numpy as np
import pytest
from scipy.sparse import diags_array

from service.strength.meshes import MeshError, Plane, coarseness, hot_spots, slope_operator, surface_of
from tests.support.meshes import KINDS, block, kirsch, plate_with_hole

QUADRATIC = [kind for kind in KINDS if kind[-1].isdigit()]
ORIGIN = (0, 0, 0)


def sides_of(points):
    return (np.isclose(points, 0) | np.isclose(points, 1)).sum(axis=1)


def cuts(points):
    return [*(Plane(ORIGIN, axis) for axis in np.eye(3)), Plane((0, 0, points[:, 2].max()), (0, 0, 1))]


def check_cube(points, cells):
    surface = surface_of(points, cells)
    x = points[surface.nodes]
    assert surface.nodes.tolist() == np.flatnonzero(sides_of(points) > 0).tolist()
    assert surface.edge.tolist() == (sides_of(x) > 1).tolist()
    assert not surface.reentrant.any()
    assert surface.areas.sum() == pytest.approx(6)
    outward = np.isclose(x, 1) * 1.0 - np.isclose(x, 0)
    assert surface.normals == pytest.approx(outward / np.linalg.norm(outward, axis=1, keepdims=True))
    # Triangles that close the surface and all face outward enclose the volume.
    assert np.linalg.det(points[surface.triangles]).sum() / 6 == pytest.approx(1)
    return surface


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("mirror", [False, True])
def test_a_cube_of_any_element_and_either_hand(kind, mirror):
    check_cube(*block(kind, (3, 2, 2), lambda u, v, w: (1 - u if mirror else u, v, w)))


@pytest.mark.parametrize(
    "kinds", [("hexahedron", "tetra"), ("hexahedron20", "wedge15"), ("hexahedron20", "pyramid13"), ("wedge", "tetra")]
)
def test_mixed_meshes_have_no_surface_where_their_kinds_meet(kinds):
    check_cube(*block(lambda i, j, k: kinds[i % 2], (3, 2, 2)))


@pytest.mark.parametrize(
    ("kind", "brick", "order"),
    [
        ("wedge", "hexahedron", [0, 1, 2, 2, 3, 4, 5, 5]),
        ("tetra", "hexahedron", [0, 1, 2, 2, 3, 3, 3, 3]),
        ("wedge15", "hexahedron20", [0, 1, 2, 2, 3, 4, 5, 5, 6, 7, 2, 8, 9, 10, 5, 11, 12, 13, 14, 14]),
    ],
)
def test_collapsed_bricks_are_the_elements_that_they_stand_for(kind, brick, order):
    points, [(_, elements)] = block(kind, (2, 2, 2))
    check_cube(points, [(brick, elements[:, order])])


@pytest.mark.parametrize("kind", KINDS)
def test_the_slope_of_a_polynomial_of_the_elements_order_is_exact(kind):
    points, cells = block(kind, (3, 3, 2), lambda u, v, w: (30 * u + 5 * w + 1e4, 4 * v + u, 2 * w))
    x, y, z = (points - (1e4, 0, 0)).T
    bend = kind in QUADRATIC
    field = 7 + 2 * x - 3 * y + 5 * z + bend * (x * y - 2 * z * z)
    gradient = np.column_stack([2 + bend * y, -3 + bend * x, 5 - bend * 4 * z])
    surface = surface_of(points, cells)
    expected = -(gradient[surface.nodes] * surface.normals).sum(axis=1) * ~surface.edge
    assert slope_operator(points, cells, surface) @ field == pytest.approx(expected, abs=0.01)


def gradient_at_hole(kind, around):
    points, cells = plate_with_hole(kind, around)
    surface, stress = surface_of(points, cells, cuts(points)), kirsch(points)[:, 0]
    peak = np.flatnonzero(np.hypot(points[surface.nodes, 0], points[surface.nodes, 1] - 5) < 1e-9)
    assert len(peak) >= 3 and not surface.edge[peak].any()
    assert surface.normals[peak] == pytest.approx(np.tile([0, -1, 0], (len(peak), 1)), abs=1e-9)
    gradient = -(slope_operator(points, cells, surface) @ stress)[peak] / stress[surface.nodes[peak]]
    return gradient / (7 / 15), coarseness(surface, peak, gradient)


@pytest.mark.parametrize("kind", ["tetra10", "hexahedron20", "wedge15"])
def test_kirschs_gradient_on_a_plane_of_symmetry_with_elements_of_an_eighth_of_the_radius(kind):
    ratio, coarse = gradient_at_hole(kind, 13)
    assert ratio == pytest.approx(1, abs=0.15)
    assert (coarse < 1).all()


@pytest.mark.parametrize(("kind", "around"), [("tetra10", 4), ("hexahedron20", 4), ("tetra", 13), ("hexahedron", 13)])
def test_a_coarse_mesh_gives_less_support_and_is_told(kind, around):
    ratio, coarse = gradient_at_hole(kind, around)
    assert ((ratio > 0) & (ratio < 1)).all() and (coarse > 1).all()


def test_a_node_that_lies_only_in_a_plane_of_symmetry_is_inside():
    points, cells = block("hexahedron20", (2, 2, 2))
    surface = surface_of(points, cells, [Plane((0, 5, 5), (-2, 0, 0))])
    assert surface.areas.sum() == pytest.approx(5)
    assert [0, 0.5, 0.5] not in points[surface.nodes].tolist()
    assert len(surface.triangles) == len(surface_of(points, cells).triangles)


@pytest.mark.parametrize(
    ("plane", "words"),
    [
        (Plane((0.5, 0, 0), (1, 0, 0)), "both sides"),
        (Plane((2, 0, 0), (1, 0, 0)), "No face"),
        (Plane(ORIGIN, (1, 1, 0)), "No face"),
        (Plane(ORIGIN, ORIGIN), "zero"),
    ],
)
def test_a_plane_where_the_model_was_not_cut_is_refused(plane, words):
    with pytest.raises(MeshError, match=words) as refusal:
        surface_of(*block("tetra", (2, 2, 2)), [Plane(ORIGIN, (0, 1, 0)), plane])
    assert refusal.value.plane == 1


@pytest.mark.parametrize("kind", ["tetra10", "hexahedron"])
def test_only_the_inner_edge_of_an_angle_is_reentrant(kind):
    points, cells = block(kind, (4, 4, 2), keep=lambda i, j, k: i < 2 or j < 2)
    surface = surface_of(points, cells)
    assert surface.reentrant.tolist() == (points[surface.nodes, :2] == 0.5).all(axis=1).tolist()
    assert surface.edge[surface.reentrant].all()


def test_the_toe_of_a_45_degree_ramp_is_an_edge():
    points, cells = block("hexahedron20", (4, 2, 2), lambda u, v, w: (u, v, w * (1 + np.maximum(u - 0.5, 0))))
    surface = surface_of(points, cells)
    toe = (points[surface.nodes] == (0.5, 0.5, 1)).all(axis=1)
    assert (surface.reentrant[toe].tolist(), surface.edge[toe].tolist()) == ([True], [True])


def test_other_elements_and_their_nodes_are_told_and_a_skin_is_no_shell():
    points, cells = block("hexahedron", (1, 1, 1))
    cells += [
        ("line", np.array([[0, 8], [8, 9]])),
        ("quad", cells[0][1][:, :4]),
        ("polyhedron5", np.empty((0, 5), int)),
    ]
    surface = surface_of(np.vstack([points, [(0, 0, -1), (0, 0, -2)]]), cells)
    assert (surface.unhandled, surface.loose.tolist()) == ({"line": 2}, [8, 9])
    assert surface.areas.sum() == pytest.approx(6) and not surface.shell.any()


def test_a_mesh_of_beams_has_an_empty_surface():
    points, cells = np.eye(3), [("line", np.array([[0, 1], [1, 2]]))]
    surface = surface_of(points, cells)
    assert (len(surface.nodes), surface.loose.tolist()) == (0, [0, 1, 2])
    assert slope_operator(points, cells, surface).shape == (0, 3)
    assert hot_spots(np.empty(0), surface.neighbours, surface.areas) == []


@pytest.mark.parametrize(
    ("points", "elements", "words"),
    [
        (np.eye(4)[:, :3], [[0, 1, 2, 4]], "does not have"),
        (np.eye(4)[:, :3], [[0, 1, 2]], "4 nodes"),
        (np.full((4, 3), np.nan), [[0, 1, 2, 3]], "finite"),
    ],
)
def test_a_broken_mesh_is_refused(points, elements, words):
    with pytest.raises(MeshError, match=words):
        surface_of(points, [("tetra", np.array(elements))])


def strip(profile):
    points = np.array([(x, y, z) for x, z in profile for y in (0.0, 1.0)])
    return points, np.array([[2 * i, 2 * i + 2, 2 * i + 3, 2 * i + 1] for i in range(len(profile) - 1)])


def test_shells_keep_their_top_and_a_fold_is_an_edge():
    points, quads = strip([(0, 0), (1, 0), (2, 0), (2, 1)])
    surface = surface_of(points, [("quad", quads)])
    assert surface.shell.all() and not surface.opposed.any()
    assert surface.normals[[0, 2, 6]].tolist() == [[0, 0, 1], [0, 0, 1], [-1, 0, 0]]
    assert np.flatnonzero(surface.edge).tolist() == [4, 5]
    assert slope_operator(points, [("quad", quads)], surface).nnz == 0


def test_shells_that_disagree_on_their_top_are_told():
    points, quads = strip([(0, 0), (1, 0), (2, 0)])
    surface = surface_of(points, [("quad", np.array([quads[0], quads[1, ::-1]]))])
    assert np.flatnonzero(surface.opposed).tolist() == np.flatnonzero(surface.edge).tolist() == [2, 3]
    assert np.abs(surface.normals[:, 2]).tolist() == [1] * 6


def spots_along(values, **options):
    chain = diags_array([1.0, 1.0], offsets=[-1, 1], shape=(len(values),) * 2).tocsr()
    return hot_spots(np.array(values, dtype=float), chain, np.ones(len(values)), **options)


def test_a_peak_counts_only_beyond_a_dip_of_a_tenth():
    spots = spots_along([0.2, 1.0, 0.93, 0.98, 0.5, 0.7, 0.7, 0.1, np.nan, 0.3, 0, 0])
    assert [(spot.peak, spot.members.tolist(), spot.area) for spot in spots] == [
        (1, [1, 2, 3], 3),
        (5, [5, 6], 2),
        (9, [9], 1),
    ]
    assert [spot.peak for spot in spots_along([np.inf, np.inf, 1, 2], limit=None)] == [0, 3]


def test_hot_spots_agree_with_their_definition_on_noise():
    values = np.random.default_rng(2).uniform(0.7, 1, 400)

    def stands_out(peak):
        for way in (values[peak::-1], values[peak:]):
            higher = np.flatnonzero(way > values[peak])
            if len(higher) and way[: higher[0]].min() >= 0.9 * values[peak]:
                return False
        return True

    expected = sorted(filter(stands_out, range(400)), key=lambda peak: -values[peak])
    assert [spot.peak for spot in spots_along(values, limit=None)] == expected
    assert [spot.peak for spot in spots_along(values, limit=3)] == expected[:3]
