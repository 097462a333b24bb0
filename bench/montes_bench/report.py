"""What a section found, as data that is saved in JSON and printed as Markdown."""

import json
import re
from dataclasses import asdict, dataclass, field
from pathlib import Path

FORMAT_VERSION = 1


@dataclass(frozen=True)
class Point:
    """A case for the plot. If PARI was cut off, its time is a lower bound."""

    name: str
    montes: float
    pari: float
    cut_off: bool

    @property
    def ratio(self) -> float:
        return self.pari / self.montes


def worst_against(goal: int, points: list[Point]) -> Point:
    """The point with the least ratio. One that is known to miss the goal says more than a lower bound."""
    return min(points, key=lambda point: (point.cut_off or point.ratio >= goal, point.ratio))


@dataclass
class Report:
    """One table, with how it was measured and what it says of the goals."""

    title: str
    method: str
    header: list[str]
    rows: list[list[str]] = field(default_factory=list)
    goals: list[list[str]] = field(default_factory=list)
    points: list[Point] = field(default_factory=list)
    setting: str = ""

    def goal(self, work: str, goal: str, measured: str, met: bool, lower_bound: bool = False) -> None:
        """Adds a goal. A lower bound that falls short of it decides nothing."""
        self.goals.append([work, goal, measured, "yes" if met else "not shown" if lower_bound else "**no**"])

    def goal_over_pari(self, work: str, goal: int, ratio: float, lower_bound: bool) -> None:
        self.goal(work, f"{goal}× PARI", times(ratio, lower_bound), ratio >= goal, lower_bound)

    def markdown(self) -> str:
        return f"## {self.title}\n\n{self.method}\n\n{table(self.header, self.rows)}"

    def save(self, path: Path) -> None:
        path.write_text(json.dumps({"version": FORMAT_VERSION, **asdict(self)}, indent=1) + "\n")

    @staticmethod
    def load(path: Path) -> "Report | None":
        """The saved report, unless there is none in this format."""
        saved = json.loads(path.read_text()) if path.exists() else {}
        if saved.pop("version", None) != FORMAT_VERSION:
            return None
        return Report(**saved | {"points": [Point(**point) for point in saved["points"]]})


def table(header: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [header, ["---"] * len(header), *rows])


def literal(text: str) -> str:
    """Outside text, made safe for a cell of a table."""
    return re.sub(r"[\\`*_\[\]<>|&!~$]", r"\\\g<0>", " ".join(text.split()))


def figure(value: float) -> str:
    """Three significant digits."""
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.0f}" if rounded >= 100 else f"{rounded:g}"


def duration(seconds: float, lower_bound: bool = False) -> str:
    unit, name = (1, "s") if seconds >= 1 else (1e-3, "ms") if seconds >= 1e-3 else (1e-6, "µs")
    return f"{'over ' if lower_bound else ''}{figure(seconds / unit)} {name}"


def times(ratio: float, lower_bound: bool = False) -> str:
    return f"{'over ' if lower_bound else ''}{figure(ratio)}×"


def memory(size: int) -> str:
    return f"{figure(size / 1e6)} MB"
