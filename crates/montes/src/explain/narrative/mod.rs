//! The record in words.

mod step;
mod summary;

use montes_arith::IntPoly;

use super::document::{Block, Document, Prose};
use super::notation::{self, BRIEF, LINE, Notation, is_abridged};
use super::record::{Branch, Local, Outcome, Record};

/// At one prime, at most this many polygons are shown. The others appear in the tree only.
const MOST_POLYGONS: usize = 24;

/// A run of refinements is folded if that hides at least this many steps.
const LEAST_FOLDED: usize = 2;

/// A list ends after this many items.
const MOST_ITEMS: usize = 120;

pub(super) fn document<'a>(record: &'a Record, label: Option<&'a str>) -> Document<'a> {
    let is_monic = record.model.scale().is_one();
    let (name, root) = if is_monic { ("f", "θ") } else { ("g", "η") };
    let mut blocks = introduction(record);
    if record.locals.iter().any(|local| !local.steps.is_empty()) {
        blocks.extend(conventions(name).map(Block::Paragraph));
    }
    let mut caveats = choice_of_primes(record);
    blocks.extend(caveats.iter().cloned().map(Block::Paragraph));
    for local in &record.locals {
        let notation = Notation::new(local.prime.value());
        let mut narrator = Narrator { record, local, notation, name, root, blocks, caveats };
        narrator.prime();
        (blocks, caveats) = (narrator.blocks, narrator.caveats);
    }
    if blocks.iter().any(shows_dots) {
        let note = "Dots stand for digits or terms that are left out. The JSON format has them all.";
        blocks.push(Block::Paragraph(note.into()));
    }
    let model = notation::polynomial(record.model.monic(), "x", LINE - 10);
    let subject = match is_monic {
        true => format!("$f(x) = {model}$"),
        false => format!("the monic model $g(x) = {model}$"),
    };
    Document { title: "Newton polygons", label, subject, caveats, blocks }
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
    let equation = |name: &str, poly: &IntPoly| {
        Block::Display(format!("${name} = {}$", notation::polynomial(poly, "x", 2 * LINE)))
    };
    let algebra = if record.may_be_reducible { "$K$ be the algebra $ℚ[θ]$" } else { "$K = ℚ(θ)$" };
    let mut blocks = vec![Block::Paragraph(format!("Let {algebra}, where $θ$ is a root of"))];
    if record.given != record.primitive.clone().into() {
        blocks.push(Block::Display(format!("${}$", notation::fraction(&record.given, "x", LINE))));
        blocks.push(Block::Paragraph("and so of its primitive integer multiple".into()));
    }
    blocks.push(equation("f(x)", &record.primitive));
    if !record.model.scale().is_one() {
        let (a, n) = (notation::integer(record.model.scale()), record.model.degree());
        blocks.push(Block::Paragraph(format!(
            "Since $f$ is not monic, $θ$ is not integral. The polygons are those of the monic polynomial \
             of $η = {a}θ$:"
        )));
        blocks
            .push(equation(&format!("g(x) = {} f(x/{a})", notation::power(&a, n - 1)), record.model.monic()));
    }
    blocks
}

/// How the primes were chosen, if the caller did not name them.
fn choice_of_primes(record: &Record) -> Vec<Prose> {
    let Some(unfactored) = &record.unfactored else { return Vec::new() };
    let primes = record.locals.iter().map(|local| notation::integer(local.prime.value()));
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

/// "step 1", or "steps 1–3".
fn steps(first: usize, last: usize) -> String {
    if first == last { format!("step {}", first + 1) } else { format!("steps {}–{}", first + 1, last + 1) }
}

/// Writes the section of one prime.
struct Narrator<'a> {
    record: &'a Record,
    local: &'a Local,
    notation: Notation<'a>,
    /// The letters of the monic polynomial and of its root.
    name: &'static str,
    root: &'static str,
    blocks: Vec<Block<'a>>,
    caveats: Vec<Prose>,
}

impl Narrator<'_> {
    fn prime(&mut self) {
        let prime = notation::integer(self.local.prime.value());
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

    fn prime_digits(&self) -> String {
        notation::integer(self.local.prime.value())
    }

    /// A prime ideal with its invariants.
    fn ideal(&self, number: usize) -> Prose {
        let ideal = &self.local.ideals[number];
        format!("$𝔭_{{{}}}$ with $e = {}$, $f = {}$", number + 1, ideal.e, ideal.f)
    }

    fn say(&mut self, prose: impl Into<Prose>) {
        self.blocks.push(Block::Paragraph(prose.into()));
    }

    fn list(&mut self, mut items: Vec<Prose>) {
        if items.len() > MOST_ITEMS + 1 {
            let more = items.split_off(MOST_ITEMS).len();
            items.push(format!("… and {more} more."));
        }
        self.blocks.push(Block::List(items));
    }
}
