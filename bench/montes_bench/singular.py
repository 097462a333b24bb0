"""Seeded plane curves with a singular point."""

import random

# Each field with its characteristic, and with the irreducible polynomial t² + t + c that it has, as c.
FIELDS = [
    ("GF(2)(t)", 2, "1"),
    ("GF(2)(t)", 2, "1"),
    ("GF(3)(t)", 3, "2"),
    ("GF(3)(t)", 3, "2"),
    ("GF(5)(t)", 5, "1"),
    ("GF(7)(t)", 7, "3"),
    ("GF(11)(t)", 11, "1"),
    ("GF(4, z^2 + z + 1)(t)", 2, "z"),
    ("GF(8, z^3 + z + 1)(t)", 2, "1"),
    ("GF(9, z^2 + 2*z + 2)(t)", 3, "z"),
]


def singular_curve(seed: int) -> dict[str, str]:
    """A sum of terms c·φ^i·p^j with i + j ≥ 2, so the curve is singular where φ(x, t) = p(t) = 0."""
    draw = random.Random(seed)
    over, characteristic, constant = draw.choice(FIELDS)

    def unit() -> str:
        return f"z^{draw.randrange(8)}" if "z" in over else str(draw.randrange(1, characteristic))

    prime = draw.choice(["t", "t", "t", "(t + 1)", f"(t^2 + t + {constant})"])
    keys = [(1, "x"), (1, f"(x + {unit()}*t + 1)"), (1, f"(x + {unit()}*t^2)")]
    keys += [(2, f"(x^2 + x + {constant})"), (2, f"(x^2 + {unit()}*{prime})")]
    degree, key = draw.choice(keys)
    length = 2 if degree == 2 else draw.choice([2, 2, 3, 3, 3, 4, 4, 5])
    height = draw.randint(2, 3 if len(prime) > 7 or length > 3 else 6)
    terms = [f"{draw.choice(['1', '1', '1', 't', '(t + 1)', 't^2'])}*{key}^{length}"]
    terms.append(f"{unit()}*{prime}^{height}*{draw.choice(['1', '1', '(t + 1)', 'x', '(x + t)'])}")
    for _ in range(draw.randint(1, 3)):
        i = draw.randrange(length)
        j = draw.randint(max(2 - i, height * (length - i) // length - 1, 0), height)
        terms.append(f"{unit()}*{key}^{i}*{prime}^{j}{draw.choice(['', '*x'][:degree])}")
    return {"over": over, "polynomial": " + ".join(terms)}
