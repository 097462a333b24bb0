"""A number field as an `nf` of cypari2, with its elements and ideals."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from . import _native
from ._errors import InputError
from ._numbers import pari_type
from ._polynomial import Polynomial, shared_pari

if TYPE_CHECKING:
    from ._element import Element
    from ._field import NumberField
    from ._ideal import Ideal, PrimeIdeal


@dataclass(frozen=True)
class PariField:
    """An isomorphism of a field with an `nf`.

    `root` is the field's generator as a `Mod` in `nf`, and `generator` that of `nf` as a polynomial in the field's.
    """

    nf: Any
    root: Any
    generator: Polynomial

    @staticmethod
    def of(field: NumberField) -> PariField:
        """The `nf` on a reduced polynomial, from the field's ring of integers."""
        field.discriminant_factors()  # It raises ConditionalError, with the composites.
        function, data, generator = _native.handover(field._raw)
        nf, root = shared_pari()(function)(shared_pari()(data), shared_pari()("'x"))
        return PariField(nf, root, Polynomial(generator))

    @staticmethod
    def given(nf: Any) -> PariField:
        """The identity of the `nf` that a field was made from."""
        polynomial = nf.nf_get_pol()
        return PariField(shared_pari().nfinit(nf), polynomial.variable().Mod(polynomial), Polynomial([0, 1]))

    def ramified_primes(self) -> list[int]:
        """Those that `nf` knows. Its list may hold composites too."""
        return [int(p) for p in self.nf[4][7] if p.ispseudoprime()]

    def image(self, element: Element) -> Any:
        """The element as a `Mod` in `nf`."""
        return shared_pari().subst(element.polynomial().to_pari(), "x", self.root) + 0 * self.root

    def ideal(self, ideal: Ideal) -> Any:
        """The Hermite form of the ideal on `nf.zk`."""
        form = shared_pari().idealhnf(self.nf, 0)
        for generator in ideal.gens():
            form = shared_pari().idealadd(self.nf, form, self.image(generator))
        return form

    def prime(self, prime: PrimeIdeal) -> Any:
        """The one among `idealprimedec(nf, p)` that holds the second generator."""
        generator = self.image(prime.gens_two()[1])
        [found] = [
            P
            for P in shared_pari().idealprimedec(self.nf, prime.p)
            if shared_pari().nfeltval(self.nf, generator, P) > 0
        ]
        return found

    def preimage(self, field: NumberField, value: Any) -> Element:
        """The element for a `Mod` in `nf`, or for a column on `nf.zk`."""
        if pari_type(value) == "t_COL" and len(value) != field.degree():
            raise InputError("the column is not as long as the degree of the field")
        polynomial = Polynomial(shared_pari().nfbasistoalg(self.nf, value).lift())
        return field(polynomial(field(self.generator)))

    def generators(self, field: NumberField, ideal: Any) -> list[Element]:
        """Generators of a prime ideal of `nf`, or of the ideal with this matrix on `nf.zk`."""
        if pari_type(ideal) == "t_VEC":
            parts = [ideal[0], ideal[1]]
            is_own = len(ideal[1]) == field.degree() and (
                shared_pari().idealnorm(self.nf, shared_pari().idealhnf(self.nf, *parts))
                == ideal[0] ** ideal[3]
            )
        else:
            is_own = ideal.nrows() == ideal.ncols() == field.degree() and shared_pari().nfisideal(
                self.nf, ideal * ideal.denominator()
            )
            parts = list(shared_pari().idealtwoelt(self.nf, ideal)) if is_own else []
        if not is_own:
            raise InputError("this is no ideal of the nf that `to_pari` gives")
        return [self.preimage(field, part) for part in parts]


def is_pari_ideal(value: Any) -> bool:
    """Whether `value` has the shape of one of PARI's matrices or prime ideals."""
    kind = pari_type(value)
    shape = [pari_type(part) for part in value][:4] if kind == "t_VEC" and len(value) == 5 else []
    return kind == "t_MAT" or shape == ["t_INT", "t_COL", "t_INT", "t_INT"]
