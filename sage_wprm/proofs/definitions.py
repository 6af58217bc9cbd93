"""The definitions of codes as plain JSON, from which the checker builds them again."""

from __future__ import annotations

from typing import Any

from ..constructions.affine import Affine, Toric
from ..constructions.classical import Cyclic, ReedSolomon
from ..constructions.derived import Equivalent, Extended, Punctured, Shortened
from ..constructions.description import Description
from ..constructions.duals import Dual
from ..constructions.evaluation import MonomialSubcode, Restricted
from ..constructions.projective import Projective
from ..constructions.subfield import Subfield, Trace
from ..geometry.monomials import reduce_exponent
from ..search.field import Field

Json = dict[str, Any]

# The checker tabulates each field. A code that is defined through a larger one is given by its matrix.
_LARGEST_EXTENSION = 2**16


class Definitions:
    """The lists of fields and of codes. A code comes after the one that it is made from."""

    def __init__(self) -> None:
        self.fields: list[Json] = []
        self.codes: list[Json] = []
        self._places: dict[Description, int] = {}

    def place_of(self, code: Description) -> int:
        if code not in self._places:
            self._places[code] = self._add(code.field, self._definition(code))
        return self._places[code]

    def _add(self, field: Field, definition: Json) -> int:
        entry = {"characteristic": field.characteristic, "modulus": list(field.modulus)}
        if entry not in self.fields:
            self.fields.append(entry)
        self.codes.append({**definition, "field": self.fields.index(entry)})
        return len(self.codes) - 1

    def _definition(self, code: Description) -> Json:
        match code:
            case Projective() | Affine():
                space = {"weights": list(code.weights), "degree": code.degree, "points": code.points.tolist()}
                if isinstance(code, Affine):
                    return {"kind": "affine", "modulus": code.modulus, **space}
                return {"kind": "projective", **space}
            case MonomialSubcode():
                classes = [list(reduce_exponent(code.field.order, a)) for a in code.exponents]
                return {**self._definition(code.ambient), "monomials": classes}
            case Toric():
                characters = list(map(list, code.characters))
                return {"kind": "toric", "monomials": characters, "points": code.points.tolist()}
            case ReedSolomon():
                columns = {"values": code.values.tolist(), "multipliers": code.multipliers.tolist()}
                return {"kind": "reed-solomon", "length": code.length, "dimension": code.size, **columns}
            case Cyclic() if not is_beyond_checker(code):
                zeros = {"length": code.length, "root": int(code.root), "zeros": sorted(map(int, code.zeros))}
                extension = self._add(code.embedding.large, {"kind": "cyclic", **zeros})
                return {"kind": "subfield", "of": extension, "image": int(code.embedding.image)}
            case Subfield() | Trace() if not is_beyond_checker(code):
                kind = "subfield" if isinstance(code, Subfield) else "trace"
                return {"kind": kind, "of": self.place_of(code.parent), "image": int(code.embedding.image)}
            case Dual() | Extended():
                kind = "dual" if isinstance(code, Dual) else "extended"
                return {"kind": kind, "of": self.place_of(code.parent)}
            case Punctured() | Restricted() | Shortened():
                kind = "shortened" if isinstance(code, Shortened) else "punctured"
                return {"kind": kind, "of": self.place_of(code.parent), "kept": code.kept.tolist()}
            case Equivalent():
                moves = {"positions": code.positions.tolist(), "multipliers": code.multipliers.tolist()}
                return {"kind": "equivalent", "of": self.place_of(code.parent), "power": code.power, **moves}
        return {"kind": "matrix", "length": code.length, "rows": code.matrix.tolist()}


def is_beyond_checker(code: Description | None) -> bool:
    """Return whether the code is defined through a field that is too large."""
    return isinstance(code, (Cyclic, Subfield, Trace)) and code.embedding.large.order > _LARGEST_EXTENSION
