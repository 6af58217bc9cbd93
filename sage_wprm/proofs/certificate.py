"""The file that ``verify.py`` checks."""

from __future__ import annotations

import json
from collections.abc import Sequence

from ..hamming.profile import Chain
from ..limits import SizeLimitError
from ..search.field import Array, field_of
from .definitions import Json
from .theorems import THEOREMS

FORMAT, VERSION = "sage_wprm certificate", 1

# These are the checker's limits.
_LARGEST_FIELD, _MOST_BYTES = 2**22, 10**8


def certificate_text(
    record: Json, avoided: Array, lower: Sequence[int], upper: Sequence[int], chains: Sequence[Chain]
) -> str:
    """Return JSON with one line for each key, and for each of its codes, witnesses and derivations."""
    content = {
        "format": FORMAT,
        "version": VERSION,
        "lower": list(map(int, lower)),
        "upper": list(map(int, upper)),
        "fields": list(map(_with_primitive, record["fields"])),
        "codes": record["codes"],
        "code": record["code"],
        "subcode": avoided.tolist(),
        "witnesses": [chain.order() for chain in {id(chain): chain for chain in chains}.values()],
        "derivations": [
            {"name": derivation["name"], "steps": list(map(_for_checker, derivation["steps"]))}
            for derivation in record["derivations"]
        ],
    }
    text = "{\n" + ",\n".join(f'"{key}": {_lines(value)}' for key, value in content.items()) + "\n}"
    if len(text) >= _MOST_BYTES:
        raise SizeLimitError(
            f"the certificate would have {len(text)} bytes, but the checker reads {_MOST_BYTES}"
        )
    return text


def _with_primitive(entry: Json) -> Json:
    field = field_of(entry["characteristic"], tuple(entry["modulus"]))
    if field.order > _LARGEST_FIELD:
        raise SizeLimitError(
            f"a certificate needs a field of order at most {_LARGEST_FIELD}, not {field.order}"
        )
    return {**entry, "primitive": int(field.primitive)}


def _for_checker(step: Json) -> Json:
    label = step["theorem"]
    if label == "search" or (label in THEOREMS and step.get("is_checked", THEOREMS[label].is_checked)):
        return step
    return {"theorem": "assumed", **{key: step[key] for key in ("reason", "dual", "first", "values")}}


def _lines(value: object) -> str:
    if isinstance(value, list) and value and not isinstance(value[0], int):
        return "[\n" + ",\n".join(map(_compact, value)) + "\n]"
    return _compact(value)


def _compact(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))
