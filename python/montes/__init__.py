"""Rings of integers, discriminants and prime ideals of number fields, by Newton polygons.

>>> K = NumberField("x^4 + 72*x + 27")
>>> K.discriminant(), K.index()
(-61776, 108)
"""

from . import _native
from ._cases import Case, CaseMember, Cases, DiscriminantCondition, LastElement, cases
from ._codes import Code, GeneratorMatrix
from ._curves import FunctionField
from ._element import Element
from ._errors import (
    CertificateError,
    ConditionalError,
    InputError,
    InternalError,
    MontesError,
    NotInvertibleError,
    OutOfRangeError,
    ParseError,
    ReducibleError,
    TooLargeError,
    UnfinishedSweepError,
)
from ._explanation import Explanation
from ._field import NumberField
from ._galois import SplittingField, Subfield, Subfields
from ._ideal import Ideal, PrimeIdeal, ResidueField
from ._local import LocalFamily, LocalField, LocalFields
from ._order import Order
from ._places import Differential, Divisor, Expansion, Function, GroundPolynomial, Place, Residue
from ._polynomial import PadicFactor, Polynomial
from ._reduction import Reduction
from ._relative import AbsoluteField, Extension, RelativeElement, RelativePrime, RelativeResidueField
from ._reports import (
    MethodReport,
    Monogenity,
    OreReport,
    TrinomialBasis,
    TrinomialSplitting,
    Verified,
    verify,
)
from ._sources import Family, File
from ._sweep import Sweep, read_sweep, sweep
from ._table import Table, table
from ._tower import Tower

__version__: str = _native.version()

__all__ = [
    "AbsoluteField",
    "Case",
    "CaseMember",
    "Cases",
    "CertificateError",
    "Code",
    "ConditionalError",
    "Differential",
    "DiscriminantCondition",
    "Divisor",
    "Element",
    "Expansion",
    "Explanation",
    "Extension",
    "Family",
    "File",
    "Function",
    "FunctionField",
    "GeneratorMatrix",
    "GroundPolynomial",
    "Ideal",
    "InputError",
    "InternalError",
    "LastElement",
    "LocalFamily",
    "LocalField",
    "LocalFields",
    "MethodReport",
    "Monogenity",
    "MontesError",
    "NotInvertibleError",
    "NumberField",
    "Order",
    "OreReport",
    "OutOfRangeError",
    "PadicFactor",
    "ParseError",
    "Place",
    "Polynomial",
    "PrimeIdeal",
    "ReducibleError",
    "Reduction",
    "RelativeElement",
    "RelativePrime",
    "RelativeResidueField",
    "Residue",
    "ResidueField",
    "SplittingField",
    "Subfield",
    "Subfields",
    "Sweep",
    "Table",
    "TooLargeError",
    "Tower",
    "TrinomialBasis",
    "TrinomialSplitting",
    "UnfinishedSweepError",
    "Verified",
    "cases",
    "read_sweep",
    "sweep",
    "table",
    "verify",
]
