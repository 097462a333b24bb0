"""Fields that research produces, and dense polynomials of high degree. `research.gp` builds them."""

from dataclasses import dataclass
from math import ceil
from pathlib import Path
from statistics import geometric_mean

from ..programs import Bench, Command, Run, answers_of, clock, expect, output_of
from ..report import Point, Report, duration, memory, times, worst_against
from .process import TURNS, digest

SLOW_SECONDS = 0.2
# PARI gets at least this many times our time, so that a cut-off still decides the goal for each field.
PATIENCE = 20
MOST_BYTES = 500 * 10**6
CONDITIONAL_SECONDS = 3
CONDITIONAL_STATUS = 3


@dataclass(frozen=True)
class Field:
    """A polynomial, by its code in GP."""

    name: str
    code: str

    def file(self, bench: Bench) -> Path:
        return bench.file(self.name, bench.gp(f"print({self.code})"))


def member(family: str, *parameters: int) -> Field:
    words = [str(parameter) for parameter in parameters]
    return Field("-".join([family.replace("_", "-"), *words]), f"{family}({', '.join(words)})")


ON_TWO_THREADS = [member("class_polynomial", 10391), member("legendre", 80)]
COMPLETE = [
    *(member("class_polynomial", discriminant) for discriminant in (1031, 4391, 30011)),
    *ON_TWO_THREADS,
    *(member("torsion", order) for order in (11, 13, 16)),
    *(member("isogeny", degree) for degree in (23, 47)),
    Field("splitting-A5", "nfsplitting(x^5 + 20*x + 16, 60)"),
    Field("splitting-S5", "nfsplitting(x^5 - x - 1, 120)"),
    Field("splitting-PSL27", "nfsplitting(x^7 - 7*x + 3, 168)"),
    Field("splitting-pure-13", "nfsplitting(x^13 - 2, 156)"),
    *(member("multiquadratic", count) for count in (6, 7)),
    member("compositum", 12, 11),
    member("gauss_periods", 1009, 63),
    member("gauss_periods", 2017, 96),
    Field("iterate-8", "iterate(-5, 8)"),
    member("exponential", 100),
    member("laguerre", 60),
    Field("pure-360", "x^360 - 5443200"),
    Field("disguised-47", "disguised(gauss_periods(283, 47), 3)"),
    Field("disguised-60", "disguised(x^60 - 30, 1)"),
]
CONDITIONAL = [member("hecke", 120), member("hecke", 240), Field("iterate-9", "iterate(-5, 9)")]
DISCRIMINANTS = [member("dense", degree, 1) for degree in (200, 300, 400)]


@dataclass(frozen=True)
class Dense:
    """A dense polynomial with leading coefficient 10, and its monic twin."""

    degree: int

    @property
    def name(self) -> str:
        return f"dense-{self.degree}-10"


def research(bench: Bench) -> Report:
    """Class polynomials, torsion and splitting fields, and dense polynomials."""
    report = Report(
        "Classical fields with a large index",
        "The whole command `basis` on one thread, from reading the file to writing JSON, against `nfbasis` "
        f"alone. PARI is cut off after {bench.cutoff} s or {PATIENCE} times montes' time, whichever is longer; "
        "where it finishes, the indices are compared. An earlier program must give the same bytes. The rows for "
        "disc F are timed inside the process, against `poldisc`, and those for two threads in wall time.",
        ["Case", "montes", "Memory", "Against", "Its time", "Ratio", "Earlier program"],
    )
    for part in complete, conditional, not_monic, discriminants, two_threads:
        part(bench, report)
    return report


def earlier_run(bench: Bench, command: Command) -> Run | None:
    """The same command with the earlier program, if there is one."""
    if not bench.earlier:
        return None
    earlier = [bench.earlier, *command[1:]]
    expect(digest(earlier) == digest(command), f"the earlier program disagrees on {command[3]}")
    return bench.run(earlier)


def add_row(report: Report, name: str, ours: Run, against: list[str], earlier: Run | None = None) -> None:
    costs = [duration(ours.seconds), memory(ours.peak_bytes)]
    report.rows.append([name, *costs, *against, duration(earlier.seconds) if earlier else ""])


