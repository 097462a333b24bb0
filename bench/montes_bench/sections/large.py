"""Single fields that are hard at one prime."""

from statistics import geometric_mean

from ..cases import HARD, refine, tower
from ..programs import Bench, answers_of, expect, expect_same_bases
from ..report import Point, Report, duration, memory, times, worst_against

SLOW_SECONDS = 0.5


def hard(bench: Bench) -> Report:
    """The p-integral bases of the hard families."""
    report = Report(
        "Hard families",
        "The Hermite basis at one prime. The ratio is of PARI's `nfbasis([f, [p]])` alone to the whole command "
        "`basis -p`, from reading the file to writing JSON; the library's time has no reading or writing. "
        f"PARI is cut off after {bench.cutoff} s. Where it finishes, the bases are compared. The indices of "
        "`tower` and `refine` are also held against the theory.",
        ["Case", "Degree", "v(index)", "Library", "Command", "Memory", "PARI", "PARI's memory", "Ratio"],
    )
    for case in bench.chosen(HARD):
        file = case.file(bench)
        degree, valuation = case.checked_index(bench, file)
        command = bench.montes("basis", file, *case.options)
        ours, library = bench.run(command), bench.time_library("basis", file, [case.prime])
        pari = bench.time_pari("basis", file, [case.prime], answer="in_full")
        if not pari.cut_off:
            expect_same_bases(command, pari)
        point = Point(case.name, ours.seconds, pari.seconds, pari.cut_off)
        report.points.append(point)
        report.rows.append(
            [f"`{case.name}`", str(degree), f"{valuation:,}", duration(library.seconds)]
            + [duration(ours.seconds), memory(ours.peak_bytes)]
            + [
                duration(pari.seconds, pari.cut_off),
                memory(pari.peak_bytes),
                times(point.ratio, pari.cut_off),
            ]
        )
    if slow := [point for point in report.points if point.cut_off or point.pari > SLOW_SECONDS]:
        work = f"the {len(slow)} hard cases that take PARI over {SLOW_SECONDS} s"
        worst = worst_against(100, slow)
        report.goal_over_pari(f"{work}: the worst, `{worst.name}`", 100, worst.ratio, worst.cut_off)
        mean = geometric_mean(point.ratio for point in slow)
        report.goal_over_pari(f"{work}: the geometric mean", 1000, mean, any(point.cut_off for point in slow))
    return report


def growth(bench: Bench) -> Report:
    """How the time of refinement grows with the index."""
    report = Report(
        "Growth with the index",
        "The Hermite basis of `refine-p-k`, whose index is pᵏ, timed inside the process.",
        ["Case", "Time", "With k ten times as large", "Growth"],
    )
    for case in bench.chosen([refine(7, 20_000), refine(2, 20_000)]):
        seconds = []
        for member in case, refine(case.prime, 200_000):
            file = member.file(bench)
            member.checked_index(bench, file)
            seconds.append(bench.time_library("basis", file, [case.prime]).seconds)
        ratio = seconds[1] / seconds[0]
        report.rows.append([f"`{case.name}`", *map(duration, seconds), times(ratio)])
        report.goal(f"`{case.name}` with ten times the k", "at most 30× the time", times(ratio), ratio <= 30)
    return report


def largest(bench: Bench) -> Report:
    """The discriminant and the primes above 2 in degree 2304."""
    report = Report(
        "Degree 2304",
        "The whole command on `tower-10`. The index, e = 12 and f = 192 are held against the theory.",
        ["Command", "Time", "Peak memory"],
    )
    for case in bench.chosen([tower(10)]):
        file = case.file(bench)
        case.checked_index(bench, file)
        [answer] = answers_of(bench.montes("primes", file, *case.options))
        pairs = [(ideal["e"], ideal["f"]) for ideal in answer["primes"]]
        expect(pairs == [(12, 192)], f"{case.name}: 2 does not split as {pairs}")
        for job in "disc", "primes":
            run = bench.run(bench.montes(job, file, *case.options))
            report.rows.append([f"`{job} -p 2`", duration(run.seconds), memory(run.peak_bytes)])
    return report
