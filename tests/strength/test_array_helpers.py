"""The helpers take short cuts on long arrays and single values, and must still give what NumPy gives."""

import itertools

import numpy as np
import pytest

from service.calculations import CALCULATIONS
from service.strength import arrays
from service.strength.inputs import NOT_NEGATIVE, REQUIRED, built, declared

RNG = np.random.default_rng(1)
LONG = RNG.normal(size=(80, 90))
ODD = np.where(RNG.random(LONG.shape) < 0.1, RNG.choice([np.nan, np.inf, -np.inf, -0.0], LONG.shape), -LONG)
OPERANDS = [LONG, ODD, LONG[:, :1], ODD[0], LONG.T.copy().T, np.stack([LONG, ODD]), LONG.astype("f4"), 2.5, 3]


def same(found, expected):
    found, expected = np.asarray(found), np.asarray(expected)
    return (found.shape, found.dtype, found.tobytes()) == (expected.shape, expected.dtype, expected.tobytes())


@pytest.mark.parametrize("limit", [-9, -2, 0, 2, 9])
def test_where_is_numpys_however_the_condition_is_spread(limit):
    for at, then, otherwise in itertools.product([limit < LONG, limit < LONG[0]], OPERANDS, OPERANDS):
        assert same(arrays.where(at, then, otherwise), np.where(at, then, otherwise))


@pytest.mark.parametrize("end", [-9.0, 0.5, 9.0, np.nan])
def test_limits_are_numpys(end):
    for values in (LONG, ODD):
        assert same(arrays.minimum(values, end), np.minimum(values, end))
        assert same(arrays.maximum(values, end), np.maximum(values, end))
        assert same(arrays.clip(values, -1.0, end), np.minimum(np.maximum(values, -1.0), end))


@pytest.mark.parametrize("shift", [-9.0, 0.0, 9.0])
def test_limits_along_some_axes_are_numpys(shift):
    for values, end in itertools.product([LONG, ODD], [LONG[0], ODD[:, :1], np.ones((2, 1, 1))]):
        assert same(arrays.minimum(values, end + shift), np.minimum(values, end + shift))
        assert same(arrays.maximum(values, end + shift), np.maximum(values, end + shift))


def test_masks_combine_as_numpys():
    for a, b in itertools.product([True, False, np.True_, np.False_, LONG > 0, ODD > 0], repeat=2):
        assert np.all(arrays.both(a, b) == np.logical_and(a, b))
        assert np.all(arrays.either(a, b) == np.logical_or(a, b))


@pytest.mark.parametrize("bad", [-1.0, np.nan, np.inf])
def test_one_value_out_of_bounds_is_found_among_many(bad):
    values = np.abs(LONG)
    assert NOT_NEGATIVE.exclude(values) is False
    values[40, 7] = bad
    assert np.argwhere(NOT_NEGATIVE.exclude(values)).tolist() == [[40, 7]]


def _blocks(cls):
    yield cls
    for each in declared(cls).values():
        if block := (each.item or each).block:
            yield from _blocks(block)


def test_a_block_is_built_as_by_its_class():
    for cls in {block for each in CALCULATIONS.values() for block in _blocks(each.method.inputs)}:
        given = {name: 1.0 for name, each in declared(cls).items() if each.default is REQUIRED}
        assert not hasattr(cls, "__post_init__")
        made, expected = vars(built(cls, given)), vars(cls(**given))
        assert list(made) == list(expected)
        assert all(made[name] is expected[name] for name in expected)
