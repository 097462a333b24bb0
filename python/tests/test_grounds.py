"""Tables and sweeps over other ground fields than Q."""

import pytest

from montes import Family, File, InputError, read_sweep, sweep, table


def test_a_family_of_curves(tmp_path):
    # t^4 + a*t^2 + 1 is a square modulo 5 for a = 2 and a = 3, and otherwise squarefree.
    family = Family("x^2 = t^4 + a*t^2 + 1", a=range(5))
    found = table(family, over="GF(5)(t)")
    assert (found["a"], found["genus"], found.skipped) == ([0, 1, 4], [1, 1, 1], 2)
    sweep(family, tmp_path, over="GF(5)(t)", chunk_size=2)
    assert read_sweep(tmp_path) == found
    with pytest.raises(InputError, match="another question"):
        sweep(family, tmp_path, over="GF(7)(t)", chunk_size=2)
    with pytest.raises(InputError, match="two variables"):
        table(family)
    assert table(["x^2 - t^3"], ["discriminant", "index"], over="GF(7)(t)")["index"] == ["t"]


def test_extensions(tmp_path):
    # Q(ζ₁₂) has the discriminant 144 = 9·4².
    found = table(["x^2 - 3", [-3, 0, 1], "x^2 + 1"], over="i^2 + 1")
    assert (found["norm"], found["absolute_discriminant"]) == ([9, 9, None], [144, 144, None])
    assert "reducible" in found["error"][2]
    script = tmp_path / "tower.sage"
    script.write_text("k.<w> = NumberField(x^2 + 1)\nM.<b> = k.extension(x^2 - 3)\n")
    assert table(script, over="w^2 + 1")["norm"] == table(script, "norm")["norm"] == [9]
    both = table(script)
    assert (both["over"], both["discriminant"], both["norm"]) == ([None, "w^2 + 1"], [-4, None], [None, 9])


def test_records_with_their_own_ground_fields(tmp_path):
    path = tmp_path / "curves.csv"
    path.write_text("poly,over\nx^2 + x + t^3,GF(2)(t)\nx^2 - t^5 - t,GF(5)(t)\nx^2 - t,GF(6)(t)\n")
    found = table(File(path))
    assert found["genus"] == [1, 2, None]
    assert "not a power of a prime" in found["error"][2]
    sweep(path, tmp_path / "out", chunk_size=2)
    assert read_sweep(tmp_path / "out") == found
    assert "none of the columns" in table(path, "signature")["error"][0]


def test_a_range_of_primes():
    found = table(["x^2 + 1"], "discriminant_valuation", primes="2..6")
    assert [found[f"discriminant_valuation_{p}"] for p in (2, 3, 5)] == [[2], [0], [0]]
    with pytest.raises(InputError, match="holds no prime"):
        table(["x^2 + 1"], primes="8..10")
