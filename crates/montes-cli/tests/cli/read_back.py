"""read_back.py FORMAT NAME...: compare each NAME.FORMAT with NAME.json, and print the number of records."""

import csv
import json
import re
import sys
from fractions import Fraction
from itertools import zip_longest

TEXT = {"label", "input", "error", "condition", "case", "verdict", "reason"}


class Poly:
    """As much of a polynomial over Q as the scripts use."""

    def __init__(self, coefficients):
        self.c = [Fraction(c) for c in coefficients]
        while self.c and not self.c[-1]:
            self.c.pop()

    def __add__(self, other):
        return Poly(a + b for a, b in zip_longest(self.c, lift(other).c, fillvalue=0))

    def __neg__(self):
        return -1 * self

    def __sub__(self, other):
        return self + -lift(other)

    def __rmul__(self, number):
        assert not isinstance(number, float)
        return Poly(number * c for c in self.c)

    def __truediv__(self, number):
        return Fraction(1, number) * self

    def __pow__(self, exponent):
        assert self.c == [0, 1]
        return Poly([0] * exponent + [1])

    def __eq__(self, other):
        return self.c == lift(other).c


class Ring:
    def __call__(self, coefficients):
        return Poly(coefficients if isinstance(coefficients, list) else [coefficients])

    def gen(self):
        return Poly([0, 1])


def lift(value):
    return value if isinstance(value, Poly) else Poly([value])


def formula(text):
    return eval(re.sub(r"(\d+)/(\d+)", r"Q(\1, \2)", re.sub(r"x\^(\d+)", r"pow(x, \1)", text)), SCOPE)


SCOPE = {"x": Poly([0, 1]), "R": Ring(), "Q": Fraction, "true": True, "false": False}


def meaning(key, value):
    if isinstance(value, str):
        return value if key in TEXT else formula(value)
    if isinstance(value, list):
        items = [meaning(key, item) for item in value]
        return Poly(items) if key == "coefficients" else items
    if isinstance(value, dict) and "numerator" in value:
        return Poly(map(int, value["numerator"])) / int(value["denominator"])
    if isinstance(value, dict):
        return {key: meaning(key, item) for key, item in value.items()}
    return value


def without_ramified_primes(field):
    """Beside a discriminant, a script also has its primes."""
    if "discriminant" in field:
        assert all(field["discriminant"] % p == 0 for p in field.pop("ramified_primes"))
    return field


def check_sage(text, records):
    scope = {"PolynomialRing": lambda base, name: Ring(), "QQ": Fraction}
    exec(text, scope)  # noqa: S102 (running the script is the test)
    assert list(map(without_ramified_primes, scope["fields"])) == records


def check_magma(text, records):
    """The script must keep to a small part of Magma's grammar, which is then read as Python."""
    string = r'"(?:[^"\\\x00-\x1f]|\\["\\nt])*"'
    head = "R<x> := PolynomialRing(Rationals());\nfields := [* *];\n"
    assert text.startswith(head)
    statements = re.findall(rf'(?:{string}|[^";])*;\n', text[len(head) :])
    assert head + "".join(statements) == text
    fields = []
    for statement in statements:
        if statement == "field := AssociativeArray();\n":
            field = {}
        elif statement == "Append(~fields, field);\n":
            fields.append(without_ramified_primes(field))
        else:
            key, value = re.fullmatch(r'field\["(\w+)"\] := (.*);\n', statement, re.DOTALL).groups()
            value = re.sub(r"^(\d+)/(\d+)$", r"Q(\1, \2)", value)
            spelling = {"<": "[", ">": "]", "^": "**", "(R!": "R("}
            field[key] = eval(
                re.sub(rf"{string}|[<>^]|\(R!", lambda m, s=spelling: s.get(m[0], m[0]), value), SCOPE
            )

    def positional(value):
        if isinstance(value, str):
            return value.replace("\x1b", "\ufffd")
        if isinstance(value, (list, dict)):
            return [positional(item) for item in (value.values() if isinstance(value, dict) else value)]
        return value

    assert fields == [{key: positional(value) for key, value in record.items()} for record in records]


def check_csv(text, records):
    rows = list(csv.DictReader(text.splitlines(keepends=True), strict=True))
    for row, record in zip(rows, records, strict=True):
        # The released columns have none for these keys.
        record.pop("is_prime", None)
        record.pop("field_index", None)
        cells = {key: [] for key in row}
        for key, value in record.items():
            for item in value if isinstance(value, list) else [value]:
                for column, cell in item.items() if isinstance(item, dict) else [(key, item)]:
                    cells["prime" if (key, column) == ("cases", "p") else column].append(cell)
        for key, cell in row.items():
            assert not cell.startswith(("=", "+", "@")) and (not cell.startswith("-") or "x" not in cell), (
                cell
            )
            if key in TEXT:
                assert cell.removeprefix("'") == "; ".join(cells[key]) and not cell.startswith("-"), cell
            else:
                assert [formula(item) for item in cell.split("; ") if item] == cells[key], cell


def read(name):
    with open(name, encoding="utf-8", newline="") as file:
        return file.read()


def main():
    kind, *names = sys.argv[1:]
    count = 0
    for name in names:
        records = [meaning("", json.loads(line)) for line in read(f"{name}.json").splitlines()]
        {"sage": check_sage, "magma": check_magma, "csv": check_csv}[kind](read(f"{name}.{kind}"), records)
        count += len(records)
    print(count)


main()
