"""Small random changes to a working request. Unlike requests made from nothing, most reach the calculation."""

import copy

from service.calculations import CALCULATIONS
from service.schemas.examples import EXAMPLES
from service.studies.paths import all_inputs
from tests.contract.document import SCHEMAS, resolved

_LARGEST = 1.7e308
_EXTREMES = (0, -1, 1, 5e-324, 1e-300, 1e-30, 1e-9, 1e9, 1e30, 1e300, _LARGEST, -1e300)
_PLAUSIBLE = (0.05, 0.3, 0.9, 1, 1.5, 3, 20, 150, 600, 1e5)
_TEXTS = ("", "41Cr4", "S355", "<b>$\\frac$ & ü\u0000", "utilization")
_MISFITS = (None, True, "1", [], {}, [[]], 2.5, 10**30)
# An FE assessment refuses a base with these.
_OF_THE_MODEL = ("stresses_mpa", "loads", "notch")


class Mutator:
    def __init__(self, random):
        self._random = random

    def mutated(self, schema, example):
        request = copy.deepcopy(example)
        if "base" in request and self._random.random() < 0.5:
            self._study_something_else(request)
        for _ in range(self._random.choice((1, 1, 1, 2, 3))):
            self._change(schema, request)
        return request

    def with_override(self, calculation, request):
        symbol = self._random.choice(list(CALCULATIONS[calculation].method.symbols))
        return request | {"overrides": {symbol: self._number()}}

    def _study_something_else(self, request):
        """Another calculation, along other inputs."""
        choice = self._random.choice
        of_a_model = "stress_unit" in request
        name = request["calculation"] = choice([n for n, each in CALCULATIONS.items() if each.nodal or not of_a_model])
        left_out = _OF_THE_MODEL if of_a_model else ()
        request["base"] = {key: copy.deepcopy(value) for key, value in EXAMPLES[name].items() if key not in left_out}
        numbers = [path for path, each, _ in all_inputs(CALCULATIONS[name]) if each.kind == "number"]
        stated = [path for path in numbers if _holds(request["base"], path)]
        paths = self._random.sample(choice((stated, stated, numbers)) if len(stated) > 1 else numbers, 2)
        axes = request.get("axes") or [request[key] for key in ("x", "y", "vary") if key in request]
        for axis, path in zip(axes, paths, strict=False):
            axis["path"] = path
            if "values" in axis:
                axis["values"] = [self._number(), self._number()]
        if "columns" in request:
            request["columns"] = {path: [self._number(), self._number()] for path in paths}
        symbol = choice(list(CALCULATIONS[name].method.symbols))
        if "outputs" in request:
            request["outputs"] = choice((["utilization"], [symbol]))
        if self._random.random() < 0.2:
            request["base"] = self.with_override(name, request["base"])

    def _change(self, schema, request):
        choice, roll = self._random.choice, self._random.random()
        places = list(_places(schema, request))
        numbers = [(holder, key) for holder, key, _ in places if type(holder[key]) in (int, float)]
        if roll < 0.45 and numbers:
            holder, key = choice(numbers)
            scaled = min(max(holder[key] * choice((0.5, 0.9, 2, 10, -1)), -_LARGEST), _LARGEST)
            holder[key] = choice((self._number(), scaled))
        elif roll < 0.85 or not places:
            blocks = [(each[key], field) for each, key, field in places if type(each[key]) is dict]
            block, field = choice([(request, resolved(schema))] * 3 + blocks)
            if fields := field.get("properties"):
                name = choice(list(fields))
                block[name] = self._value(fields[name])
        else:
            holder, key, _ = choice(places)
            if roll < 0.95:
                del holder[key]
            else:
                holder[key] = copy.deepcopy(choice(_MISFITS))

    def _number(self):
        return self._random.choice(self._random.choice((_EXTREMES, _PLAUSIBLE)))

    def _value(self, schema):
        """One of the schema's type, and mostly within its bounds."""
        schema, choice = resolved(schema), self._random.choice
        match schema.get("type"):
            case "object":
                fields = schema.get("properties", {})
                names = [*schema.get("required", ()), *self._random.sample(list(fields), min(len(fields), 2))]
                return {name: self._value(fields[name]) for name in names}
            case "array":
                return [self._value(schema["items"]) for _ in range(choice((1, 2, 5)))]
            case "string":
                return choice(schema.get("enum", _TEXTS))
            case "boolean":
                return choice((True, False))
            case "integer":
                return choice((1, 2, 7, 50, 2**63, 1e300))
        return min(max(self._number(), schema.get("minimum", -1e300)), schema.get("maximum", _LARGEST))


def _holds(request, path):
    for name in path.split("."):
        if type(request) is not dict or name not in request:
            return False
        request = request[name]
    return True


def _places(schema, value):
    """Each place in a request, as its holder, its key there and its schema."""
    schema = resolved(schema)
    keys = value if type(value) is dict else range(len(value)) if type(value) is list else ()
    for key in keys:
        field = resolved(schema.get("items") or schema.get("properties", {}).get(key, {}))
        if key == "base" and (calculation := CALCULATIONS.get(str(value.get("calculation")))):
            field = SCHEMAS[calculation.method.inputs.__name__]
        yield value, key, field
        yield from _places(field, value[key])
