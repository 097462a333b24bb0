"""The named polynomials of the benchmark. `families.gp` builds them."""

from dataclasses import dataclass
from pathlib import Path

from .programs import Bench, answers_of, expect


@dataclass(frozen=True)
class Hard:
    """A polynomial that is hard at one prime. The code and the valuation of the index are in GP."""

    name: str
    prime: int
    code: str
    index_valuation: str | None = None

    @property
    def options(self) -> tuple[str, str]:
        return "-p", str(self.prime)

    def file(self, bench: Bench) -> Path:
        return bench.file(self.name, bench.gp(f"print({self.code})"))

    def checked_index(self, bench: Bench, file: Path) -> tuple[int, int]:
        """The degree and the valuation of the index, held against the theory where that gives it."""
        [answer] = answers_of(bench.montes("disc", file, *self.options))
        got: int = answer["local"][0]["index_valuation"]
        if self.index_valuation:
            want = int(bench.gp(f"print({self.index_valuation})"))
            expect(got == want, f"{self.name}: the index has valuation {want}, not {got}")
        return answer["degree"], got


def tower(j: int) -> Hard:
    return Hard(f"tower-{j}", 2, f"tower({j})", f"tower_index({j})")


def refine(p: int, k: int, name: str = "") -> Hard:
    return Hard(f"refine-{name or p}-{k}", p, f"refine({p}, {k})", str(k))


def member(family: str, prime: int, *parameters: int) -> Hard:
    return Hard("-".join([family, *map(str, parameters)]), prime, f"{family}{parameters}")


MANY_TYPES = Hard("many-types", 3, "many_types()")
LARGEST = [tower(8), tower(9), MANY_TYPES]
HARD = [
    *map(tower, range(2, 10)),
    refine(7, 1000),
    refine(7, 20000),
    refine(103, 10000),
    refine(10**9 + 9, 4000, "1e9"),
    refine(10**69 + 9, 400, "1e69"),
    refine(2, 20000),
    MANY_TYPES,
    *(member("ramified", 5, 5, j) for j in range(4, 8)),
    member("clusters", 101, 101, 12, 11, 29),
    member("deep", 5, 5, 100),
    member("deep", 17, 17, 1000),
    member("cyclo", 2, 31, 2, 4, 101),
    member("cyclo", 3, 101, 3, 2, 51),
    member("shifted", 2, 2, 128, 301),
    member("shifted", 101, 101, 61, 200),
]


@dataclass(frozen=True)
class Small:
    """Irreducible x^degree + ..., whose `free` lowest coefficients are drawn up to `bound` in size."""

    name: str
    degree: int
    free: int
    bound: int

    def file(self, bench: Bench, count: int) -> Path:
        text = bench.gp(f"small_fields({count}, {self.degree}, {self.free}, {self.bound})")
        return bench.file(f"small-{self.degree}-{self.free}-{count}", text)


TRINOMIALS = Small("x⁴+ax+b, up to 1000", 4, 2, 1000)
QUARTICS = Small("x⁴+ax²+bx+c, up to 40", 4, 3, 40)
SMALL = [TRINOMIALS, QUARTICS, *(Small(f"degree {n}, up to 10", n, n, 10) for n in range(5, 9))]
