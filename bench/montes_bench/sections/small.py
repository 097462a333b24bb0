"""Many small fields."""

from ..cases import QUARTICS, SMALL, TRINOMIALS
from ..programs import Bench, expect, expect_same_bases
from ..report import Point, Report, duration, memory, times

# The cut-off is for one field, and PARI is quick on each of these.
NO_CUTOFF = 10**6


def small(bench: Bench) -> Report:
    """Integral bases of many small fields."""
    report = Report(
        "Small fields",
        f"{bench.fields:,} random irreducible polynomials of each family. The time of montes is that of the "
        "whole command `basis`, from reading the file to writing JSON. PARI's is that of `nfbasis` alone. "
        "Every basis is compared.",
        ["Family", "montes, a field", "Peak memory", "PARI, a field", "Ratio"],
    )
    for family in bench.chosen(SMALL):
        file = family.file(bench, bench.fields)
        command = bench.montes("basis", file)
        ours = bench.run(command)
        pari = bench.time_pari("basis", file, answer="in_full", cutoff=NO_CUTOFF)
        expect_same_bases(command, pari)
        each = Point(family.name, ours.seconds / bench.fields, pari.seconds / bench.fields, cut_off=False)
        report.points.append(each)
        report.rows.append(
            [
                each.name,
                duration(each.montes),
                memory(ours.peak_bytes),
                duration(each.pari),
                times(each.ratio),
            ]
        )
        goal = 10 if family.degree == 4 else 3
        report.goal_over_pari(f"{bench.fields:,} fields, {family.name}", goal, each.ratio, lower_bound=False)
    return report


def splitting(bench: Bench) -> Report:
    """The prime ideals above 2 and 3 in small quartic fields."""
    count = max(1, bench.fields // 20)
    report = Report(
        "Splitting 2 and 3",
        f"The prime ideals above 2 and 3, with their generators, in {count:,} fields of each family, timed "
        "inside the process. PARI runs `nfinit([f, [2, 3]], 4)` and `idealprimedec`. Most of its time goes to "
        "`nfinit`, which `idealprimedec` needs, and which also finds the complex roots. Every e and f is compared.",
        ["Family", "montes, a field", "PARI, a field", "Ratio"],
    )
    for family in bench.chosen([TRINOMIALS, QUARTICS]):
        file = family.file(bench, count)
        ours = bench.time_library("splitting", file, [2, 3])
        pari = bench.time_pari("splitting", file, [2, 3], cutoff=NO_CUTOFF)
        expect(ours.answers == pari.answers, f"montes and PARI split 2 or 3 differently in {family.name}")
        each = Point(family.name, ours.seconds / count, pari.seconds / count, cut_off=False)
        report.points.append(each)
        report.rows.append([each.name, duration(each.montes), duration(each.pari), times(each.ratio)])
        report.goal_over_pari(f"splitting 2 and 3, {family.name}", 50, each.ratio, lower_bound=False)
    return report
