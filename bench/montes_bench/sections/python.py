"""The Python package: the cost of one call, and sweeps against the command line."""

import importlib
import os
import shutil
import time
import timeit
from collections.abc import Callable
from functools import partial
from typing import Any

from ..programs import Bench, Command, answers_of, clock, expect
from ..report import Report, duration, figure, times

CALLED = [
    "x^2 + 5",
    "x^3 - x^2 - 2*x - 8",
    "x^4 + 72*x + 27",
    "x^5 + 20*x + 16",
    "x^8 - 40*x^6 + 352*x^4 - 960*x^2 + 576",
]
SWEPT = "x^4 + a*x + b"
SWEEP_GOAL = 0.8
SWEEP_RUNS = 3


def cost(call: Callable[[], object]) -> float:
    """The CPU seconds of one call: the best of three batches of at least 20 ms."""
    timer, count = timeit.Timer(call, timer=time.process_time), 1
    while timer.timeit(count) < 0.02:
        count *= 2
    return min(timer.repeat(3, count)) / count


def python(_: Bench) -> Report:
    """A call from Python, beside cypari2 and SymPy."""
    import montes

    pari = importlib.import_module("cypari2").Pari()
    numberfields = importlib.import_module("sympy.polys.numberfields")
    round_two = numberfields.round_two
    report = Report(
        "A call from Python",
        "Each system starts from its own polynomial, and montes makes a new `NumberField` each time. The peers "
        "are cypari2's `nfdisc` and `nfbasis`, and SymPy's `round_two`, which finds both at once. "
        "It fails where it stops with an error or disagrees with the other two.",
        ["Polynomial", "Call", "montes", "cypari2", "Ratio", "SymPy", "Ratio"],
    )

    def anew(polynomial: montes.Polynomial, call: str) -> object:
        return getattr(montes.NumberField(polynomial), call)()

    for f in map(montes.Polynomial, CALLED):
        field, in_pari, in_sympy = montes.NumberField(f), f.to_pari(), f.to_sympy()
        expect(field.discriminant() == pari.nfdisc(in_pari), f"{f}: PARI has another discriminant")
        order = field.maximal_order()
        expect(all(b in order for b in pari.nfbasis(in_pari)), f"{f}: PARI has another basis")
        try:
            sympy_agrees = round_two(in_sympy)[1] == field.discriminant()
        except numberfields.exceptions.ClosureFailure:
            sympy_agrees = False
        sympy = cost(partial(round_two, in_sympy)) if sympy_agrees else None
        for call, peer in ("discriminant", pari.nfdisc), ("integral_basis", pari.nfbasis):
            ours, theirs = cost(partial(anew, f, call)), cost(partial(peer, in_pari))
            peers = [duration(theirs), times(theirs / ours)]
            peers += [duration(sympy), times(sympy / ours)] if sympy else ["fails", ""]
            report.rows.append([f"`{f}`", f"`{call}`", duration(ours), *peers])
    return report


def sweep(bench: Bench) -> Report:
    """Tables and Dask sweeps from Python, against the command line."""
    import montes

    distributed = importlib.import_module("distributed")
    cores, half = len(os.sched_getaffinity(0)), round((200 * bench.fields) ** 0.5 / 2)
    folder = bench.scratch / "sweep"

    def family(half: int) -> montes.Family:
        return montes.Family(SWEPT, a=range(-half, half), b=range(-half, half))

    def command(half: int, form: str) -> Command:
        ranges = [word for name in "ab" for word in ("--for", f"{name}={-half}..{half - 1}")]
        return [bench.programs / "montes", "disc", SWEPT, *ranges, "--format", form, "-j", str(cores)]

    def swept(half: int, **where: Any) -> None:
        montes.sweep(family(half), folder, **where)

    def wall(work: Callable[[], object]) -> float:
        shutil.rmtree(folder, ignore_errors=True)
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    loopback = {"host": "127.0.0.1", "dashboard_address": None}
    scheduler = {"dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(
            n_workers=cores, threads_per_worker=1, scheduler_kwargs=scheduler, **loopback
        ) as local,
        distributed.Client(local) as client,
    ):
        swept(min(half, 100), client=client)
        want = [int(answer["discriminant"]) for answer in answers_of(command(min(half, 100), "json"))]
        expect(montes.read_sweep(folder)["discriminant"] == want, "the sweep and the command line disagree")
        ways: dict[str, Callable[[], object]] = {
            "`montes disc`, CSV to `/dev/null`": partial(clock, command(half, "csv")),
            "`table`, in memory": partial(montes.table, family(half)),
            "`sweep` on threads, to Parquet": partial(swept, half),
            "`sweep` on Dask, to Parquet": partial(swept, half, client=client),
        }
        runs = [[wall(work) for work in ways.values()] for _ in range(SWEEP_RUNS)]
    walls, count = [min(column) for column in zip(*runs, strict=True)], len(family(half))
    report = Report(
        "Many fields from Python",
        f"The discriminant and index of {count:,} members of `{SWEPT}` on {cores} cores: the best wall time of "
        f"{SWEEP_RUNS} runs. The Dask cluster is already running, with a worker process for each core, and its "
        "scheduler shares those cores.",
        ["Way", "Time", "Fields a second", "Of the command line's rate"],
        [
            [way, duration(t), figure(count / t), f"{walls[0] / t:.0%}"]
            for way, t in zip(ways, walls, strict=True)
        ],
    )
    share = walls[0] / walls[-1]
    report.goal(
        "a Dask sweep", f"{SWEEP_GOAL:.0%} of the command line's rate", f"{share:.0%}", share >= SWEEP_GOAL
    )
    return report
