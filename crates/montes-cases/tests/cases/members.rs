//! Seeded members of each row of a table, and what PARI says of them. Nothing here trusts `lookup`.

use montes::{Case, CaseOptions, Cases, Family, Integer, Polynomial, Prime, Rational};
use montes_arith::{IntPoly, NumberTheory, RatPoly};
use montes_expr::Template;
use montes_testkit::{Rng, gp, pari};

pub struct Subject {
    pub table: Cases,
    template: Template,
    p: Integer,
}

impl Subject {
    pub fn new(text: &str, p: u64, options: &CaseOptions) -> Subject {
        let family: Family = text.parse().unwrap();
        let table = family
            .cases(&Prime::new(p).unwrap(), options)
            .unwrap_or_else(|error| panic!("{text} at {p}: {error}"));
        let names: Vec<&str> = family.variables().iter().map(String::as_str).collect();
        Subject { template: Template::parse(text, &names, None).unwrap(), table, p: p.into() }
    }

    fn member(&self, values: &[Integer]) -> IntPoly {
        self.template.evaluate(values).unwrap().numerator().clone()
    }

    /// v(Δ) and the unit part of Δ, unless that is zero.
    fn discriminant(&self, values: &[Integer]) -> Option<(u64, Integer)> {
        Some(self.member(values).discriminant())
            .filter(|delta| !delta.is_zero())
            .map(|delta| delta.remove(&self.p))
    }

    /// The one row of a member with Δ ≠ 0.
    pub fn row_of(&self, values: &[Integer]) -> Option<usize> {
        let delta = self.discriminant(values)?;
        let rows = self.table.rows().iter().enumerate().filter(|(_, row)| holds(row, values, &delta));
        let rows: Vec<usize> = rows.map(|(place, _)| place).collect();
        assert_eq!(rows.len(), 1, "{} at {}: {values:?} lies in {rows:?}", self.table.family(), self.p);
        Some(rows[0])
    }

    /// A member of `row`. A `remote` one is many digits closer to 0 or to Δ = 0, where the row allows that.
    fn draw(&self, row: &Case, remote: bool, rng: &mut Rng) -> Vec<Integer> {
        let further = if remote { rng.size(2..=12) as u64 } else { 0 };
        for _ in 0..20_000 {
            let cell = &row.classes()[rng.size(0..=row.classes().len() - 1)];
            let mut values = Vec::new();
            for class in cell {
                let digits = if rng.one_in(2) { rng.size(0..=2 * further as usize) } else { 0 };
                values.push(class.modulus() * self.p.pow(digits as u64) * rng.integer(120) + class.residue());
            }
            let least = row
                .discriminant_condition()
                .map_or(0, |condition| condition.least_valuation() + further * condition.step());
            let steps: Vec<&Integer> = cell.iter().map(|class| class.modulus()).collect();
            self.approach_zero(&mut values, &steps, least);
            if self.discriminant(&values).is_some_and(|delta| delta.0 >= least && holds(row, &values, &delta))
            {
                return values;
            }
        }
        panic!("no member of {row:?}");
    }

    /// Raises v(Δ) towards `goal` by the secant method in one parameter, which moves by multiples of its step.
    fn approach_zero(&self, values: &mut [Integer], steps: &[&Integer], goal: u64) {
        for (i, &step) in steps.iter().enumerate() {
            while let Some((valuation, unit)) = self.discriminant(values).filter(|delta| delta.0 < goal) {
                let (delta, h) = (unit * self.p.pow(valuation), self.p.pow(valuation + 1));
                let moved = |by: &Integer| [&values[..i], &[&values[i] + by], &values[i + 1..]].concat();
                let slope = (self.member(&moved(&h)).discriminant() - &delta).div_exact(&h);
                let Some(lost) = slope.valuation(&self.p).filter(|&lost| lost <= valuation) else { break };
                let inverse = slope.remove(&self.p).1.inverse_mod(&self.p).unwrap();
                let by = (-delta.remove(&self.p).1 * inverse).modulo(&self.p) * self.p.pow(valuation - lost);
                let next = moved(&by);
                if !by.is_multiple_of(step) || self.discriminant(&next).is_none_or(|next| next.0 <= valuation)
                {
                    break;
                }
                values.clone_from_slice(&next);
            }
        }
    }

