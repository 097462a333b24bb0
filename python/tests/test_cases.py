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
    """The value of `12`, `b¹⁰`, `(a/13²)⁶` or `(aₚ³Dₚ)²`."""
    base, exponent = power(text)
    if found := re.fullmatch(r"\(?(.ₚ[⁰¹²³⁴⁵⁶⁷⁸⁹]*)(.ₚ)\)?", base):
        return (number(found[1], values) * values[found[2]]) ** exponent
    if base.startswith("("):
        above, below = base[1:-1].split("/")
        return Fraction(values[above], number(below, values)) ** exponent
    return (values[base] if base in values else int(base)) ** exponent


def holds(clause, values, p):
    """Reads one printed condition as a person would."""
    if found := re.fullmatch(r"(?:(\d+) ≤ )?vₚ\((.)\) ([≡≢] .*)", clause):
        v = split(values[found[2]], p)[0]
        return v >= int(found[1] or 0) and holds(f"v {found[3]}", {"v": v}, p)
    if found := re.fullmatch(r"(\S+) ([≡≢]) (.*) mod (\S+)", clause):
        left, relation, residues, modulus = found.groups()
        return (number(left, values) % number(modulus, {}) in map(int, residues.split(","))) == (
            relation == "≡"
        )
    if found := re.fullmatch(r"\((.*ₚ)/\d+\) = (−?)1", clause):
        return sympy.legendre_symbol(number(found[1], values) % p, p) == (-1 if found[2] else 1)
    least, name, relation, bound, parity = re.fullmatch(
        r"(?:(\d+) ≤ )?vₚ\((.)\)(?: ([=≥≤]) (\d+))?(?: (even|odd))?", clause
    ).groups()
    v, bound = split(values[name], p)[0], int(bound or 0)
    in_range = {"=": v == bound, "≥": v >= bound, "≤": v <= bound, None: True}[relation]
    return in_range and v >= int(least or 0) and parity in (None, ["even", "odd"][v % 2])


def is_met(alternative, values, p):
    """Whether a member meets all the printed conditions of one line."""
    clauses = re.sub(r"[₀-₉]+", "ₚ", re.sub(r", (?=\d+(,| mod))", ",", alternative)).split(", ")
    units = {f"{name}ₚ": split(value, p)[1] for name, value in values.items()}
    return all(holds(clause, values | units, p) for clause in clauses)


def printed_rows(table, values):
    lines = ((row, line) for row in table.rows for line in row.conditions.split(", where")[0].split(" or "))
    return [row for row, line in lines if is_met(line, values, table.p)]


def json_rows(answer, values, p):
    def meets(value, condition):
        (v, unit), first, step = split(value, p), condition["from"], condition["step"]
        return v in range(first, 10**9 if step else first + 1, step or 1) and (
            "units" not in condition or str(unit % int(condition["modulus"])) in condition["units"]
        )

    def is_met(row):
        return (
            ("disc" not in row or meets(values["Δ"], row["disc"]))
            and all(meets(values[own["polynomial"]], own) for own in row.get("factors", []))
            and any(all(values[t] % int(m) == int(r) for t, (r, m) in c.items()) for c in row["classes"])
        )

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
        [printed] = printed_rows(table, known)
        assert printed is table.rows[place]
        assert printed.scale or table.lookup(**values).row is printed
        stated = answer["rows"][place]
        assert stated.get("scale") == printed.scale
        assert stated.get("discriminant_valuation") == printed.discriminant_valuation
        assert stated.get("splitting") == (printed.splitting and [list(pair) for pair in printed.splitting])


@pytest.mark.parametrize(("n", "p"), [(2, 2), (2, 5), (3, 3), (3, 7)])
def test_the_text_and_the_json_of_a_complete_table_hold_the_same_members(n, p):
    family, rng = f"x^{2 * n} + a*x^{n} + b", random.Random(p)
    table = montes.cases(family, p, splitting=True, complete=True)
    answer = json.loads(command(family, "-p", str(p), "--splitting", "--complete", "--format", "json"))
    # The numbers of each line of the text, which may state several rows at once, and its conditions.
    text = re.sub(r",\n +", ", ", str(table).split("\n\n")[1])
    lines, numbers = [], None
    for first, last, conditions in re.findall(
        r"^ *(?:(\d+)(?:–(\d+))?\*? +|or )(.*?)(?:  |$)", text, re.MULTILINE
    ):
        numbers = range(int(first) - 1, int(last or first)) if first else numbers
        lines.append((numbers, conditions))
    for _ in range(150):
        a = rng.randrange(1, 10**6) * p ** rng.randrange(n)
        near = rng.randrange(1, 10**6) * p ** rng.randrange(rng.choice([4, 30]))
        a, b = rng.choice([(a, near), (2 * a, a * a + near)])
        values = {"a": a, "b": b, "D": a * a - 4 * b}
        [place] = json_rows(answer, values | {"a^2 - 4*b": values["D"]}, p)
        assert printed_rows(table, values) == [table.rows[place]]
        [numbers] = [numbers for numbers, conditions in lines if is_met(conditions, values, p)]
        assert place in numbers
        assert list(table.rows[place].factors) == [
            own["polynomial"] for own in answer["rows"][place].get("factors", [])
        ]


def test_several_primes_give_a_table_each():
    for form in "text", "json":
        single = [command("x^3 - a", "-p", p, "--format", form) for p in "235"]
        assert command("x^3 - a", "-p", "2,3,5", "--format", form) == ("\n" * (form == "text")).join(single)


def test_a_member_of_the_open_row_is_answered():
    """x^4 - 2x^2 + 1 + 3^20 generates a field that is unramified at 3, by PARI."""
    member = montes.cases("x^4 + a*x^2 + b", 3, splitting=True, depth=1).lookup(a=-2, b=1 + 3**20)
    assert member.row.is_open
    assert (member.discriminant_valuation, member.index_valuation, member.splitting) == (0, 20, [(1, 2)] * 2)


def test_the_index_of_a_field():
    """2 splits completely in degree 4, which Engstrom's table gives the exponent 2."""
    assert montes.NumberField("x*(x - 1)*(x - 2)*(x - 3) + 216").monogenity().field_index == 12
    rows = montes.cases("x^3 + a*x + b", 2, splitting=True).rows
    assert {(row.splitting == [(1, 1)] * 3, row.field_index_valuation) for row in rows if not row.scale} == {
        (True, 1),
        (False, 0),
    }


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
        (lambda: table.index_densities(-1), montes.InputError),
        (lambda: montes.cases("x^4 + a*x^2 + b", 2).index_densities(1), montes.InputError),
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
@pytest.mark.parametrize(
    ("family", "p"), [("x^8 + a*x + b", 2), ("x^3 + alpha*x^2 + t*x + a_1", 5), ("x^6 + a*x^3 + b", 3)]
)
def test_the_latex_compiles_and_fits(tmp_path, family, p):
    table = montes.cases(family, p, splitting=True, basis=True, complete=True)
    (tmp_path / "table.tex").write_text(table.latex())
    run = subprocess.run(
        ["pdflatex", "-halt-on-error", "table.tex"], cwd=tmp_path, capture_output=True, text=True, check=False
    )
    assert run.returncode == 0 and "Overfull" not in run.stdout, run.stdout
