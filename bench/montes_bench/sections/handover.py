"""Handing a field over to PARI, against its own `nfinit`."""

import importlib
import json
import resource
import time
from collections.abc import Iterator
from statistics import geometric_mean

from ..programs import Bench, expect, finish
from ..report import Report, duration, literal, times
from .corpus import Line
from .research import COMPLETE

OWN = ("class-polynomial-1031", "torsion-11", "isogeny-23", "splitting-A5", "multiquadratic-6")
SLOW_SECONDS = 0.5


def lines(bench: Bench) -> Iterator[Line]:
    if bench.corpus is None:
        yield from (Line(f.name, f.file(bench).read_text(), None) for f in COMPLETE if f.name in OWN)
        return
    for case in map(json.loads, bench.corpus.read_text().splitlines()):
        if case["degree"] <= 64 and not case.get("may_be_conditional"):
            yield Line(case.get("name") or case["source"], case["polynomial"], None)


def handover(bench: Bench) -> Report:
    """`to_pari` and `montes_nfinit` against `nfinit(f, 3)`."""
    import montes

    pari = importlib.import_module("cypari2").Pari(size=1 << 30)
    pari.default("nbthreads", 1)
    library = bench.file("montes-gp", finish([bench.programs / "montes", "gp"]))
    report = Report(
        "Going on in PARI",
        "From the polynomial to an `nf`. `to_pari` counts the field's construction. `montes_nfinit` counts all the "
        f"CPU time of `gp` and the program. Fields on which `nfinit` takes under {SLOW_SECONDS} s are left out.",
        ["Field", "`nfinit(f, 3)`", "`to_pari`", "Ratio", "`montes_nfinit`", "Ratio"],
    )
    ratios, is_bound = [], False
    for line in bench.chosen(lines(bench)):
        start = time.process_time()
        nf, root = montes.NumberField(line.polynomial).to_pari()
        from_python = time.process_time() - start
        expect(pari(line.polynomial)(root) == 0, f"{line.name}: the root is none")

        given = f"f = read({json.dumps(str(bench.file('handover', line.polynomial)))}); gettime();"
        timed = f'nf = alarm({bench.cutoff}, nfinit(f, 3)); print(gettime(), " ", if(type(nf) == "t_VEC", nf[1].disc))'
        milliseconds, discriminant = bench.gp(given + timed).split()
        theirs, cut_off = int(milliseconds) / 1000, discriminant == "0"
        if theirs < SLOW_SECONDS:
            continue
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        own = bench.gp(f"read({json.dumps(str(library))}); {given} print(montes_nfinit(f)[1].disc)").strip()
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        from_gp = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
        expect(own == str(nf[2]) and (cut_off or own == discriminant), f"{line.name}: PARI has another field")

        ratios += [theirs / from_python, theirs / from_gp]
        is_bound |= cut_off
        ours = [
            duration(from_python),
            times(ratios[-2], cut_off),
            duration(from_gp),
            times(ratios[-1], cut_off),
        ]
        report.rows.append([literal(line.name), duration(theirs, cut_off), *ours])
    if ratios:
        report.goal_over_pari("an `nf`, in the geometric mean", 5, geometric_mean(ratios), is_bound)
        report.goal("an `nf`, at worst", "1.5× PARI", times(min(ratios)), min(ratios) >= 1.5, is_bound)
    return report
