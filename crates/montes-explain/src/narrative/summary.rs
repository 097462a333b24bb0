//! What the polygons add up to: the tree, the prime ideals, the index, the basis and the tables' rows.

use montes_arith::sum::grouped;

use super::narrator::{LEAST_FOLDED, MOST_ITEMS, Narrator, steps};
use crate::document::{Block, Prose};
use crate::notation::{self, BRIEF, LINE, elided, power, sum};
use crate::record::{Ordinate, Outcome, Step, Table};

/// `terms = total`, or only the total if there is one term or none.
fn equated(terms: Vec<String>, total: u64) -> String {
    match sum(terms.into_iter(), LINE + 20) {
        terms if terms == total.to_string() => terms,
        terms => format!("{terms} = {total}"),
    }
}

fn summed(terms: &[u64]) -> String {
    equated(terms.iter().map(u64::to_string).collect(), terms.iter().sum())
}

impl Narrator<'_> {
    pub(super) fn tree(&mut self) {
        let mut lines = vec![(0, format!("${}$ modulo ${}$", self.name, self.notation.p))];
        for branch in &self.local.branches {
            let psi = notation::residual(&branch.psi, &[], "y", BRIEF);
            self.subtree(1, format!("$ψ_{{0}} = {psi}$"), branch.outcome, &mut lines);
        }
        if lines.len() > 2 * MOST_ITEMS + 1 {
            let more = lines.split_off(2 * MOST_ITEMS).len();
            lines.push((1, format!("… and {more} more lines")));
        }
        self.blocks.push(Block::Subsection("The tree of types".into()));
        self.say("Each path from the root is a type, and each leaf is a prime ideal.");
        self.blocks.push(Block::Tree(lines));
    }

    fn subtree(&self, depth: usize, edge: Prose, outcome: Outcome, lines: &mut Vec<(usize, Prose)>) {
        let first = match outcome {
            Outcome::Ideal(ideal) => return lines.push((depth, format!("{edge}: {}", self.ideal(ideal)))),
            Outcome::Step(first) => first,
        };
        let last = self.local.end_of_run(first);
        let step = &self.local.steps[last];
        let (r, key) = (step.order(), self.notation.key(step, BRIEF));
        lines.push((depth, format!("{edge}: {}, $φ_{{{r}}} = {key}$", steps(first, last))));
        for side in &step.sides {
            for branch in &side.branches {
                let edge = match (&side.residual, step.ordinates[0]) {
                    (Some(_), _) => {
                        let psi = notation::residual(&branch.psi, &step.type_.degrees(), "y", BRIEF);
                        format!("slope ${}$, $ψ_{{{r}}} = {psi}$", side.slope())
                    }
                    (None, Ordinate::Infinite) => "slope $-∞$".into(),
                    (None, _) => format!("slope at most ${}$", side.slope()),
                };
                self.subtree(depth + 1, edge, branch.outcome, lines);
            }
        }
    }

    pub(super) fn ideals(&mut self) {
        let (ideals, p) = (&self.local.ideals, &self.notation.p);
        let name = |number: usize| format!("𝔭_{{{}}}", number + 1);
        let powers = ideals.iter().enumerate().map(|(number, ideal)| power(&name(number), ideal.e));
        let product = format!("${p} {} = {}$", self.closure, elided(powers, "⋯", LINE + 20).concat());
        let items = ideals.iter().enumerate().map(|(number, ideal)| {
            let generators =
                ideal.generator.as_ref().map(|generator| self.notation.inline_element(generator));
            let generators = generators.map_or(String::new(), |second| format!(" = ({p}, {second})"));
            let (e, f, d) = (ideal.e, ideal.f, ideal.different_exponent);
            format!("${}{generators}$ has $e = {e}$, $f = {f}$, $d = {d}$.", name(number))
        });
        let items = items.collect();
        self.blocks.push(Block::Subsection("The prime ideals".into()));
        self.blocks.push(Block::Display(product));
        self.say(
            "With $e$ the ramification index, $f$ the residue degree and $d$ the exponent in the different:",
        );
        self.list(items);
    }

    /// What the steps of an order add to the index. Steps that are folded have one share together.
    fn shares(&self, order: usize) -> Vec<u64> {
        let runs = std::iter::successors(Some(0..0), |run| {
            (run.end < self.local.steps.len()).then(|| run.end..self.local.end_of_run(run.end) + 1)
        });
        let mut shares = Vec::new();
        for run in runs {
            match &self.local.steps[run] {
                [first, ..] if first.order() != order => {}
                [first, folded @ .., last] if folded.len() >= LEAST_FOLDED => {
                    shares.extend([first.index(), folded.iter().map(Step::index).sum(), last.index()]);
                }
                run => shares.extend(run.iter().map(Step::index)),
            }
        }
        shares
    }

    pub(super) fn index(&mut self) {
        let (local, root, ring, closure) = (self.local, self.root, self.ring.clone(), self.closure.clone());
        self.blocks.push(Block::Subsection("The index and the discriminant".into()));
        let orders = local.steps.iter().map(Step::order).max().unwrap_or(0);
        let (mut items, mut totals) = (Vec::new(), Vec::new());
        for r in 1..=orders {
            let shares = self.shares(r);
            items.push(format!("Order {r}: ${}$.", summed(&shares)));
            totals.push(shares.iter().sum());
        }
        if orders == 0 {
            self.say("No factor is repeated, so");
        } else if orders == 1 {
            self.say("By the theorem of the index, the shares of the steps add up to");
            totals = self.shares(1);
        } else {
            self.say("The shares of the steps, order by order:");
            self.list(items);
            self.say("By the theorem of the index they add up to");
        }
        let total = summed(&totals);
        self.blocks.push(Block::Display(format!("$v([{closure} : {ring}[{root}]]) = {total}$")));

        let (a, n, index) = (self.record.scale(), self.record.degree(), local.index_valuation());
        if !a.is(1) {
            let excess = power(&grouped(&notation::scalar(a)), (n - 1) * n.saturating_sub(2) / 2);
            self.say(format!(
                "The index of $f$ is that of its equation order $A$, whose discriminant is $disc~f$. This order \
                 contains ${ring}[η]$ with index ${}$, so",
                if excess.is_empty() { "1" } else { &excess }
            ));
            let difference = format!("{} - {} = {index}", local.model_index(), local.excess);
            self.blocks.push(Block::Display(format!("$v([{closure} : A]) = {difference}$")));
        }
        let exponent = local.discriminant_valuation();
        let ramified = local.ideals.iter().filter(|ideal| ideal.e > 1);
        let terms = ramified.map(|ideal| format!("{}·{}", ideal.f, ideal.different_exponent)).collect();
        self.say("The sum of $f·d$ over the prime ideals is the exponent in the field discriminant:");
        self.blocks.push(Block::Display(format!("$v(d_{{K}}) = {}$", equated(terms, exponent))));
        self.say(format!("So $v(disc~f) = 2·{index} + {exponent} = {}$.", 2 * index + exponent));
    }

    pub(super) fn basis(&mut self) {
        let (local, root) = (self.local, self.root);
        self.blocks.push(Block::Subsection("A basis".into()));
        if let Some(basis) = &local.basis {
            self.say("The order that is maximal at $p$, and is the equation order at other primes, has the Hermite basis");
            let elements = basis.iter().map(|b| format!("${}$", self.notation.element(b, "θ")));
            self.blocks.push(Block::Elements(elements.collect()));
        } else {
            let exponents = elided(local.exponents.iter().map(u64::to_string), "…", 2 * LINE).join(", ");
            self.say(format!(
                "The {} elements are too many to show; the command “montes basis” prints them. Those of a \
                 triangular basis are monic polynomials in ${root}$ of rising degree, over powers of $p$ with the \
                 exponents ${exponents}$, whose sum is {}.",
                local.exponents.len(),
                local.model_index(),
            ));
        }
    }

    pub(super) fn tables(&mut self) {
        if !self.local.tables.is_empty() {
            self.blocks.push(Block::Subsection("In the tables for quartics".into()));
            self.say(
                "Some printed rows are wrong. They are taken here as corrected in the errata of montes.",
            );
        }
        self.local.tables.iter().for_each(|report| self.table(report));
    }

    fn table(&mut self, report: &Table) {
        let paper = report.paper.replacen('"', "“", 1).replacen('"', "”", 1);
        let mut prose = format!("In {paper}, this is {}.", report.rows.join("; "));
        let (name, value) = &report.root;
        let root = (name != "θ").then(|| format!("${name} = {}$", notation::fraction(value, "θ", BRIEF)));
        let parameters = report.parameters.iter().zip(&report.texts).map(|((name, value), text)| {
            let is_fraction = value.numerator.len() == 1 && !value.denominator.is(1);
            let value = if is_fraction { text.clone() } else { notation::fraction(value, "x", BRIEF) };
            format!("${} = {value}$", subscripted(name))
        });
        let named: Vec<_> = root.into_iter().chain(parameters).collect();
        if !named.is_empty() {
            prose += &format!(" In that paper’s letters, {}.", named.join(", "));
        }
        self.say(prose + " It gives the same index, and this basis at $p$:");
        let elements =
            report.written.iter().map(|b| format!("${}$", self.notation.element(b, name))).collect();
        self.blocks.push(Block::Elements(elements));
    }
}

/// The markup for a parameter's name such as `s0` or `ν_t`.
fn subscripted(name: &str) -> String {
    match name.find(|c: char| c == '_' || c.is_ascii_digit()) {
        Some(at) => format!("{}_{{{}}}", &name[..at], name[at..].trim_start_matches('_')),
        None => name.to_owned(),
    }
}
