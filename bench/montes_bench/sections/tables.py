"""Tables of cases, which no peer derives, and the index of a field."""

from ..programs import Bench, Command, Run, answers_of, expect
from ..report import Report, duration, memory

PRIMES = [2, 3, 5, 7, 11, 13]

LEHMER = (
    "x^5 + t^2*x^4 - (2*t^3 + 6*t^2 + 10*t + 10)*x^3 + (t^4 + 5*t^3 + 11*t^2 + 15*t + 5)*x^2"
    " + (t^3 + 4*t^2 + 10*t + 10)*x + 1"
)
SEXTIC = "x^6 - 2*t*x^5 - (5*t + 15)*x^4 - 20*x^3 + 5*t*x^2 + (2*t + 6)*x + 1"

# The name of a row, its families, its primes and its options.
SUBJECTS = [
    ("`x^n + a*x + b`", [f"x^{n} + a*x + b" for n in range(2, 13)], PRIMES, ["--splitting", "--basis"]),
    ("`x^n - a`", [f"x^{n} - a" for n in range(2, 13)], PRIMES, ["--splitting", "--basis"]),
    (
        "five of `x^n + a*x^m + b`, at 2 and 3",
        [f"x^{n} + a*x^{m} + b" for n, m in [(4, 2), (6, 3), (7, 5), (9, 6), (12, 8)]],
        [2, 3],
        ["--complete"],
    ),
    (
        "`x^12 + a*x^4 + b` and `x^12 + a*x^11 + b`, at 2 and 11",
        ["x^12 + a*x^4 + b", "x^12 + a*x^11 + b"],
        [2, 11],
        ["--complete", "--splitting"],
    ),
    ("Lehmer's quintics, the simplest sextics", [LEHMER, SEXTIC], PRIMES, ["--complete", "--splitting"]),
    ("`x^5 + a*x + b` at 2003 and 10007", ["x^5 + a*x + b"], [2003, 10007], []),
]


def tables(bench: Bench) -> Report:
    """The complete tables of cases up to degree 12, at the primes up to 13."""
    report = Report(
        "Tables of cases",
        "CPU time and peak memory of the whole command `cases`, on one thread, for each degree n from 2 to 12 "
        "and each prime p up to 13, unless the row names others. Every table is complete. The last row is "
        "`monogenic`, which gives the index of each field.",
        ["Family", "Options", "Runs", "Rows in all", "Time in all", "Slowest", "Its time", "Most memory"],
    )

    def add(name: str, options: str, runs: dict[str, Run], rows: str) -> None:
        slowest = max(runs, key=lambda case: runs[case].seconds)
        seconds, peak = runs[slowest].seconds, max(run.peak_bytes for run in runs.values())
        total = duration(sum(run.seconds for run in runs.values()))
        report.rows.append(
            [name, options, str(len(runs)), rows, total, slowest, duration(seconds), memory(peak)]
        )
        measured = f"{duration(seconds)} and {memory(peak)}"
        report.goal(f"each run of {name}", "a minute and 1 GB", measured, seconds <= 60 and peak <= 1e9)

    def montes(*words: str) -> Command:
        return [bench.programs / "montes", *words, "--format", "json", "-j", "1"]

    for name, families, primes, options in SUBJECTS:
        runs: dict[str, Run] = {}
        rows = 0
        for family, p in ((family, p) for family in families for p in primes):
            command = montes("cases", family, "-p", str(p), *options)
            [table] = answers_of(command)
            expect(table["open_density"] == "0", f"{family} is not complete at {p}")
            rows += len(table["rows"])
            runs[f"`{family if len(family) < 20 else family[:3] + ' + …'}` at {p}"] = bench.run(command)
        add(name, " ".join(f"`{option}`" for option in options), runs, f"{rows:,}")

    # Each field has about n/2 primes above 2, some of them ramified.
    runs = {}
    for n in range(6, 25, 6):
        factors = [f"((x - {k})^2 + {'x - ' + str(k) + ' + 1' if k % 3 else '2'})" for k in range(n // 2)]
        command = montes("monogenic", "*".join(factors) + " + 2^60", "--effort", "quick")
        expect("field_index" in next(answers_of(command)), f"the index of a field of degree {n} is not found")
        runs[f"degree {n}"] = bench.run(command)
    add("fields of degree 6 to 24 with a common index divisor", "", runs, "")
    return report
