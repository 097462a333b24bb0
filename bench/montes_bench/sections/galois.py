"""Factors over number fields, automorphisms, subfields and splitting fields."""

import json
import math
import statistics
from dataclasses import dataclass

from ..programs import ROOT, Bench, Command, answers_of, clock, expect
from ..report import Point, Report, duration, literal, times, worst_against

LOAD = f"read({json.dumps(str(ROOT / 'bench/galois.gp'), ensure_ascii=False)});\n"

# PARI has so many seconds for a case, and in any case as long as montes took.
CUTOFF = 2
# Where PARI takes less, the start of a process would decide.
LEAST_SECONDS = 0.02


@dataclass(frozen=True)
class Job:
    """A command of montes, the key that holds its answers, and the call and the goal that it is held against."""

    command: str
    key: str
    peer: str
    goal: int


FACTOR = Job("factor", "factors", "nffactor", 4)
ABSOLUTE = Job("absolute", "fields", "polcompositum", 4)
AUTOMORPHISMS = Job("isomorphic", "embeddings", "nfgaloisconj", 4)
SUBFIELDS = Job("subfields", "subfields", "nfsubfields", 10)
SPLITTING = Job("splitting-field", "splitting_degree", "nfsplitting", 2)


@dataclass(frozen=True)
class Case:
    """A field and another polynomial, as expressions of GP. In the second, `f` is the first."""

    job: Job
    field: str
    other: str = "f"

    @property
    def name(self) -> str:
        over = f"{self.other} over " if self.other != "f" else ""
        return f"{self.job.command} {over}{self.field}"


S4, A5 = "nfsplitting(x^4 - x - 1)", "nfsplitting(x^5 + 20*x + 16)"
CASES = [
    *(
        Case(FACTOR, field)
        for field in ["torsion(7)", "class_polynomial(1031)", "isogeny(23)", S4, "multiquadratic(5)"]
    ),
    *(
        Case(FACTOR, field)
        for field in ["compositum(5, 7)", "gauss_periods(283, 47)", "iterate(1, 6)", "exponential(30)"]
    ),
    *(Case(FACTOR, field) for field in ["polcyclo(41)", "x^30 - 2"]),
    Case(FACTOR, "polcyclo(32)", "multiquadratic(5)"),
    Case(FACTOR, "random_field(20)", "random_product(f, [5, 7, 8], 100)"),
    Case(FACTOR, "random_field(5)", "random_product(f, [20, 30], 10^20)"),
    *(Case(ABSOLUTE, field) for field in ["polcyclo(23)", "x^12 - 2", "torsion(5)"]),
    Case(ABSOLUTE, "x^12 - x - 1", "x^11 - 2"),
    Case(ABSOLUTE, "polcyclo(21)", "polcyclo(35)"),
    *(
        Case(AUTOMORPHISMS, field)
        for field in ["torsion(7)", S4, A5, "multiquadratic(6)", "gauss_periods(283, 47)"]
    ),
    *(
        Case(AUTOMORPHISMS, field)
        for field in ["iterate(1, 6)", "nfsplitting(x^13 - 2)", "nfsplitting(x^7 - 7*x + 3)"]
    ),
    *(Case(SUBFIELDS, field) for field in ["torsion(7)", S4, A5, "multiquadratic(5)", "compositum(5, 7)"]),
    *(
        Case(SUBFIELDS, field)
        for field in ["class_polynomial(1031)", "iterate(1, 5)", "exponential(30)", "x^24 - 2"]
    ),
    *(Case(SPLITTING, field) for field in ["x^5 - x - 1", "x^7 - 7*x + 3", "x^13 - 2", "x^8 - 3*x^2 + 1"]),
    *(Case(SPLITTING, field) for field in ["x^6 + 24*x - 20", "x^6 - x - 1"]),
]


def compare(bench: Bench, report: Report, case: Case) -> Point:
    """Times both programs, compares the numbers of their answers, and adds a row."""
    job = case.job
    field, ground, other = bench.gp(
        f"{LOAD}f = {case.field}; print(f); print(in_y(f)); print({case.other})"
    ).splitlines()
    options = {FACTOR: ["--over", ground], ABSOLUTE: ["--over", ground], AUTOMORPHISMS: [field]}.get(job, [])
    command: Command = bench.montes(job.command, bench.file("galois", other + "\n"), *options)
    ours = clock(command)[0]
    ours = min([ours, *(clock(command)[0] for _ in range(3) if ours < 0.2)])
    work = f"() -> {job.command.split('-')[0]}_count(f, g)"
    cutoff = max(min(CUTOFF, bench.cutoff), math.ceil(ours))
    spent, *count = bench.gp(
        f"{LOAD}f = monic({field}); g = {other}; measure_call({work}, {cutoff})"
    ).splitlines()
    for answer in answers_of(command) if count else ():
        found = answer[job.key]
        expect(
            [str(found if job is SPLITTING else len(found))] == count,
            f"montes and PARI disagree on {case.name}",
        )
    point = Point(case.name, ours, float(spent) / 1000, not count)
    cells = [duration(ours), duration(point.pari, point.cut_off), times(point.ratio, point.cut_off)]
    report.rows.append([literal(case.name), *cells])
    return point


def galois(bench: Bench) -> Report:
    """Factors over number fields, composita, automorphisms, subfields and splitting fields."""
    report = Report(
        "Factors, subfields and splitting fields",
        "The whole process of montes on one thread, with its proof of irreducibility and its JSON, against one call "
        f"inside gp, which is cut off after {CUTOFF} s or the time that montes took. Where one polynomial is named, it is "
        "factored over its own field. `splitting-field` also writes the roots, which `nfsplitting` does not. Wherever PARI "
        f"finishes, the numbers of answers are compared. The goals count the cases that take PARI {duration(LEAST_SECONDS)}.",
        ["Work", "montes", "PARI", "Ratio"],
    )
    measured = [(case.job, compare(bench, report, case)) for case in bench.chosen(CASES)]
    for job in [FACTOR, ABSOLUTE, AUTOMORPHISMS, SUBFIELDS, SPLITTING]:
        if points := [point for own, point in measured if own is job and point.pari >= LEAST_SECONDS]:
            work, worst = f"`{job.command}` against `{job.peer}`", worst_against(1, points)
            mean = statistics.geometric_mean(point.ratio for point in points)
            report.goal_over_pari(
                f"{work}, geometric mean", job.goal, mean, any(point.cut_off for point in points)
            )
            report.goal_over_pari(f"{work}, at worst ({literal(worst.name)})", 1, worst.ratio, worst.cut_off)
    return report
