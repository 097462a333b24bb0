"""Many fields in one call."""

from __future__ import annotations

import html
import itertools
import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, TypeVar

from . import _native, _numbers
from ._errors import abridged
from ._field import Effort, Method
from ._foreign import need
from ._numbers import Primes
from ._pickles import Stored
from ._polynomial import native_polynomial
from ._question import Kind, Question, thread_count
from ._sources import Family, File

T = TypeVar("T")
U = TypeVar("U")

LARGEST_BATCH = 1 << 14
ROWS_SHOWN = 10


class Table(Stored):
    """One row for each field, in the order of the source. `table[name]` is a column as a list.

    A cell without an answer is None. The column "error" then has the reason, or "unfactored" the composites.
    """

    __slots__ = ("_columns", "_kinds_of_columns", "_skipped")

    def __init__(self, kinds: dict[str, Kind], columns: Iterable[_native.Column], skipped: int) -> None:
        self._kinds_of_columns = kinds
        self._columns = dict(zip(kinds, columns, strict=True))
        self._skipped = skipped

    @classmethod
    def _joined(cls, kinds: dict[str, Kind], parts: list[Table]) -> Table:
        columns = (
            _native.Column.joined(kind == "text", [part._columns[name] for part in parts])
            for name, kind in kinds.items()
        )
        return cls(kinds, columns, sum(part.skipped for part in parts))

    @classmethod
    def _answer(cls, kinds: dict[str, Kind], question: _native.Question, batch: _native.Batch) -> Table:
        columns = question.answer(batch)
        return cls(kinds, columns, len(batch) - len(columns[0]))

    @property
    def columns(self) -> list[str]:
        """The names of the columns."""
        return list(self._columns)

    @property
    def skipped(self) -> int:
        """How many members of a family are reducible or constant, or lines of a script define no field.

        They have no row.
        """
        return self._skipped

    @property
    def failed(self) -> int:
        """How many rows have an error."""
        return len(self) - self._columns["error"].gaps()

    @property
    def conditional(self) -> int:
        """How many rows have unfactored composites."""
        return len(self) - self._columns["unfactored"].gaps()

    def to_pandas(self) -> Any:
        """The table as a `pandas.DataFrame`. No integer ever becomes a float.

        A column of integers has the type int64 if they all fit, Int64 if there are also gaps, and
        otherwise holds Python's integers.
        """
        pandas, numpy = need("pandas", "pandas"), need("numpy", "pandas")

        def series(name: str, column: _native.Column) -> Any:
            words = column.words()
            if words is None:
                return pandas.Series(self[name], dtype="string" if column.is_text() else object)
            values = numpy.frombuffer(words, dtype=numpy.int64).copy()
            if not column.gaps():
                return values
            bits = numpy.frombuffer(column.validity(), dtype=numpy.uint8)
            return pandas.arrays.IntegerArray(
                values, numpy.unpackbits(bits, bitorder="little")[: len(self)] == 0
            )

        return pandas.DataFrame(
            {name: series(name, column) for name, column in self._columns.items()}, copy=False
        )

    def to_arrow(self) -> Any:
        """The table as a `pyarrow.Table`, with the types of a sweep's parts.

        These do not depend on the rows: integers that may be beyond 64 bits are decimal strings.
        """
        arrow = need("pyarrow", "pyarrow")
        arrays = []
        for name, column in self._columns.items():
            is_word = self._kinds_of_columns[name] == "word"
            data = [column.words()] if is_word else column.texts()
            buffers = [
                arrow.py_buffer(column.validity()) if column.gaps() else None,
                *map(arrow.py_buffer, data),
            ]
            arrays.append(
                arrow.Array.from_buffers(
                    arrow.int64() if is_word else arrow.large_string(), len(self), buffers
                )
            )
        return arrow.Table.from_arrays(arrays, names=self.columns)

    def __len__(self) -> int:
        return len(self._columns["error"])

    def __getitem__(self, column: str) -> list[Any]:
        return self._columns[column].values(0, len(self))

    def __contains__(self, column: object) -> bool:
        return column in self._columns

    def __iter__(self) -> Iterator[dict[str, Any]]:
        """The rows, each as a dictionary."""
        for start in range(0, len(self), LARGEST_BATCH):
            for row in self._rows(start, start + LARGEST_BATCH):
                yield dict(zip(self._columns, row, strict=True))

    def _rows(self, start: int, stop: int) -> Iterator[tuple[Any, ...]]:
        return zip(*(column.values(start, stop) for column in self._columns.values()), strict=True)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Table):
            return NotImplemented
        return (self.columns, self.skipped, self._columns) == (other.columns, other.skipped, other._columns)

    def _head(self) -> tuple[list[list[str]], str]:
        """The names and the first rows as text, and a line that counts them all."""

        def cell(value: int | str | None) -> str:
            text = _numbers.text(value) if isinstance(value, int) else value or ""
            return abridged("".join(c if c.isprintable() else " " for c in text))

        counts = {"skipped": self.skipped, "failed": self.failed, "conditional": self.conditional}
        total = ", ".join(
            [
                f"{len(self)} row" + "s" * (len(self) != 1),
                *(f"{count} {what}" for what, count in counts.items() if count),
            ]
        )
        return [self.columns, *(list(map(cell, row)) for row in self._rows(0, ROWS_SHOWN))], total

    def __repr__(self) -> str:
        rows, total = self._head()
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = ["  ".join(map(str.rjust, row, widths)).rstrip() for row in rows]
        return "\n".join([*lines, *["..."] * (len(self) > ROWS_SHOWN), f"[{total}]"])

    def _repr_html_(self) -> str:
        rows, total = self._head()
        lines = (
            "<tr>" + "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in row) + "</tr>"
            for tag, row in zip(["th"] + ["td"] * ROWS_SHOWN, rows, strict=False)
        )
        # The classes keep MathJax away from a label with dollar signs.
        return f'<table class="tex2jax_ignore mathjax_ignore">{"".join(lines)}</table><p>{total}</p>'

    def _state(self) -> tuple[Any, ...]:
        return self._kinds_of_columns, [self[name] for name in self._columns], self._skipped

    @classmethod
    def _restore(cls, *state: Any) -> Table:
        kinds, values, skipped = state
        return cls(kinds, map(_native.Column, [kind == "text" for kind in kinds.values()], values), skipped)


