"""Fields from a file, one at a time."""

import json
import math
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ..programs import Bench, Fault, expect
from ..report import Point, Report, duration, literal, times


@dataclass(frozen=True)
class Line:
    name: str
    polynomial: str
    index: str | None


def read(path: Path) -> Iterator[Line]:
    """The lines that must have a complete answer."""
    for number, text in enumerate(path.read_bytes().splitlines(), 1):
        if not text.strip():
            continue
        try:
            case = json.loads(text)
            line = Line(
                f"line {number} ({case.get('source', path.name)})", case["polynomial"], case.get("index")
            )
            # gp would run anything else as a program.
            if not line.polynomial or not set(line.polynomial) <= set("0123456789x+-*/^() "):
                raise ValueError("the polynomial must be written in x, with digits and + - * / ^ ( )")
        except (ValueError, KeyError, AttributeError, TypeError) as cause:
            raise Fault(f"{path}, line {number}: no JSON object with a polynomial: {cause}") from cause
        if not case.get("may_be_conditional"):
            yield line


def measure(bench: Bench, line: Line) -> Point:
    file = bench.file("line", line.polynomial + "\n")
    ours = bench.time_library("basis", file)
    # PARI may factor for hours here, and the question is only who is ahead.
    cutoff = bench.cutoff if "round4" in line.name else min(bench.cutoff, math.ceil(10 * ours.seconds))
    pari = bench.time_pari("basis", file, cutoff=cutoff)
    for want in pari.answers + ([str(line.index)] if line.index else []):
        expect(ours.answers == [want], f"{line.name}: the index is {want:.80}, not {ours.answers[0]:.80}")
    point = Point(line.name, ours.seconds, pari.seconds, pari.cut_off)
    print(f"      {times(point.ratio, point.cut_off)}", file=sys.stderr)
    return point


def corpus(bench: Bench) -> Report:
    """Each field of the file given with --corpus."""
    assert bench.corpus
    report = Report(
        "Fields of a corpus",
        "The Hermite basis of the maximal order against `nfbasis`, timed inside the process, for each line "
        "that is not marked `may_be_conditional`. Every index is compared. Outside the round4 lines, PARI is "
        "cut off at ten times montes' time, rounded up to a second. The table lists each line that montes "
        "does not win.",
        ["Field", "montes", "PARI", "Ratio"],
    )
    report.points = [measure(bench, line) for line in bench.chosen(list(read(bench.corpus)))]
    if round4 := [point for point in report.points if "round4" in point.name]:
        ours, pari = sum(point.montes for point in round4), sum(point.pari for point in round4)
        cut_off = any(point.cut_off for point in round4)
        report.goal_over_pari(f"the {len(round4)} round4 fields, in total", 10, pari / ours, cut_off)
    lost = sorted((point for point in report.points if point.ratio < 1), key=lambda point: point.ratio)
    report.rows = [
        [literal(p.name), duration(p.montes), duration(p.pari, p.cut_off), times(p.ratio, p.cut_off)]
        for p in lost
    ]
    if report.points:
        worst = min(report.points, key=lambda point: point.ratio)
        measured = f"{len(lost)} slower; the least ratio is {times(worst.ratio, worst.cut_off)}"
        undecided = all(point.cut_off for point in lost)
        report.goal(
            f"each of {len(report.points)} fields", "none slower than PARI", measured, not lost, undecided
        )
    return report
