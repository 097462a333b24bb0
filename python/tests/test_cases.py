"""Tables of cases: the Python calls, the JSON of the command, and the printed conditions."""

import json
import pickle
import random
import re
import shutil
import subprocess
import sys
from fractions import Fraction

import pytest
import sympy

import montes

# Written by the first release that had tables. It must load for ever.
VERSION_1 = b"cmontes._pickles\nload\np0\n(I1\nVCases\np1\nVx^3 + a*x + b\np2\nI3\nI01\nI00\nNtp3\nRp4\n."

RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")


def command(*words):
    return subprocess.run(
        [sys.executable, "-m", "montes", "cases", *words], capture_output=True, text=True, check=True
    ).stdout


def split(number, p):
    """The valuation and the unit part."""
    valuation = sympy.multiplicity(p, number) if number else 10**9
    return valuation, number and number // p**valuation


def power(text):
    base, exponent = re.fullmatch(r"(.*?)([⁰¹²³⁴⁵⁶⁷⁸⁹]*)", text).groups()
    return base, int(exponent.translate(RAISED) or 1)


def number(text, values):
    """The value of `12`, `b¹⁰` or `(a/13²)⁶`."""
    base, exponent = power(text)
    if base.startswith("("):
        above, below = base[1:-1].split("/")
        return Fraction(values[above], number(below, values)) ** exponent
    return (values[base] if base in values else int(base)) ** exponent


def holds(clause, values, p):
    """Reads one printed condition as a person would."""
    if found := re.fullmatch(r"(\S+) ([≡≢]) (.*) mod (\S+)", clause):
        left, relation, residues, modulus = found.groups()
        return (number(left, values) % number(modulus, {}) in map(int, residues.split(","))) == (
            relation == "≡"
        )
    if found := re.fullmatch(r"\(Δₚ/\d+\) = (−?)1", clause):
        return sympy.legendre_symbol(values["Δₚ"] % p, p) == (-1 if found[1] else 1)
    least, name, relation, bound, parity = re.fullmatch(
        r"(?:(\d+) ≤ )?vₚ\((.)\)(?: ([=≥≤]) (\d+))?(?: (even|odd))?", clause
    ).groups()
    v, bound = split(values[name], p)[0], int(bound or 0)
    in_range = {"=": v == bound, "≥": v >= bound, "≤": v <= bound, None: True}[relation]
    return in_range and v >= int(least or 0) and parity in (None, ["even", "odd"][v % 2])


def printed_rows(table, values):
    def is_met(alternative):
        clauses = re.sub(r"[₀-₉]+", "ₚ", re.sub(r", (?=\d+(,| mod))", ",", alternative)).split(", ")
        return all(holds(clause, values, table.p) for clause in clauses)

    return [row for row in table.rows for alternative in row.conditions.split(" or ") if is_met(alternative)]


def json_rows(answer, values, p):
    def is_met(row):
        v, unit = split(values["Δ"], p)
        if disc := row.get("disc"):
            if v not in range(disc["from"], 10**9 if disc["step"] else disc["from"] + 1, disc["step"] or 1):
                return False
            if "units" in disc and str(unit % int(disc["modulus"])) not in disc["units"]:
                return False
        return any(all(values[t] % int(m) == int(r) for t, (r, m) in c.items()) for c in row["classes"])

    return [place for place, row in enumerate(answer["rows"]) if is_met(row)]


