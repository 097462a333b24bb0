"""Pickles, new and stored."""

import copy
import pickle
from pathlib import Path

import pytest

import montes
from montes import _pickles

# Written by release 0.1.0 from `samples`. It must load for ever, so it is never written again.
VERSION_1 = Path(__file__).with_name("version-1.pickle")


def samples():
    field = montes.NumberField("x^4 + 72*x + 27", "t", effort="quick", known_primes=[11])
    primes = field.primes_above(3)
    return {
        "field": field,
        "algebra": montes.NumberField("x^2 - 9", allow_reducible=True),
        "polynomial": montes.Polynomial("x^3/7 - 10^50"),
        "element": field("(t^2 + 3)/6"),
        "order": field.maximal_order(),
        "local order": field.maximal_order(2),
        "primes": primes + field.primes_above(13) + montes.NumberField("x^2 + 1").primes_above(3),
        "ideal": field.ideal(6, "t + 3"),
        "product": primes[0] ** 10**12 / primes[1],
        "residues": primes[0].residue_field(),
        "factors": field.polynomial().padic_factors(3, 10),
        "family": montes.Family("x^2 - a*b", a=range(2, 9, 3), b=[1, 10**30]),
        "file": montes.File("/fields.csv", column=2),
        "table": montes.table(["x^2 + 1", "x^2 - 1", "x^2 - 2*10^60"]),
        "sweep": montes.Sweep(Path("/sweep"), 6, 5, 4, 3, 2, 1),
        # The wording of these may change from release to release.
        "words": [
            field.monogenity(),
            field.method_report("quartic", 3),
            field.ore_report(3),
            field.trinomial_basis(),
            field.trinomial_splitting(3),
            montes.verify(field.certificate()),
            field.explain(3),
        ],
    }


def check(loaded, fresh):
    assert [type(report) for report in loaded.pop("words")] == [type(report) for report in fresh.pop("words")]
    assert loaded.pop("product").factor() == fresh.pop("product").factor()
    assert loaded.pop("table")["discriminant"] == fresh.pop("table")["discriminant"] == [-4, None, 8]
    assert loaded == fresh
    assert repr(loaded["element"]) == "1/6*t^2 + 1/2" and loaded["element"].number_field() is loaded["field"]


@pytest.mark.parametrize("protocol", range(2, pickle.HIGHEST_PROTOCOL + 1))
def test_round_trip(protocol):
    fresh = samples()
    loaded = pickle.loads(pickle.dumps(fresh, protocol))
    assert repr(loaded["words"]) == repr(fresh["words"]) and loaded["table"] == fresh["table"]
    check(loaded, fresh)


def test_copies():
    explanation = montes.NumberField("x^2 + 3").explain(2)
    assert {explanation} == {copy.copy(explanation)} != {montes.NumberField("x^2 + 3").explain(3)}
    check(copy.deepcopy(samples()), samples())


def test_version_1_still_loads():
    check(pickle.loads(VERSION_1.read_bytes()), samples())


def later_samples():
    table = montes.cases("x^3 + a*x + b", 3, splitting=True, basis=True)
    return {
        "reduction": montes.NumberField("x^2 - 45").reduce(canonical=True),
        "cases": table,
        "rows": table.rows,
        "member": table.lookup(a=3, b=1),
        "error": montes.UnfinishedSweepError("no worker", [2, 5]),
    }


def test_version_1_of_reductions_and_cases_still_loads():
    # Written from `later_samples`, and never written again. The order and wording of rows may change.
    loaded = pickle.loads(VERSION_1.with_name("cases-version-1.pickle").read_bytes())
    fresh = later_samples()
    assert loaded["reduction"] == fresh["reduction"] and loaded["cases"] == fresh["cases"]
    assert repr(loaded["reduction"].polynomial) == "x^2 - x - 1" and loaded["error"].parts == [2, 5]
    rows, member = loaded["rows"], loaded["member"]
    assert sum(row.density for row in rows) == 1 and member.row in rows
    assert any(row.disc and row.disc.step == 2 and row.last_element.offset >= 0 for row in rows)
    # x^3 + 3x + 1 has the discriminant -135, which is that of its field.
    assert (member.scaled, member.index_valuation, member.row.discriminant_valuation) == (
        {"a": 3, "b": 1},
        0,
        3,
    )


def test_a_later_version_is_refused(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(_pickles, "VERSION", 2)
        later = pickle.dumps(montes.NumberField("x^2 + 1"))
    with pytest.raises(montes.InputError, match="format 2"):
        pickle.loads(later)
