"""Families and files of polynomials. Each is a description, small enough to send to another machine."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable
from typing import Any, SupportsIndex

from . import _native, _numbers
from ._display import checked_name
from ._errors import InputError
from ._pickles import Stored


class Family(Stored):
    """The polynomials that a template gives as its parameters run, the last one fastest.

    Each parameter has a `range`, which is never spelled out, or any other collection of integers.

    >>> len(Family("x^4 + a*x + b", a=range(-50, 51), b=[2, 3, 5]))
    303
    """

    __slots__ = ("_parameters", "_raw", "_template")

    def __init__(self, template: str, /, **parameters: Iterable[SupportsIndex]) -> None:
        self._template = template
        self._parameters = {checked_name(name): _values(name, values) for name, values in parameters.items()}
        if not parameters:
            raise InputError('a family needs a parameter, as in Family("x^2 - d", d=range(2, 100))')
        self._raw = _native.Family(template, self._ranges(), None)

    def _ranges(self) -> list[str]:
        """As the command line writes them."""

        def written(values: range | tuple[int, ...]) -> str:
            if isinstance(values, range):
                return "{}..{}:{}".format(*map(_native.decimal, [values[0], values[-1], values.step]))
            return ",".join(map(_native.decimal, values))

        return [f"{name}={written(values)}" for name, values in self._parameters.items()]

    def _is_wide(self, name: str) -> bool:
        """Whether a value of the parameter is beyond 64 bits."""
        values = self._parameters[name]
        extremes = (values[0], values[-1]) if isinstance(values, range) else values
        return any(not -(1 << 63) <= value < 1 << 63 for value in extremes)

    def __len__(self) -> int:
        return self._raw.count()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Family):
            return NotImplemented
        return (self._template, self._ranges()) == (other._template, other._ranges())

    def __hash__(self) -> int:
        return hash(self._template)

    def __repr__(self) -> str:
        def written(values: range | tuple[int, ...]) -> str:
            if isinstance(values, range):
                return "range" + _numbers.text(
                    (values.start, values.stop, values.step)[: 2 + (values.step != 1)]
                )
            return _numbers.text(values)

        parameters = ", ".join(f"{name}={written(values)}" for name, values in self._parameters.items())
        return f"Family({self._template!r}, {parameters})"

    def _state(self) -> tuple[Any, ...]:
        return self._template, self._parameters

    @classmethod
    def _restore(cls, *state: Any) -> Family:
        return cls(state[0], **state[1])


def _values(name: str, values: Iterable[SupportsIndex]) -> range | tuple[int, ...]:
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise TypeError(
            f"the parameter {name} needs a range or a list of integers, as in {name}=range(1, 10)"
        )
    found = values if isinstance(values, range) else tuple(_numbers.integer(v, "a parameter") for v in values)
    if not found:
        raise InputError(f"the parameter {name} has no values")
    return found


class File(Stored):
    """A file of polynomials, of any kind that the command line reads.

    The keywords settle what the content leaves open, as `--input-format`, `--column`, `--label-column`,
    `--encoding` and `--coefficients` do.
    """

    __slots__ = ("_path", "_settings")

    def __init__(
        self,
        path: str | os.PathLike[str],
        *,
        format: str | None = None,
        column: str | int | None = None,
        label_column: str | int | None = None,
        encoding: str | None = None,
        coefficients: str | None = None,
    ) -> None:
        self._path = os.path.abspath(path)
        given = {
            "format": format,
            "column": column,
            "label_column": label_column,
            "encoding": encoding,
            "coefficients": coefficients,
        }
        self._settings: dict[str, Any] = {key: None if v is None else str(v) for key, v in given.items()}

    def _open(self, question: _native.Question | None) -> _native.Reader:
        if os.path.isdir(self._path) or not os.access(self._path, os.R_OK):
            # For Python's own exception, which names the file.
            open(self._path, "rb").close()
        return _native.Reader(self._path, **self._settings, question=question)

    def _warn(self, reader: _native.Reader) -> None:
        while notice := reader.notice():
            warnings.warn(f"{self._path}: {notice}", stacklevel=4)

    def __hash__(self) -> int:
        return hash(self._path)

    def __repr__(self) -> str:
        settings = "".join(f", {key}={value!r}" for key, value in self._settings.items() if value is not None)
        return f"File({self._path!r}{settings})"

    def _state(self) -> tuple[Any, ...]:
        return self._path, self._settings

    @classmethod
    def _restore(cls, *state: Any) -> File:
        return cls(state[0], **state[1])
