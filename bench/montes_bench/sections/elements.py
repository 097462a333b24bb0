"""Each call on elements, ideals, residue fields and orders, from Python beside cypari2."""

import importlib
import math
import random
import time
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from statistics import geometric_mean
from typing import Any

from ..programs import Bench, expect
from ..report import Report, duration, times

MEAN_GOAL, HIGHEST_DEGREE_OF_GOAL = 4, 48
PRIMORIAL = 9699690
LEAST_SECONDS = 0.005


@dataclass(frozen=True)
class Field:
    name: str
    code: str
    samples: int


FIELDS = [
    Field("Dedekind's cubic", "x^3 - x^2 - 2*x - 8", 40),
    Field("degree 8", "x^8 - 40*x^6 + 352*x^4 - 960*x^2 + 576", 20),
    Field("S₄, degree 24", "nfsplitting(x^4 - x - 1)", 8),
    Field("periods, degree 48", "polsubcyclo(577, 48)", 4),
    Field("6ζ₁₀₁, degree 100", "6^100 * subst(polcyclo(101), x, x / 6)", 1),
]


@dataclass(frozen=True)
class Call:
    """An expression in the names of `Setting.sample`, and PARI's ways to the same answer, parted by ` | `."""

    ours: str
    pari: str
    kind: str = "value"
    """The method of `Setting` that compares the answers."""
    in_goal: bool = False
    highest_degree: int = 100
    once: bool = False
    """Whether a second run would find the answer in a cache."""


CALLS = [
    Call("K(g)", "Mod(g, f) | nfalgtobasis(nf, g)", "element"),
    Call("a + b", "nfeltadd(nf, a, b) | a + b | A + B", "element"),
    Call("a - b", "a - b | A - B", "element"),
    Call("a * b", "nfeltmul(nf, a, b) | A * B", "element", in_goal=True),
    Call("a / b", "nfeltdiv(nf, a, b) | A / B", "element"),
    Call("a**5", "nfeltpow(nf, a, 5) | A**5", "element"),
    Call("a.inverse()", "nfeltpow(nf, a, -1) | nfeltdiv(nf, 1, a) | A**-1", "element", in_goal=True),
    Call("a.norm()", "nfeltnorm(nf, a) | A.norm()", in_goal=True),
    Call("a.trace()", "nfelttrace(nf, a) | A.trace()"),
    Call("a.charpoly()", "A.charpoly()", highest_degree=48),
    Call("a.minpoly()", "A.minpoly()", highest_degree=48),
    Call("a.is_integral()", "nfalgtobasis(nf, A).denominator() == 1"),
    Call("a.valuation(P)", "nfeltval(nf, a, P)", in_goal=True),
    Call("K.primes_above(q)", "idealprimedec(nf, q)", "primes", in_goal=True, once=True),
    Call("new.primes_above(2)", "idealprimedec(nf, 2)", "primes", in_goal=True, once=True),
    Call("K.ideal(a).basis()", "idealhnf(nf, a)", "basis", in_goal=True),
    Call("K.ideal(m, a).basis()", "idealhnf(nf, m, a)", "basis", in_goal=True),
    Call("(P * Q).basis()", "idealmul(nf, P, Q)", "basis"),
    Call("K.ideal(m, a).gens_two()", "idealtwoelt(nf, idealhnf(nf, m, a))", "generators", in_goal=True),
    Call("(I * J).gens_two()", "idealtwoelt(nf, idealmul(nf, I, J))", "generators", in_goal=True),
    Call("K.factor(a)", "idealfactor(nf, a)", "factors", in_goal=True, highest_degree=24),
    Call("K.ideal(m, a).factor()", "idealfactor(nf, idealhnf(nf, m, a))", "factors", in_goal=True),
    Call("K.ideal(m, a).norm()", "idealnorm(nf, idealhnf(nf, m, a))"),
    Call("K.ideal(m, a).is_prime()", "idealismaximal(nf, idealhnf(nf, m, a)) != 0"),
    Call("K.ideal_from_factors([(P, 2), (Q, 3)])", "idealfactorback(nf, [P, Q], [2, 3])", "ideal"),
    Call("I * J", "idealmul(nf, I, J)", "ideal"),
    Call("I / J", "idealdiv(nf, I, J)", "ideal"),
    Call("I + J", "idealadd(nf, I, J)", "ideal"),
    Call("I & J", "idealintersect(nf, I, J)", "ideal"),
    Call("I**3", "idealpow(nf, I, 3)", "ideal"),
    Call("I.inverse()", "idealinv(nf, I)", "ideal"),
    Call("I == J", "I == J"),
    Call("I.divides(J)", "idealadd(nf, I, J) == I | matsolve(I, J).denominator() == 1"),
    Call("I.is_integral()", "I.denominator() == 1"),
    Call("I.valuation(P)", "idealval(nf, I, P)"),
    Call("b in I", "nfeltreduce(nf, b, I) == 0 | matsolve(I, b).denominator() == 1"),
    Call("I.reduce(b)", "nfeltreduce(nf, b, I)", "congruent"),
    Call("K.ideals_of_bdd_norm(100)", "ideallist(nf, 100)", "counts", highest_degree=24),
    Call("K.different()", "idealinv(nf, codifferent)", "ideal", highest_degree=48),
    Call("new.polynomial_discriminant()", "poldisc(f)", once=True),
    Call("K.signature()[0]", "polsturm(f)"),
    Call("P.uniformizer()", "idealappr(nf, P)", "uniformizer"),
    Call("P.different_exponent()", "idealval(nf, different, P)"),
    Call("P.residue_field()", "nfmodprinit(nf, P)", "residue_field"),
    Call("k.reduce(a)", "nfmodpr(nf, a, k)", "residue"),
    Call("k.lift(r)", "nfmodprlift(nf, r, k)", "lift"),
    Call("K.chinese_remainder([(a, P, 2), (b, Q, 1)])", "idealchinese(nf, PQ, [a, b])", "solution"),
    Call("O.coordinates(a)", "hermite * a | nfalgtobasis(nf, A)"),
    Call("a in O", "nfalgtobasis(nf, A).denominator() == 1"),
    Call("K.order(t).discriminant()", "T.charpoly().poldisc()", highest_degree=24),
]


