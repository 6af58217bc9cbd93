import math
import os
import pickle
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from naive import GF

from sage_wprm import Interval, WPRMCode, compare_distance, parameter_table
from sage_wprm.applications import gap
from sage_wprm.applications.quality import classical, records

# isort: split
from sage.coding.code_bounds import gilbert_lower_bound, griesmer_upper_bound, singleton_upper_bound
from sage.coding.golay_code import GolayCode
from sage.rings.integer import Integer


def varshamov(q, n, k):
    d, ball = 1, 1
    while d < n and ball < q ** (n - k):
        ball, d = ball + math.comb(n - 1, d) * (q - 1) ** d, d + 1
    return d


@pytest.mark.parametrize("q", [2, 3, 4, 9])
def test_all_short_codes_against_the_definitions(q):
    for n in range(1, 34):
        for k in range(1, n + 1):
            allowed = [d for d in range(1, n + 1) if sum(-(-d // q**i) for i in range(k)) <= n]
            assert classical.griesmer(q, n, k) == max(allowed)
            assert classical.gilbert_varshamov(q, n, k) == varshamov(q, n, k)


@given(st.sampled_from([2, 3, 16, 257, 2**70]), st.integers(2, 400), st.data())
def test_longer_codes(q, n, data):
    k = data.draw(st.integers(1, n))
    assert classical.gilbert_varshamov(q, n, k) == varshamov(q, n, k) <= classical.griesmer(q, n, k)


@pytest.mark.parametrize("q, n, k", [(2, 24, 12), (4, 21, 10), (5, 31, 6), (7, 57, 4)])
def test_against_sages_bounds_on_the_size(q, n, k):
    for ours, sages in (
        (classical.griesmer(q, n, k), griesmer_upper_bound),
        (n - k + 1, singleton_upper_bound),
    ):
        assert sages(*map(Integer, (n, q, ours))) >= q**k > sages(*map(Integer, (n, q, ours + 1)))
    assert gilbert_lower_bound(*map(Integer, (n, q, classical.gilbert_varshamov(q, n, k) + 1))) < q**k


def test_a_long_code_needs_no_matrix():
    found = compare_distance(WPRMCode(65536, (1, 1, 1), 1))
    assert (found.verdict, found.gilbert_varshamov_bound, found.codetables_url) == ("optimal", None, None)
    with pytest.raises(ValueError, match="zero code"):
        compare_distance(WPRMCode(3, (2, 3), 1))


@pytest.mark.parametrize(
    "distance, upper, verdict",
    [
        ((19, 20), 19, "beats the table"),
        ((18, 19), 19, "reaches the table"),
        ((18, 18), None, "reaches the table"),
        ((18, 18), 18, "optimal by the table"),
        ((17, 18), 19, None),
        ((15, 17), 19, "below the table"),
    ],
)
def test_a_verdict_holds_for_the_whole_interval(distance, upper, verdict):
    found = compare_distance(WPRMCode(5, (1, 2, 3), 6))
    best = records.BestKnown(18, upper, "a table")
    assert replace(found, distance=Interval(*distance), best_known=best).verdict == verdict


def test_a_table_of_ones_own(tmp_path):
    path, code = tmp_path / "best.csv", WPRMCode(5, (1, 2, 3), 6)
    path.write_text(
        "\ufeffRecords\r\nLength;Dimension;Q;Lower bound\r\n31;7;5;17\r\n31;7;5;18-19\r\n31;8;5;\r\n"
    )
    os.utime(path, (0, 1_700_049_600))
    found = compare_distance(code, path)
    assert (
        found.best_known
        == (18, 19, "best.csv, file of 2023-11-15")
        == pickle.loads(pickle.dumps(found)).best_known
    )
    assert "d = 18 (best.csv, file of 2023-11-15)" in repr(found)
    path.write_text("q n k d source year\n5 31 7 18 A_&_B 2020\n5 31 3 25 <b> 1999\n")
    table = parameter_table(5, (1, 2, 3), [-1, 2, 3, 6]).compare_distances(path)
    assert [row.best_known and row.best_known.distance for row in table] == [None, None, 25, 18]
    assert "18 [2]" in repr(table) and repr(table).endswith(
        "best known [1]: <b>, 1999\nbest known [2]: A_&_B, 2020"
    )
    assert (
        r"A\_\&\_B" in table.to_latex() and "&lt;b&gt;" in table._repr_html_() and ",\"'<b>" in table.to_csv()
    )


@pytest.mark.parametrize(
    "text, message",
    [
        ("5,31,7,18", "no header with the columns q, n, k, d"),
        ("q,n,k,d\n5,7,31,18", r"line 2: no code over GF\(5\) has the parameters \[7, 31, 18\]"),
        ("q,n,k,d\n5,31,7,08-Sep", "line 2: d must be an integer"),
        ("q,n,k,d,ub\n5,31,7,18,17", "below the distance"),
    ],
)
def test_a_bad_table(tmp_path, text, message):
    (tmp_path / "best.csv").write_text(text)
    with pytest.raises(ValueError, match=message):
        compare_distance(WPRMCode(5, (1, 2, 3), 6), tmp_path / "best.csv")


def test_guava():
    """The Golay codes are optimal, and the binary one is below the Griesmer bound."""
    if not records._guava_version():
        pytest.skip("needs GAP with GUAVA")
    found = compare_distance(GolayCode(GF(2), extended=False), "guava")
    assert found.best_known[:2] == (7, 7) and "2006" in found.best_known.source
    assert (found.griesmer_bound, found.verdict) == (8, "optimal by the table")
    table = parameter_table([4, 5], [(1, 1, 1), (1,) * 5], 1).compare_distances()
    assert [row.best_known and row.best_known.distance for row in table] == [16, None, None, None]


def test_without_guava(monkeypatch):
    monkeypatch.setattr(gap.shutil, "which", lambda *arguments, **options: None)
    monkeypatch.setattr(records, "_guava_version", records._guava_version.__wrapped__)
    monkeypatch.setattr(records, "_from_guava", {})
    assert compare_distance(WPRMCode(2, (1, 1, 1), 1)).best_known is None
    with pytest.raises(ValueError, match="GUAVA installed"):
        compare_distance(WPRMCode(2, (1, 1, 1), 1), "guava")
