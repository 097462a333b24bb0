"""Sweeps: tables that are too large for memory or for one machine."""

from __future__ import annotations

import functools
import hashlib
import os
import threading
import uuid
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _native, _numbers
from ._cluster import Run
from ._errors import InputError
from ._field import Effort, Method
from ._folder import COUNTS, EXTRA, FORMAT, VERSION, Counts, Folder, read_manifest
from ._foreign import need
from ._numbers import Primes
from ._pickles import Stored
from ._question import Question, thread_count
from ._sources import Family, File
from ._table import Table, on_threads

# By default a chunk of the smallest fields takes some tenths of a second, and a short sweep still has several.
LARGEST_CHUNK = 500_000
FEWEST_CHUNKS = 32

# Dask's scheduler is given no more tasks than this at a time.
TASKS_AT_ONCE = 20_000


@dataclass(frozen=True)
class Sweep(Stored):
    """A finished sweep. Of its `parts`, this run `computed` some. The other counts are those of its `Table`."""

    folder: Path
    parts: int
    computed: int
    rows: int
    skipped: int
    failed: int
    conditional: int


class Readers:
    """This process's places in a file, kept from chunk to chunk so that it passes over the file about once.

    The format of a file is found from its start and a record may span lines, so there is no seeking.
    """

    def __init__(self) -> None:
        self.forget()

    def forget(self) -> None:
        self.lock = threading.Lock()
        self.run = ""
        self.places: dict[int, _native.Reader] = {}

    def take(self, run: str, file: File, question: _native.Question, start: int, count: int) -> _native.Batch:
        with self.lock:
            if run != self.run:
                self.run, self.places = run, {}
            place = max((place for place in self.places if place <= start), default=0)
            reader = self.places.pop(place, None) or file._open(question)
            reader.skip(start - place)
            batch = reader.take(count)
            self.places[start + count] = reader
            if len(self.places) > 32:
                del self.places[min(self.places)]
            return batch


READERS = Readers()
# A child would share the files' positions with its parent, and may inherit the lock as held.
os.register_at_fork(after_in_child=READERS.forget)


def _version_of(file: File) -> tuple[int, int]:
    status = os.stat(file._path)
    return status.st_size, status.st_mtime_ns


@dataclass(frozen=True)
class Ticket:
    """All that a worker is sent, beside the number of its chunk. The rest, which may be long, is in the manifest."""

    folder: Path
    digest: str
    file: File | None
    file_version: tuple[int, int] | None
    run: str

    def write_part(
        self, part: int, native: _native.Question | None = None, readers: Readers = READERS
    ) -> Counts:
        """Computes one chunk and writes it. Doing so twice does no harm."""
        folder, source, question = _sweep_of(self)
        native = native or question.native()
        start = part * folder.manifest["chunk_size"]
        count = min(folder.manifest["chunk_size"], folder.manifest["entries"] - start)
        if isinstance(source, File):
            # The last chunk reads to the end, and so counts the lines of a script that define no field.
            batch = readers.take(self.run, source, native, start, count + (part == folder.parts - 1))
            if len(batch) < count or _version_of(source) != self.file_version:
                raise InputError(f"{source._path} has changed since the sweep began")
        else:
            batch = source.batch(start, start + count)
        return folder.write(part, Table._answer(folder.kinds, native, batch))


@functools.lru_cache(maxsize=4)
def _sweep_of(ticket: Ticket) -> tuple[Folder, File | _native.Family, Question]:
    manifest = read_manifest(ticket.folder)
    if manifest is None or (folder := Folder(ticket.folder, manifest)).digest != ticket.digest:
        raise InputError(f"a worker does not find the sweep in {ticket.folder}: all must share that folder")
    question, described = Question(**manifest["question"]), manifest["source"]
    return (
        folder,
        ticket.file or _native.Family(described["family"], described["for"], question.native()),
        question,
    )


def _describe(source: Family | File, question: _native.Question) -> tuple[dict[str, Any], int]:
    """What tells this source from any other, and the number of its entries."""
    if isinstance(source, Family):
        count = _native.Family(source._template, source._ranges(), question).count()
        return {"family": source._template, "for": source._ranges()}, count
    if os.path.exists(source._path) and not os.path.isfile(source._path):
        raise InputError(f"a sweep reads its file more than once, and {source._path} is not a regular file")
    reader = source._open(question)
    entries = reader.skip(1 << 62)
    source._warn(reader)
    with open(source._path, "rb") as file:
        return {"sha256": hashlib.file_digest(file, "sha256").hexdigest(), **source._settings}, entries