def complete(bench: Bench, report: Report) -> None:
    """The fields whose discriminant can be factored."""
    runs: list[Run] = []
    earlier_runs: list[Run] = []
    for field in bench.chosen(COMPLETE):
        file = field.file(bench)
        command = bench.montes("basis", file)
        ours, earlier = bench.run(command), earlier_run(bench, command)
        pari = bench.time_pari("index", file, cutoff=max(bench.cutoff, ceil(PATIENCE * ours.seconds)))
        if not pari.cut_off:
            [answer] = answers_of(command)
            expect([answer["index"]] == pari.answers, f"{field.name}: PARI finds another index")
        point = Point(field.name, ours.seconds, pari.seconds, pari.cut_off)
        against = ["`nfbasis`", duration(pari.seconds, pari.cut_off), times(point.ratio, pari.cut_off)]
        add_row(report, f"`{field.name}`", ours, against, earlier)
        report.points.append(point)
        runs.append(ours)
        earlier_runs.extend([earlier] if earlier else [])
    if slow := [point for point in report.points if point.cut_off or point.pari >= SLOW_SECONDS]:
        work = f"the {len(slow)} fields that take PARI {SLOW_SECONDS} s or more"
        worst, mean = worst_against(15, slow), geometric_mean(point.ratio for point in slow)
        report.goal_over_pari(f"{work}: the geometric mean", 100, mean, any(point.cut_off for point in slow))
        report.goal_over_pari(f"{work}: the worst, `{worst.name}`", 15, worst.ratio, worst.cut_off)
    if runs:
        peak = max(run.peak_bytes for run in runs)
        report.goal("each of these fields", f"under {memory(MOST_BYTES)}", memory(peak), peak < MOST_BYTES)
    if earlier_runs:
        now, before = (sum(run.seconds for run in side) for side in (runs, earlier_runs))
        measured = f"{duration(now)} against {duration(before)}"
        report.goal("these fields, in total", "a fifth of the earlier time", measured, 5 * now <= before)


def conditional(bench: Bench, report: Report) -> None:
    """The fields whose discriminant has a composite that resists the default effort."""
    longest = 0.0
    for field in bench.chosen(CONDITIONAL):
        command = bench.montes("basis", field.file(bench))
        ours = clock(command, status=CONDITIONAL_STATUS)[0]
        earlier = bench.earlier and clock([bench.earlier, *command[1:]], status=CONDITIONAL_STATUS)[0]
        name = f"`{field.name}`, conditional"
        report.rows.append([name, duration(ours), "", "", "", "", duration(earlier) if earlier else ""])
        longest = max(longest, ours)
    if longest:
        goal = f"at most {CONDITIONAL_SECONDS} s"
        report.goal("each conditional field", goal, duration(longest), longest <= CONDITIONAL_SECONDS)


def not_monic(bench: Bench, report: Report) -> None:
    """The cost of a leading coefficient, and its growth with the degree."""
    costs = []
    for case in bench.chosen([Dense(400), Dense(800)]):
        files = [member("dense", case.degree, leading).file(bench) for leading in (10, 1)]
        command, twin_command = (bench.montes("basis", file, "-p", "2") for file in files)
        ours, twin = bench.run(command), bench.run(twin_command)
        ratio = ours.seconds / twin.seconds
        against = ["its monic twin", duration(twin.seconds), times(1 / ratio)]
        earlier = earlier_run(bench, command) if case.degree == 400 else None
        add_row(report, f"`{case.name}` at 2", ours, against, earlier)
        report.goal(f"`{case.name}` at 2", "at most 5× the time of its monic twin", times(ratio), ratio <= 5)
        with output_of(command) as output:
            costs.append((ours.seconds, ours.peak_bytes, len(output.read())))
    if len(costs) == 2:
        seconds, peak, length = (after / before for before, after in zip(*costs, strict=True))
        goal = f"time and memory grow no faster than the answer, {times(length)}"
        report.goal(
            "the same, in twice the degree",
            goal,
            f"{times(seconds)}, {times(peak)}",
            max(seconds, peak) <= length,
        )


def discriminants(bench: Bench, report: Report) -> None:
    """The discriminant of a dense polynomial."""
    ratios = []
    for field in bench.chosen(DISCRIMINANTS):
        file = field.file(bench)
        ours, pari = bench.time_library("poldisc", file), bench.time_pari("poldisc", file)
        expect(ours.answers == pari.answers, f"{field.name}: PARI finds another discriminant")
        ratios.append(pari.seconds / ours.seconds)
        against = ["`poldisc`", duration(pari.seconds), times(ratios[-1])]
        report.rows.append([f"disc F of `{field.name}`", duration(ours.seconds), "", *against, ""])
    if ratios:
        report.goal_over_pari("disc F, dense, of degree 200 to 400, at worst", 3, min(ratios), False)


def two_threads(bench: Bench, report: Report) -> None:
    """Two threads against one. They take turns, and the best of each counts."""
    for field in bench.chosen(ON_TWO_THREADS):
        file = field.file(bench)
        commands = [bench.montes("basis", file, threads=count) for count in (1, 2)]
        expect(len(set(map(digest, commands))) == 1, f"{field.name}: the output depends on the threads")
        turns = [[clock(command)[1] for command in commands] for _ in range(TURNS)]
        one, two = (min(side) for side in zip(*turns, strict=True))
        name = f"`{field.name}`, on two threads"
        report.rows.append([name, duration(two), "", "one thread", duration(one), times(one / two), ""])
        report.goal(name, "1.7× as fast", times(one / two), one / two >= 1.7)