class Setting:
    """One field in both systems, each with its ring of integers."""

    def __init__(self, field: Field) -> None:
        import montes

        self.pari = pari = importlib.import_module("cypari2").Pari(size=1 << 28, sizemax=1 << 31)
        self.montes, self.f, self.random = montes, pari(field.code), random.Random(field.name)
        self.field = montes.NumberField(self.f)
        basis = [element.polynomial().to_pari() for element in self.field.integral_basis()]
        ramified = [p for p, _ in self.field.discriminant_factors()]
        self.nf = nf = pari.nfinit([self.f, basis, ramified])
        self.zk, self.unseen = nf.nf_get_zk(), 1000
        self.ours = {"K": self.field, "O": self.field.maximal_order(), "m": PRIMORIAL}
        self.theirs = {name: getattr(pari, name) for name in dir(pari) if not name.startswith("_")}
        self.theirs |= {"nf": nf, "f": self.f, "m": pari(PRIMORIAL), "different": nf.nf_get_diff()}
        self.theirs["hermite"] = pari.matconcat([pari.nfalgtobasis(nf, b) for b in basis]) ** -1
        if self.field.degree() <= HIGHEST_DEGREE_OF_GOAL:
            self.theirs["codifferent"] = pari.idealinv(nf, nf.nf_get_diff())

    def draw(self, in_theta: bool) -> Any:
        """A polynomial in θ other than 0, with coefficients up to 2 on the powers of θ or on PARI's basis."""
        terms = [self.pari("x") ** i for i in range(len(self.zk))] if in_theta else self.zk
        return sum(self.random.randint(-2, 2) * term for term in terms) or self.draw(in_theta)

    def prime(self, p: int) -> tuple[Any, Any]:
        ours = self.random.choice(self.field.primes_above(p))
        generator = self.column(ours.gens_two()[1])
        above = self.pari.idealprimedec(self.nf, p)
        return ours, next(P for P in above if self.pari.nfeltval(self.nf, generator, P) > 0)

    def sample(self, in_theta: bool) -> tuple[dict[str, Any], dict[str, Any]]:
        """The same arguments for montes and for PARI, which has a and b as columns and A and B as polmods."""
        pari, nf, field = self.pari, self.nf, self.field
        g, h = self.draw(in_theta), self.draw(in_theta)
        ours: dict[str, Any] = {
            "g": self.montes.Polynomial(g),
            "a": field(g),
            "b": field(h),
            "new": self.montes.NumberField(self.f),
        }
        theirs = {"g": g, "A": g.Mod(self.f), "B": h.Mod(self.f)}
        theirs |= {"a": pari.nfalgtobasis(nf, g), "b": pari.nfalgtobasis(nf, h)}
        for name, p in zip("PQ", self.random.sample([2, 3, 5, 7, 11], 2), strict=True):
            ours[name], theirs[name] = self.prime(p)
        for name, prime, element in "IPa", "JQb":
            ours[name] = field.ideal(PRIMORIAL, ours[element]) * ours[prime]
            theirs[name] = pari.idealmul(nf, pari.idealhnf(nf, PRIMORIAL, theirs[element]), theirs[prime])
        ours["q"] = theirs["q"] = self.unseen = int(pari.nextprime(self.unseen + 1))
        ours["k"], theirs["k"] = ours["P"].residue_field(), pari.nfmodprinit(nf, theirs["P"])
        ours["r"], theirs["r"] = ours["k"].reduce(ours["a"]), pari.nfmodpr(nf, theirs["a"], theirs["k"])
        # The sum of θ and a multiple of a generates the field for all but a few multiples.
        ours["t"] = field.gen() + 101 * ours["a"]
        theirs["T"] = ours["t"].to_pari()
        theirs["PQ"] = pari.matrix(2, 2, [theirs["P"], 2, theirs["Q"], 1])
        return ours, theirs

    def column(self, element: Any) -> Any:
        is_ours = isinstance(element, self.montes.Element)
        return self.pari.nfalgtobasis(self.nf, element.to_pari() if is_ours else element)

    def hnf(self, ideal: Any) -> Any:
        return self.pari.idealhnf(self.nf, *map(self.column, ideal.gens_two()))

    # The comparisons. Each takes the two answers, and PARI's arguments.

    def value(self, ours: Any, theirs: Any, _: Any) -> bool:
        if isinstance(ours, list):
            return bool(self.pari.Col(ours) == theirs)
        if isinstance(ours, self.montes.Polynomial):
            return bool(ours.to_pari() == theirs)
        return bool(ours == (Fraction(str(theirs)) if isinstance(ours, Fraction) else int(theirs)))

    def element(self, ours: Any, theirs: Any, _: Any) -> bool:
        return bool(self.column(ours) == self.column(theirs))

    def ideal(self, ours: Any, theirs: Any, _: Any) -> bool:
        return bool(self.hnf(ours) == self.pari.idealhnf(self.nf, theirs))

    def basis(self, ours: Any, theirs: Any, _: Any) -> bool:
        index = math.prod(b.polynomial().list()[-1] for b in ours) * self.field.index()
        inside = self.pari.matsolve(theirs, self.pari.matconcat(list(map(self.column, ours))))
        return bool(inside.denominator() == 1 and int(self.pari.idealnorm(self.nf, theirs)) == index)

    def generators(self, ours: Any, theirs: Any, _: Any) -> bool:
        return bool(
            self.pari.idealhnf(self.nf, *map(self.column, ours)) == self.pari.idealhnf(self.nf, *theirs)
        )

    def primes(self, ours: Any, theirs: Any, _: Any) -> bool:
        return [(P.e, P.f) for P in ours] == sorted((int(P[2]), int(P[3])) for P in theirs)

    def factors(self, ours: Any, theirs: Any, _: Any) -> bool:
        want = [(str(self.pari.idealhnf(self.nf, P)), int(k)) for P, k in zip(*theirs, strict=True)]
        return sorted((str(self.hnf(P)), k) for P, k in ours) == sorted(want)

    def vanishes(self, element: Any, prime: Any, order: int = 1) -> bool:
        return bool(self.pari.nfeltval(self.nf, element, prime) >= order)

    def uniformizer(self, ours: Any, _: Any, given: Any) -> bool:
        return bool(self.pari.nfeltval(self.nf, self.column(ours), given["P"]) == 1)

    def residue_field(self, ours: Any, _: Any, given: Any) -> bool:
        return bool(ours.order() == int(self.pari.idealnorm(self.nf, given["P"])))

    def residue(self, ours: Any, theirs: Any, given: Any) -> bool:
        """The two fields have different generators, so only the norms to F_p can be compared."""
        field = given["ours"]["k"]
        norm = self.pari.polresultant(field.modulus().to_pari(), ours.to_pari())
        return bool(
            norm == theirs.norm() if theirs.type() == "t_FFELT" else (norm - theirs) % given["P"][0] == 0
        )

    def congruent(self, ours: Any, theirs: Any, given: Any) -> bool:
        return bool(self.pari.nfeltreduce(self.nf, self.column(ours) - theirs, given["I"]) == 0)

    def counts(self, ours: Any, theirs: Any, _: Any) -> bool:
        return list(map(len, ours.values())) == list(map(len, theirs))

    def lift(self, ours: Any, _: Any, given: Any) -> bool:
        return self.vanishes(self.column(ours) - given["a"], given["P"])

    def solution(self, ours: Any, _: Any, given: Any) -> bool:
        x = self.column(ours)
        return self.vanishes(x - given["a"], given["P"], 2) and self.vanishes(x - given["b"], given["Q"])


