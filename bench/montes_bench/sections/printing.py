"""The largest bases, against the cost of only printing them."""

import re
import time
from collections.abc import Iterator
from typing import IO

from gmpy2 import mpz  # type: ignore[import-untyped]

from ..cases import LARGEST
from ..programs import Bench, output_of
from ..report import Report, duration, memory, times

GOALS = {"triangular": 3, "hnf": 10}


def integers_in(output: IO[bytes]) -> Iterator[list[mpz]]:
    """The integers of a JSON answer, a batch at a time."""
    rest = b""
    while block := output.read(1 << 22):
        whole, _, rest = (rest + block).rpartition(b",")
        yield [mpz(digits) for digits in re.findall(rb'"(-?\d+)"', whole)]
    yield [mpz(digits) for digits in re.findall(rb'"(-?\d+)"', rest)]


def decimal_seconds(integers: list[mpz]) -> float:
    """GMP's time to write the integers in decimal, less Python's to make as many calls."""

    def calls(batch: list[mpz]) -> float:
        start = time.process_time()
        for integer in batch:
            integer.digits()
        return time.process_time() - start

    return calls(integers) - calls([mpz(0)] * len(integers))


def printing(bench: Bench) -> Report:
    """The largest bases, against GMP's time to write them in decimal."""
    report = Report(
        "Against the cost of printing",
        "The whole command `basis -p`, against the time that GMP (through gmpy2, less the cost of its calls) "
        "needs only to turn the integers of the triangular basis into decimal.",
        ["Case", "Form", "Time", "Peak memory", "GMP", "Ratio"],
    )
    for case in bench.chosen(LARGEST):
        file = case.file(bench)
        with output_of(bench.montes("basis", file, *case.options, "--form", "triangular")) as output:
            baseline = sum(map(decimal_seconds, integers_in(output)))
        for form, goal in GOALS.items():
            run = bench.run(bench.montes("basis", file, *case.options, "--form", form))
            ratio, peak = run.seconds / baseline, memory(run.peak_bytes)
            report.rows.append(
                [f"`{case.name}`", form, duration(run.seconds), peak, duration(baseline), times(ratio)]
            )
            report.goal(
                f"`{case.name}`, {form}",
                f"within {goal}× of printing, under 1 GB",
                f"{times(ratio)}, {peak}",
                ratio <= goal and run.peak_bytes < 10**9,
            )
    return report
