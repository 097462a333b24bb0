"""The installed wheel, on processors older than the one that built it."""

import platform
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(
    (sys.platform, platform.machine()) != ("linux", "x86_64"), reason="qemu stands in for x86-64 Linux only"
)

# Long products go through FLINT's FFT, and the rest through the word kernels and the engine.
WORK = """
import montes
assert montes.NumberField("x^4 + 72*x + 27").discriminant() == -61776
assert montes.NumberField("(x^2 + x + 1)^2 - 7^20001").index_valuation(7) == 20000
assert montes.NumberField("x^12 + 4*x^6 + 16*x^3 + 64").index_valuation(2) == 27
print(len(montes.NumberField("(x^2 + x + 1)^32 + 2^301").integral_basis(2)))
"""


def run_on(processor, *arguments):
    command = ["qemu-x86_64-static", "-cpu", processor, sys.executable, *arguments]
    return subprocess.run(command, capture_output=True, text=True, timeout=300, check=False)


def test_it_works_with_avx2_and_nothing_newer():
    run = run_on("Haswell", "-c", WORK)
    assert (run.returncode, run.stdout) == (0, "64\n"), run.stderr


@pytest.mark.parametrize("arguments", [("-c", WORK), ("-m", "montes", "disc", "x^2 + 5")])
def test_without_avx2_it_works_or_says_what_to_do(arguments):
    run = run_on("Nehalem", *arguments)
    if run.returncode != 0:
        last = run.stderr.splitlines()[-1]
        assert run.returncode == 1 and "processor" in last and "MONTES_CPU=any" in last, run.stderr
