"""Sweeps, on local threads and on a real cluster."""

import json
import os
import pickle
import shutil
import signal
import threading
import time
import warnings
from pathlib import Path

import dask
import pyarrow.parquet
import pytest
from distributed import Client, WorkerPlugin

from montes import Family, File, InputError, UnfinishedSweepError, _cluster, _sweep, read_sweep, sweep, table

FAMILY = Family("x^3 + a*x + b", a=range(-10, 11), b=[0, 4, 27, 2**70])


def parts(folder):
    return sorted(folder.glob("part-*.parquet"))


def awkward_file(path):
    """Its records span lines, and it is in UTF-16."""
    rows = "".join(f'"field\n{k}",x^2 - {k}\n' for k in range(300))
    path.write_text("label,polynomial\n" + rows, encoding="utf-16")
    return File(path)


def test_a_sweep_is_the_table(tmp_path):
    whole = table(FAMILY, ["discriminant", "basis"], effort="quick")
    done = sweep(FAMILY, tmp_path, ["discriminant", "basis"], effort="quick", chunk_size=10)
    assert read_sweep(tmp_path) == whole
    assert (done.parts, done.computed, done.rows, done.skipped) == (9, 9, len(whole), whole.skipped)
    assert pyarrow.parquet.read_table(tmp_path).equals(whole.to_arrow())


def test_a_script_has_its_other_lines_counted(tmp_path):
    path = tmp_path / "fields.gp"
    path.write_text("f = x^2 + 1;\nK = nfinit(f);\nL = nfinit(f + 1);\nprint(L.disc);\n")
    whole = table(path)
    assert (whole["discriminant"], whole.skipped) == ([-4, -8], 2)
    sweep(path, tmp_path / "out", chunk_size=1)
    assert read_sweep(tmp_path / "out") == whole


def test_a_second_run_does_what_is_missing(tmp_path):
    source, folder = awkward_file(tmp_path / "fields.csv"), tmp_path / "out"
    sweep(source, folder, chunk_size=40)
    files = parts(folder)
    files[2].unlink()
    files[5].write_bytes(files[5].read_bytes()[:-20])
    (folder / ".unfinished-0").write_text("left by a killed worker")
    kept = {file: file.stat().st_ino for file in files if file not in (files[2], files[5])}
    with pytest.raises(InputError, match="lacks 2 of its 8 parts"):
        read_sweep(folder)
    assert sweep(source, folder).computed == 2
    assert sweep(source, folder).computed == 0
    assert read_sweep(folder) == table(source)
    assert all(file.stat().st_ino == inode for file, inode in kept.items())
    assert sorted(folder.iterdir()) == [folder / "_sweep.json", *files]


def test_a_damaged_part_is_computed_again(tmp_path):
    family = Family("x^2 - d", d=range(2, 40))
    sweep(family, tmp_path, chunk_size=100)
    [file], whole, noticed = parts(tmp_path), table(family), 0
    content = file.read_bytes()
    for at in range(0, len(content), 7):
        file.write_bytes(content[:at] + bytes([content[at] ^ 4]) + content[at + 1 :])
        noticed += sweep(family, tmp_path).computed
        assert read_sweep(tmp_path) == whole, at
    assert noticed > len(content) // 14


def test_a_failed_write_leaves_no_part(tmp_path, monkeypatch):
    def full_disk(_, file, **options):
        file.write(b"PAR1")
        raise OSError("no space left")

    monkeypatch.setattr(pyarrow.parquet, "write_table", full_disk)
    with pytest.raises(OSError, match="no space"):
        sweep(FAMILY, tmp_path, "degree", chunk_size=1000)
    assert [file.name for file in tmp_path.iterdir()] == ["_sweep.json"]


def test_another_sweeps_folder_is_refused(tmp_path):
    path, folder = tmp_path / "fields.txt", tmp_path / "out"
    path.write_text("x^2 + 1\nx^2 + 2\n")
    sweep(path, folder, chunk_size=1)
    before = {file: file.read_bytes() for file in folder.iterdir()}
    for change in {"effort": "quick"}, {"columns": "basis"}, {"chunk_size": 2}, {"source": FAMILY}:
        with pytest.raises(InputError, match="holds a sweep with another"):
            sweep(**{"source": path, "folder": folder} | change)
    path.write_text("x^2 + 1\nx^2 + 3\n")
    with pytest.raises(InputError, match="another source"):
        sweep(path, folder)
    with pytest.raises(InputError, match="not empty"):
        sweep(path, tmp_path)
    assert before == {file: file.read_bytes() for file in folder.iterdir()}
    shutil.copy(*parts(folder))
    with pytest.raises(InputError, match="does not belong"):
        read_sweep(folder)


