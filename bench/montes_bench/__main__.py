"""Runs the chosen sections, and prints all saved results as one Markdown page."""

import argparse
import os
import platform
import re
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from . import plot
from .programs import Bench, Fault, finish
from .report import Report, table
from .sections import SECTIONS


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def arguments() -> argparse.Namespace:
    listing = "\n".join(f"  {name:<10} {section.__doc__}" for name, section in SECTIONS.items())
    parser = argparse.ArgumentParser(
        "bench/run", epilog=f"sections:\n{listing}", formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("sections", nargs="*", metavar="SECTION", help="all by default; `none` only prints saved results")
    add("--cutoff", type=positive, default=120, metavar="SECONDS", help="for PARI on one case (120)")
    add("--fields", type=positive, default=10**5, metavar="N", help="in each small family (100000)")
    add("--corpus", type=Path, metavar="FILE", help="JSON lines of fields, for the section `corpus`")
    add("--earlier", type=Path, metavar="PROGRAM", help="another montes, for the section `research`")
    add("--only", default="", metavar="TEXT", help="only the cases with this in their name; nothing is saved")
    add("--out", type=Path, metavar="FOLDER", help="for the results (target/bench)")
    add("--programs", type=Path, required=True, help=argparse.SUPPRESS)
    given = parser.parse_args()
    if unknown := set(given.sections) - {*SECTIONS, "none"}:
        parser.error(f"no section {min(unknown)!r}: choose from {', '.join(SECTIONS)}")
    if ("corpus" in given.sections or given.corpus) and not (given.corpus and given.corpus.is_file()):
        parser.error("the section `corpus` needs --corpus with a file")
    given.sections = given.sections or [name for name in SECTIONS if name != "corpus" or given.corpus]
    given.out = given.out or given.programs.parent / "bench"
    return given


def setting(bench: Bench) -> str:
    """The programs and the hardware."""
    montes = finish([bench.programs / "montes", "--version"]).splitlines()[0]
    pari = bench.gp('print(strjoin(version()[1..3], "."))').strip()
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    processor = model[1] if model else platform.machine()
    return f"{montes} and PARI {pari}, on {len(os.sched_getaffinity(0))} cores of {processor}."


def page(reports: list[Report]) -> str:
    goals = table(["Work", "Goal", "Measured", "Met"], [goal for report in reports for goal in report.goals])
    settings = " ".join(sorted({report.setting for report in reports}))
    return "\n".join([f"## Goals\n\n{settings}\n\n{goals}", *(report.markdown() for report in reports)])


def main() -> None:
    given = arguments()
    given.out.mkdir(parents=True, exist_ok=True)
    fresh = []
    with TemporaryDirectory() as scratch:
        bench = Bench(
            given.programs, Path(scratch), given.cutoff, given.fields, given.corpus, given.only, given.earlier
        )
        for name in (name for name in SECTIONS if name in given.sections):
            print(f"==> {name}", file=sys.stderr)
            report = SECTIONS[name](bench)
            report.setting = setting(bench)
            fresh.append(report)
            if not given.only:
                report.save(given.out / f"{name}.json")
    if given.only:
        print(page(fresh))
        return
    reports = [saved for name in SECTIONS if (saved := Report.load(given.out / f"{name}.json"))]
    print(page(reports))
    (given.out / "results.md").write_text(page(reports))
    if plotted := [report for report in reports if report.points]:
        plot.draw(plotted, given.out / "speed.svg")


if __name__ == "__main__":
    try:
        main()
    except (Fault, OSError) as fault:
        sys.exit(f"bench/run: {fault}")
