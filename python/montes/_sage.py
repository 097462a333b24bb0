"""A number field as one of Sage's, which starts from our ring of integers."""

from __future__ import annotations

import functools
import math
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ._foreign import need
from ._numbers import is_a
from ._polynomial import Polynomial, shared_pari

if TYPE_CHECKING:
    from ._element import Element
    from ._field import NumberField

CLASSES = {
    "field": ("number_field_base", "NumberField"),
    "element": ("number_field_element_base", "NumberFieldElement_base"),
    "ideal": ("number_field_ideal", "NumberFieldIdeal"),
    "order": ("order", "Order"),
}


def is_sage(value: object, kind: str) -> bool:
    """Whether `value` is a number field of Sage's, or an element, ideal or order of one."""
    module, name = CLASSES[kind]
    return is_a(value, f"sage.rings.number_field.{module}", name)


def variable_name(field: Any) -> str:
    return str(field.variable_name())


def field_of(element: Any) -> Any:
    """Its number field, also if its parent is an order."""
    return element.parent().fraction_field()


def generators(ideal_or_order: Any) -> list[Any]:
    return list(ideal_or_order.gens())


def pari_basis(field: NumberField) -> list[Polynomial]:
    """What `nfbasis` gives for the monic polynomial of y = aθ, on which Sage runs PARI.

    That is the Hermite basis with each coefficient in [-c/2, c/2), for the leading coefficient c in its degree. Sage
    relies on getting the same basis from PARI each time, so no other will do.
    """
    numerator = [int(c) for c in field.polynomial().numerator().list()]
    scale = abs(numerator[-1]) // math.gcd(*numerator)
    rows: list[Any] = []
    for element in field.integral_basis():
        terms = [Fraction(c, scale**j) for j, c in enumerate(element.polynomial().list())]
        row = Polynomial(terms).to_pari()
        for j in reversed(range(len(rows))):
            row -= (row.polcoef(j) / rows[j].pollead() + shared_pari()(1) / 2).floor() * rows[j]
        rows.append(row)
    return [Polynomial(row) for row in rows]


def _class_group_data(field: Any, proof: bool | None = None, units: bool = True) -> Any:
    """Sage's `pari_bnf`, but from the field's `nf`: Sage would start again from the polynomial."""
    if not hasattr(field, "_pari_bnf"):
        state = shared_pari().getrand()
        shared_pari().setrand(1)
        field._pari_bnf = field.pari_nf().bnfinit(1 if units else 0)
        shared_pari().setrand(state)
    return type(field).pari_bnf(field, proof, units)


def to_sage(field: NumberField) -> Any:
    module = need("sage.rings.number_field.number_field", "passagemath-pari passagemath-flint")
    if field._options[3]:
        field.reduce()  # It refuses an étale algebra that is no field.
    primes = [p for p, _ in field.discriminant_factors()]
    # This public table stops PARI, and so Sage, from factoring the discriminant.
    shared_pari().addprimes([p for p in primes if p > 1 << 16])
    result = module.NumberField(field.polynomial().to_sage(), field.variable_name(), check=False)
    # The rest fills private caches, so it is left out where they are not as expected.
    bases = getattr(result, "_integral_basis_dict", None)
    if isinstance(bases, dict) and () not in bases and field.degree() > 1:
        bases[()] = shared_pari()([b.to_pari("y") for b in pari_basis(field)])
        result._NumberField_generic__disc = result._NumberField_quadratic__disc = module.ZZ(
            field.discriminant()
        )
        result.pari_bnf = functools.partial(_class_group_data, result)
    return result


def order(field: NumberField, basis: list[Element]) -> Any:
    """The order with this basis. Sage's `order` would multiply it out again."""
    module = need("sage.rings.number_field.order", "passagemath-pari passagemath-flint")
    parent = to_sage(field)
    elements = [parent(element.polynomial().to_sage()) for element in basis]
    return module.absolute_order_from_module_generators(elements, check_integral=False, check_is_ring=False)