def runner(expression: str, names: dict[str, Any], samples: list[dict[str, Any]]) -> Callable[[], list[Any]]:
    """A function that evaluates the expression on each sample, with no call of its own for each."""
    used = [name for name in samples[0] if name in compile(expression, "", "eval").co_names] or ["a"]
    pool = [[sample[name] for name in used] for sample in samples]
    run: Callable[[], list[Any]] = eval(
        f"lambda: [{expression} for [{', '.join(used)}] in pool]", names | {"pool": pool}
    )
    return run


def measure(run: Callable[[], list[Any]], once: bool, rival: float = math.inf) -> tuple[float, list[Any]]:
    """The CPU seconds for one sample, and the answers. A run far slower than its `rival` is not repeated."""
    start = time.process_time()
    answers = run()
    best = time.process_time() - start
    if not once and best < min(10 * LEAST_SECONDS, 20 * rival * len(answers)):
        for _ in range(3 if best < LEAST_SECONDS else 1):
            count, start = math.ceil(LEAST_SECONDS / max(best, 1e-6)), time.process_time()
            for _ in range(count):
                run()
            best = min(best, (time.process_time() - start) / count)
    return best / len(answers), answers


def compare(setting: Setting, call: Call, samples: list[Any]) -> tuple[float, float]:
    """The times of montes and of PARI's best way, whose answers must agree."""
    own, given = ([sample[side] for sample in samples] for side in range(2))
    ours, answers = measure(runner(call.ours, setting.ours, own), call.once)
    first, *others = (runner(way, setting.theirs, given) for way in call.pari.split(" | "))
    theirs, expected = measure(first, call.once)
    for way in others if setting.field.degree() <= HIGHEST_DEGREE_OF_GOAL or call.ours == "a * b" else []:
        theirs = min(theirs, measure(way, call.once, theirs)[0])
    checked = len(samples) if setting.field.degree() <= 8 else 1
    for got, want, (mine, peer) in list(zip(answers, expected, samples, strict=True))[:checked]:
        agree = getattr(setting, call.kind)(got, want, peer | {"ours": mine})
        expect(agree, f"montes and PARI disagree on `{call.ours}` in {setting.field}")
    return ours, theirs


