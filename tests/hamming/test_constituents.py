"""What searches prove about small codes reaches the larger ones, and nothing else does."""

import pytest

from sage_wprm import WPRMCode, WRMCode
from sage_wprm.hamming import store
from sage_wprm.hamming.affine import affine_knowledge
from sage_wprm.hamming.constituents import ConstituentSearch
from sage_wprm.hamming.control import Options
from sage_wprm.hamming.problems import problem_of
from sage_wprm.hamming.projective import projective_knowledge


@pytest.fixture(autouse=True)
def empty_store():
    store.forget()
    yield
    store.forget()