def test_a_file_that_changes_meanwhile(tmp_path, monkeypatch):
    path, take = tmp_path / "fields.txt", _sweep.Readers.take
    path.write_text("x^2 + 1\n")
    monkeypatch.setattr(_sweep.Readers, "take", lambda *given: path.write_text("x^2 + 10\n") and take(*given))
    with pytest.raises(InputError, match="has changed"):
        sweep(path, tmp_path / "out")


def test_versions(tmp_path):
    # Written by release 0.1.0. It must be read and resumed for ever, so it is never written again.
    folder = shutil.copytree(Path(__file__).with_name("sweep-version-1"), tmp_path / "out")
    assert read_sweep(folder)["discriminant"] == [8, 12, 5]
    parts(folder)[1].unlink()
    assert sweep(Family("x^2 - d", d=range(2, 6)), folder).computed == 1
    manifest = folder / "_sweep.json"
    manifest.write_text(json.dumps(json.loads(manifest.read_text()) | {"version": 2}))
    with pytest.raises(InputError, match="format 2"):
        read_sweep(folder)


def test_a_killed_worker_changes_nothing(tmp_path, cluster, monkeypatch):
    monkeypatch.setattr(_sweep, "TASKS_AT_ONCE", 16)
    family, folder = Family("x^4 + a*x + b", a=range(-100, 100), b=range(-150, 150)), tmp_path / "family"
    with cluster() as local, Client(local) as client:
        before = set(client.run(os.getpid).values())
        assert len(before - {os.getpid()}) == 2
        written = []

        def kill():
            deadline = time.monotonic() + 300
            while len(parts(folder)) < 4 and time.monotonic() < deadline:
                time.sleep(0.001)
            os.kill(min(before), signal.SIGKILL)
            written.append(len(parts(folder)))

        killer = threading.Thread(target=kill, daemon=True)
        killer.start()
        done = sweep(family, folder, client=client, chunk_size=500)
        killer.join()
        assert 0 < written[0] < done.parts
        assert read_sweep(folder) == table(family, threads=1)

        client.wait_for_workers(2)
        assert min(before) not in client.run(os.getpid).values()
        source = awkward_file(tmp_path / "fields.csv")
        sweep(source, tmp_path / "file", client=client, chunk_size=25)
        assert read_sweep(tmp_path / "file") == table(source, threads=1)

        # An error on a worker reaches the caller.
        monkeypatch.setattr(_sweep, "_version_of", lambda _: (0, 0))
        with pytest.raises(InputError, match="has changed"):
            sweep(source, tmp_path / "changed", client=client)


def test_a_cluster_without_workers(tmp_path, cluster, monkeypatch):
    monkeypatch.setattr(_cluster, "PATIENCE", 0.5)
    family = Family("x^2 - d", d=list(range(2, 50_000)))
    with cluster(workers=0) as local, Client(local) as client:
        with pytest.warns(match="has no workers"), pytest.raises(UnfinishedSweepError) as caught:
            sweep(family, tmp_path, client=client, chunk_size=20_000, worker_timeout=1.5)
        assert pickle.loads(pickle.dumps(caught.value)).parts == [0, 1, 2]

        # Without a limit it waits for the first worker. No task holds the list.
        sizes, submit = [], client.submit
        monkeypatch.setattr(
            client, "submit", lambda *a, **k: sizes.append(len(pickle.dumps(a))) or submit(*a, **k)
        )
        threading.Timer(1.5, local.scale, [1]).start()
        with pytest.warns(match="has no workers"):
            assert sweep(family, tmp_path, client=client).computed == 3
        assert len(sizes) == 3 and max(sizes) < 1000
        assert read_sweep(tmp_path) == table(family)


def test_a_chunk_that_keeps_losing_its_worker(tmp_path, cluster):
    class Preempt(WorkerPlugin):
        """Ends the worker as it starts on a part, once for each file that bears the part's number."""

        def transition(self, key, start, finish, **_):
            for mark in tmp_path.glob(f"kill-{key.rpartition('-')[2]}-*") if finish == "executing" else ():
                mark.unlink()
                os._exit(1)

    for name in "kill-1-a", "kill-3-a", "kill-3-b", "kill-3-c":
        (tmp_path / name).touch()
    folder, impatient = tmp_path / "out", dask.config.set({"distributed.scheduler.allowed-failures": 0})
    with impatient, cluster(workers=1) as local, Client(local) as client, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "the cluster has no workers")
        client.register_plugin(Preempt())
        with pytest.raises(UnfinishedSweepError, match=r"on 1 of the parts \(3\)") as caught:
            sweep(FAMILY, folder, "degree", client=client, chunk_size=15)
        assert (caught.value.parts, len(parts(folder))) == ([3], 5)
        assert sweep(FAMILY, folder, "degree", client=client).computed == 1
    assert read_sweep(folder) == table(FAMILY, "degree")
