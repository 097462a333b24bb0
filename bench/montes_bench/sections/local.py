"""p-adic fields: the invariants of one, and lists of all of a degree."""

import json
from dataclasses import dataclass

from ..cases import HARD
from ..programs import Bench, Command, Timing, answers_of, clock, expect, finish
from ..report import Point, Report, duration, memory, times, worst_against

# The degrees of the tables of Jones and Roberts that have 3100 fields in all.
TABLES = {2: [2, 4, 6, 8], 3: [3, 6, 9], 5: [5, 10]}
# PARI's time for a list is cut off here at the latest, since a few seconds show the ratio.
MOST_SECONDS = 6


@dataclass(frozen=True)
class Degree:
    prime: int
    degree: int

    @property
    def name(self) -> str:
        return f"degree {self.degree} over Q_{self.prime}"

    def command(self, bench: Bench, *options: str, threads: int = 1) -> Command:
        request = ["local-fields", "-p", str(self.prime), "--degree", str(self.degree), *options]
        return [bench.programs / "montes", *request, "--format", "json", "-j", str(threads)]

    def time_pari(self, bench: Bench) -> Timing:
        """The time of `padicfields`, and its number of fields."""
        call = f"alarm({min(bench.cutoff, MOST_SECONDS)}, #padicfields({self.prime}, {self.degree}))"
        code = f'gettime(); n = {call}; print(gettime(), " ", if (type(n) == "t_INT", n, ""))'
        milliseconds, *count = bench.gp(code).split()
        return Timing(float(milliseconds) / 1000, count)


LISTS = [Degree(2, 8), Degree(2, 10), Degree(3, 9), Degree(3, 12), Degree(5, 10), Degree(7, 14)]


def batches(bench: Bench, report: Report) -> None:
    """Each field of `TABLES`, by the polynomial of a random integer in it."""
    seconds, count = 0.0, 0
    for p, degrees in TABLES.items():
        listed = [field["canonical"] for n in degrees for field in answers_of(Degree(p, n).command(bench))]
        draw = "until(issquarefree(g), g = charpoly(Mod(random(4 * x^(poldegree(f) - 1)), f)))"
        code = f"setrand(1); foreach([{', '.join(listed)}], f, {draw}; print(g))"
        command = bench.montes("local", bench.file(f"local-{p}", bench.gp(code)), "-p", str(p), "--canonical")
        found = [answer["completions"][0]["canonical"] for answer in answers_of(command)]
        expect(found == listed, f"another generator changes a canonical polynomial over Q_{p}")
        seconds, count = seconds + min(clock(command)[0] for _ in range(3)), count + len(listed)
    report.rows.append(["`local --canonical`, in three batches", f"{count:,}", duration(seconds), "", ""])
    report.goal(f"`local` on {count:,} fields of degree up to 10", "0.5 s", duration(seconds), seconds <= 0.5)


def lists(bench: Bench, report: Report) -> None:
    points = []
    for case in bench.chosen(LISTS):
        count, pari = sum(1 for _ in answers_of(case.command(bench))), case.time_pari(bench)
        expect(
            pari.answers in ([], [str(count)]), f"{case.name}: PARI has {pari.answers} fields, not {count}"
        )
        ours = min(clock(case.command(bench))[0] for _ in range(3))
        point = Point(case.name, ours, pari.seconds, pari.cut_off)
        points += [point] * (pari.seconds >= 1)
        peer = [duration(pari.seconds, pari.cut_off), times(point.ratio, pari.cut_off)]
        report.rows.append([f"`local-fields`, {case.name}", f"{count:,}", duration(ours), *peer])
    if points:
        worst = worst_against(100, points)
        report.goal_over_pari(f"`local-fields`, at worst ({worst.name})", 100, worst.ratio, worst.cut_off)
    for case in bench.chosen([Degree(2, 16)]):
        # The program checks the length of the list against the formula.
        count = int(json.loads(finish(case.command(bench, "--count")))["count"])
        run = bench.run(case.command(bench, threads=2))
        cost = f"{duration(run.wall_seconds)} and {memory(run.peak_bytes)}"
        report.rows.append([f"`local-fields`, {case.name}", f"{count:,}", duration(run.seconds), "", ""])
        is_met = run.wall_seconds <= 600 and run.peak_bytes <= 200e6
        report.goal(f"all fields of {case.name}, on two threads", "10 minutes and 200 MB", cost, is_met)


def hard_fields(bench: Bench, report: Report) -> None:
    slowest: dict[tuple[int, int], tuple[float, str, int]] = {}
    for case in bench.chosen(HARD):
        file = case.file(bench)
        output = bench.scratch / "local.json"
        seconds = clock([*bench.montes("local", file, *case.options), "-o", output])[0]
        answer = json.loads(output.read_text())
        limits = (144, 1) if answer["degree"] <= 144 else (1152, 60)
        slowest[limits] = max(
            slowest.get(limits, (0, "", 0)), (seconds, case.name, len(answer["completions"]))
        )
    for (degree, limit), (seconds, name, count) in sorted(slowest.items()):
        work = f"`local` on the hard families up to degree {degree}, at worst ({name})"
        report.rows.append([work, str(count), duration(seconds), "", ""])
        report.goal(work, f"{limit} s", duration(seconds), seconds <= limit)


def local(bench: Bench) -> Report:
    """`local` on small and on hard fields, and `local-fields` against `padicfields`"""
    report = Report(
        "p-adic fields",
        "Whole commands with JSON output. `local` finds the canonical polynomial whether or not it prints it. "
        f"PARI's `padicfields` gives the polynomials alone, and is cut off after {MOST_SECONDS} s.",
        ["Work", "Fields", "montes", "PARI", "Ratio"],
    )
    if not bench.only:
        batches(bench, report)
    lists(bench, report)
    hard_fields(bench, report)
    return report