    /// Compares `count` members of every row with PARI, every second one remote. Gives their number.
    pub fn check_rows(&self, count: usize, rng: &mut Rng) -> usize {
        let rows = self.table.rows();
        let total = rows.iter().fold(Rational::from(0), |sum, row| &sum + row.density());
        assert_eq!(total, Rational::from(1));
        for (place, row) in rows.iter().enumerate() {
            for turn in 0..count {
                let values = self.draw(
                    row,
                    (turn + place) % 2 == 1 || count == 1 && row.discriminant_condition().is_some(),
                    rng,
                );
                assert_eq!(self.row_of(&values), Some(place));
                self.check(&values);
            }
        }
        count * rows.len()
    }

    /// Follows the rows that scale, and compares the one it reaches with PARI's facts of the member itself.
    pub fn check(&self, values: &[Integer]) {
        let (p, mut scaled) = (&self.p, values.to_vec());
        let Some(mut place) = self.row_of(values) else { return };
        while let Some(weights) = self.table.rows()[place].scale() {
            scaled.iter_mut().zip(weights).for_each(|(value, &weight)| *value /= p.pow(weight));
            place = self.row_of(&scaled).unwrap();
        }
        let (row, found) = (&self.table.rows()[place], self.table.lookup(values).unwrap());
        let f = Polynomial::from(self.member(values));
        let context = format!("{f} at {p}, in row {} of {}", place + 1, self.table.family());
        assert_eq!((found.polynomial(), found.row(), found.scaled()), (&f, place, &scaled[..]), "{context}");
        if row.is_open() {
            return;
        }

        let basis = pari::local_basis(&f, &[p]);
        let index: u64 = basis.iter().map(|element| element.denominator().remove(p).0).sum();
        assert_eq!(
            row.discriminant_valuation(),
            Some(self.discriminant(values).unwrap().0 - 2 * index),
            "{context}"
        );
        assert_eq!(found.index_valuation(), Some(index), "{context}");
        assert!(scaled != values || row.index_valuation().is_none_or(|own| own == index), "{context}");
        if row.basis().is_some() {
            let own: Vec<RatPoly> = found.basis().unwrap().iter().map(|w| w.rat_poly().clone()).collect();
            assert_eq!(own, basis, "{context}");
            if scaled == values {
                assert_eq!(pari::hermite(&self.stated_basis(row, values)), basis, "{context}");
            }
        }
        if row.splitting().is_none() && *p >= f.degree() as i64 {
            return assert_eq!(row.is_common_index_divisor(), Some(false), "{context}");
        }
        let is_crowded = gp(&format!(
            "S = splitting({f}, {p}); vecmax([#[P | P <- S, P[2] == Q[2]] > ffnbirred({p}, Q[2]) | Q <- S])"
        ));
        assert_eq!(row.is_common_index_divisor(), Some(is_crowded == "1"), "{context}");
        if let Some(splitting) = row.splitting() {
            assert_eq!(
                pari::vector(splitting.iter().map(|&(e, f)| pari::vector([e, f]))),
                gp("S"),
                "{context}"
            );
        }
    }

    /// The basis of `row` at a member, as a reader of the table would work it out, for GP.
    fn stated_basis(&self, row: &Case, values: &[Integer]) -> Vec<String> {
        let mut elements: Vec<String> = row.basis().unwrap().iter().map(Polynomial::to_string).collect();
        if let Some(last) = row.last_element() {
            let m = (self.discriminant(values).unwrap().0 - last.offset()) / 2;
            let names = self.table.family().variables().join(", ");
            let root = format!(
                "(({names}) -> {})({})",
                self.table.double_root().unwrap(),
                pari::vector(values).trim_matches(['[', ']'])
            );
            let (shift, modulus) =
                (last.shift().map_or("0".into(), |j| format!("2^({m} - {j})")), self.p.pow(m));
            let f = Polynomial::from(self.member(values));
            elements
                .push(format!("(({f}) \\ (x - ({root} + {shift}) % {modulus} - 7 * {modulus})) / {modulus}"));
        }
        elements
    }
}

fn holds(row: &Case, values: &[Integer], (valuation, unit): &(u64, Integer)) -> bool {
    let on_delta = row.discriminant_condition().is_none_or(|condition| {
        let beyond = valuation.checked_sub(condition.least_valuation());
        beyond.is_some_and(|beyond| beyond.is_multiple_of(condition.step()))
            && condition.units().is_none_or(|units| units.contains(&unit.modulo(condition.modulus())))
    });
    let mut classes = row.classes().iter();
    on_delta
        && classes.any(|cell| {
            cell.iter().zip(values).all(|(class, value)| value.modulo(class.modulus()) == *class.residue())
        })
}
