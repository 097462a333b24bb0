//! One polygon in words: its key, its points, its share of the index and its sides.

use montes_arith::Rational;

use super::narrator::{Narrator, steps};
use crate::document::{Block, Figure, Prose};
use crate::notation::{self, BRIEF, LINE, is_abridged, power};
use crate::record::{Branch, Ordinate, Origin, Outcome, Side, Step, is_x};

/// A table of points with more rows than this keeps only those on the polygon, and the first of them.
const MOST_ROWS: usize = 13;

impl Narrator<'_> {
    pub(super) fn step(&mut self, number: usize) {
        let step = &self.local.steps[number];
        let (r, shown) = (step.order(), number + 1);
        let title = match step.origin {
            Origin::Representative => format!("Step {shown}: a polygon of order {r}"),
            Origin::Refinement | Origin::Newton => format!("Step {shown}: a refinement in order {r}"),
        };
        let caption = [
            format!("$p = {}$, step {shown}, order {r}", self.prime_digits()),
            format!("$φ_{{{r}}} = {}$", self.notation.key(step, BRIEF - 8)),
        ];
        self.blocks.push(Block::Subsection(title));
        self.key(step);
        self.points(step);
        self.blocks.push(Block::Figure(Figure { step, caption }));
        self.share(step);
        self.residue_field(step);
        step.sides.iter().for_each(|side| self.side(step, side));
    }

    /// The steps from `first` to `last`, each of which has one side and only refines the key.
    pub(super) fn folded(&mut self, first: usize, last: usize) {
        let run = &self.local.steps[first..=last];
        let newton = match run.iter().filter(|step| step.origin == Origin::Newton).count() {
            0 => String::new(),
            count => {
                format!(" Newton’s step, which does many refinements at once, gave {count} of the keys.")
            }
        };
        let title = format!("Steps {}–{}: more refinements", first + 1, last + 1);
        self.blocks.push(Block::Subsection(title));
        self.say(format!(
            "Each of these {} polygons has one side, whose residual polynomial is a power of a linear \
             factor. The slope goes from ${}$ to ${}$, and together they add {} to the exponent of the \
             index.{newton}",
            run.len(),
            run[0].sides[0].slope(),
            run[run.len() - 1].sides[0].slope(),
            run.iter().map(Step::index).sum::<u64>(),
        ));
    }

    fn key(&mut self, step: &Step) {
        let (r, ell) = (step.order(), step.end().0);
        let from = step.parent.map_or(String::new(), |parent| steps(parent, parent));
        self.say(match (step.origin, step.type_.levels.last()) {
            (Origin::Representative, None) => format!(
                "The factor ${}$ lifts to the key polynomial",
                notation::residual(&step.type_.psi, &[], "x", BRIEF)
            ),
            (Origin::Representative, Some(level)) => format!(
                "The side of slope ${}$ in {from} and its factor $ψ_{{{}}} = {}$ make a type of order {}. A \
                 representative of it, whose own polygon has just that slope and residual polynomial, is",
                level.slope,
                r - 1,
                notation::residual(&level.psi, &step.type_.degrees(), "y", BRIEF),
                r - 1,
            ),
            (Origin::Refinement, _) => format!(
                "The repeated linear factor on the side of slope ${}$ in {from} gives a closer key of the \
                 same degree:",
                -step.cutting_slope
            ),
            (Origin::Newton, _) => format!(
                "The side of slope ${}$ in {from} calls for yet another refinement. Newton’s step, which adds \
                 an approximation of $a_{{{}}}/({ell}a_{{{ell}}})$ to that key, does many at once:",
                -step.cutting_slope,
                ell - 1,
            ),
        });
        let (in_keys, in_x) = (self.notation.key(step, LINE), notation::polynomial(&step.key, "x", BRIEF));
        let also = in_keys.contains('φ') && !is_abridged(&in_x);
        let in_x = if also { format!(" = {in_x}") } else { String::new() };
        self.blocks.push(Block::Display(format!("$φ_{{{r}}} = {in_keys}{in_x}$")));
    }

    fn points(&mut self, step: &Step) {
        let (r, ell, name, p) = (step.order(), step.end().0, self.name, self.notation.p.clone());
        if !is_x(&step.key)
            && let Some(expansion) = self.notation.expansion(step)
        {
            self.say("In powers of it,");
            self.blocks.push(Block::Display(format!("${name} = {expansion}$")));
        }
        let mut prose = format!("The multiplicity is {ell}, so the polygon ends at $i = {ell}$.");
        if r > 1 {
            let scale = |value: &Rational| value * &Rational::from(step.ramification);
            let mut values = vec![format!("$v_{{{r}}}({p}) = {}$", step.ramification)];
            for (i, level) in step.type_.levels.iter().enumerate() {
                values.push(format!("$v_{{{r}}}(φ_{{{}}}) = {}$", i + 1, scale(&level.key_value)));
            }
            let last = format!("$v_{{{r}}}(φ_{{{r}}}) = {}$", step.key_value);
            prose += &format!(" In order {r} the values are {} and {last}.", values.join(", "));
        }
        let mut listed: Vec<usize> =
            (0..=ell).filter(|&i| i == 0 || !step.coefficients[i].is_empty()).collect();
        if listed.len() > MOST_ROWS {
            listed.retain(|&i| i == 0 || step.is_on_polygon(i));
            prose += " The table leaves out the points above the polygon.";
        } else if listed.len() <= ell {
            prose += " The table leaves out the coefficients that vanish.";
        }
        self.say(prose);

        let modulo = step.precision.map_or(String::new(), |k| format!("~mod~{}", power(&p, k)));
        let value =
            if r == 1 { "$v_{1}(a_{i})$".into() } else { format!("$v_{{{r}}}(a_{{i}}φ_{{{r}}}^{{i}})$") };
        let row = |&i: &usize| {
            let ordinate = match step.ordinates[i] {
                Ordinate::Exact(y) => format!("${y}$"),
                Ordinate::AtLeast(y) => format!("at least ${y}$"),
                Ordinate::Infinite => "$∞$".into(),
            };
            [format!("${i}$"), format!("${}$", self.notation.coefficient(step, i)), ordinate]
        };
        let mut rows = vec![["$i$".into(), format!("$a_{{i}}{modulo}$"), value]];
        if listed.len() > MOST_ROWS {
            rows.extend(listed[..MOST_ROWS - 2].iter().map(row));
            rows.extend([["$…$".into(), "$…$".into(), "$…$".into()], row(&ell)]);
        } else {
            rows.extend(listed.iter().map(row));
        }
        self.blocks.push(Block::Table(rows));
    }

    fn share(&mut self, step: &Step) {
        let line = match step.cutting_slope {
            0 => "the horizontal line through its last vertex".into(),
            cut => {
                format!("the line of slope ${}$ through its last vertex (the rest is counted already)", -cut)
            }
        };
        let adds = match (step.type_.residue_degree(), step.lattice_points) {
            (_, 0) => "This step adds nothing to the index.".into(),
            (1, count) => format!("This step adds {count} to the exponent of the index."),
            (f, count) => format!(
                "The residue field has degree {f}, so this step adds ${f}·{count} = {}$ to the exponent of the index.",
                step.index()
            ),
        };
        let there = match step.lattice_points {
            0 => "is no lattice point".into(),
            1 => "is 1 lattice point".into(),
            count => format!("are {count} lattice points"),
        };
        self.say(format!(
            "On or below the polygon, right of the vertical axis and above {line}, there {there}. {adds}"
        ));
    }

    fn residue_field(&mut self, step: &Step) {
        let degrees = step.type_.degrees();
        let (mut roots, mut relations) = (Vec::new(), Vec::new());
        for (i, psi) in step.type_.factors().enumerate().filter(|(_, psi)| psi.len() > 2) {
            let root = format!("z_{{{i}}}");
            relations.push(format!("${} = 0$", notation::residual(psi, &degrees, &root, BRIEF)));
            roots.push(root);
        }
        let mut prose =
            format!("The residual polynomials are over ${}", self.notation.field(degrees.iter().product()));
        prose += &match roots.is_empty() {
            true => "$.".into(),
            false => format!(
                " = {}({})$, where {}.",
                self.notation.field(1),
                roots.join(", "),
                relations.join(", ")
            ),
        };
        if step.ramification > 1 {
            let (r, pi) = (step.order(), self.notation.uniformizer(step));
            prose += &format!(
                " The residue of a coefficient is taken after dividing by a power of $π = {pi}$, which has \
                 $v_{{{r}}}(π) = 1$."
            );
        }
        self.say(prose);
    }

    fn side(&mut self, step: &Step, side: &Side) {
        let (r, root, degrees) = (step.order(), self.root, step.type_.degrees());
        let Some(residual) = &side.residual else {
            let ideal = self.outcome(side.branches[0].outcome);
            return self.say(match step.ordinates[0] {
                Ordinate::Infinite => format!(
                    "The first side has length 1 and slope $-∞$, since $φ_{{{r}}}$ divides ${}$. It gives {ideal}.",
                    self.name
                ),
                _ => format!(
                    "The first side has length 1, and a slope of at most ${}$. However steep it is, its \
                     residual polynomial is linear, and it gives {ideal}.",
                    side.slope()
                ),
            });
        };
        let (slope, value) = (side.slope(), step.key_value_on(side));
        let e = slope.denominator();
        let units = &value * &Rational::from(e * step.ramification);
        let pi = if step.ramification == 1 { self.notation.p.as_str() } else { "π" };
        self.say(format!(
            "The side from $({}, {})$ to $({}, {})$ has slope ${slope}$, so $v(φ_{{{r}}}({root})) = {value}$ on its \
             branches. Its residual polynomial, in $y = {}/{}$, is",
            side.from.0,
            side.from.1,
            side.to.0,
            side.to.1,
            power(&format!("φ_{{{r}}}"), e),
            power(pi, units),
        ));
        let whole = notation::residual(residual, &degrees, "y", LINE);
        let factors = match &side.branches[..] {
            [Branch { multiplicity: 1, .. }] => String::new(),
            branches => format!(" = {}", notation::factorisation(branches, &degrees, "y")),
        };
        self.blocks.push(Block::Display(format!("$R(y) = {whole}{factors}$")));
        let fate = |branch: &Branch| {
            let psi = notation::residual(&branch.psi, &degrees, "y", BRIEF);
            let next = self.outcome(branch.outcome);
            let Outcome::Step(child) = branch.outcome else {
                return format!("${psi}$ is irreducible and simple, and gives {next}.");
            };
            let why = match self.local.steps[child].origin {
                Origin::Representative if e.is_one() => "It is not linear, so the order rises",
                Origin::Representative => "The slope is not an integer, so the order rises",
                _ => "It is linear and the slope is an integer, so the key is refined",
            };
            format!("${psi}$ has multiplicity {}. {why}: {next}.", branch.multiplicity)
        };
        self.list(side.branches.iter().map(fate).collect());
    }

    fn outcome(&self, outcome: Outcome) -> Prose {
        match outcome {
            Outcome::Ideal(ideal) => self.ideal(ideal),
            Outcome::Step(step) => steps(step, step),
        }
    }
}
