"""Algebraic geometry codes."""

from __future__ import annotations

import struct
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, SupportsIndex, overload

from . import _native
from ._pickles import Stored

if TYPE_CHECKING:
    from ._places import Divisor, Place


class GeneratorMatrix(Stored, Sequence[list[int]]):
    """A matrix over GF(q), as a sequence of rows. An entry Σ cᵢzⁱ is the integer Σ cᵢpⁱ.

    `numpy.asarray` takes it without a copy, as a read-only array of the least unsigned type that holds q - 1.
    """

    __slots__ = ("_columns", "_data", "_entry_size")

    def __init__(self, data: bytes, columns: int, entry_size: int) -> None:
        self._data, self._columns, self._entry_size = data, columns, entry_size

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return len(self), self._columns

    @property
    def __array_interface__(self) -> dict[str, Any]:
        return {"version": 3, "shape": self.shape, "typestr": f"<u{self._entry_size}", "data": self._data}

    def __len__(self) -> int:
        return len(self._data) // (self._columns * self._entry_size)

    @overload
    def __getitem__(self, index: SupportsIndex) -> list[int]: ...
    @overload
    def __getitem__(self, index: slice) -> list[list[int]]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> list[int] | list[list[int]]:
        if isinstance(index, slice):
            return [self[row] for row in range(len(self))[index]]
        layout = f"<{self._columns}{'BHIQ'[self._entry_size.bit_length() - 1]}"
        return list(struct.unpack_from(layout, self._data, range(len(self))[index] * struct.calcsize(layout)))

    def __repr__(self) -> str:
        if len(self._data) > 2000:
            return "<a generator matrix of {} rows and {} columns>".format(*self.shape)
        return "[" + ",\n ".join(map(str, self)) + "]"

    def _state(self) -> tuple[Any, ...]:
        return self._data, self._columns, self._entry_size


class Code(Stored):
    """The code of a divisor G at some places of degree 1, or its dual. It is made by `Divisor.code`.

    >>> K = montes.FunctionField("y^2 + y = x^3", over="GF(4)(x)")
    >>> C = (3 * K.place("infinity")).code()
    >>> C, C.dual(), C.generator_matrix()[1]
    (<[8, 3] code of designed distance 5>, <[8, 5] code of designed distance 3>, [0, 0, 1, 1, 2, 2, 3, 3])
    """

    __slots__ = ("_divisor", "_matrix", "_raw")

    def __init__(self, divisor: Divisor, raw: _native.Code) -> None:
        self._divisor, self._raw = divisor, raw
        self._matrix: GeneratorMatrix | None = None

    def divisor(self) -> Divisor:
        """The divisor G."""
        return self._divisor

    def points(self) -> list[Place]:
        """The places that the columns belong to."""
        return self._divisor._field._places(self._raw.points())

    def length(self) -> int:
        """The number N of points."""
        return self._raw.length()

    def dimension(self) -> int:
        """The dimension over GF(q)."""
        return self._raw.dimension()

    def designed_distance(self) -> int:
        """Goppa's bound on the minimum distance: N - deg G, or deg G - (2g - 2) for the dual, and at least 1."""
        return self._raw.designed_distance()

    def generator_matrix(self) -> GeneratorMatrix:
        """A matrix whose rows are a basis of the code. That of the dual is a parity-check matrix."""
        if self._matrix is None:
            data, entry_size = self._raw.generator_matrix()
            self._matrix = GeneratorMatrix(data, self.length(), entry_size)
        return self._matrix

    def dual(self) -> Code:
        """The code of all words that are orthogonal to this one's."""
        return Code(self._divisor, self._raw.dual())

    dual_code = dual

    def __repr__(self) -> str:
        return f"<[{self.length()}, {self.dimension()}] code of designed distance {self.designed_distance()}>"

    def _state(self) -> tuple[Any, ...]:
        return self._divisor, tuple(self.points()), self._raw.is_dual()

    @classmethod
    def _restore(cls, *state: Any) -> Code:
        code: Code = state[0].code(state[1])
        return code.dual() if state[2] else code
