"""Certificates as JSON, and the checker's verdict on them."""

import json
from pathlib import Path
from tempfile import TemporaryDirectory

from sage_wprm import verify


def certificate_of(bounds):
    with TemporaryDirectory() as folder:
        bounds.save_certificate(path := Path(folder, "certificate.json"))
        return json.loads(path.read_text())


def verdict(content):
    with TemporaryDirectory() as folder:
        (path := Path(folder, "certificate.json")).write_text(json.dumps(content))
        return verify.verdict(str(path))


def steps_of(content):
    return [step for derivation in content["derivations"] for step in derivation["steps"]]


def theorems_of(content):
    return {step["theorem"] for step in steps_of(content)}