def sweep(
    source: Family | File | os.PathLike[str],
    folder: str | os.PathLike[str],
    columns: str | Iterable[str] | None = None,
    *,
    client: Any = None,
    chunk_size: int | None = None,
    primes: Primes = (),
    effort: Effort = "normal",
    method: Method = "auto",
    known_primes: Primes = (),
    allow_reducible: bool = False,
    conditional: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    worker_timeout: float | None = None,
    over: str | None = None,
) -> Sweep:
    """Writes what `table` gives for a family or a file into a folder, as one Parquet part for each chunk.

    The chunks run on the `dask.distributed` client, whose workers must see the folder and the file under
    the same paths, or else on local `threads`. A second run computes only the parts that are missing or
    damaged. A folder that holds anything else is refused.

    While the cluster has no worker the sweep warns and waits, for at most `worker_timeout` seconds at a time.
    Then, or if some chunks keep losing their workers, it raises `UnfinishedSweepError`.
    """
    entries = File(source) if isinstance(source, os.PathLike) else source
    if not isinstance(entries, Family | File):
        raise TypeError(f"a sweep needs a montes.Family or a montes.File, not {type(source).__name__}")
    if client is not None and not _numbers.is_a(client, "distributed", "Client"):
        raise TypeError(f"the client must be a dask.distributed.Client, not {type(client).__name__}")
    if client is not None and threads is not None:
        raise InputError("give a client or a number of threads, not both")
    if worker_timeout is not None and (client is None or not worker_timeout > 0):
        raise InputError("`worker_timeout` is a positive number of seconds, and needs a client")
    need("pyarrow.parquet", EXTRA)
    question = Question(
        columns, primes, effort, method, known_primes, allow_reducible, conditional, timeout, over, entries
    )
    native, local_threads, path = question.native(), thread_count(threads), Path(folder).absolute()
    file, file_version = (entries, _version_of(entries)) if isinstance(entries, File) else (None, None)
    description, total = _describe(entries, native)
    if chunk_size is None:
        default = min(1 + total // FEWEST_CHUNKS, LARGEST_CHUNK)
        chunk_size = (read_manifest(path) or {}).get("chunk_size", default)
    asked = {
        key: [item if isinstance(item, str) else _native.decimal(item) for item in value]
        if isinstance(value, tuple)
        else value
        for key, value in vars(question).items()
        # A sweep over Q keeps the manifest that it had before there were other ground fields.
        if key != "over" or value is not None
    }
    manifest = {
        "format": FORMAT,
        "version": VERSION,
        "source": description,
        "question": asked,
        "entries": total,
        "chunk_size": _numbers.positive(chunk_size, "the chunk size"),
        "columns": [[name, kind] for name, kind in question.kinds(entries).items()],
    }
    stored = Folder(path, manifest)
    stored.claim()
    found = [stored.counts(part) for part in range(stored.parts)]
    missing = [part for part, counts in enumerate(found) if counts is None]
    ticket = Ticket(path, stored.digest, file, file_version, uuid.uuid4().hex)
    if client is None:
        write = functools.partial(ticket.write_part, native=native, readers=Readers())
        fresh = on_threads(write, missing, local_threads, native.cancel)
    else:
        footer = functools.partial(stored.counts, checked=False)
        fresh = Run(client, ticket.write_part, footer, worker_timeout).compute(missing, TASKS_AT_ONCE)
    stored.tidy()
    totals = (sum(counts[key] for counts in [*found, *fresh] if counts) for key in COUNTS)
    return Sweep(path, stored.parts, len(missing), *totals)


def read_sweep(folder: str | os.PathLike[str]) -> Table:
    """The whole table of a finished sweep, in memory. An unfinished one is refused."""
    path = Path(folder)
    manifest = read_manifest(path)
    if manifest is None:
        raise InputError(f"{path} holds no sweep")
    stored = Folder(path, manifest)
    found = [table for table in map(stored.read, range(stored.parts)) if table is not None]
    if missing := stored.parts - len(found):
        raise InputError(
            f"{path} lacks {missing} of its {stored.parts} parts, or they are damaged: run the sweep again"
        )
    return Table._joined(stored.kinds, found)
