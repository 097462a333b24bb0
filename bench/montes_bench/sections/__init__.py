"""The sections. Each is a function from the settings to a report, and its docstring is its help."""

from collections.abc import Callable

from ..programs import Bench
from ..report import Report
from .corpus import corpus
from .curves import curves
from .disguised import disguised
from .elements import elements
from .galois import galois
from .handover import handover
from .ideals import ideal, padic
from .large import growth, hard, largest
from .local import local
from .printing import printing
from .process import startup, threads
from .python import python, sweep
from .reduction import reduction
from .relative import relative
from .research import research
from .small import small, splitting
from .tables import tables
from .types import types

SECTIONS: dict[str, Callable[[Bench], Report]] = {
    section.__name__: section
    for section in [
        small,
        corpus,
        research,
        hard,
        printing,
        growth,
        largest,
        threads,
        startup,
        splitting,
        types,
        padic,
        local,
        ideal,
        relative,
        galois,
        curves,
        tables,
        reduction,
        handover,
        disguised,
        python,
        elements,
        sweep,
    ]
}
