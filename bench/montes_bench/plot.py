"""The plot of montes' time against PARI's."""

from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

from .report import Report


def draw(reports: list[Report], path: Path) -> None:
    """Writes an SVG with a mark for each case. The reports must each have points."""
    figure = Figure(figsize=(7.5, 5), layout="constrained")
    axes = figure.subplots()
    axes.set(xscale="log", yscale="log", xlabel="PARI's time (s)", ylabel="PARI's time / montes' time")
    axes.grid(alpha=0.25)
    axes.axhline(1, color="black", linewidth=0.8)
    for number, report in enumerate(reports):
        size = 6 if len(report.points) > 100 else 36
        for cut_off, marker, label in [(False, "o", report.title), (True, "^", None)]:
            points = [point for point in report.points if point.cut_off == cut_off]
            x, y = [point.pari for point in points], [point.ratio for point in points]
            axes.scatter(x, y, s=size, marker=marker, color=f"C{number}", alpha=0.75, label=label)
    axes.scatter([], [], marker="^", color="grey", label="PARI cut off: a lower bound")
    axes.legend(loc="upper left")
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "montes"}):
        figure.savefig(path, metadata={"Date": None})
