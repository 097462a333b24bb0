import os
import random

import cypari2
import pytest

import montes


@pytest.fixture(scope="session")
def pari():
    return cypari2.Pari(sizemax=1 << 30)


@pytest.fixture
def rng(request):
    return random.Random(f"{request.node.name} {os.environ.get('MONTES_TEST_SEED', '0')}")


@pytest.fixture
def fields(rng, pari):
    """Random fields with a large index, each beside PARI's."""
    found = []
    while len(found) < 12 * float(os.environ.get("MONTES_TEST_SCALE", "1")):
        coefficients = [rng.randint(-6, 6) * rng.choice([1, 4, 9, 24]) for _ in range(rng.randint(2, 6))] + [
            1
        ]
        polynomial = pari.Polrev(coefficients)
        if polynomial.polisirreducible():
            found.append((montes.NumberField(coefficients), polynomial.nfinit()))
    return found


@pytest.fixture(scope="session")
def stubborn(pari):
    """Two primes whose product resists the quick effort."""
    return int(pari(10**39).nextprime()), int(pari(3 * 10**40).nextprime())


@pytest.fixture(scope="session")
def cluster():
    """Makes a cluster of worker processes, on the loopback interface only."""
    from distributed import LocalCluster

    def make(workers=2):
        local = {
            "host": "127.0.0.1",
            "dashboard_address": None,
            "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
        }
        return LocalCluster(n_workers=workers, threads_per_worker=1, **local)

    return make
