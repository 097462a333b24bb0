"""Factors over Q_p, and the prime ideals in an element."""

import math

from ..cases import HARD, tower
from ..programs import Bench, expect
from ..report import Point, Report, duration, times, worst_against


def padic(bench: Bench) -> Report:
    """The factors over Q_p of the hard families, to 1000 digits."""
    report = Report(
        "Factors over Q_p",
        "The hard families to 1000 p-adic digits, timed inside the process, against `factorpadic`. PARI is "
        f"cut off after {bench.cutoff} s or 20 times montes' time, whichever is longer. Wherever it finishes, "
        "every coefficient is compared, through a checksum, with its factors to 2000 digits.",
        ["Polynomial", "Factors", "montes", "PARI", "Ratio"],
    )
    for case in bench.chosen(HARD):
        file = case.file(bench)
        ours = bench.time_library("padic", file, [case.prime])
        cutoff = max(bench.cutoff, math.ceil(20 * ours.seconds))
        pari = bench.time_pari("padic", file, [case.prime], cutoff=cutoff)
        expect(
            pari.cut_off or ours.answers == pari.answers, f"montes and PARI factor {case.name} differently"
        )
        point = Point(case.name, ours.seconds, pari.seconds, pari.cut_off)
        report.points.append(point)
        report.rows.append(
            [
                case.name,
                str(len(ours.answers[0].split())),
                duration(point.montes),
                duration(point.pari, point.cut_off),
                times(point.ratio, point.cut_off),
            ]
        )
    if report.points:
        worst = worst_against(10, report.points)
        report.goal_over_pari(
            f"`padic` to 1000 digits, at worst ({worst.name})", 10, worst.ratio, worst.cut_off
        )
    return report


def ideal(bench: Bench) -> Report:
    """The ideal of an element, factored above 2 in the towers."""
    report = Report(
        "An element's ideal above 2",
        "The prime ideals above 2 in θ⁴ + 20θ³ + 44θ² + 80θ + 1040, with their exponents, timed inside the "
        "process from the polynomial on. PARI runs `nfinit([f, [2]], 4)`, `idealprimedec` and `nfeltval`. The "
        "exponent is held against the valuation of a resultant.",
        ["Polynomial", "(e, f, exponent)", "montes", "PARI", "Ratio"],
    )
    for case in bench.chosen(map(tower, [4, 5, 9])):
        file = case.file(bench)
        ours = bench.time_library("ideal", file, [2])
        pari = bench.time_pari("ideal", file, [2])
        expect(pari.cut_off or ours.answers == pari.answers, f"montes and PARI disagree in {case.name}")
        _, degree, exponent = map(int, ours.answers[0].strip("[()]").split(","))
        norm = int(bench.gp(f"print(valuation(polresultant(ELEMENT, {case.code} % ELEMENT), 2))"))
        expect(degree * exponent == norm, f"{case.name}: the exponent contradicts the norm")
        point = Point(case.name, ours.seconds, pari.seconds, pari.cut_off)
        cells = [
            duration(point.montes),
            duration(point.pari, point.cut_off),
            times(point.ratio, point.cut_off),
        ]
        report.rows.append([case.name, ours.answers[0].strip("[]"), *cells])
        if case.name == "tower-9":
            report.goal("an element's ideal above 2 in tower-9", "finishes", duration(point.montes), met=True)
    return report
