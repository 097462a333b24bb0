"""Many fields in one call."""

import itertools
from fractions import Fraction

import pytest
import sympy

import montes
from montes import Family, File, InputError, table


def test_a_family_against_pari(pari):
    a, b = range(-12, 13, 4), [27, -4, 0, 16, 1000]
    columns = ["polynomial", "degree", "discriminant", "index", "basis"]
    columns += ["local_basis", "index_valuation", "discriminant_valuation", "splitting"]
    found = table(Family("x^4 + a*x + b", a=a, b=b), columns, primes=[3, 2], known_primes=5, timeout=600)
    members = [pair for pair in itertools.product(a, b) if pari.Pol([1, 0, 0, *pair]).polisirreducible()]
    assert list(zip(found["a"], found["b"], strict=True)) == members
    assert (found.skipped, found.failed, found.conditional) == (len(a) * len(b) - len(members), 0, 0)
    for row in found:
        nf, field = pari(row["polynomial"]).nfinit(), montes.NumberField([row["b"], row["a"], 0, 0, 1])
        assert (row["degree"], row["discriminant"], row["index"]) == (4, nf[2], nf[3])
        assert (row["discriminant_valuation_2"], row["index_valuation_3"]) == (
            nf[2].valuation(2),
            nf[3].valuation(3),
        )
        assert row["splitting_3"] == str(sorted([int(P[2]), int(P[3])] for P in nf.idealprimedec(3)))
        assert row["basis"] == str([b.polynomial() for b in field.integral_basis()])
        assert row["local_basis"] == str([b.polynomial() for b in field.integral_basis([2, 3])])


def test_the_rows_do_not_depend_on_the_threads():
    family = Family("x^3 + a*x + b", a=range(-20, 20), b=range(40, -40, -1))
    assert table(family, threads=1) == table(family, threads=3) != table(family, "index")


def test_a_failure_spoils_only_its_row():
    x = sympy.Symbol("x")
    found = table(iter(["x^2 + 1", "x^2 +", [-1, 0, 1], x**2 - 5, [1, 0, Fraction(1, 2)], "\ud800"]))
    assert found["discriminant"] == [-4, None, None, 5, -8, None]
    assert found["input"][:4] == ["x^2 + 1", "x^2 +", "x^2 - 1", "x^2 - 5"]
    assert found.failed == 3 and "reducible" in found["error"][2]
    assert table(["x^4 + 2", "x^3 + 2"], ["degree", "index"], method="quartic")["degree"] == [4, None]


def test_a_timeout():
    found = table(["x^2 - (10^100 + 267)*(10^120 + 79)"], effort="unlimited", timeout=0.05)
    assert (found["discriminant"], found["error"]) == ([None], ["timed out after 0.05 s"])


def test_a_conditional_answer_is_left_out_unless_accepted(stubborn):
    p, q = stubborn
    rows = [[-2 * p * q, 0, 1], "x^2 + 1"]
    strict, lenient = (table(rows, effort="quick", conditional=accept) for accept in (False, True))
    assert (strict["discriminant"], lenient["discriminant"]) == ([None, -4], [8 * p * q, -4])
    assert strict["unfactored"] == lenient["unfactored"] == [f"[{p * q}]", None]
    assert "1 conditional" in repr(strict)


def test_files(tmp_path):
    path = tmp_path / "fields.csv"
    path.write_bytes("label;f;g\r\ncafé;x^2 + 1;x^2 + 2\r\n;oops +;x^2 - 5\r\n".encode("cp1252"))
    with pytest.warns(UserWarning, match="Windows-1252"):
        found = table(File(path, column="f"))
    assert (found["line"], found["label"], found["discriminant"]) == ([2, 3], ["café", None], [-4, None])
    assert table(File(path, column=3, encoding="cp1252"))["discriminant"] == [-8, 5]
    with pytest.raises(FileNotFoundError, match="absent"):
        table(tmp_path / "absent")


def test_pandas_and_arrow_keep_integers_exact():
    found = table(["x^2 + 2^61 - 1", "x^2 - 2*10^60", "x^2"], ["degree", "discriminant", "index"])
    frame = found.to_pandas()
    assert [str(frame[name].dtype) for name in ("discriminant", "index")] == ["Int64", "object"]
    assert (frame["discriminant"][0], frame["index"][1]) == (1 - 2**61, 10**30)
    assert list(frame["discriminant"].isna()) == [False, False, True] == list(frame["error"].notna())
    assert table(["x^2 + 1"]).to_pandas()["index"].dtype == "int64"
    arrow = found.to_arrow()
    arrow.validate(full=True)
    assert (arrow["index"].to_pylist(), arrow["degree"].to_pylist()) == (
        ["2", str(10**30), None],
        [2, 2, None],
    )


def test_no_rows():
    found = table([])
    assert (len(found), found["index"], found.to_pandas().shape, found.to_arrow().shape) == (
        0,
        [],
        (0, 5),
        (0, 5),
    )


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: table("x^2 + 1"), TypeError, "list"),
        (lambda: table({"a": "x^2 + 1"}), TypeError, "mapping"),
        (lambda: Family("x^2 - d", **{"d=1,e": [2]}), InputError, "identifier"),
        (lambda: table([0.5]), TypeError, "float"),
        (lambda: table([], "class_number"), InputError, "unknown column"),
        (lambda: table([], "splitting"), InputError, "needs `primes`"),
        (lambda: table([], "basis", primes=2), InputError, "local_basis"),
        (lambda: table([], primes=4), InputError, "not a prime"),
        (lambda: table([], threads=0), InputError, "threads"),
        (lambda: table([], timeout=float("nan")), InputError, "timeout"),
        (lambda: table(Family("x^2 - index", index=[2])), InputError, "rename"),
        (lambda: Family("x^2 - d", d=range(0)), InputError, "no values"),
        (lambda: Family("x^2 - d", d="1..5"), TypeError, "range"),
        (lambda: Family("x^2 - d", d=range(10**30)), InputError, "members"),
        (lambda: Family("x^2 - d - e", d=[1]), InputError, "'e'"),
    ],
)
def test_bad_arguments(call, error, words):
    with pytest.raises(error, match=words):
        call()
