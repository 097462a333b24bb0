"""The benchmark of montes beside PARI. `bench/run` starts it."""
