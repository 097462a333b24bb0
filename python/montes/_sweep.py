"""Sweeps: tables that are too large for memory or for one machine."""

from __future__ import annotations

import dataclasses
import hashlib
import itertools
import os
import threading
import uuid
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _native, _numbers
from ._errors import InputError
from ._field import Effort, Method
from ._folder import COUNTS, EXTRA, FORMAT, VERSION, Folder, read_manifest
from ._foreign import need
from ._numbers import Primes
from ._pickles import Stored
from ._question import Question, checked_question, thread_count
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
        self.lock = threading.Lock()
        self.run = ""
        self.places: dict[int, _native.Reader] = {}

    def take(self, run: str, file: File, start: int, count: int) -> _native.Batch:
        with self.lock:
            if run != self.run:
                self.run, self.places = run, {}
            place = max((place for place in self.places if place <= start), default=0)
            reader = self.places.pop(place, None) or file._open()
            reader.skip(start - place)
            batch = reader.take(count)
            self.places[start + count] = reader
            if len(self.places) > 32:
                del self.places[min(self.places)]
            return batch


READERS = Readers()


def _version_of(file: File) -> tuple[int, int]:
    status = os.stat(file._path)
    return status.st_size, status.st_mtime_ns


@dataclass(frozen=True)
class Job:
    """All that a worker is sent, beside the number of its chunk."""

    source: Family | File
    file_version: tuple[int, int] | None
    question: Question
    folder: Folder
    run: str


def write_part(
    job: Job, part: int, question: _native.Question | None = None, readers: Readers = READERS
) -> dict[str, int]:
    """Computes one chunk and writes it. Doing so twice does no harm."""
    manifest = job.folder.manifest
    if read_manifest(job.folder.path) != manifest:
        raise InputError(f"a worker does not find the sweep in {job.folder.path}: all must share that folder")
    start = part * manifest["chunk_size"]
    count = min(manifest["chunk_size"], manifest["entries"] - start)
    if isinstance(job.source, Family):
        batch = job.source._raw.batch(start, start + count)
    else:
        batch = readers.take(job.run, job.source, start, count)
        if len(batch) != count or _version_of(job.source) != job.file_version:
            raise InputError(f"{job.source._path} has changed since the sweep began")
    return job.folder.write(part, Table._answer(job.folder.kinds, question or job.question.native(), batch))


def _on_cluster(client: Any, job: Job, parts: list[int]) -> list[dict[str, int]]:
    # The priority keeps each worker moving forward through a file.
    tasks = (client.submit(write_part, job, k, key=f"montes-{job.run}-{k}", priority=-k) for k in parts)
    running = set(itertools.islice(tasks, TASKS_AT_ONCE))
    finishing = need("distributed", EXTRA).as_completed(running, loop=client.loop, with_results=True)
    results = []
    try:
        for task, counts in finishing:
            if isinstance(counts, BaseException):
                raise counts
            results.append(counts)
            running.remove(task)
            for following in itertools.islice(tasks, 1):
                running.add(following)
                finishing.add(following)
    finally:
        if running:
            client.cancel(list(running))
    return results


def _describe(source: Family | File) -> tuple[dict[str, Any], int]:
    """What tells this source from any other, and the number of its entries."""
    if isinstance(source, Family):
        return {"family": source._template, "for": source._ranges()}, len(source)
    if os.path.exists(source._path) and not os.path.isfile(source._path):
        raise InputError(f"a sweep reads its file more than once, and {source._path} is not a regular file")
    reader = source._open()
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
) -> Sweep:
    """Writes what `table` gives for a family or a file into a folder, as one Parquet part for each chunk.

    The chunks run on the `dask.distributed` client, whose workers must see the folder and the file under
    the same paths, or else on local `threads`. A second run computes only the parts that are missing.
    A folder that holds anything else is refused.
    """
    entries = File(source) if isinstance(source, os.PathLike) else source
    if not isinstance(entries, Family | File):
        raise TypeError(f"a sweep needs a montes.Family or a montes.File, not {type(source).__name__}")
    if client is not None and not _numbers.is_a(client, "distributed", "Client"):
        raise TypeError(f"the client must be a dask.distributed.Client, not {type(client).__name__}")
    if client is not None and threads is not None:
        raise InputError("give a client or a number of threads, not both")
    need("pyarrow.parquet", EXTRA)
    question = checked_question(
        columns, primes, effort, method, known_primes, allow_reducible, conditional, timeout
    )
    native, local_threads, path = question.native(), thread_count(threads), Path(folder).absolute()
    file_version = _version_of(entries) if isinstance(entries, File) else None
    description, total = _describe(entries)
    if chunk_size is None:
        default = min(1 + total // FEWEST_CHUNKS, LARGEST_CHUNK)
        chunk_size = (read_manifest(path) or {}).get("chunk_size", default)
    asked = {
        key: [item if isinstance(item, str) else _native.decimal(item) for item in value]
        if isinstance(value, tuple)
        else value
        for key, value in dataclasses.asdict(question).items()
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
    job = Job(entries, file_version, question, Folder(path, manifest), uuid.uuid4().hex)
    job.folder.claim()
    found = [job.folder.counts(part) for part in range(job.folder.parts)]
    missing = [part for part, counts in enumerate(found) if counts is None]
    if client is None:
        readers = Readers()
        fresh = on_threads(
            lambda part: write_part(job, part, native, readers), missing, local_threads, native.cancel
        )
    else:
        fresh = _on_cluster(client, job, missing)
    job.folder.tidy()
    totals = (sum(counts[key] for counts in [*found, *fresh] if counts) for key in COUNTS)
    return Sweep(path, job.folder.parts, len(missing), *totals)


def read_sweep(folder: str | os.PathLike[str]) -> Table:
    """The whole table of a finished sweep, in memory. An unfinished one is refused."""
    path = Path(folder)
    manifest = read_manifest(path)
    if manifest is None:
        raise InputError(f"{path} holds no sweep")
    stored = Folder(path, manifest)
    found = [stored.counts(part) for part in range(stored.parts)]
    if missing := found.count(None):
        raise InputError(f"{path} lacks {missing} of its {stored.parts} parts: run the sweep again")
    return Table._joined(
        stored.kinds, [stored.read(k, counts["skipped"]) for k, counts in enumerate(found) if counts]
    )
