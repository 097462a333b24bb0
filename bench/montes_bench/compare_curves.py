"""The long comparison with Sage on seeded singular curves. See docs/curves.md."""

import argparse
import json
import re
import sys
from pathlib import Path
from typing import Any

from .programs import ROOT, Fault, finish
from .singular import singular_curve

Answer = dict[str, Any]

# The divisors of `curves_peer.py`.
DIVISORS = ["2*infinity", "infinity + 2*t - (t + 1)"]


def sage_answers(python: str, curves: list[Answer], store: Path, job: str = "invariants") -> list[Answer]:
    """Sage's answer for each curve. Those in `store` are not asked again."""
    known = store.read_text().splitlines() if store.exists() else []
    for start in range(len(known), len(curves), 50):
        text = "".join(json.dumps(curve) + "\n" for curve in curves[start : start + 50])
        known += finish([python, ROOT / "bench/curves_peer.py", job, "3"], text).splitlines()
        store.write_text("".join(line + "\n" for line in known))
    return [json.loads(line) for line in known[: len(curves)]]


def montes_answer(montes: Path, curve: Answer) -> Answer:
    def ask(*words: str) -> Any:
        return json.loads(
            finish([montes, *words, curve["polynomial"], "--over", curve["over"], "--format", "json"])
        )

    try:
        genus = ask("genus", "--places", "1")
    except Fault as fault:
        if re.search("is reducible|is inseparable", str(fault)):
            return {"field": False}
        raise
    if genus["degree"] < 2:
        return {"field": False}
    places = ask("primes", "-p", "t,infinity")["primes"]
    return {
        "genus": genus["genus"],
        "constant_degree": genus["constant_degree"],
        "discriminant": ask("basis")["discriminant"],
        **{p: [[place["e"], place["f"]] for place in places if place["p"] == p] for p in ("infinity", "t")},
        "places": int(genus["places"][0]),
        "dimensions": [len(ask("riemann-roch", "--divisor", divisor)["basis"]) for divisor in DIVISORS],
    }


def without_brackets(answer: Answer) -> str:
    """Sage brackets some single terms."""
    return re.sub("[()]", "", json.dumps(answer, sort_keys=True))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sage", help="a Python that has Sage")
    parser.add_argument("--seeds", type=int, default=680, help="about three in four give a field (680)")
    parser.add_argument("--montes", type=Path, default=ROOT / "target/release/montes")
    parser.add_argument(
        "--store", type=Path, default=ROOT / "target/curves-sage.jsonl", help="for Sage's answers"
    )
    given = parser.parse_args()
    curves = [singular_curve(seed) for seed in range(given.seeds)]
    fields = refusals = failed = skipped = 0
    for seed, (curve, sage) in enumerate(
        zip(curves, sage_answers(given.sage, curves, given.store), strict=True)
    ):
        ours = montes_answer(given.montes, curve)
        if "cut_off" in sage or "failed" in sage:
            skipped += 1
        elif without_brackets(ours) == without_brackets(sage):
            fields, refusals = fields + ("genus" in sage), refusals + ("genus" not in sage)
        else:
            failed += 1
            print(f"seed {seed}: {curve}\n  montes: {ours}\n  Sage:   {sage}")
    print(f"Both agree on {fields} fields, and that {refusals} polynomials define none.")
    print(f"{fields + refusals} passed, {failed} failed, {skipped} skipped")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
