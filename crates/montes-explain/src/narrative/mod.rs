//! The record in words.

mod narrator;
mod step;
mod summary;

use montes_arith::sum::grouped;

use crate::document::{Block, Document, Prose};
use crate::notation::{self, BRIEF, LINE, Notation, is_abridged};
use crate::record::{Branch, Outcome, Poly, Record};
use narrator::{LEAST_FOLDED, Narrator, steps};

/// At one prime, at most this many polygons are shown. The others appear in the tree only.
const MOST_POLYGONS: usize = 24;

pub(super) fn document<'a>(record: &'a Record, label: Option<&'a str>) -> Document<'a> {
    let is_monic = record.scale().is(1);
    let (name, root) = if is_monic { ("f", "θ") } else { ("g", "η") };
    let mut blocks = introduction(record);
    if record.locals.iter().any(|local| !local.steps.is_empty()) {
        blocks.extend(conventions(name).map(Block::Paragraph));
    }
    let mut caveats = choice_of_primes(record);
    blocks.extend(caveats.iter().cloned().map(Block::Paragraph));
    for local in &record.locals {
        let (notation, [_, ring, closure]) = (Notation::new(local), rings(record));
        let mut narrator = Narrator { record, local, notation, name, root, ring, closure, blocks, caveats };
        narrator.prime();
        (blocks, caveats) = (narrator.blocks, narrator.caveats);
    }
    if blocks.iter().any(shows_dots) {
        let note = "Dots stand for digits or terms that are left out. The JSON format has them all.";
        blocks.push(Block::Paragraph(note.into()));
    }
    caveats.extend(record.root_at_infinity.iter().map(|_| "This is infinity, with $t$ for $1/t$.".into()));
    let model = notation::polynomial(&record.model, "x", LINE - 10);
    let subject = match is_monic {
        true => format!("$f(x) = {model}$"),
        false => format!("the monic model $g(x) = {model}$"),
    };
    Document { title: "Newton polygons", label, subject, caveats, blocks }
}

/// The ground field, its ring, and the integral closure of that in K.
fn rings(record: &Record) -> [String; 3] {
    match record.constants.as_ref().map(notation::integer) {
        None => ["ℚ", "ℤ", "ℤ_{K}"].map(String::from),
        Some(q) => [format!("𝔽_{{{q}}}(t)"), format!("𝔽_{{{q}}}[t]"), "O_{K}".into()],
    }
}

/// What a reader needs before the first polygon of the polynomial with this name.
fn conventions(name: &str) -> [Prose; 2] {
    let polygons = format!(
        "The notation is that of Guàrdia, Montes and Nart, “Higher Newton polygons and integral bases”. \
         The valuation $v$ has $v(p) = 1$. A polygon of order $r$ is the lower convex hull of the points \
         $(i, v_{{r}}(a_{{i}}φ_{{r}}^{{i}}))$, where the $a_{{i}}$ are the coefficients of ${name}$ in powers \
         of a key polynomial $φ_{{r}}$. The value $v_{{1}}$ of a polynomial is the least $v$ of a coefficient. \
         For $v_{{r}}$, write it in powers of the keys, and take the least value of a term."
    );
    let sides = "Only the part of a polygon that belongs to the branch is drawn. A dot is a point on it, a \
        ring is a point above it, and a cross is a lattice point that counts towards the exponent of $p$ in \
        the index. The points on a side give the coefficients of its residual polynomial, which is made monic.";
    [polygons, sides.into()]
}

fn introduction(record: &Record) -> Vec<Block<'static>> {
    let equation = |name: &str, poly: &Poly| {
        Block::Display(format!("${name} = {}$", notation::polynomial(poly, "x", 2 * LINE)))
    };
    let [ground, ..] = rings(record);
    let algebra = match record.may_be_reducible {
        true => format!("$K$ be the algebra ${ground}[θ]$"),
        false => format!("$K = {ground}(θ)$"),
    };
    let change = record.root_at_infinity.iter().map(|root| {
        let root = notation::fraction(root, "θ", BRIEF);
        format!("At infinity the letters change: from here on $t$ stands for $1/t$, and $θ$ for ${root}$.")
    });
    let mut blocks: Vec<_> = change.map(Block::Paragraph).collect();
    blocks.push(Block::Paragraph(format!("Let {algebra}, where $θ$ is a root of")));
    if record.given.numerator != record.primitive || !record.given.denominator.is(1) {
        blocks.push(Block::Display(format!("${}$", notation::fraction(&record.given, "x", LINE))));
        blocks.push(Block::Paragraph(format!(
            "and so of its primitive {}multiple",
            if ground == "ℚ" { "integer " } else { "" }
        )));
    }
    blocks.push(equation("f(x)", &record.primitive));
    if !record.scale().is(1) {
        let (a, n) = (grouped(&notation::scalar(record.scale())), record.degree());
        blocks.push(Block::Paragraph(format!(
            "Since $f$ is not monic, $θ$ is not integral. The polygons are those of the monic polynomial \
             of $η = {a}θ$:"
        )));
        blocks.push(equation(&format!("g(x) = {} f(x/{a})", notation::power(&a, n - 1)), &record.model));
    }
    blocks
}

