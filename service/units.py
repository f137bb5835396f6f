"""How users and their files spell units, and the conversion between them. pint is loaded only to convert."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any

import numpy as np

# The units in which a mesh may have its coordinates.
MM_PER_LENGTH = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4}
# Those that a file may state for them: by symbol, and by name.
_STATED_LENGTHS = MM_PER_LENGTH | {"μm": 1e-3, "dm": 100.0, "ft": 304.8, "yd": 914.4, "mil": 0.0254, '"': 25.4}
_STATED_LENGTHS |= {"micrometer": 1e-3, "micron": 1e-3, "millimeter": 1.0, "centimeter": 10.0, "meter": 1000.0}
_STATED_LENGTHS |= {"inch": 25.4, "inches": 25.4, "zoll": 25.4, "foot": 304.8, "feet": 304.8}
_PSI = 4.4482216152605 / 25.4**2
# The units in which an FE result may have its stresses.
MPA_PER_STRESS = {"MPa": 1.0, "Pa": 1e-6, "psi": _PSI, "ksi": 1000 * _PSI, "kPa": 1e-3, "GPa": 1e3}
# Stresses in MPa that are read as Pa stay below this.
LEAST_PEAK_MPA = 0.01

# Programs write headings in any case. The keys of these tables are as `plain` gives them.
_SYNONYMS = {"n/mm2": "mpa", "um": "μm", "c": "°c", "degc": "°c", "-": "", "1": "", "mm-1": "1/mm"}
_SYNONYMS |= {"newton": "n", "newtons": "n"}
_STRESSES = {unit.casefold(): unit for unit in MPA_PER_STRESS}
_STRESSES |= {"n/m2": "Pa", "kn/m2": "kPa", "mn/m2": "MPa", "lbf/in2": "psi"}
_LOADS = ("kN", "kgf", "lbf", "lbs", "klb", "klbf", "kip", "kips", "Nm", "Nmm", "kNm", "kNmm")
_TONS = ("ton", "tons", "tonf", "tonne", "tonnes")
_ENDINGS = {unit.casefold(): unit for unit in (*MPA_PER_STRESS, "kpsi", *_LOADS, *_TONS)}
# In another case, these may be a mean, a thousandth or a name.
_EXACT_ENDINGS = ("MN", "daN")
# Left unread, these would make a load too small. So they count anywhere in a name, but only in this case.
_LARGE = ("ksi", "kpsi", "GPa", "kN", "kip", "kips", "kNm")
_FORCE = "N|MN|daN|(?i:kn|kgf?|kp|lbf|lbs?|kips?)"
_FORCES = {"n": "N", "mn": "MN", "dan": "daN", "kn": "kN"}
# The only length to lead is ft: F_in_kN is a force, and so is F_m_kN.
_COMPOUNDS = {
    rf"(?P<force>{_FORCE})(?:[_ /]|[_ ]per[_ ])?(?P<length>mm|cm|m|in)\^?[2²]": "{}/{}²",
    rf"(?P<force>{_FORCE})[-_ .*·]?(?P<length>mm|cm|m|ft|in)": "{}·{}",
    r"(?P<length>ft)[-_ .*·]?(?P<force>(?i:lbf|lbs?|kips?))": "{}·{}",
}
# Endings that are a unit in some names only.
_HINTS = {"n": "N", "t": "t", "tf": "t", "kg": "kg", "kgs": "kg", "lb": "lb"}
_FORCE_WORD = re.compile(r"(?i)f[xyz]?\d*|\w*(force|load|kraft|last|masse?|weight|gewicht|thrust)\d*")
_NO_FORCE_WORD = re.compile(r"(?i)([sσtτm]|sig|sigma|tau|sg|dms|\w*(stress|spannung|moment|torque|ga?uge))[xyz\d]*")
# Loads that are not converted, in newtons. A ton counts as a metric one, under standard gravity.
_WEIGHTS = {"kg[sf]?|kp": 9.80665, "tf?|ton(?:ne)?[sfn]?|mp": 9806.65, "klb[sf]?": 4448.2216152605}
# What a table's head may hold as a unit, whether or not it can be converted.
_IN_HEADINGS = re.compile(
    r"(?i)([kmgµμudc]?(pa|n|nm|m|s|v|g|hz|bar)|[km]?n[·* -]?mm?|[kp]si|lbf?|kips?|in|inch|ft|sec|min|h|deg|rad|rpm|"
    r"°[cf]?|deg ?[cf]|[ck]|%|‰|([µμu]|micro)?(strain|e|ε)|cycles|1(?=/)|mm\^?-1|"
    r"volts?|amperes?|newtons?|seconds?|sekunden?|dan|kgf|lbs)(/[a-zµ]{1,3}(\^?\d|[²³]|\*\*\d)?)?"
)

# What is converted. pint knows far more, and would misread slips: mPa, Mm, Nm (a yarn count), mil (an angle),
# C (a charge).
_NAMES = {
    **{
        name: name
        for name in ("m", "cm", "mm", "in", "ft", "inch", "thou", "N", "kN", "MN", "daN", "kgf", "lbf", "kip")
    },
    **{name: name for name in ("Pa", "kPa", "MPa", "GPa", "bar", "psi", "ksi", "s", "min", "h", "Hz", "rpm", "rad")},
    **dict.fromkeys(("µm", "μm", "um", "micron"), "micrometer"),
    **dict.fromkeys(("µin", "μin", "uin"), "microinch"),
    **dict.fromkeys(('"', "inches"), "inch"),
    **dict.fromkeys(("°", "deg"), "degree"),
    **dict.fromkeys(("mpa", "MPA", "Mpa"), "MPa"),
    **dict.fromkeys(("KSI", "kpsi"), "ksi"),
    **dict.fromkeys(("KN", "kn"), "kN"),
    "MM": "mm",
    "PSI": "psi",
    "Msi": "megapsi",
    "Mpsi": "megapsi",
    "kp": "kgf",
    "kips": "kip",
    "Nm": "N*m",
    "kNm": "kN*m",
    "Nmm": "N*mm",
    "Ncm": "N*cm",
    "MNm": "MN*m",
    "kNmm": "kN*mm",
    "daNm": "daN*m",
    "kNcm": "kN*cm",
    **dict.fromkeys(("ftlb", "ftlbf", "lbft"), "lbf*ft"),
    **dict.fromkeys(("kipft", "ftkip"), "kip*ft"),
    # No input is a mass, so a pound can only be a force.
    **dict.fromkeys(("lb", "lbs"), "lbf"),
}
_WHOLE = {
    **dict.fromkeys(("°C", "℃", "degC", "C"), "degC"),
    **dict.fromkeys(("°F", "℉", "degF", "F"), "degF"),
    **dict.fromkeys(("", "1", "-", "cycles"), "dimensionless"),
    "K": "kelvin",
    "%": "percent",
}
_SIGNS = str.maketrans("¹²³⁴⁻−·⋅×º", "1234--***°")
_TERM = re.compile(r'\s*([*./-]?)\s*([A-Za-zµμ°"]+)(?:(?:\^|\*\*)?(-?[1-4]))?')
_QUANTITY = re.compile(r"\s*([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)(?![0-9])\s*(.*?)\s*", re.DOTALL)
_LONGEST = 60


class UnitError(ValueError):
    """Says why, to the user."""


class NoQuantityError(UnitError):
    """The text is no number with a unit at all."""


def plain(unit: str) -> str:
    """One spelling for each unit, by which two can be compared. That of a pure number is empty.

    >>> plain("N/mm²"), plain("N·m"), plain("Newtons"), plain("-")
    ('mpa', 'nm', 'n', '')
    """
    letters = re.sub(r"[\s·*^.]", "", unicodedata.normalize("NFKC", unit).casefold())
    return _SYNONYMS.get(letters, letters)


def looks_like_unit(text: str) -> bool:
    return _IN_HEADINGS.fullmatch(text) is not None


def is_known(unit: str) -> bool:
    """Whether it is a unit at all, and not a remark in brackets.

    >>> is_known("lbf·ft"), is_known("t"), is_known("V"), is_known("left")
    (True, True, True, False)
    """
    try:
        return looks_like_unit(unit) or bool(_weighed(unit) or _in_pints_words(unit))
    except UnitError:
        return False


def _weighed(unit: str) -> tuple[float, str] | None:
    """A unit that starts with a weight, as so many of one that starts with N."""
    text = plain(unit).replace("tsi", "t/in2")
    for weight, newtons in _WEIGHTS.items():
        if found := re.fullmatch(rf"(?:{weight})(?:-?([cm]?m|ft|in)|(/(?:[cm]?m|in)2))?", text):
            return newtons, f"N*{found[1]}" if found[1] else f"N{found[2] or ''}"
    return None


def likely_factor(source: str, target: str) -> float | None:
    """As `factor`, but a mass counts as its weight. It serves to doubt a request, and never to convert one.

    >>> [likely_factor(*units) for units in (("t", "N"), ("kg m", "N·m"), ("kg/mm²", "MPa"), ("kg", "MPa"))]
    [9806.65, 9.80665, 9.80665, None]
    """
    size, unit = _weighed(source) or (1.0, source)
    return found * size if (found := factor(unit, target)) else None


def of_stress(unit: str) -> str | None:
    """Its key in `MPA_PER_STRESS`. SolidWorks spells a unit twice.

    >>> of_stress("N/mm^2 (MPa)"), of_stress("KSI"), of_stress("Pa (psi)")
    ('MPa', 'ksi', None)
    """
    found = {_STRESSES.get(plain(spelling)) for spelling in re.findall(r"[^()]+", plain(unit))}
    return found.pop() if len(found) == 1 else None


def mm_per(unit: str | None) -> float | None:
    """The length of the unit that a file states for its coordinates.

    >>> [mm_per(unit) for unit in ("ft", "Inches", "in.", "METRES", "ms", None)]
    [304.8, 25.4, 25.4, 1000.0, None, None]
    """
    name = plain(unit or "").replace("metre", "meter")
    return _STATED_LENGTHS.get(re.sub(r"(?<=\w{3})(?<!inche)s$", "", name))


def in_name(name: str) -> str | None:
    """The unit of a stress or a load that a column's name ends with, or a large one that it holds elsewhere.

    >>> [in_name(name) for name in ("stress_KSI", "ForceKN", "M_kN_m", "s_N_mm2", "F_kN_left", "spa")]
    ['ksi', 'kN', 'kN·m', 'N/mm²', 'kN', None]
    """
    end = name[-_LONGEST:]
    for pattern, form in _COMPOUNDS.items():
        if found := re.search(rf"(?<![^\W_]){pattern}$", end):
            force = found["force"].casefold()
            return form.format(_FORCES.get(force, force), found["length"])
    words = re.findall(r"[^\W_]+", name)
    for word in (*words[-1:], *re.findall(r"(?<=[a-z]{3})[A-Z][A-Za-z]+$", end)):
        if unit := word if word in _EXACT_ENDINGS else _ENDINGS.get(word.casefold()):
            return unit
    return next((word for word in reversed(words) if word in _LARGE), None)


def hinted_load(name: str, used_as: str = "") -> str | None:
    """N, t, kg, lb or t·m, where a name's ending may be that unit. `used_as` is the unit that the column is taken in.

    t may as well mean time, torsion or tangential, and N normal or nominal, so the rest of the name must fit.

    >>> [hinted_load(name) for name in ("Load_t", "massKg", "F_lb", "axial_N", "sigma_N", "M_t", "signal_t")]
    ['t', 'kg', 'lb', 'N', None, None, None]
    """
    *rest, last = ["", *re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z]{3})(?=[A-Z])", " ", name[-_LONGEST:]))]
    if used_as == "N·m" and re.search(r"(?i)[\W_]tf?[\W_]?m$", name):
        return "t·m"
    if not any(rest) or not (unit := _HINTS.get(last.casefold())):
        return next((word for word in rest[2:] if word in ("kg", "lb")), None)
    if used_as == "N" or last.capitalize() == "Kg" or last == "lb" or any(map(_FORCE_WORD.fullmatch, rest)):
        return unit
    return unit if last == "N" and not any(map(_NO_FORCE_WORD.fullmatch, rest)) else None


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _in_pints_words(unit: str) -> str:
    text = unit.strip().translate(_SIGNS)
    if whole := _WHOLE.get(text):
        return whole
    text = re.sub(r"^(1\s*(?=/))|^per (?=\w)", lambda m: "" if m[1] else "/", text)
    terms, at, sign = [], 0, 1
    while at < len(text) <= _LONGEST and (term := _TERM.match(text, at)) and term[2] in _NAMES:
        if sign < 0 and term[1] != "/":
            # N/mm·m may be read in two ways.
            break
        sign = -1 if term[1] == "/" else 1
        terms.append(f"({_NAMES[term[2]]})**{sign * int(term[3] or 1)}")
        at = term.end()
    if at < len(text):
        raise UnitError(
            f"{unit[:_LONGEST]!r} is no unit that Haigh knows. Case matters, as in mm, in, MPa, ksi, kN or N·m."
        )
    return "*".join(terms)


@lru_cache(maxsize=256)
def _line(source: str, target: str) -> tuple[float, float]:
    """The factor and the offset."""
    words = _in_pints_words(source), _in_pints_words(target)
    if words[0] == words[1]:
        return 1.0, 0.0
    registry = _registry()
    # To pint an angle is a pure number.
    roots = [registry.get_root_units(registry.parse_units(each))[1] for each in words]
    if roots[0] != roots[1]:
        raise UnitError(f"{source!r} cannot be converted to {target or 'a pure number'}.")
    offset, far = (float(registry.Quantity(at, words[0]).to(words[1]).magnitude) for at in (0.0, 1e6))
    return _rounded((far - offset) / 1e6), _rounded(offset)


def _rounded(value: float) -> float:
    """0.05 m is to be 50 mm, and not a hair more."""
    return float(f"{value:.15g}")


def factor(source: str, target: str) -> float | None:
    """What turns a number in one unit into one in the other. None where no factor does.

    >>> factor("kNm", "N·m")
    1000.0
    """
    try:
        scale, offset = _line(source, target)
    except UnitError:
        return None
    return None if offset else scale


def converter(source: str, target: str) -> Callable[[Any], Any]:
    """For a number or an array, temperatures too."""
    scale, offset = _line(source, target)
    if offset:
        # 932 °F is to be 500 °C, where a method's range ends, and not a hair more.
        return lambda values: _to_nanokelvin(values * scale + offset)
    return lambda values: values * scale


def _to_nanokelvin(values: Any) -> Any:
    with np.errstate(over="ignore"):
        return np.round(values, 9) + 0.0


def quantity(text: str, target: str) -> float:
    """A text such as "1.5 in" as a number in the target's unit."""
    match = _QUANTITY.fullmatch(text.replace("−", "-")) if len(text) <= _LONGEST else None
    if match and re.match(r"[,.' ]?[0-9]", match[2]) and not re.match(r"1\s*/", match[2]):
        raise NoQuantityError("Write the number with a decimal point, and with no mark between thousands.")
    if not match or match[2] in ("", "-"):
        raise NoQuantityError("Send a number, or a text with its unit, such as '1.5 in'.")
    value = _rounded(converter(match[2], target)(float(match[1])))
    if abs(value) == float("inf"):
        raise UnitError("The number is too large.")
    return value
