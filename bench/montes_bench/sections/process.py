"""The program as a process: threads, memory and start-up."""

import hashlib
from statistics import median

from ..cases import MANY_TYPES, TRINOMIALS, tower
from ..programs import Bench, Command, Run, clock, expect, finish, output_of
from ..report import Report, duration, memory, times

STARTS = 200
# A virtual machine changes its speed within seconds, so the two commands take turns.
TURNS = 4


def digest(command: Command) -> str:
    hashed = hashlib.sha256()
    with output_of(command) as output:
        while block := output.read(1 << 20):
            hashed.update(block)
    return hashed.hexdigest()


def threads(bench: Bench) -> Report:
    """Two threads against one, and memory against the number of fields."""
    report = Report(
        "Threads and memory",
        "Wall time and peak memory of the whole command `basis`. One and two threads take "
        f"{TURNS} turns each, the best of each counts, and their outputs are compared.",
        ["Work", "One thread", "Peak memory", "Two threads", "Peak memory", "Speed-up"],
    )

    def compare(work: str, goal: float | None, commands: list[Command]) -> Run:
        turns = [list(map(bench.run, commands)) for _ in range(TURNS)]
        one, two = (min((turn[side] for turn in turns), key=lambda run: run.wall_seconds) for side in (0, 1))
        expect(len(set(map(digest, commands))) == 1, f"{work}: the output depends on the threads")
        ratio = one.wall_seconds / two.wall_seconds
        costs = [text for run in (one, two) for text in (duration(run.wall_seconds), memory(run.peak_bytes))]
        report.rows.append([work, *costs, times(ratio)])
        if goal:
            report.goal(f"{work}, on two threads", f"{goal}× as fast", times(ratio), ratio >= goal)
        return one

    for family in bench.chosen([TRINOMIALS]):
        peaks = []
        for count, goal in (bench.fields, None), (10 * bench.fields, 1.8):
            file = family.file(bench, count)
            commands = [bench.montes("basis", file, threads=n) for n in (1, 2)]
            peaks.append(compare(f"{count:,} small fields", goal, commands).peak_bytes)
        work = f"{10 * bench.fields:,} small fields against {bench.fields:,}"
        measured = f"{memory(peaks[1])} against {memory(peaks[0])}"
        report.goal(work, "the same memory, within a tenth", measured, peaks[1] <= 1.1 * peaks[0])
    for case in bench.chosen([tower(9), MANY_TYPES]):
        file = case.file(bench)
        compare(
            f"`{case.name}`", 1.5, [bench.montes("basis", file, *case.options, threads=n) for n in (1, 2)]
        )
    return report


def startup(bench: Bench) -> Report:
    """The time of a run that has nothing to do."""
    ours: Command = [bench.programs / "montes", "disc", "x^2+5"]
    script = bench.file("startup", "print(nfdisc(x^2+5))\n")
    want = finish(bench.gp_command, script.read_text()).strip()
    expect(want in finish(ours).split(), f"montes does not print the discriminant {want}")
    walls = [(clock(ours)[1], clock(bench.gp_command, script)[1]) for _ in range(STARTS)]
    montes, gp = (median(column) for column in zip(*walls, strict=True))
    report = Report(
        "Start-up",
        f'The median wall time of {STARTS} runs of `montes disc "x^2+5"`, and of `gp -q -f` on `nfdisc(x^2+5)`.',
        ["montes", "gp", "Ratio"],
        [[duration(montes), duration(gp), times(gp / montes)]],
    )
    report.goal_over_pari("start-up", 2, gp / montes, lower_bound=False)
    return report
