"""Takes fields into a real Sage, and holds what it then finds against what it finds alone. See docs/peers.md."""

import importlib.util
import pickle
import signal
from typing import Any

import montes

P, Q = 10**39 + 3, 10**40 + 121
FIELDS = ["x + 3", "x^2 + 92", "x^3 - x^2 - 2*x - 8", "3*x^3 + x/2 - 40", "x^4 + 36*x^2 + 80", "x^6 + 108*49"]


def invariants(field: Any) -> list[Any]:
    primes = field.primes_above(2) + field.primes_above(3)
    group = field.class_group()
    classes = sorted((p.norm(), p.ramification_index(), group(p).order()) for p in primes)
    return [field.discriminant(), field.class_number(), classes]


def compare(text: str, sage_field: Any) -> None:
    ours = montes.NumberField(text, "a")
    handed, alone = ours.to_sage(), sage_field(ours.polynomial().to_sage(), "b")
    assert invariants(handed) == invariants(alone), text
    assert pickle.loads(pickle.dumps(handed)) is handed
    assert montes.NumberField(alone) == ours and montes.NumberField(alone).variable_name() == "b"

    element = (ours.gen() + 5) ** 2 / 6
    assert element.to_sage() == (handed.gen() + 5) ** 2 / 6 and ours(element.to_sage()) == element
    for ideal in [ours.ideal(element, 10), *ours.primes_above(2)]:
        assert str(ideal.to_sage().norm()) == str(ideal.norm()) and ours.ideal(ideal.to_sage()) == ideal, text
    assert ours.maximal_order().to_sage() == handed.maximal_order()
    assert ours.order(handed.maximal_order()) == ours.maximal_order()


def main() -> None:
    for package in "passagemath_pari", "passagemath_flint":
        if importlib.util.find_spec(package):
            importlib.import_module(package)
    for text in FIELDS:
        compare(text, importlib.import_module("sage.rings.number_field.number_field").NumberField)

    # To factor these discriminants, or the index, Sage would take hours.
    signal.alarm(20)
    index = (10**44 + 31) * (10**45 + 9)
    for text in f"x^2 - 12*{P}*{Q}", f"x^2 - 3*{P}*{Q}*{index}^2", f"x^3 - 2*{P}*{Q}*{index}^3":
        ours = montes.NumberField(text, known_primes=[P, Q])
        handed = ours.to_sage()
        assert handed.maximal_order().discriminant() == handed.discriminant() == ours.discriminant()
        assert [p.ramification_index() for p in handed.primes_above(Q)] == [ours.degree()]
    print(f"Sage agrees on {len(FIELDS)} fields, and factored nothing in 3 more")


if __name__ == "__main__":
    main()
