"""Polynomials of other systems, as coefficients from the constant term up."""

from __future__ import annotations

import importlib
from collections.abc import Iterable
from types import ModuleType
from typing import Any

from ._errors import InputError
from ._numbers import Rational, as_rational, described, is_a, pari_type


def need(module: str, package: str) -> ModuleType:
    """Imports an optional dependency."""
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        raise ModuleNotFoundError(
            f"{error}: install it with `pip install {package}`", name=error.name
        ) from None


def coefficients(value: Any) -> list[Rational]:
    """Those of a number, a sequence, or a polynomial over Z or Q in one variable."""
    number = as_rational(value)
    if number is not None:
        return [number]
    found = []
    for coefficient in _coefficients(value):
        number = as_rational(coefficient)
        if number is None:
            raise TypeError(f"a coefficient must be an integer or a fraction, not {described(coefficient)}")
        found.append(number)
    return found


def is_nf(value: Any) -> bool:
    """Whether `value` has the shape of an `nf` or a `bnf` of cypari2's."""
    if pari_type(value) != "t_VEC":
        return False
    if len(value) == 10:
        return is_nf(value[6])
    return len(value) == 9 and [pari_type(value[i]) for i in (0, 2, 4)] == ["t_POL", "t_INT", "t_VEC"]


def _coefficients(value: Any) -> Iterable[Any]:
    if is_nf(value):
        value = value.nf_get_pol()
    if is_a(value, "sage.rings.number_field.number_field_base", "NumberField"):
        if not value.is_absolute():
            raise InputError("this field of Sage's is relative: give its absolute_field")
        value = value.defining_polynomial()
    if isinstance(value, list | tuple) or is_a(value, "numpy", "ndarray"):
        return list(value)
    if is_a(value, "flint", "fmpz_poly", "fmpq_poly"):
        return list(value.coeffs())
    if is_a(value, "sympy", "Poly", "Expr"):
        return _of_sympy(value)
    if is_a(value, "sage.rings.polynomial.multi_polynomial", "MPolynomial"):
        if not value.is_univariate():
            raise InputError("the polynomial has more than one variable")
        value = value.univariate_polynomial()
    if is_a(value, "sage.rings.polynomial.polynomial_element", "Polynomial"):
        return list(value.list())
    if is_a(value, "sage.symbolic.expression", "Expression"):
        return _of_sage_expression(value)
    if pari_type(value) == "t_POL":
        return list(value.Vecrev())
    raise TypeError(
        "expected a string, a list of coefficients, or a polynomial over Z or Q of SymPy, python-flint, "
        f"cypari2 or Sage, not {described(value)}"
    )


def _of_sympy(value: Any) -> Iterable[Any]:
    sympy = need("sympy", "sympy")
    if len(value.free_symbols) > 1:
        raise InputError("the polynomial has more than one variable")
    if value.is_Poly and value.domain.is_FiniteField:
        raise TypeError(f"the polynomial must be over Z or Q, not {value.domain}")
    try:
        return list(reversed(sympy.Poly(value, *value.free_symbols or [sympy.Dummy()]).all_coeffs()))
    except sympy.PolynomialError as error:
        raise InputError(f"this is no polynomial: {error}") from None


def _of_sage_expression(value: Any) -> Iterable[Any]:
    variables = value.variables()
    if len(variables) > 1:
        raise InputError("the polynomial has more than one variable")
    if variables and not value.is_polynomial(variables[0]):
        raise InputError("this expression is no polynomial")
    terms = map(value.parent(), value.expand().list(*variables)) if variables else [value]
    return [term.pyobject() if term.is_numeric() else term for term in terms]


def relative_coefficients(value: Any, letter: str) -> list[tuple[Any, Any]]:
    """Those of a polynomial over a number field whose generator is called `letter`.

    Each is a polynomial in that generator, with the generator's own polynomial where the other system knows it.
    """
    if pari_type(value) == "t_POL":
        found = list(value.Vecrev())
        inner = {str(c.variable()) for c in found if pari_type(c) in ("t_POL", "t_POLMOD")}
        if len(inner) > 1:
            raise InputError("the polynomial has more than two variables")
        if inner and str(value.variable()) == letter:
            raise InputError(f"the generator {letter!r} must have a lower priority in PARI than the variable")
        return [(c.lift(), c.mod()) if pari_type(c) == "t_POLMOD" else (c, None) for c in found]
    if is_a(value, "sage.rings.polynomial.polynomial_element", "Polynomial"):
        if hasattr(value.base_ring(), "defining_polynomial") and value.base_ring().degree() > 1:
            return [(c.polynomial(), value.base_ring().defining_polynomial()) for c in value.list()]
        return [(c, None) for c in value.list()]
    if is_a(value, "sage.rings.polynomial.multi_polynomial", "MPolynomial") and not value.is_univariate():
        return [(c, None) for c in value.polynomial(_other(value.variables(), letter)).list()]
    if is_a(value, "sympy", "Poly", "Expr"):
        return _over_field_of_sympy(value, letter)
    return [(c, None) for c in coefficients(value)]


def _other(variables: Iterable[Any], letter: str) -> Any:
    others = [variable for variable in variables if str(variable) != letter]
    if len(others) != 1:
        raise InputError(f"the polynomial must have one variable beside the generator {letter!r}")
    return others[0]


def _over_field_of_sympy(value: Any, letter: str) -> list[tuple[Any, Any]]:
    sympy = need("sympy", "sympy")
    try:
        if len(value.free_symbols) > 1:
            variable = _other(value.free_symbols, letter)
            return [(c, None) for c in reversed(sympy.Poly(value.as_expr(), variable).all_coeffs())]
        has_field = not value.free_symbols or (value.is_Poly and not value.domain.is_EX)
        polynomial = value if has_field else sympy.Poly(value.as_expr(), *value.free_symbols, extension=True)
    except sympy.PolynomialError as error:
        raise InputError(f"this is no polynomial: {error}") from None
    if not polynomial.is_Poly or not polynomial.domain.is_AlgebraicField:
        return [(c, None) for c in coefficients(value)]

    def ascending(number: Any) -> list[Any]:
        return [sympy.QQ.to_sympy(c) for c in reversed(number.to_list())]

    return [(ascending(c), ascending(polynomial.domain.mod)) for c in reversed(polynomial.rep.to_list())]
