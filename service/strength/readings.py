"""Second plausible readings of a request, such as its other fibre. Each is computed aside, by the same proof."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from service.strength.arrays import Mask, Real, anywhere, both, either, negate
from service.strength.faults import InputError
from service.strength.method import Request, Verdict, invalid_points, merged
from service.strength.trace import Trace, pin
from service.strength.verdicts import standing

R = TypeVar("R", bound=Request)


@dataclass(frozen=True)
class Reading:
    """Where a request can be read another way, the warning that says so, and what then differs."""

    where: Mask
    code: str
    message: str
    inputs: Mapping[str, Any] = field(default_factory=dict)
    overrides: Mapping[str, Real] = field(default_factory=dict)
    # With False, there is no warning where the other reading holds too.
    worth_a_caution: Mask = True
    # What `shared` helpers give under this reading.
    pins: Mapping[Callable[..., Any], Any] = field(default_factory=dict)


Reader = Callable[[Trace[R]], Reading | None]


def silent(where: Mask, code: str, message: str, **changes: object) -> Reading:
    """A reading of other inputs that is worth a word only where it fails."""
    return Reading(where, code, message, changes, worth_a_caution=False)


def weighed(prove: Callable[[Trace[R]], Verdict], *readers: Reader[R]) -> Callable[[Trace[R]], Verdict]:
    """A method's function: its proof, and then the second readings. What a reader asks for is no step of the result."""

    def assess(t: Trace[R]) -> Verdict:
        verdict = prove(t)
        fails = standing(verdict.utilization, merged(t.warnings)).fails
        weigh(t, prove, [_aside(reader) for reader in readers], fails)
        return verdict

    return assess


def _aside(reader: Reader[R]) -> Reader[R]:
    return lambda t: reader(t.aside())


def weigh(
    t: Trace[R],
    prove: Callable[[Trace[R]], Verdict],
    readers: Sequence[Reader[R]],
    fails: Mask = False,
    pins: Mapping[Callable[..., Any], Any] | None = None,
) -> None:
    """Warns of each reading, and blocks where it fails: alone, or together with the readings after it.

    Where the part `fails` as it is, only the readings that are worth a caution are computed.
    """
    first = len(t.warnings)
    for index in reversed(range(len(readers))):
        reading = readers[index](t)
        if reading and anywhere(where := both(reading.where, either(reading.worth_a_caution, negate(fails)))):
            alone, together = _holds(
                t, replace(reading, pins={**(pins or {}), **reading.pins}), prove, readers[index + 1 :]
            )
            # Where a later reading fails by itself, this one is not to blame.
            holds, later = both(alone, either(together, _blocked(t, first))), t.warnings[first:]
            del t.warnings[first:]
            t.doubt(both(where, either(reading.worth_a_caution, negate(holds))), holds, reading.code, reading.message)
            t.warnings.extend(later)


def _blocked(t: Trace[R], first: int) -> Mask:
    """By the warnings from this one on."""
    blocked: Mask = False
    for notice, mask in t.warnings[first:]:
        if notice.under(t.inputs.accepted_warnings or ()).blocks:
            blocked = either(blocked, mask)
    return blocked


def _holds(
    t: Trace[R], reading: Reading, prove: Callable[[Trace[R]], Verdict], later: Sequence[Reader[R]]
) -> tuple[Mask, Mask]:
    """Under the reading alone, and under the later ones beside it."""
    side = Trace(replace(t.inputs, **reading.inputs), {**t.overrides, **reading.overrides})
    side.wanted = ()
    for helper, value in reading.pins.items():
        pin(side, helper, value)
    try:
        utilization = prove(side).utilization
        # What blocks the proof itself, such as creep, is said on the request's own trace.
        of_the_proof = len(side.warnings)
        weigh(side, prove, later, pins=reading.pins)
    except InputError:
        return False, False
    holds = both(negate(invalid_points(side)), utilization is None or utilization <= 1)
    for notice, mask in side.warnings:
        if notice.fails:
            holds = both(holds, negate(mask))
    return holds, negate(_blocked(side, of_the_proof))
