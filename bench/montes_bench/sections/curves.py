"""Curves over finite fields, beside Sage."""

import json
import math
import os
import statistics
from dataclasses import dataclass
from typing import Any

from ..programs import ROOT, Bench, expect, finish
from ..report import Report, duration, figure, literal, times
from .curve_jobs import further_jobs

# The goals are for curves on which Sage takes this many seconds or more.
LEAST_SECONDS = 0.2

# The tower of Guàrdia, Montes and Nart whose every level is totally ramified, with t for the prime.
TOWER = [
    "x^2 + t",
    "{0}^2 + (t - 1)*t^3*x",
    "{1}^3 + t^11",
    "{2}^3 + t^29*x*{1}",
    "{3}^2 + (t - 1)*t^42*x*{0}*{2}^2",
    "{4}^2 + t^88*x*{2}*{3}",
]


@dataclass(frozen=True)
class Curve:
    name: str
    over: str
    polynomial: str
    genus: int | None = None
    sage_seconds: float | None = None


@dataclass(frozen=True)
class Timed:
    seconds: float
    answer: int


def read(bench: Bench) -> list[Curve]:
    cases = map(json.loads, bench.corpus.read_text().splitlines() if bench.corpus else [])
    return [
        Curve(
            f"line {number} ({case.get('source', '')})",
            case["over"],
            case["polynomial"],
            case.get("genus"),
            case.get("sage_seconds"),
        )
        for number, case in enumerate(cases, 1)
        if "over" in case and "l_polynomial" not in case
    ]


def time_montes(bench: Bench, job: str, curves: list[Curve]) -> list[Timed]:
    text = "".join(f"{curve.over}\t{curve.polynomial}\n" for curve in curves)
    lines = finish([bench.programs / "montes-bench", job], text).splitlines()
    return [
        Timed(float(seconds), int(answer)) for seconds, answer in zip(lines[::2], lines[1::2], strict=True)
    ]


def time_sage(bench: Bench, python: str, curves: list[Curve]) -> list[dict[str, Any]]:
    text = "".join(
        json.dumps({"over": curve.over, "polynomial": curve.polynomial}) + "\n" for curve in curves
    )
    lines = finish([python, ROOT / "bench/curves_peer.py", "times", str(bench.cutoff)], text).splitlines()
    return [json.loads(line) for line in lines]


def sample(curves: list[Curve], count: int) -> list[Curve]:
    """Those that Sage is known to finish: the ten slowest, and the others evenly thinned to `count`."""
    finished = sorted((c for c in curves if c.sage_seconds), key=lambda curve: -(curve.sage_seconds or 0))
    return finished[:10] + finished[10 :: max(1, math.ceil(len(finished[10:]) / count))]


def beside_sage(bench: Bench, python: str, genera: dict[Curve, Timed], report: Report) -> None:
    chosen = sample(list(genera), bench.fields)
    genus_ratios, space_ratios, seconds = [], [], []
    for curve, space, sage in zip(
        chosen, time_montes(bench, "space", chosen), time_sage(bench, python, chosen), strict=True
    ):
        if "genus_seconds" not in sage:
            continue
        expect(sage["dimension"] == space.answer, f"{curve.name}: Sage has another dimension")
        seconds.append(sage["genus_seconds"])
        if sage["genus_seconds"] >= LEAST_SECONDS:
            genus_ratios.append(sage["genus_seconds"] / genera[curve].seconds)
            space_ratios.append(sage["space_seconds"] / space.seconds)
    if not genus_ratios:
        return
    least, mean, space_mean = min(genus_ratios), *map(statistics.geometric_mean, (genus_ratios, space_ratios))
    work = f"the genus of {len(genus_ratios)} curves on which Sage takes {LEAST_SECONDS} s or more"
    report.goal(work, "100× Sage each", f"at least {times(least)}", least >= 100)
    report.goal("the same", "1000× in the geometric mean", times(mean), mean >= 1000)
    report.goal(
        "L(3·infinity) on the same", "100× in the geometric mean", times(space_mean), space_mean >= 100
    )
    total, slowest = sum(timed.seconds for timed in genera.values()), sum(sorted(seconds)[-10:])
    goal = f"under Sage's {duration(slowest)} for its ten slowest"
    report.goal(f"the genus of all {len(genera)} curves", goal, duration(total), total < slowest)


def growing_pairs(bench: Bench) -> list[tuple[Curve, Curve]]:
    """Curves of one family, whose indices are about ten times apart."""
    levels: list[str] = []
    for level in TOWER:
        levels.append(f"({level.format(*levels)})")

    def tower(level: int) -> Curve:
        return Curve(f"E{level} over GF(5)", "GF(5)(t)", levels[level - 1])

    def modular(level: int, p: int) -> Curve:
        polynomial = bench.gp(f"print(lift(Mod(1, {p}) * polmodular({level}, 0, 'x, 't)))").strip()
        return Curve(f"X0({level}) over GF({p})", f"GF({p})(t)", polynomial)

    modulars = [(modular(low, p), modular(high, p)) for p in (2, 1009) for low, high in [(11, 37), (19, 59)]]
    return [(tower(3), tower(4)), (tower(4), tower(6)), *modulars]


def growth(bench: Bench, report: Report) -> None:
    for pair in growing_pairs(bench):
        indices = []
        for curve in bench.chosen(pair):
            command = bench.montes("disc", bench.file("curve", curve.polynomial), "--over", curve.over)
            indices.append(json.loads(finish(command))["index_degree"])
        if len(indices) < 2:
            continue
        low, high = (timed.seconds for timed in time_montes(bench, "genus", list(pair)))
        tenfold = (high / low) ** (1 / math.log10(indices[1] / indices[0]))
        work = f"the genus from {pair[0].name} to {pair[1].name}, index {indices[0]} to {indices[1]}"
        measured = f"{figure(tenfold)} times: {duration(low)} to {duration(high)}"
        report.goal(work, "at most 30 times for a tenfold index", measured, tenfold <= 30)


def curves(bench: Bench) -> Report:
    """The genus and L(3·infinity) of the curves given with --corpus; beside Sage if MONTES_SAGE names its Python."""
    report = Report(
        "Curves over finite fields",
        "Timed inside the process. montes' time includes reading the polynomial and proving it irreducible, and "
        "Sage's does not. Sage runs on the lines that have a `sage_seconds`: the ten slowest, and up to `--fields` "
        "others. Every genus and dimension is compared. The table lists the curves that take montes longest.",
        ["Curve", "Over", "Genus", "montes"],
    )
    cases = [curve for curve in read(bench) if bench.only in curve.name]
    genera = dict(zip(cases, time_montes(bench, "genus", cases), strict=True))
    for curve, timed in genera.items():
        expect(
            curve.genus in (None, timed.answer),
            f"{curve.name}: the genus is {curve.genus}, not {timed.answer}",
        )
    for curve, timed in sorted(genera.items(), key=lambda item: -item[1].seconds)[:8]:
        report.rows.append(
            [literal(curve.name), literal(curve.over), str(timed.answer), duration(timed.seconds)]
        )
    if python := os.environ.get("MONTES_SAGE"):
        beside_sage(bench, python, genera, report)
    growth(bench, report)
    further_jobs(bench, report)
    return report
