"""What a notebook shows."""

import json
import subprocess

import montes
from montes import NumberField, Polynomial


def test_formulas():
    field = NumberField("x^2 + 1", "θ")
    assert field("(3 - θ)/2")._repr_latex_() == r"$\displaystyle \frac{- \theta + 3}{2}$"
    assert Polynomial("x^12 - 2*x + 1")._latex_() == "x^{12} - 2x + 1"
    assert field.factor(2)._latex_() == r"\left(2,\ \theta + 1\right)^{2}"


def test_formulas_compile(tmp_path):
    shown = []
    for name in "a", "α", "root_1", "_":
        field = NumberField("x^4 + 72*x + 27", name)
        primes = field.primes_above(3)
        shown += [
            field,
            field.integral_basis(),
            field.maximal_order(),
            primes,
            field.factor(6),
            field.factor(1),
        ]
        shown += [field.different(), primes[0].residue_field(), field.polynomial().padic_factors(3, 5)]
    body = "\n\n".join(thing._repr_latex_() for thing in shown)
    preamble = r"\documentclass{article}\usepackage{amssymb}\begin{document}"
    (tmp_path / "shown.tex").write_text(preamble + body + r"\end{document}")
    command = ["pdflatex", "-halt-on-error", "-draftmode", "shown.tex"]
    subprocess.run(command, cwd=tmp_path, check=True, stdin=subprocess.DEVNULL)


def test_a_changed_list_is_shown_as_text():
    basis = NumberField("x^2 + 1").integral_basis()
    basis.append("note")
    assert basis._repr_latex_() is None


def test_explanations_have_polygons():
    explanation = NumberField("x^4 + 72*x + 27").explain([3, 2], label="<b>mine</b>")
    assert explanation.primes() == [2, 3]
    assert "<svg" in explanation._repr_html_() and "<b>mine" not in explanation._repr_html_()
    assert json.loads(explanation.render("json"))["label"] == "<b>mine</b>"
    assert str(explanation) == explanation.render().rstrip("\n")


def test_text_in_a_table_stays_text():
    table = montes.table(["<script>\x1b[2J"])
    assert "<script>" not in table._repr_html_() and "&lt;script&gt;" in table._repr_html_()
    assert "\x1b" not in repr(table)