@pytest.mark.parametrize(
    ("family", "p"),
    [
        ("x^4 + a*x + b", 2),
        ("x^4 + a*x + b", 3),
        ("x^5 + a*x + b", 5),
        ("x^7 + a*x + b", 7),
        ("x^6 - a", 13),
        ("x^3 - a*x^2 - (a + 3)*x - 1", 7),
        ("x^4 + a*x^2 + b*x + c", 3),
    ],
)
def test_the_printed_conditions_and_the_json_hold_the_same_members(family, p):
    table, rng = montes.cases(family, p, splitting=True), random.Random(p)
    answer = json.loads(command(family, "-p", str(p), "--splitting", "--format", "json"))
    assert (answer["p"], answer["variables"]) == (str(p), table.variables)
    assert sum(Fraction(row["density"]) for row in answer["rows"]) == 1
    assert Fraction(answer["open_density"]) == table.open_density
    delta = sympy.lambdify(sympy.symbols(table.variables), sympy.discriminant(family, sympy.Symbol("x")), [])
    for row in table.rows * 4:
        cell = rng.choice(row.classes)
        pairs = {name: cell.get(name, (0, 1)) for name in table.variables}
        values = {name: r + m * rng.randrange(1, 10**6) for name, (r, m) in pairs.items()}
        known = values | {"Δ": delta(*values.values())}
        [place] = json_rows(answer, known, p)
        [printed] = printed_rows(table, known | {"Δₚ": split(known["Δ"], p)[1]})
        assert printed is table.rows[place]
        assert printed.scale or table.lookup(**values).row is printed
        stated = answer["rows"][place]
        assert stated.get("scale") == printed.scale
        assert stated.get("discriminant_valuation") == printed.discriminant_valuation
        assert stated.get("splitting") == (printed.splitting and [list(pair) for pair in printed.splitting])


def test_a_member_is_looked_up():
    """The example of the README: d_K = -61776 and the index is 108. Doubling θ adds 6 to v(index)."""
    table = montes.cases("x^4 + a*x + b", 2, basis=True)
    member = table.lookup(a=72 * 8, b=27 * 16)
    assert (member.scaled, member.row.discriminant_valuation, member.index_valuation) == (
        {"a": 72, "b": 27},
        4,
        8,
    )
    assert member.basis == [montes.Polynomial(w) for w in ["1", "x/2", "(x^2 + 4)/8", "(x^3 + 4*x)/16"]]
    words = ["x^4 + a*x + b", "-p", "2", "--basis", "--member", "b=27*16,a=576"]
    assert command(*words) == f"{member}\n"
    answer = json.loads(command(*words, "--format", "json"))
    assert table.rows[answer["row"] - 1] is member.row and answer["index_valuation"] == 8


def test_rows_and_members_can_be_hashed():
    table, again = (montes.cases("x^3 + a*x + b", 2, splitting=True, basis=True) for _ in range(2))
    assert len({*table.rows, *again.rows}) == len(table.rows)
    assert {row.disc for row in table.rows} == {row.disc for row in again.rows}
    assert len({table.lookup(a=1, b=2), again.lookup(a=1, b=2), table.lookup(a=1, b=3)}) == 2


def test_bad_arguments():
    table = montes.cases(sympy.sympify("x**2 - a"), 5)
    for call, error in [
        (lambda: table.lookup(a=0), montes.InputError),
        (lambda: table.lookup(b=1), montes.InputError),
        (lambda: table.lookup(a=1.5), TypeError),
        (lambda: montes.cases([1, 0, 1], 2), TypeError),
        (lambda: montes.cases("x^2 - a", 4), montes.InputError),
        (lambda: montes.cases("x^2 - a", 2, depth=0), montes.InputError),
        (lambda: montes.cases("a*x^2 - 1", 2), montes.InputError),
        (lambda: montes.cases("x^2 - ", 2), montes.ParseError),
        (lambda: montes.cases("x^2 - a", 2**61 - 1), montes.TooLargeError),
    ]:
        with pytest.raises(error):
            call()


def test_pickles():
    table = montes.cases("x^3 + ax + b", 3, splitting=True)
    assert pickle.loads(VERSION_1) == table
    for thing in [table, table.rows, table.lookup(a=1, b=1), montes.cases("x^2 - a - 1", 2, basis=True).rows]:
        assert pickle.loads(pickle.dumps(thing)) == thing


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
@pytest.mark.parametrize(("family", "p"), [("x^8 + a*x + b", 2), ("x^3 + alpha*x^2 + t*x + a_1", 5)])
def test_the_latex_compiles_and_fits(tmp_path, family, p):
    (tmp_path / "table.tex").write_text(montes.cases(family, p, splitting=True, basis=True).latex())
    run = subprocess.run(
        ["pdflatex", "-halt-on-error", "table.tex"], cwd=tmp_path, capture_output=True, text=True, check=False
    )
    assert run.returncode == 0 and "Overfull" not in run.stdout, run.stdout
