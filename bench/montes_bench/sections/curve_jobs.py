"""What users do with a curve after its genus: codes, differentials, Riemann–Roch spaces and zeta functions."""

import json
import sys
import time
from collections.abc import Callable
from typing import Any, TypeVar

from ..programs import Bench, answers_of, expect
from ..report import Report, duration, figure, memory, times

T = TypeVar("T")

HERMITIAN = """
import montes
code = (2167 * montes.FunctionField("y^16 + y = x^17", over="GF(256)(x)").place("infinity")).code()
assert (code{}).generator_matrix().shape == (2048, 4096)
"""


def timed(work: Callable[[], T]) -> tuple[float, T]:
    """The CPU seconds of one call, and its result."""
    start = time.process_time()
    result = work()
    return time.process_time() - start, result


def codes(bench: Bench, report: Report) -> None:
    for name, suffix in [("a generator matrix", ""), ("that of the dual", ".dual()")]:
        run = bench.run([sys.executable, "-c", HERMITIAN.format(suffix)])
        work = f"{name} of the Hermitian [4096, 2048] code over GF(256), as a whole Python process"
        report.goal(
            work,
            "1 s and 100 MB",
            f"{duration(run.seconds)} and {memory(run.peak_bytes)}",
            run.seconds <= 1 and run.peak_bytes <= 1e8,
        )


def modular_curves(montes: Any, cases: list[dict[str, Any]], report: Report) -> None:
    """Each time is that of a new field."""
    for case in cases:
        name = case.get("source", "").split(",")[0]

        def field(case: dict[str, Any] = case) -> Any:
            return montes.FunctionField(case["polynomial"], case["over"])

        if name == "X_1(101)":
            curve = field()
            seconds, _ = timed(curve.divisor("3*infinity").riemann_roch_basis)
            report.goal("L(3·infinity) on X1(101)", "0.8 s", duration(seconds), seconds <= 0.8)
            first, second, third = (curve.places_above(prime)[0] for prime in ("t", "t + 1", "infinity"))
            divisors = [first, 3 * third, 2 * second + first, 2 * first + third - second]
            seconds = max(timed(divisor.riemann_roch_basis)[0] for divisor in divisors)
            report.goal(
                "the slowest of four further small divisors", "80 ms", duration(seconds), seconds <= 0.08
            )
        if name in ("X_1(71)", "X_0(37)"):
            seconds, basis = timed(field().holomorphic_differentials)
            expect(len(basis) == case["genus"], f"{name} has {len(basis)} holomorphic differentials")
            report.goal(
                f"the holomorphic differentials of {name}", "0.6 s", duration(seconds), seconds <= 0.6
            )
            seconds += sum(timed(omega.coefficient)[0] for omega in basis)
            report.goal("the same, multiplied out as u·dt", "0.6 s", duration(seconds), seconds <= 0.6)
            seconds, _ = timed(field().canonical_divisor)
            report.goal(f"the canonical divisor of {name}", "0.6 s", duration(seconds), seconds <= 0.6)


def tower(montes: Any, report: Report) -> None:
    steps = ", ".join(f"x{i}^3 + x{i} = x{i - 1}^3/(x{i - 1}^2 + 1)" for i in range(2, 6))
    reading, field = timed(lambda: montes.FunctionField(steps, over="GF(9)(x1)"))
    seconds, genus = timed(field.genus)
    expect(genus == 208, f"level 5 of the tower has genus 208, not {genus}")
    ratio = 1 + timed(field.divisor("6*infinity").riemann_roch_basis)[0] / (reading + seconds)
    measured = f"{figure(ratio)} times {duration(reading + seconds)}"
    report.goal(
        "L(6·infinity) on level 5 of Garcia and Stichtenoth's tower", "twice its genus", measured, ratio <= 2
    )


def growth(montes: Any, report: Report) -> None:
    place = montes.FunctionField("x^3 = t^4 + 1", over="GF(7)(t)").place("(t, x - 1)")
    low, high = (timed((m * place).riemann_roch_basis)[0] for m in (1000, 10000))
    work, measured = "L(m·P) on x³ = t⁴ + 1, from m = 1000 to 10,000", f"{duration(low)} to {duration(high)}"
    report.goal(work, "100 times, as the answer", measured, high <= 100 * low)
    points = montes.FunctionField("y^16 + y = x^17", over="GF(256)(x)").places()

    def seconds_of_sum(count: int) -> float:
        return min(timed(lambda: sum(points[1:count], points[0]).degree())[0] for _ in range(5))

    low, high = seconds_of_sum(512), seconds_of_sum(4096)
    report.goal(
        "`sum` of 512 and of 4096 places", "linear", f"{duration(low)} and {duration(high)}", high <= 12 * low
    )


def zeta(bench: Bench, montes: Any, cases: list[dict[str, Any]], report: Report) -> None:
    if batch := [case for case in cases if "l_polynomial" in case and case["over"] == "GF(2)(t)"]:
        file = bench.file("zeta", "".join(case["polynomial"] + "\n" for case in batch))
        command = bench.montes("genus", file, "--over", "GF(2)(t)", "--l-polynomial")
        for case, answer in zip(batch, answers_of(command), strict=True):
            expect(
                answer["l_polynomial"] == [*map(str, case["l_polynomial"])],
                f"{case['polynomial']} has another L-polynomial",
            )
        seconds = bench.run(command).seconds
        report.goal(
            f"the L-polynomials of {len(batch)} curves over GF(2), as one batch",
            "0.5 s",
            duration(seconds),
            seconds <= 0.5,
        )
    for genus, primes in [(2, (101, 1009, 2003, 10007)), (3, (31, 101, 151, 307, 1009))]:
        f, ratios = f"x^{2 * genus + 1} + 3*x^2 + 5*x + 7", []
        for p in primes:
            seconds, ours = timed(montes.FunctionField(f"y^2 = {f}", over=f"GF({p})(x)").L_polynomial)
            code = f"t = getabstime(); L = hyperellcharpoly(Mod(1, {p})*({f})); print([getabstime() - t, Vec(L)])"
            milliseconds, theirs = json.loads(bench.gp(code))
            expect(ours == theirs, f"PARI has another L-polynomial for {f} modulo {p}")
            ratios.append(milliseconds / 1000 / seconds)
        measured = ", ".join(f"{times(ratio)} at {p}" for p, ratio in zip(primes, ratios, strict=True))
        report.goal(
            f"the L-polynomial in genus {genus}", "ahead of `hyperellcharpoly`", measured, min(ratios) > 1
        )


def further_jobs(bench: Bench, report: Report) -> None:
    import montes

    cases = [*map(json.loads, bench.corpus.read_text().splitlines() if bench.corpus else [])]
    codes(bench, report)
    modular_curves(montes, cases, report)
    tower(montes, report)
    growth(montes, report)
    zeta(bench, montes, cases, report)
