"""The long comparison with Sage on differentials, gaps, residues, zeta functions and codes. See docs/curves.md."""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

import montes

from .compare_curves import Answer, sage_answers
from .programs import ROOT
from .singular import singular_curve


def disagreements(curve: Answer, sage: Answer) -> Iterator[str]:
    field = montes.FunctionField(curve["polynomial"], curve["over"])
    t, x = field.gens()
    theirs = [field(u) * t.differential() for u in sage["differentials"]]
    if len(theirs) != len(field.holomorphic_differentials()) or not all(w.divisor() >= 0 for w in theirs):
        yield "the holomorphic differentials"
    if field.divisor(sage["divisor"]) != x.divisor():
        yield "the divisor of x"
    for text, gaps, residue in sage["places"]:
        place = field.place(text)
        if place.gaps() != gaps or field((x / t * t.differential()).residue(place)) != field(residue):
            yield f"the gaps or the residue at {place}"
    if sage["l_polynomial"] and sage["l_polynomial"] != field.L_polynomial():
        yield "the L-polynomial"
    if sage["points"]:
        code = field.divisor("infinity").code(map(field.place, sage["points"]))
        p = next(p for p in range(2, 100) if field(p) == 0)
        dual = [
            [
                field(" + ".join(f"{n // p**i % p}*z^{i}" for i in range(8) if n >= p**i)) if n >= p else n
                for n in row
            ]
            for row in code.dual().generator_matrix()
        ]
        products = (sum(field(a) * b for a, b in zip(u, v, strict=True)) for u in sage["code"] for v in dual)
        if code.dimension() != len(sage["code"]) or any(products):
            yield "the code of infinity"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sage", help="a Python that has Sage")
    parser.add_argument("--seeds", type=int, default=400, help="about half are compared (400)")
    parser.add_argument(
        "--store", type=Path, default=ROOT / "target/codes-sage.jsonl", help="for Sage's answers"
    )
    given = parser.parse_args()
    curves = [singular_curve(seed) for seed in range(given.seeds)]
    answers = enumerate(zip(curves, sage_answers(given.sage, curves, given.store, "sections"), strict=True))
    faults = {seed: [*disagreements(curve, sage)] for seed, (curve, sage) in answers if "code" in sage}
    failed = [seed for seed in faults if faults[seed]]
    for seed in failed:
        print(f"seed {seed}: {curves[seed]}: Sage disagrees on {', and on '.join(faults[seed])}")
    print(f"{len(faults) - len(failed)} passed, {len(failed)} failed, {len(curves) - len(faults)} skipped")
    return int(bool(failed))


if __name__ == "__main__":
    sys.exit(main())
