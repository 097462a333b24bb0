"""Small polynomials and isomorphism."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

from ..programs import ROOT, Bench, Command, Timing, answers_of, clock, expect
from ..report import Point, Report, duration, figure, literal, times, worst_against

# The cut-off is for one field, and PARI is quick on each random one.
NO_CUTOFF = 10**6

# For each degree, the bound on the coefficients.
RANDOM = {3: 100, 4: 100, 6: 10, 8: 10, 12: 3, 16: 3, 24: 1}

LARGE = [
    "polsubcyclo(97, 32)",
    "polsubcyclo(149, 37)",
    "polsubcyclo(283, 47)",
    "polsubcyclo(193, 64)",
    "polsubcyclo(283, 94)",
    "polsubcyclo(401, 100)",
    "subst(polcyclo(105), x, x + 1)",
    "compositum([polsubcyclo(11, 5), polsubcyclo(29, 7)])",
    "compositum([x^2 + 1, x^2 - 2, x^2 - 3, x^2 - 5, x^2 - 7])",
    "compositum([x^2 + 3, polsubcyclo(47, 23)])",
    "compositum([x^2 - 5, polcyclo(29)])",
    "compositum([x^3 - x - 1, polcyclo(13)])",
]


@dataclass(frozen=True)
class Case:
    """GP code for a list of inputs."""

    name: str
    code: str


def pairs(n: int) -> Iterator[Case]:
    random, other = f"random_field({n}, 3)", "[[f, other_generator(f)]]"
    yield Case(f"isomorphic, random, degree {n}", f"my(f = {random}); {other}")
    yield Case(f"isomorphic, cyclic, degree {n}", f"my(f = periods({n})); {other}")
    yield Case(f"not isomorphic, random, degree {n}", f"[[{random}, {random}]]")
    yield Case(f"not isomorphic, pure, degree {n}", f"[[x^{n} - 5, x^{n} - 5 * 2^{n // 2}]]")


@dataclass(frozen=True)
class Section:
    bench: Bench
    report: Report

    def gp(self, code: str) -> list[str]:
        return self.bench.gp(f"read({json.dumps(str(ROOT / 'bench/reduction.gp'))});\n{code}").splitlines()

    def inputs(self, case: Case) -> Path:
        lines = self.gp(f"setrand(1); inputs() = {case.code};\nforeach(inputs(), f, print(f))")
        return self.bench.file("reduction", "".join(f"{line}\n" for line in lines))

    def pari(self, work: str, file: Path, cutoff: int) -> Timing:
        milliseconds, *answers = self.gp(f"timed({work}, readvec({json.dumps(str(file))}), {cutoff})")
        return Timing(float(milliseconds) / 1000, answers)

    def row(self, name: str, command: Command, pari: Timing, count: int = 1) -> Point:
        seconds = clock(command)[0]
        if seconds < 0.1:
            seconds = min(clock(command)[0] for _ in range(5))
        point = Point(name, seconds / count, pari.seconds / count, pari.cut_off)
        cells = duration(point.montes), duration(point.pari, point.cut_off), times(point.ratio, point.cut_off)
        self.report.rows.append([literal(name), *cells])
        return point

    def canonical(self, case: Case, cutoff: int) -> Point:
        file = self.inputs(case)
        command, pari = self.bench.montes("reduce", file, "--canonical"), self.pari("polredabs", file, cutoff)
        if not pari.cut_off:
            ours = [answer["reduced"] for answer in answers_of(command)]
            expect(ours == pari.answers, f"{case.name}: montes and polredabs disagree")
        return self.row(case.name, command, pari, len(file.read_text().splitlines()))

    def none_slower(self, work: str, points: list[Point]) -> None:
        worst = worst_against(1, points)
        measured = f"{times(worst.ratio, worst.cut_off)} on {literal(worst.name)}"
        self.report.goal(work, "none slower than PARI", measured, worst.ratio >= 1, worst.cut_off)

    def in_the_mean(self, work: str, points: list[Point]) -> None:
        bound = any(point.cut_off for point in points)
        total = sum(point.pari for point in points) / sum(point.montes for point in points)
        self.report.goal_over_pari(f"{work}, mean time", 5, total, bound)
        self.report.goal_over_pari(
            f"{work}, geometric mean", 5, geometric_mean(p.ratio for p in points), bound
        )

    def random_fields(self) -> None:
        for degree, bound in RANDOM.items():
            count = max(1, self.bench.fields // 10) if degree <= 8 else max(10, self.bench.fields // 1000)
            name = f"--canonical, {count:,} fields of degree {degree}, coefficients up to {bound}"
            for case in self.bench.chosen(
                [Case(name, f"vector({count}, i, random_field({degree}, {bound}))")]
            ):
                ratio = self.canonical(case, NO_CUTOFF).ratio
                self.report.goal_over_pari(name, 20 if degree <= 8 else 5, ratio, lower_bound=False)

    def large_fields(self) -> None:
        cases = self.bench.chosen(Case(f"--canonical, {code}", f"[{code}]") for code in LARGE)
        if points := [self.canonical(case, self.bench.cutoff) for case in cases]:
            self.none_slower("--canonical in degree 32 to 100", points)

    def corpus(self, path: Path) -> None:
        lines = [
            line for line in map(json.loads, path.read_text().splitlines()) if line.get("degree", 65) <= 64
        ]
        points, sizes = [], []
        for case in self.bench.chosen(
            Case(f"reduce, {line['source']}", line["polynomial"]) for line in lines
        ):
            file = self.bench.file("reduction", f"{case.code}\n")
            command, pari = (
                self.bench.montes("reduce", file),
                self.pari("polredbest", file, self.bench.cutoff),
            )
            points.append(self.row(case.name, command, pari))
            for theirs in pari.answers:
                [ours] = answers_of(command)
                sizes.append(float(self.gp(f'printf("%.9f", t2({ours["reduced"]}) / t2({theirs}))')[0]))
        if points:
            self.in_the_mean("reduce on the corpus", points)
            self.none_slower("reduce on the corpus", points)
        if sizes:
            mean = sum(sizes) / len(sizes)
            measured = f"{figure(mean)} in the mean of {len(sizes)}, at most {figure(max(sizes))}"
            self.report.goal(
                "reduce on the corpus, T2 over that of polredbest", "at most 1", measured, mean <= 1
            )

    def isomorphism(self) -> None:
        points = []
        for case in self.bench.chosen(case for n in (4, 8, 16, 24, 32, 48) for case in pairs(n)):
            file = self.inputs(case)
            polynomials = file.read_text().strip("[]\n").split(", ")
            # PARI's best call has the maps go into the field of the smaller polynomial, as montes' do.
            pari = self.pari("pair -> count(nfisisom(pair[2], pair[1]))", file, self.bench.cutoff)
            command: Command = [
                self.bench.programs / "montes",
                "isomorphic",
                *polynomials,
                "--format",
                "json",
                "-j",
                "1",
            ]
            [ours] = answers_of(command)
            expect(
                ours["isomorphic"] == case.name.startswith("isomorphic"), f"{case.name}: the verdict is wrong"
            )
            expect(pari.answers in ([], [str(len(ours["embeddings"]))]), f"{case.name}: the counts differ")
            points.append(self.row(case.name, command, pari))
        if points:
            self.in_the_mean("isomorphic in degree 4 to 48", points)


def reduction(bench: Bench) -> Report:
    """Small and canonical polynomials, and isomorphism."""
    report = Report(
        "Reduction and isomorphism",
        "The time of montes is that of the whole command, with the start of its process. PARI's is that of "
        "`polredabs`, `polredbest` or `nfisisom` alone. Canonical polynomials and numbers of maps are compared. "
        "Plain `reduce` runs on the lines of the corpus whose `degree` is at most 64.",
        ["Work", "montes, a field", "PARI, a field", "Ratio"],
    )
    section = Section(bench, report)
    section.random_fields()
    section.large_fields()
    if bench.corpus:
        section.corpus(bench.corpus)
    section.isomorphism()
    return report
