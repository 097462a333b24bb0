"""`reduce` on fields whose polynomials hide a small one behind long and unequal coefficients."""

import importlib
import json
import os
import signal
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from ..programs import ROOT, Bench, expect
from ..report import Report, duration, figure

# No field may take more than FACTOR times the time of polredbest, plus ALLOWANCE seconds.
FACTOR, ALLOWANCE = 3, 0.010

# Each answer is checked modulo this prime.
PRIME = 2**61 - 1


@dataclass(frozen=True)
class Outcome:
    """The CPU seconds on one field. Those of PARI are a lower bound, which is 0 where it was not run."""

    number: int
    degree: int
    montes: float
    pari: float

    @property
    def share(self) -> float:
        """An upper bound on the part of the permitted time that montes took."""
        return self.montes / (FACTOR * self.pari + ALLOWANCE)


def timed(call: Callable[[], Any]) -> tuple[float, Any]:
    """The CPU seconds of a call, and its answer."""
    start = time.process_time()
    answer = call()
    return time.process_time() - start, answer


def seconds_up_to(limit: float, call: Callable[[], object]) -> float:
    """The CPU seconds of a call, or `limit` if it takes longer. It runs in a child, which can be stopped at any point."""
    reader, writer = os.pipe()
    if (child := os.fork()) == 0:
        try:
            # The first run also pays for copying the parent's pages.
            signal.setitimer(signal.ITIMER_PROF, limit + 0.004)
            first = timed(call)[0]
            signal.setitimer(signal.ITIMER_PROF, 0)
            os.write(writer, repr(min(first, timed(call)[0])).encode())
        finally:
            os._exit(0)
    os.close(writer)
    with os.fdopen(reader) as pipe:
        seconds = pipe.read()
    was_stopped = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == -signal.SIGPROF
    expect(was_stopped or bool(seconds), "PARI failed")
    return limit if was_stopped else float(seconds)


def measure(pari: Any, number: int, line: str) -> Outcome:
    import montes

    f, in_pari = montes.Polynomial(line), pari(line)

    def reduce() -> montes.Reduction:
        return montes.NumberField(f).reduce()

    ours, answer = timed(reduce)
    g, root = pari(str(answer.polynomial)), pari(str(answer.root).replace("a", "x"))
    value = g.subst("x", pari.Mod(root * pari.Mod(1, PRIME), in_pari * pari.Mod(1, PRIME)))
    is_right = value == 0 and g.poldegree() == in_pari.poldegree() and g.issquarefree()
    expect(bool(is_right), f"field {number}: the answer does not define the field of {line}")
    theirs = seconds_up_to(ours / FACTOR, partial(pari.polredbest, in_pari)) if ours > ALLOWANCE else 0
    if ours > FACTOR * theirs + ALLOWANCE:
        ours = min(ours, *(timed(reduce)[0] for _ in range(2)))
    return Outcome(number, int(in_pari.poldegree()), ours, theirs)


def disguised(bench: Bench) -> Report:
    """`reduce` on translates, dilates, reciprocals and lopsided generators: one field for each 100 of --fields."""
    count = max(1, bench.fields // 100)
    report = Report(
        "Disguised fields",
        f"{count:,} seeded fields of degree 2 to 16 from `disguised_field` in `bench/reduction.gp`, with "
        "parameters up to 10³⁰, reduced from Python. Each root is checked modulo a prime. cypari2's `polredbest` "
        "runs only where montes takes over 10 ms, and is stopped once it has taken a third as long. A field "
        "that seems to miss the goal is timed twice more.",
        ["Degree", "Fields", "montes, mean", "montes, longest", "Over the goal"],
    )
    pari = importlib.import_module("cypari2").Pari(size=2**26, sizemax=2**31)
    pari.default("nbthreads", 1)
    source = json.dumps(str(ROOT / "bench/reduction.gp"))
    lines = bench.gp(f"read({source}); setrand(1);\nfor(i = 1, {count}, print(disguised_field()))")
    outcomes = [measure(pari, number, line) for number, line in enumerate(lines.splitlines(), 1)]
    for low, high in (2, 4), (5, 8), (9, 12), (13, 16):
        if group := [outcome for outcome in outcomes if low <= outcome.degree <= high]:
            seconds, over = [outcome.montes for outcome in group], sum(outcome.share > 1 for outcome in group)
            times = [duration(sum(seconds) / len(seconds)), duration(max(seconds))]
            report.rows.append([f"{low} to {high}", f"{len(group):,}", *times, str(over)])
    late = [f"{outcome.number} ({figure(outcome.share)}×)" for outcome in outcomes if outcome.share > 1]
    measured = f"{len(late)} over: number {', '.join(late[:20])}" if late else "none over"
    goal = "none over 3× `polredbest` + 10 ms"
    report.goal(f"reduce on {count:,} disguised fields", goal, measured, not late)
    return report
