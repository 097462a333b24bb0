"""Every public call has a row in the benchmark, or a recorded reason to have none."""

import fnmatch
import importlib
import re
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
RECORD = tomllib.loads((ROOT / "bench/coverage.toml").read_text())


def public_names():
    """The commands, and Python's functions, methods and attributes, from the recorded surfaces."""
    lines = (ROOT / "python/tests/surface.txt").read_text().splitlines()
    names = {line.partition("(")[0] for line in lines if not line.startswith("class ")}
    # A prime ideal inherits these, and a reflected operator is the plain one.
    names -= {f"Prime{name}" for name in names if name.startswith("Ideal.")}
    names = {name for name in names if not re.search(r"\.__r(add|sub|mul|truediv|pow)__", name)}
    options = (ROOT / "crates/montes-cli/tests/cli/surface/options.txt").read_text()
    return names | {
        f"montes:{command}" for command in re.findall(r"^montes ([a-z][\w-]*)", options, re.MULTILINE)
    }


def patterns():
    return [pattern for table in RECORD.values() for listed in table.values() for pattern in listed.split()]


def unrecorded(names):
    return sorted(set(names).difference(*(fnmatch.filter(names, pattern) for pattern in patterns())))


def test_every_public_call_is_timed_or_excused():
    assert unrecorded(public_names()) == [], "add these to bench/coverage.toml"


def test_a_new_call_is_noticed():
    new = ["Element.sqrt", "Ideal.is_principal", "NumberField.class_group", "Order.units", "montes:units"]
    assert unrecorded(new) == new


def test_the_record_names_only_what_exists(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "bench")
    assert set(RECORD["sections"]) <= set(importlib.import_module("montes_bench.sections").SECTIONS)
    names = public_names()
    assert [pattern for pattern in patterns() if not fnmatch.filter(names, pattern)] == []


def test_the_methods_of_the_section_on_elements_are_called_there(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "bench")
    timed = " ".join(call.ours for call in importlib.import_module("montes_bench.sections.elements").CALLS)
    methods = [name.partition(".")[2] for name in RECORD["sections"]["elements"].split()]
    assert [method for method in methods if not method.startswith("__") and f".{method}(" not in timed] == []