/// How the primes were chosen, if the caller did not name them.
fn choice_of_primes(record: &Record) -> Vec<Prose> {
    let Some(unfactored) = &record.unfactored else { return Vec::new() };
    let primes = record.locals.iter().map(|local| notation::scalar(&local.prime));
    let primes = notation::elided(primes, "…", LINE).join(", ");
    let mut notes = vec![match (primes.is_empty(), unfactored.is_empty()) {
        (true, true) => "No square of a prime divides $disc~f$, so the index is 1.".into(),
        (true, false) => "No prime was found whose square divides $disc~f$.".into(),
        (false, true) => format!("The primes whose square divides $disc~f$: ${primes}$."),
        (false, false) => format!("The primes found whose square divides $disc~f$: ${primes}$."),
    }];
    notes.extend(unfactored.iter().map(|composite| {
        let (shown, digits) = (notation::integer(composite), composite.to_string().len());
        format!(
            "This is conditional: the factor ${shown}$ of $disc~f$, of {digits} digits, could not be \
             factored. Its primes are left out, and may divide the index."
        )
    }));
    notes
}

fn shows_dots(block: &Block<'_>) -> bool {
    match block {
        Block::Section(prose) | Block::Paragraph(prose) | Block::Display(prose) => is_abridged(prose),
        Block::List(items) | Block::Elements(items) => items.iter().any(|item| is_abridged(item)),
        Block::Table(rows) => rows.iter().flatten().any(|cell| is_abridged(cell)),
        Block::Subsection(_) | Block::Tree(_) | Block::Figure(_) => false,
    }
}

impl Narrator<'_> {
    fn prime(&mut self) {
        let prime = self.prime_digits();
        self.blocks.push(Block::Section(format!("At the prime $p = {prime}$")));
        self.modulo_p();
        if self.local.steps.is_empty() {
            self.caveats.push(format!("Modulo ${prime}$ there is no repeated factor, so no polygon."));
        } else {
            self.polygons();
            self.tree();
        }
        self.ideals();
        self.index();
        self.basis();
        self.tables();
    }

    fn modulo_p(&mut self) {
        let (branches, name) = (&self.local.branches, self.name);
        let factors = notation::factorisation(branches, &[], "x");
        self.say("The factors modulo $p$ are");
        self.blocks.push(Block::Display(format!("${name}(x) ≡ {factors}~(mod~{})$", self.notation.p)));
        let fate = |branch: &Branch| {
            let psi = notation::residual(&branch.psi, &[], "x", BRIEF);
            match branch.outcome {
                Outcome::Ideal(ideal) => format!("${psi}$ is simple, and gives {}.", self.ideal(ideal)),
                Outcome::Step(step) => format!(
                    "${psi}$ has multiplicity {}, and needs a polygon: {}.",
                    branch.multiplicity,
                    steps(step, step)
                ),
            }
        };
        self.list(branches.iter().map(fate).collect());
    }

    fn polygons(&mut self) {
        let (count, mut next, mut shown) = (self.local.steps.len(), 0, 0);
        while next < count && shown < MOST_POLYGONS {
            self.step(next);
            shown += 1;
            let end = self.local.end_of_run(next);
            next += 1;
            if end >= next + LEAST_FOLDED {
                self.folded(next, end - 1);
                next = end;
            }
        }
        if next < count {
            let rest = steps(next, count - 1);
            self.blocks.push(Block::Subsection("The other steps".into()));
            self.say(format!("The tree below shows what comes of {rest}. The JSON format has every step."));
            self.caveats.push(format!("At $p = {}$ this leaves out {rest}.", self.prime_digits()));
        }
    }
}
