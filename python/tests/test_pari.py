"""Going on in PARI, through cypari2 and through the file of `montes gp`."""

import os
import pickle
import subprocess
import sys
from pathlib import Path

import cypari2
import pytest

import montes
from montes._sage import pari_basis

pari = cypari2.Pari(sizemax=1 << 30)
pari.default("debugmem", 0)

P, Q = 10**39 + 3, 10**40 + 121
FIELDS = [
    "2*x - 3",
    "x^2 + 92",
    "x^3/2 - 7*x + 100",
    "x^3 - x^2 - 2*x - 8",
    "(10^9*x - 1)^4 + 26*x^4",
    "x^10 - 3*2^11",
    "5*x^10 + 2*x + 6",
    "x^12 + 4*x^6 + 16*x^3 + 64",
    "polclass(-191)",
    "polcyclo(23)",
]
HARD = f"x^2 - 12*{P}*{Q}"


def gp(folder, code, **environment):
    library = folder / "montes.gp"
    subprocess.run([sys.executable, "-m", "montes", "gp", "-o", library], check=True)
    command = [os.environ.get("MONTES_GP", Path(sys.prefix, "bin/gp")), "-qf", "-s", "100M", library]
    run = subprocess.run(
        command,
        check=False,
        input=code,
        cwd=folder,
        env=os.environ | environment,
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert not run.stderr, run.stderr
    return run.stdout.splitlines()


@pytest.mark.parametrize("text", FIELDS)
def test_the_nf_is_the_one_that_pari_makes_from_its_basis(text):
    f = pari(text)
    nf, root = montes.NumberField(f).to_pari()
    assert f(root) == 0 and nf[2] == pari.nfdisc(f)
    if f.poldegree() > 1:
        own = pari.nfinit([nf[0], nf.nf_get_zk(), pari.factor(abs(nf[2]))[0].Vec()], 4)
        assert [nf[i] == own[i] for i in (0, 1, 2, 3, 6, 7, 8)] == [True] * 7
        assert [nf[4][i] == own[4][i] for i in (2, 3, 4, 5, 7)] == [True] * 5
        assert pari.exponent(nf[4][0] - own[4][0]) < -40
        ideal = nf.idealprimedec(2)[0]
        assert nf.idealinv(nf.idealhnf(ideal)) == own.idealinv(own.idealhnf(ideal))


def test_class_numbers_are_those_of_pari_by_both_routes(tmp_path):
    expected = [pari.bnfinit(pari(text).polredbest()).bnf_get_no() for text in FIELDS]
    assert max(expected) > 1
    assert [montes.NumberField(pari(text)).to_pari()[0].bnfinit().bnf_get_no() for text in FIELDS] == expected
    code = "".join(f"print(bnfinit(montes_nfinit({text})[1]).no)\n" for text in FIELDS)
    assert gp(tmp_path, code) == list(map(str, expected))


def test_nothing_is_factored_again_and_nothing_conditional_is_handed_over(tmp_path):
    nf, _ = montes.NumberField(HARD, known_primes=[P]).to_pari()
    assert [ideal[2] for ideal in nf.idealprimedec(Q)] == [2] and list(nf[4][7])[-2:] == [P, Q]
    conditional = montes.NumberField(HARD, effort="quick")
    with pytest.raises(montes.ConditionalError) as raised:
        conditional.maximal_order()
    for call in conditional.to_pari, raised.value.value.to_pari:
        with pytest.raises(montes.ConditionalError):
            call()
    # The first factor has too many digits to be tested for primality, so the search gives up at once.
    code = f"""iferr(montes_nfdisc(x^2 - (2^21701 - 1)*(2^19937 - 1)), E, print(strsplit(Vec(E)[2][2], ":")[1]))
    addprimes({P}); [nf, root] = montes_nfinit({HARD}); removeprimes({P}); print(nfinit(nf).p[#nf.p])
    """
    assert gp(tmp_path, code) == ["the answer is conditional", str(Q)]


def test_the_functions_for_gp_stand_in_for_those_of_pari(tmp_path):
    code = """f = y^4 + 72*y + 27; span = (B -> mathnf(1296 * matconcat([Colrev(b, 4) | b <- B])));
    print(span(montes_nfbasis(f)) == span(nfbasis(f)), " ", montes_nfdisc(f) == nfdisc(f))
    agree = ((g, p) -> my(d = matdet(span(nfbasis(f))^-1 * span(montes_nfbasis(g)))); d % p != 0 && montes_nfdisc(g) == d^2 * nfdisc(f));
    print(agree([f, [3]], 3), " ", agree([f, 2], 2))
    [g, a] = montes_polredabs(f, 1); print(g == polredabs(f), " ", subst(f, y, a) == 0, " ", variable(montes_nfinit(f)[1].pol))
    print(montes_nfdisc([x^2 - 5*4^500000, [2]]))
    """
    assert gp(tmp_path, code) == ["1 1", "1 1", "1 1 y", "5"]


def test_what_a_gp_user_passes_stays_data_and_errors_become_those_of_gp(tmp_path):
    scratch = tmp_path / "it's $(touch named) `touch named`"
    scratch.mkdir()
    arguments = ['"$(touch given); \\"`touch given`\'"', "x^2 - 1", "x^2 + y", "x^2 + 1.5"]
    code = "".join(f"iferr(montes_nfinit({argument}), E, print(E))\n" for argument in arguments)
    messages = gp(tmp_path, code + 'print(montes_nfdisc("x² + 5"))\n', TMPDIR=str(scratch))
    assert all("montes: " in message for message in messages[:4]) and "reducible" in messages[1]
    assert messages[4:] == ["-20"]
    assert {path.name for path in tmp_path.rglob("*")} == {"montes.gp", scratch.name}


def test_a_request_of_version_1_is_answered():
    request = "nfbasis\n[3]\n[2]\nx^2 - 45\n"
    command = [sys.executable, "-m", "montes", "gp", "--request", "1"]
    run = subprocess.run(command, input=request, capture_output=True, text=True, check=True)
    assert run.stdout == "[1,[[[1],1],[[1,1],2]]]\n"


@pytest.mark.parametrize("text", FIELDS[1:8])
@pytest.mark.parametrize("is_given", [False, True])
def test_elements_and_ideals_go_there_and_back(text, is_given):
    field = montes.NumberField(pari.nfinit(pari(text), 3)[0] if is_given else pari(text))
    (nf, root), a = field.to_pari(), field.gen()
    element = (a + 3) ** 2 / 6
    assert pari.norm(element) == element.norm() and field(pari(element)) == element
    image = element.to_pari(in_nf=True)
    assert image == (root + 3) ** 2 / 6 and field(image) == field(nf.nfalgtobasis(image)) == element
    for ideal in field.ideal(element, 10), field.different():
        assert pari.idealnorm(field, ideal) == ideal.norm() and field.ideal(ideal.to_pari()) == ideal
    for prime in field.primes_above(2) + field.primes_above(3):
        assert nf.nfeltval(image, prime) == element.valuation(prime) and field.ideal(prime.to_pari()) == prime
    assert field.order(field.maximal_order().to_pari()) == field.maximal_order()
    assert pickle.loads(pickle.dumps(field)) == field


def test_what_cannot_be_read_in_pari_or_from_it_is_refused():
    field, other = montes.NumberField("x^2 + 5"), pari.nfinit(pari("x^2 + 1"))
    with pytest.raises(montes.InputError, match="need an nf"):
        field.ideal(other.idealhnf(other.idealprimedec(5)[0]))
    field.to_pari()
    for ideal in other.idealprimedec(5)[0], other.idealhnf(other.idealprimedec(5)[0]):
        with pytest.raises(montes.InputError, match="no ideal"):
            field.ideal(ideal)
    with pytest.raises(montes.InputError, match="different field"):
        field(pari("Mod(x, x^2 + 1)"))
    with pytest.raises(montes.InputError, match="not maximal"):
        montes.NumberField(pari("nfinit([x^2 - 5*1009^2*1013^2*1019, [1, x], [2]], 4)")).to_pari()
    with pytest.raises(TypeError, match="no counterpart"):
        pari(montes.FunctionField("x^2 - t", over="GF(3)(t)").gen())


def test_a_relative_element_keeps_its_norm():
    element = montes.NumberField("y^2 + 1", "i").extension("x^3 - i - 2").gen() + 1
    assert pari.norm(element) == element.norm().to_pari("y")


@pytest.mark.parametrize("text", FIELDS[1:9])
def test_sage_gets_the_very_basis_that_pari_would_give_it(text):
    f = pari(text)
    f = f / f.content()
    monic = f.pollead() ** (f.poldegree() - 1) * f(pari("x") / f.pollead())
    assert [b.to_pari() for b in pari_basis(montes.NumberField(f))] == list(pari.nfbasis(monic))
