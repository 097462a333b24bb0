"""Tables of cases, which no peer derives."""

from ..programs import Bench, Command, Run, answers_of, expect
from ..report import Report, duration, memory

PRIMES = [2, 3, 5, 7, 11, 13]


def tables(bench: Bench) -> Report:
    """The complete tables of cases up to degree 12, at the primes up to 13."""
    report = Report(
        "Tables of cases",
        "CPU time and peak memory of the whole command `cases --splitting --basis`, on one thread, for "
        "each degree n from 2 to 12 at each prime p up to 13. Every table is complete.",
        ["Family", "Tables", "Rows in all", "Time in all", "Slowest", "Its time", "Most memory"],
    )
    for family in "x^n + a*x + b", "x^n - a":
        runs: dict[str, Run] = {}
        rows = 0
        for n, p in ((n, p) for n in range(2, 13) for p in PRIMES):
            words = ["cases", family.replace("n", str(n)), "-p", str(p), "--splitting", "--basis"]
            command: Command = [bench.programs / "montes", *words, "--format", "json", "-j", "1"]
            [table] = answers_of(command)
            expect(table["open_density"] == "0", f"{family} is not complete for n = {n} at {p}")
            rows += len(table["rows"])
            runs[f"n = {n}, p = {p}"] = bench.run(command)
        slowest = max(runs, key=lambda name: runs[name].seconds)
        seconds, peak = runs[slowest].seconds, max(run.peak_bytes for run in runs.values())
        total = duration(sum(run.seconds for run in runs.values()))
        report.rows.append(
            [f"`{family}`", str(len(runs)), f"{rows:,}", total, slowest, duration(seconds), memory(peak)]
        )
        measured = f"{duration(seconds)} and {memory(peak)}"
        report.goal(f"each table of `{family}`", "a minute and 1 GB", measured, seconds <= 60 and peak <= 1e9)
    return report
