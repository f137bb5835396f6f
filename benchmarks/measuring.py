"""How figures are taken."""

import multiprocessing
import os
import statistics
import threading
import time
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import psutil

from service.limits import MEGABYTE
from service.runtime.processes import keep_freed_memory, use_huge_pages


def seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def medians(trials: Mapping[str, Callable[[], float]], rounds: int) -> dict[str, float]:
    """Each trial gives one figure. They take turns, so that a slow spell of the machine hits all of them."""
    figures = [{name: trial() for name, trial in trials.items()} for _ in range(rounds)]
    return {name: statistics.median(each[name] for each in figures) for name in trials}


def median_seconds(works: Mapping[str, Callable[[], object]], rounds: int) -> dict[str, float]:
    return medians({name: lambda work=work: seconds(work) for name, work in works.items()}, rounds)


def apart(work: Callable[..., Any], *arguments: object) -> Any:
    """In a fresh process, whose heap and peak owe nothing to earlier work."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(work, *arguments).result()


def own_peak() -> float:
    """In MB. getrusage would start from the peak of the process that this one was forked from."""
    return int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]) / 1024


def as_a_worker() -> None:
    keep_freed_memory()
    use_huge_pages()


@contextmanager
def one_core() -> Iterator[None]:
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {max(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)


@contextmanager
def peak_memory(parent: int) -> Iterator[dict[str, float]]:
    """The largest resident size of any one process below `parent`, in MB, by role. Sampled every 20 ms."""
    peaks, done = {"api": 0.0, "worker": 0.0, "store": 0.0}, threading.Event()

    def roles() -> Iterator[tuple[psutil.Process, str]]:
        for process in psutil.Process(parent).children(recursive=True):
            with suppress(psutil.Error):
                command = " ".join(process.cmdline())
                yield process, "store" if "valkey" in command else "api" if "runtime.web" in command else "worker"

    def sample() -> None:
        # Listing the processes each time would take a good part of a core from the work.
        while not done.is_set():
            watched = list(roles())
            for _ in range(25):
                for process, role in watched:
                    with suppress(psutil.Error):
                        peaks[role] = max(peaks[role], process.memory_info().rss / MEGABYTE)
                if done.wait(0.02):
                    break

    sampler = threading.Thread(target=sample)
    sampler.start()
    try:
        yield peaks
    finally:
        done.set()
        sampler.join()


def require(agrees: object, what: str) -> None:
    if not agrees:
        raise SystemExit(f"The answers differ, so the times mean nothing: {what}")
