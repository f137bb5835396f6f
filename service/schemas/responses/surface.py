"""The shape of the format `surface`: an FE assessment's outer faces with their values, ready to draw."""

from service.schemas.responses.shapes import Answer, many, number, numbers, one, text, verdict, whole

_SEEN_FROM = "A unit vector from the model towards an eye that sees"


class SurfaceState(Answer):
    verdict = text("holds, unproven or fails. Null for a node that was left out.", null=True)
    reason = text("Why it does not hold, or empty.")
    approximation = text("Null for an exact utilization, else interpolated or upper bound.", null=True)


class SurfaceHotSpot(Answer):
    id = whole("The node's number. A node inside the part is not among `ids`.")
    utilization = number("Null if infinite.", null=True)
    verdict = text("The node's own verdict.", null=True)
    position = numbers("x, y and z.")
    seen_from = numbers(f"{_SEEN_FROM} this node.")


class SurfaceColours(Answer):
    bands = many(text("As #rrggbb."), "For equal bands of the utilization from 0 to 1.")
    above = text("For a utilization above 1.")
    invalid = text("For a node with no result.")
    left_out = text("For a node that was left out.")


class DrawnSurface(Answer):
    verdict = verdict("Of the whole part.")
    length_unit = text("Of the positions. Null where they are the file's own numbers.", null=True)
    hot_spots = many(SurfaceHotSpot, "At most ten, the worst first.")
    seen_from = numbers(f"{_SEEN_FROM} the worst hot spot.")
    colours = one(SurfaceColours, "Those of the report.")
    states = many(SurfaceState, "The verdicts with their reasons, which `state` points to.")
    ids = many(whole("A node's number."), "The nodes of the outer faces.")
    positions = numbers("x, y and z of each of `ids` in turn.")
    triangles = many(whole("An index into `ids`."), "Three for each triangle, anticlockwise from outside.")
    utilization = numbers("For each of `ids`, rounded up to six decimals. Null if none, or infinite.", null=True)
    state = many(whole("An index into `states`."), "For each of `ids`.")