def elements(bench: Bench) -> Report:
    """Elements, ideals, residue fields and orders from Python, beside cypari2."""
    report = Report(
        "Elements and ideals from Python",
        "montes' time for one call, and the time of cypari2's best call over it: first for a and b with "
        "coordinates up to 2 on PARI's reduced basis, then on the powers of θ. Both systems have the ring of "
        f"integers already. m is {PRIMORIAL}; P and Q lie above primes up to 11; I is (m, a)·P and J is (m, b)·Q; "
        "k is the residue field of P; t is θ + 101a; q is a new prime above 1000, and `new` a copy of the field that has "
        "computed nothing. PARI holds an ideal as a Hermite form, and montes as a product of prime ideals.",
        ["Call"],
        [[f"`{call.ours}`"] for call in CALLS],
    )
    in_goal: dict[str, float] = {}
    for field in bench.chosen(FIELDS):
        setting = Setting(field)
        degree = setting.field.degree()
        report.header.append(field.name)
        pools = [[setting.sample(in_theta) for _ in range(field.samples)] for in_theta in (False, True)]
        for call, row in zip(CALLS, report.rows, strict=True):
            cells = []
            for in_theta, pool in enumerate(pools if degree <= call.highest_degree else []):
                # A polynomial in θ has a norm of hundreds of digits, which neither system factors.
                if in_theta and degree > 8 and call.ours == "K.factor(a)":
                    continue
                ours, theirs = compare(setting, call, pool)
                cells.append(f"{duration(ours)}, {times(theirs / ours)}")
                if call.in_goal and degree <= HIGHEST_DEGREE_OF_GOAL:
                    in_goal[f"`{call.ours}`, {field.name}{', in θ' * in_theta}"] = theirs / ours
            row.append("; ".join(cells))
    if in_goal:
        work = f"products, inverses, norms, valuations, primes, bases, generators and factors to degree {HIGHEST_DEGREE_OF_GOAL}"
        worst = min(in_goal, key=in_goal.__getitem__)
        report.goal_over_pari(
            f"{work}, in the geometric mean", MEAN_GOAL, geometric_mean(in_goal.values()), False
        )
        report.goal_over_pari(f"the same, at worst ({worst})", 1, in_goal[worst], False)
    return report