def on_threads(
    work: Callable[[T], U], items: Iterable[T], threads: int, cancel: Callable[[], None]
) -> list[U]:
    """Maps `work` over the items in order, with few of them in memory at once."""
    results: list[U] = []
    waiting: deque[Future[U]] = deque()
    pool = ThreadPoolExecutor(threads)
    try:
        for item in items:
            waiting.append(pool.submit(work, item))
            if len(waiting) > 16 * threads:
                results.append(waiting.popleft().result())
        results.extend(future.result() for future in waiting)
    except BaseException:
        cancel()
        pool.shutdown(wait=False, cancel_futures=True)
        raise
    pool.shutdown()
    return results


def _batches(
    source: Family | File | Iterable[object], question: _native.Question, threads: int
) -> Iterator[_native.Batch]:
    """They grow with the rows so far, so that a few hard fields are shared out as well as many easy ones."""
    reader = source._open(question) if isinstance(source, File) else None
    family = (
        _native.Family(source._template, source._ranges(), question) if isinstance(source, Family) else None
    )
    items = iter(()) if isinstance(source, Family | File) else iter(source)
    done = 0
    while True:
        size = min(1 + done // (4 * threads), LARGEST_BATCH)
        if family:
            batch = family.batch(done, done + size)
        elif isinstance(source, File) and reader:
            batch = reader.take(size)
            source._warn(reader)
        else:
            batch = _native.Batch(list(itertools.islice(items, size)), native_polynomial)
        if not len(batch):
            return
        done += len(batch)
        yield batch


def table(
    source: Family | File | os.PathLike[str] | Iterable[object],
    columns: str | Iterable[str] | None = None,
    *,
    primes: Primes = (),
    effort: Effort = "normal",
    method: Method = "auto",
    known_primes: Primes = (),
    allow_reducible: bool = False,
    conditional: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    over: str | None = None,
) -> Table:
    """Computes on every core for each polynomial of a family, a file or a collection.

    `columns` may have "polynomial", "degree", "discriminant", "index", "basis", "signature", "reduced" and
    "canonical". With `primes` it may also have "local_basis" and, once for each prime, "index_valuation",
    "discriminant_valuation", "splitting", "completions", "slopes", "local_family", "local_automorphisms" and
    "local_canonical"; these factor nothing.
    The default is the discriminant and the index, or their valuations.

    `over` names a ground field, such as "y^2 + 5" or "GF(7)(t)", for the records that do not name their own.
    An extension has the columns "over", "polynomial", "degree", "norm" (of the relative discriminant) and
    "absolute_discriminant", by default the last two. A curve has the first three, "genus" (the default),
    "constant_degree", "discriminant_degree" and "index_degree", and with `over` "discriminant" and "index".

    A field that fails, or takes over `timeout` seconds, gets a row with the error. A conditional answer
    is left out of its row, unless `conditional` accepts it. The other options are those of `NumberField`.

    >>> table(["x^2 + 1", "x^2 - 5"])["discriminant"]
    [-4, 5]
    """
    if isinstance(source, Mapping):
        raise TypeError("expected polynomials, not a mapping: give its values()")
    if isinstance(source, str | bytes):
        raise TypeError("expected many polynomials: put one in a list, and a file's name in montes.File")
    entries = File(source) if isinstance(source, os.PathLike) else source
    question = Question(
        columns, primes, effort, method, known_primes, allow_reducible, conditional, timeout, over, entries
    )
    kinds, native, count = question.kinds(entries), question.native(), thread_count(threads)
    parts = on_threads(
        lambda batch: Table._answer(kinds, native, batch),
        _batches(entries, native, count),
        count,
        native.cancel,
    )
    return Table._joined(kinds, parts)
