"""Rainflow counting of ten million samples, against pyLife and typhoon."""

import numpy as np

from benchmarks.measuring import median_seconds, one_core, require
from benchmarks.peers import pylife_cycles, typhoon_cycles
from service.strength.rainflow import count_cycles

SAMPLES = 10_000_000
FILTER_SAMPLES = 21
BINS = 128


def _as_half_cycles(closed, residue):
    """A four-point count in the standard's terms: a closed cycle is two halves, and each leg of the residue is one."""
    return np.sort(np.concatenate([closed, closed, np.abs(np.diff(residue))]))


def _compare(what: str, history, typhoon_surplus: int = 0) -> float:
    single = history.astype(np.float32)
    cycles = count_cycles(history)
    halves = np.sort(np.repeat(cycles.range, (2 * cycles.count).astype(int)))
    require(np.array_equal(halves, _as_half_cycles(*pylife_cycles(history))), "pyLife's ranges")
    closed, residue = typhoon_cycles(single)
    total = sum(closed.values()) + (len(residue) - 1) / 2
    surplus = total - count_cycles(single.astype(np.float64)).total_cycles
    require(0 <= surplus <= typhoon_surplus, "typhoon's number of cycles")
    del closed

    bin_size = float(np.ptp(history)) / BINS
    works = {"haigh": lambda: count_cycles(history), "pylife": lambda: pylife_cycles(history)}
    typhoons = {
        "typhoon": lambda: typhoon_cycles(single),
        # Its fastest way. The levels are rounded, so these are not the same cycles.
        f"typhoon with {BINS} bins": lambda: typhoon_cycles(single, bin_size),
    }
    with one_core():
        # Apart: a virtual machine gives freed memory back during typhoon's seconds, and who comes next pays for that.
        times = median_seconds(works, 11) | median_seconds(typhoons, 3)
    listed = ", ".join(f"{name} {time * 1e3:.0f} ms" for name, time in times.items())
    print(f"Ten million samples of {what}, {cycles.total_cycles:,.0f} cycles: {listed}")
    return times["pylife"] / times["haigh"]


def rainflow_vs_pylife() -> float:
    """The ratio is that on white noise, which has the most cycles a sample. A measured signal is smoother."""
    noise = np.random.default_rng(1).normal(0, 100, SAMPLES)
    ratio = _compare("white noise", noise)
    window = np.hanning(FILTER_SAMPLES)
    # In single precision it has a few equal neighbours, and typhoon finds one cycle more than Haigh and pyLife.
    _compare("filtered noise", np.convolve(noise, window / window.sum(), "same"), typhoon_surplus=1)
    return ratio
