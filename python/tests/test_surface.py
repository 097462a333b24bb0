"""The released names and signatures, and the types."""

import dataclasses
import inspect
import itertools
import subprocess
import sys
from pathlib import Path

import montes

# Lines may be added to this file, and none may be changed or removed.
RECORD = Path(__file__).with_name("surface.txt")

CONSTRUCTED = {
    "Family",
    "File",
    "FunctionField",
    "LocalField",
    "LocalFields",
    "NumberField",
    "Polynomial",
    "SplittingField",
}
PLUMBING = {
    "__init__",
    "__init_subclass__",
    "__pari__",
    "__reduce__",
    "__repr__",
    "__setattr__",
    "__delattr__",
    "__replace__",
}


def signature(function):
    whole = inspect.signature(function)
    parameters = [p.replace(annotation=p.empty) for p in whole.parameters.values() if p.name != "self"]
    return str(inspect.Signature(parameters))


def surface():
    for name in montes.__all__:
        thing = getattr(montes, name)
        assert thing.__doc__, name
        if not inspect.isclass(thing):
            yield name + signature(thing)
            continue
        bases = [base.__name__ for base in thing.__mro__[1:-1] if not base.__module__.startswith("montes._")]
        bases += ["Ideal"] * (thing is not montes.Ideal and issubclass(thing, montes.Ideal))
        yield f"class {name}" + f": {', '.join(bases)}" * bool(bases)
        if name in CONSTRUCTED:
            yield name + signature(thing)
        is_record = dataclasses.is_dataclass(thing) or issubclass(thing, Exception)
        if is_record:
            yield from (f"{name}.{attribute}" for attribute in inspect.get_annotations(thing))
        for key, member in inspect.getmembers(thing):
            is_native = inspect.ismethoddescriptor(member) and vars(thing).get(key) is member
            if not (inspect.isfunction(member) or isinstance(member, property) or is_native):
                continue
            if not key.startswith("_"):
                assert member.__doc__, key
                yield f"{name}.{key}" + ("" if isinstance(member, property) else signature(member))
            elif key.endswith("__") and key not in PLUMBING and not is_record:
                yield f"{name}.{key}"


def test_the_surface_is_as_recorded():
    # A signature that gains an argument is recorded again, under the line that it extends.
    lines = RECORD.read_text().splitlines()
    current = [
        line for line, below in itertools.pairwise([*lines, ""]) if not below.startswith(line[:-1] + ", ")
    ]
    assert list(surface()) == current
    assert sorted(name for name in vars(montes) if not name.startswith("_")) == sorted(montes.__all__)


def test_the_stubs_match_the_module(tmp_path):
    subprocess.run([sys.executable, "-m", "mypy.stubtest", "montes._native"], cwd=tmp_path, check=True)
