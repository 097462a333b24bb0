"""The folder of a sweep: a manifest, and a Parquet file for each chunk. docs/python.md has the format."""

from __future__ import annotations

import functools
import hashlib
import json
import os
import uuid
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any, TypeAlias

from . import _native
from ._errors import InputError
from ._foreign import need
from ._question import Kind
from ._table import Table

VERSION = 1
FORMAT = "montes-sweep"

# Readers of Parquet datasets pass over names that start with "_" or ".".
MANIFEST = "_sweep.json"
UNFINISHED = ".unfinished-"

EXTRA = "'montes[dask]'"
COUNTS = ("rows", "skipped", "failed", "conditional")
Counts: TypeAlias = dict[str, int]


def _write_atomically(path: Path, write: Callable[[IO[bytes]], object]) -> None:
    temporary = path.with_name(UNFINISHED + uuid.uuid4().hex)
    try:
        with temporary.open("xb") as file:
            write(file)
            file.flush()
            os.fsync(file.fileno())
        try:
            temporary.replace(path)
        except FileNotFoundError:
            # Another run has finished the sweep and tidied up.
            if not path.exists():
                raise
    finally:
        temporary.unlink(missing_ok=True)


def read_manifest(path: Path) -> dict[str, Any] | None:
    """The manifest of the folder, if it has one."""
    try:
        manifest = json.loads((path / MANIFEST).read_bytes())
    except FileNotFoundError:
        return None
    except ValueError as error:
        raise InputError(f"{path / MANIFEST} is damaged: {error}") from None
    if not isinstance(manifest, dict) or manifest.get("format") != FORMAT:
        raise InputError(f"{path / MANIFEST} is not the manifest of a sweep")
    if manifest.get("version") != VERSION:
        raise InputError(
            f"{path} holds a sweep in format {manifest.get('version')}, and needs a later montes"
        )
    if missing := {"source", "question", "entries", "chunk_size", "columns"} - manifest.keys():
        raise InputError(f"{path / MANIFEST} is damaged: it lacks {min(missing)}")
    return manifest


@dataclass(frozen=True)
class Folder:
    """A folder, with the manifest that it has or is to have."""

    path: Path
    manifest: dict[str, Any]

    @property
    def parts(self) -> int:
        return int(-(-self.manifest["entries"] // self.manifest["chunk_size"]))

    @property
    def kinds(self) -> dict[str, Kind]:
        return dict(self.manifest["columns"])

    @functools.cached_property
    def digest(self) -> str:
        return hashlib.sha256(json.dumps(self.manifest, sort_keys=True).encode()).hexdigest()

    def _stamp(self, part: int) -> dict[str, Any]:
        return {"version": VERSION, "sweep": self.digest, "part": part}

    def _file(self, part: int) -> Path:
        return self.path / f"part-{part:0{max(6, len(str(self.parts)))}}.parquet"

    def claim(self) -> None:
        """Starts the sweep in a new or empty folder, or checks that the folder holds this one."""
        self.path.mkdir(parents=True, exist_ok=True)
        if not any(not entry.name.startswith(".") for entry in self.path.iterdir()):
            text = json.dumps(self.manifest, indent=1) + "\n"
            _write_atomically(self.path / MANIFEST, lambda file: file.write(text.encode()))
        found = read_manifest(self.path)
        if found is None:
            raise InputError(f"{self.path} is not empty and holds no sweep: choose another folder")
        if different := [key for key, value in self.manifest.items() if found.get(key) != value]:
            raise InputError(f"{self.path} holds a sweep with another {different[0]}: choose another folder")

    def _open(self, part: int, whole: bool) -> tuple[Counts, Any] | None:
        """The counts of a part and, if `whole`, its Arrow table; None if it is missing or damaged."""
        arrow, parquet = need("pyarrow", EXTRA), need("pyarrow.parquet", EXTRA)
        try:
            with parquet.ParquetFile(self._file(part), page_checksum_verification=True) as file:
                content = file.read(use_threads=False) if whole else None
                schema, footer = file.schema_arrow, file.metadata
                # The footer has no checksum, but it has the note twice.
                written, copy = (
                    (metadata or {}).get(b"montes") for metadata in (footer.metadata, schema.metadata)
                )
                note = json.loads(written or b"{}")
                if written != copy:
                    return None
        except (FileNotFoundError, ValueError, arrow.ArrowException):
            return None
        except OSError as error:
            # Arrow reports damage in this way too, with no number.
            if error.errno is not None:
                raise
            return None
        if any(note.get(key) != value for key, value in self._stamp(part).items()):
            raise InputError(f"{self._file(part)} does not belong to this sweep, or not under this name")
        if content is not None and (
            len(content) != note["rows"] or not content.schema.equals(self._schema())
        ):
            return None
        return {key: note[key] for key in COUNTS}, content

    def _schema(self) -> Any:
        return Table._joined(self.kinds, []).to_arrow().schema

    def counts(self, part: int, checked: bool = True) -> Counts | None:
        """What a part holds; None if it is missing or damaged. Unless `checked`, only its footer is read."""
        found = self._open(part, whole=checked)
        return found[0] if found else None

    def write(self, part: int, table: Table) -> Counts:
        parquet = need("pyarrow.parquet", EXTRA)
        counts = dict(zip(COUNTS, [len(table), table.skipped, table.failed, table.conditional], strict=True))
        note = self._stamp(part) | counts | {"writer": _native.version()}
        content = table.to_arrow().replace_schema_metadata({"montes": json.dumps(note)})
        words = [name for name, kind in self.kinds.items() if kind == "word"]
        options = {
            "use_dictionary": False,
            "column_encoding": dict.fromkeys(words, "DELTA_BINARY_PACKED"),
            "write_statistics": words,
            "write_page_checksum": True,
        }
        _write_atomically(self._file(part), lambda file: parquet.write_table(content, file, **options))
        return counts

    def read(self, part: int) -> Table | None:
        """The rows of a part; None if it is missing or damaged."""
        found = self._open(part, whole=True)
        if found is None:
            return None
        counts, content = found
        columns = (
            _native.Column(kind == "text", content[name].to_pylist()) for name, kind in self.kinds.items()
        )
        return Table(self.kinds, columns, counts["skipped"])

    def tidy(self) -> None:
        """Removes what killed writers have left."""
        for leftover in self.path.glob(UNFINISHED + "*"):
            leftover.unlink(missing_ok=True)
