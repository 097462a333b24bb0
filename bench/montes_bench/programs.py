"""Runs and measures the three programs: montes, its timer, and gp."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path
from typing import IO, Any, Protocol, TypeVar

ROOT = Path(__file__).resolve().parents[2]
GP_FILES = ["crates/montes-testkit/src/oracle.gp", "bench/families.gp", "bench/research.gp", "bench/peer.gp"]
GP_DEFAULTS = ["parisize=32M", "parisizemax=16G", "debugmem=0", "nbthreads=1", "colors=no", "recover=0"]

Command = Sequence[str | Path]


class Named(Protocol):
    @property
    def name(self) -> str: ...


Case = TypeVar("Case", bound=Named)


class Fault(Exception):
    """A program failed, or an answer was wrong. No figure is reported after one."""


def expect(holds: bool, otherwise: str) -> None:
    """Raises a `Fault` unless the condition holds."""
    if not holds:
        raise Fault(otherwise)


@dataclass(frozen=True)
class Run:
    """The cost of a whole process."""

    seconds: float
    wall_seconds: float
    peak_bytes: int


@dataclass(frozen=True)
class Timing:
    """The CPU time of a job inside its process, and a line for each answer. A cut-off leaves no lines."""

    seconds: float
    answers: list[str]
    peak_bytes: int = 0

    @property
    def cut_off(self) -> bool:
        return not self.answers


def finish(command: Command, text: str | None = None) -> str:
    """The output of a command that must succeed."""
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
    expect(done.returncode == 0, f"{command[0]} failed: {done.stderr[-2000:]}")
    return done.stdout


def clock(command: Command, source: Path = Path(os.devnull), status: int = 0) -> tuple[float, float]:
    """The CPU and wall seconds of one run, whose output is thrown away. It must exit with `status`."""
    with source.open() as text:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=text, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        assert process.stderr
        with process.stderr:
            messages = process.stderr.read()
        _, ending, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(ending)
    expect(process.returncode == status, f"{' '.join(map(str, command))}: {messages[-2000:]!r}")
    return usage.ru_utime + usage.ru_stime, wall


@dataclass(frozen=True)
class Bench:
    """The settings of a run, and the programs that it compares."""

    programs: Path
    scratch: Path
    cutoff: int
    fields: int
    corpus: Path | None
    only: str
    earlier: Path | None = None

    @property
    def gp_command(self) -> list[str]:
        return [os.environ.get("MONTES_GP", f"{sys.prefix}/bin/gp"), "--quiet", "--fast"]

    def chosen(self, cases: Iterable[Case]) -> Iterator[Case]:
        """The cases that `--only` lets through, each announced as it starts."""
        for case in cases:
            if self.only in case.name:
                print(f"    {case.name}", file=sys.stderr)
                yield case

    def gp(self, code: str) -> str:
        """What the code prints, with the functions of `GP_FILES` defined."""
        defaults = [word for setting in GP_DEFAULTS for word in ("--default", setting)]
        return finish([*self.gp_command, *defaults, *(ROOT / name for name in GP_FILES)], code + "\n")

    def file(self, name: str, text: str) -> Path:
        """A scratch file with this text."""
        path = self.scratch / f"{name}.txt"
        path.write_text(text)
        return path

    def time_pari(
        self, job: str, file: Path, primes: Sequence[int] = (), answer: str = "summary", cutoff: int = 0
    ) -> Timing:
        """Times a job of `peer.gp` on the polynomials of the file."""
        name = json.dumps(str(file), ensure_ascii=False)
        arguments = f"{job}_work, {job}_{answer}, {name}, {list(primes) or 0}, {cutoff or self.cutoff}"
        head, *answers = self.gp(f"measure({arguments})").splitlines()
        milliseconds, kibibytes = head.split()
        return Timing(float(milliseconds) / 1000, answers, int(kibibytes) * 1024)

    def time_library(self, job: str, file: Path, primes: Sequence[int] = ()) -> Timing:
        """Times a job of `montes-bench` on the polynomials of the file."""
        command: Command = [self.programs / "montes-bench", job, *map(str, primes)]
        seconds, *answers = finish(command, file.read_text()).splitlines()
        return Timing(float(seconds), answers)

    def montes(self, job: str, file: Path, *options: str, threads: int = 1) -> Command:
        """The command that answers in JSON for each polynomial of the file."""
        return [self.programs / "montes", job, "-i", file, "--format", "json", "-j", str(threads), *options]

    def run(self, command: Command) -> Run:
        """Measures a command. A short one is repeated, and its best time counts."""
        # A child's peak memory counts that of the process that started it, so a small one stands between.
        report = self.scratch / "memory"
        times = [clock(["time", "--format", "%M", "--output", report, *command])]
        while len(times) < 10 and sum(wall for _, wall in times) < 2:
            times.append(clock(command))
        return Run(
            min(cpu for cpu, _ in times), min(wall for _, wall in times), int(report.read_text()) * 1024
        )


@contextmanager
def output_of(command: Command) -> Iterator[IO[bytes]]:
    """The output of a command, as a stream to be read to its end."""
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE) as process:
        assert process.stdout
        yield process.stdout
    expect(process.returncode == 0, f"{' '.join(map(str, command))} failed")


def answers_of(command: Command) -> Iterator[dict[str, Any]]:
    """The JSON objects that a command prints."""
    with output_of(command) as output:
        yield from map(json.loads, output)


def expect_same_bases(command: Command, pari: Timing) -> None:
    """Holds each Hermite basis that the command prints against PARI's `basis_in_full`."""
    for line, (answer, want) in enumerate(zip_longest(answers_of(command), pari.answers), 1):
        got = answer and ";".join(" ".join([b["denominator"], *b["numerator"]]) for b in answer["basis"])
        expect(got == want, f"montes and PARI disagree on line {line}: {str(answer)[:300]}")
