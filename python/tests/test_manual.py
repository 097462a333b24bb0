"""The examples of the docstrings, the manual and the README, and the wheel."""

import doctest
import importlib
import os
import pkgutil
import re
import subprocess
import sys
from pathlib import Path

import dask_jobqueue
import pytest

import montes

ROOT = Path(__file__).resolve().parents[2]


def blocks(page, language):
    found = re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(), re.DOTALL | re.MULTILINE)
    assert found
    return found


def test_docstrings():
    modules = [
        importlib.import_module(f"montes.{found.name}") for found in pkgutil.iter_modules(montes.__path__)
    ]
    results = [doctest.testmod(module, extraglobs={"montes": montes}) for module in [montes, *modules]]
    assert sum(result.failed for result in results) == 0 < sum(result.attempted for result in results)


@pytest.mark.parametrize(
    "page", [page.name for page in ROOT.glob("docs/*.md") if "```pycon" in page.read_text()]
)
def test_the_manual(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = "\n".join(blocks(f"docs/{page}", "pycon"))
    examples = doctest.DocTestParser().get_doctest(text, {"montes": montes}, page, None, 0)
    assert doctest.DocTestRunner().run(examples).failed == 0


def test_the_example_for_slurm(tmp_path, monkeypatch, cluster):
    """dask-jobqueue writes the job script. A local cluster then stands for Slurm, and a small family for the large."""
    scripts, sweep = [], montes.sweep

    def slurm(**settings):
        scripts.append(dask_jobqueue.slurm.SLURMJob("tcp://127.0.0.1:8786", **settings).job_script())
        local = cluster()
        scale = local.scale
        local.scale = lambda n=None, *, jobs=None: scale(2 if jobs else n)
        return local

    def small(family, folder, *rest, **options):
        assert len(family) > 10**9
        return sweep(montes.Family("x^2 - d", d=range(2, 6)), tmp_path, *rest, **options)

    monkeypatch.setattr(dask_jobqueue, "SLURMCluster", slurm)
    monkeypatch.setattr(montes, "sweep", small)
    [code] = blocks("docs/python.md", "python")
    exec(code, {"__name__": "__main__"})  # noqa: S102
    assert "#SBATCH --cpus-per-task=32" in scripts[0] and "--nworkers 8" in scripts[0]
    assert montes.read_sweep(tmp_path)["discriminant"] == [8, 12, 5]


def test_the_wheel_in_a_new_environment(tmp_path):
    wheel = os.environ.get("MONTES_WHEEL") or pytest.fail(
        "MONTES_WHEEL must name the wheel: run scripts/test"
    )
    programs = tmp_path / "environment" / "bin"

    def run(*command, status=0):
        bare = {"PATH": str(programs)}
        done = subprocess.run(
            command, cwd=tmp_path, env=bare, capture_output=True, encoding="utf-8", check=False
        )
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout

    run(sys.executable, "-m", "venv", "--without-pip", programs.parent)
    run(sys.executable, "-m", "pip", "--python", programs / "python", "install", "--no-index", wheel)
    (tmp_path / "example.txt").write_text("\n".join(blocks("README.md", "pycon")))
    assert "Test passed" in run("python", "-m", "doctest", "-v", "example.txt")
    assert "-61776" in run("montes", "disc", "x^4 + 72*x + 27")
    run("montes", "x^2 - 1", status=2)

    mapped = run("python", "-c", "import montes; print(open('/proc/self/maps').read())").split()
    libraries = [Path(word) for word in mapped if re.search("lib(gmp|mpfr|flint)", word)]
    assert libraries and all(library.is_relative_to(programs.parent) for library in libraries)
    installed = {file.name for file in programs.parent.rglob("*")}
    assert {"py.typed", "_native.pyi", "NOTICE.txt", "LGPL-3.0.txt", "GPL-3.0.txt", "sboms"} <= installed
    assert "-abi3-manylinux_2_28_" in wheel
