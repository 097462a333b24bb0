"""Pseudo-bases of extensions of number fields."""

import json
import statistics
from dataclasses import dataclass
from pathlib import Path

from ..programs import ROOT, Bench, answers_of, expect
from ..report import Point, Report, duration, literal, times, worst_against

LOAD = f"read({json.dumps(str(ROOT / 'bench/relative.gp'), ensure_ascii=False)});\n"


@dataclass(frozen=True)
class Slow:
    """One extension with wild ramification."""

    polynomial: str
    ground: str

    @property
    def name(self) -> str:
        return f"{self.polynomial} over {self.ground}"


@dataclass(frozen=True)
class Batch:
    """Many small extensions of one field."""

    degree: int
    ground: str

    @property
    def name(self) -> str:
        return f"batch of degree {self.degree} over {self.ground}"


SLOW = [
    Slow("x^20 + 4*y*x^10 + 2^9*y", "y^4 - y - 1"),
    Slow("x^9 - 10", "polcyclo(27, y)"),
    Slow("x^25 - 7", "polcyclo(25, y)"),
    Slow("x^16 - 17", "polcyclo(32, y)"),
    Slow("(x^2 + x + y)^16 + 2^45*(1 + y)", "y^2 + 1"),
    Slow("x^16 - 5 - 4*y", "polcyclo(16, y)"),
    Slow("(x^3 + y)^9 + 3^20*y*x", "y^2 + 3"),
    Slow("(x^2 + 2*y)^12 + 2^31*y", "y^3 - y^2 - 2*y - 8"),
]
BATCHES = [Batch(degree, ground) for ground in ["y^2 + 5", "y^3 - y^2 - 2*y - 8"] for degree in [2, 3]]


def compare(bench: Bench, report: Report, case: Slow | Batch, file: Path) -> Point:
    """Times both programs on the file, compares their discriminants, and adds a row."""
    command = bench.montes("basis", file, "--over", case.ground)
    ours = bench.run(command).seconds
    name = json.dumps(str(file), ensure_ascii=False)
    spent, *norms = bench.gp(f"{LOAD}measure_relative({case.ground}, {name}, {bench.cutoff})").splitlines()
    agree = not norms or norms == [answer["norm"] for answer in answers_of(command)]
    expect(agree, f"montes and PARI disagree on {case.name}")
    point = Point(case.name, ours, float(spent) / 1000, not norms)
    cells = [duration(ours), duration(point.pari, point.cut_off), times(point.ratio, point.cut_off)]
    report.rows.append([literal(case.name), *cells])
    return point


def relative(bench: Bench) -> Report:
    """Pseudo-bases over number fields: wild extensions, and batches of small ones."""
    count = max(bench.fields // 10, 1)
    report = Report(
        "Relative extensions",
        "The whole process of `montes basis --over` on one thread, with its proof of irreducibility and its JSON, "
        f"against `nfinit` and `rnfpseudobasis` inside gp, which is cut off after {bench.cutoff} s. A batch has "
        f"{count:,} monic polynomials whose coefficients have coordinates from −20 to 20. Wherever PARI finishes, "
        "the norms of the relative discriminants are compared.",
        ["Extension", "montes", "PARI", "Ratio"],
    )
    slow = [
        compare(bench, report, case, bench.file("slow", case.polynomial + "\n"))
        for case in bench.chosen(SLOW)
    ]
    if slow:
        worst, mean = worst_against(20, slow), statistics.geometric_mean(point.ratio for point in slow)
        report.goal_over_pari(
            f"wild extensions, at worst ({literal(worst.name)})", 20, worst.ratio, worst.cut_off
        )
        report.goal_over_pari(
            "wild extensions, geometric mean", 100, mean, any(point.cut_off for point in slow)
        )
    batches = []
    for case in bench.chosen(BATCHES):
        file = bench.file("batch", bench.gp(f"{LOAD}small_extensions({case.ground}, {case.degree}, {count})"))
        batches.append(compare(bench, report, case, file))
    if batches:
        worst = worst_against(3, batches)
        report.goal_over_pari(
            f"small extensions, at worst ({literal(worst.name)})", 3, worst.ratio, worst.cut_off
        )
    return report
