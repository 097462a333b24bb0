"""The splitting types of many primes, and the coefficients of the zeta function."""

import importlib
import time
from collections import Counter
from functools import partial
from statistics import geometric_mean

from ..programs import Bench, answers_of, expect
from ..report import Report, duration, memory, times
from .python import cost

BOUND = 10**6
FIELDS = {
    "Dedekind's cubic": "x^3 - x^2 - 2*x - 8",
    "x⁵ − x − 1": "x^5 - x - 1",
    "a multiquadratic field of degree 8": "x^8 - 40*x^6 + 352*x^4 - 960*x^2 + 576",
    "x¹² + 4x⁶ + 16x³ + 64": "x^12 + 4*x^6 + 16*x^3 + 64",
    "the splitting field of x⁴ − x − 1": "nfsplitting(x^4 - x - 1)",
    "x²⁴ − x − 1": "x^24 - x - 1",
}


def types(bench: Bench) -> Report:
    """Splitting types against `factormod`, and zeta coefficients against `dirzetak`."""
    import montes

    pari = importlib.import_module("cypari2").Pari(size=1 << 28)
    report = Report(
        "Many primes",
        f"The splitting types of the primes up to {BOUND:,}: the whole command `primes --types`, with JSON, against "
        "`factormod(f, p, 1)` in a loop of `gp`. As many coefficients of the zeta function: from Python, against "
        "`dirzetak` on an `nf` that is at hand.",
        ["Field", "Types", "Memory", "PARI", "Ratio", "Zeta", "PARI", "Ratio"],
    )
    ratios, zeta_ratios, peak = [], [], 0
    for name, code in FIELDS.items():
        f = pari(code)
        command = bench.montes("primes", bench.file("types", str(f)), "-p", f"2..{BOUND}", "--types")
        ours = bench.run(command)
        loop = f"f = {f}; L = List(); gettime(); forprime(p = 2, {BOUND}, listput(L, factormod(f, p, 1)));"
        show = 'print(gettime()); foreach(L, m, print(if(vecmax(m[, 2]) == 1, vecsort(Vec(m[, 1])), "")))'
        milliseconds, *degrees = bench.gp(loop + show).splitlines()
        pairs = zip(answers_of(command), degrees, strict=True)
        agreement = Counter(str([f for _, f in got["splitting"]]) == want for got, want in pairs if want)
        expect(list(agreement) == [True], f"{name}: PARI has other degrees")

        field, nf, start = montes.NumberField(f), pari.nfinit(f), time.process_time()
        coefficients = nf.dirzetak(BOUND)
        dirzetak, zeta = time.process_time() - start, cost(partial(field.zeta_coefficients, BOUND))
        expect(pari(field.zeta_coefficients(BOUND)) == coefficients, f"{name}: PARI has other coefficients")

        factormod, peak = int(milliseconds) / 1000, max(peak, ours.peak_bytes)
        ratios.append(factormod / ours.seconds)
        zeta_ratios.append(dirzetak / zeta)
        row = [duration(ours.seconds), memory(ours.peak_bytes), duration(factormod), times(ratios[-1])]
        report.rows.append([name, *row, duration(zeta), duration(dirzetak), times(zeta_ratios[-1])])
    report.goal_over_pari("splitting types, in the geometric mean", 8, geometric_mean(ratios), False)
    report.goal_over_pari("splitting types, at worst", 4, min(ratios), False)
    report.goal("their memory", "under 30 MB", memory(peak), peak < 30e6)
    report.goal_over_pari("zeta coefficients, at worst", 8, min(zeta_ratios), False)
    return report
