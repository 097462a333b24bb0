//! Seeded members of each row of a table, and what PARI says of them. Nothing here trusts `lookup`.

use std::collections::{BTreeSet, HashMap};

use montes::{
    Case, CaseOptions, Cases, DiscriminantCondition, FactorCondition, Family, Integer, Polynomial, Prime,
    Rational,
};
use montes_arith::{IntPoly, NumberTheory, RatPoly};
use montes_expr::Template;
use montes_testkit::{Rng, gp, pari};

pub struct Subject {
    pub table: Cases,
    template: Template,
    /// x plus each factor of Δ on which a row has a condition.
    factors: HashMap<String, Template>,
    p: Integer,
}

impl Subject {
    pub fn new(text: &str, p: u64, options: &CaseOptions) -> Subject {
        let family: Family = text.parse().unwrap();
        let table = family
            .cases(&Prime::new(p).unwrap(), options)
            .unwrap_or_else(|error| panic!("{text} at {p}: {error}"));
        let names: Vec<&str> = family.variables().iter().map(String::as_str).collect();
        let factors: BTreeSet<&str> =
            table.rows().iter().flat_map(Case::factor_conditions).map(|own| own.polynomial()).collect();
        let parsed = |factor: &str| {
            (
                factor.to_owned(),
                Template::parse(&format!("x + {factor} + 0*({})", names.join("+")), &names, None).unwrap(),
            )
        };
        let factors = factors.into_iter().map(parsed).collect();
        Subject { template: Template::parse(text, &names, None).unwrap(), factors, table, p: p.into() }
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
        let rows = self.table.rows().iter().enumerate().filter(|(_, row)| self.holds(row, values, &delta));
        let rows: Vec<usize> = rows.map(|(place, _)| place).collect();
        assert_eq!(rows.len(), 1, "{} at {}: {values:?} lies in {rows:?}", self.table.family(), self.p);
        Some(rows[0])
    }

    /// A member of `row`. A `remote` one is many digits closer to 0 or to Δ = 0, where the row allows that.
    fn draw(&self, row: &Case, remote: bool, rng: &mut Rng) -> Vec<Integer> {
        let further = if remote { rng.size(2..=12) as u64 } else { 0 };
        for attempt in 0..20_000 {
            let cell = &row.classes()[rng.size(0..=row.classes().len() - 1)];
            let mut values = Vec::new();
            for class in cell {
                let digits = if rng.one_in(2) {
                    rng.size(0..=2 * further as usize + attempt.min(400) / 32)
                } else {
                    0
                };
                values.push(class.modulus() * self.p.pow(digits as u64) * rng.integer(120) + class.residue());
            }
            for factor in row.factor_conditions().iter().filter(|_| attempt % 4 < 3) {
                self.solve(&mut values, factor, further + attempt as u64 / 16 % 3, rng);
            }
            let least = row
                .discriminant_condition()
                .map_or(0, |condition| condition.least_valuation() + further * condition.step());
            let steps: Vec<&Integer> = cell.iter().map(|class| class.modulus()).collect();
            self.approach_zero(&mut values, &steps, least);
            if self
                .discriminant(&values)
                .is_some_and(|delta| delta.0 >= least && self.holds(row, &values, &delta))
            {
                return values;
            }
        }
        panic!("no member of {row:?}");
    }

    /// Moves one parameter so that `factor` takes a value that meets its condition, `further` steps beyond the least.
    fn solve(&self, values: &mut [Integer], factor: &FactorCondition, further: u64, rng: &mut Rng) {
        let (p, names, condition) = (&self.p, self.table.family().variables(), factor.condition());
        let unit = condition.units().map_or(Integer::ZERO, |units| rng.pick(units))
            + condition.modulus() * (rng.integer(40).abs() + 1);
        let valuation = condition.least_valuation() + further * condition.step();
        if let Some(place) = names.iter().position(|name| name == factor.polynomial()) {
            return values[place] = unit * p.pow(valuation);
        }
        let place = rng.size(0..=names.len() - 1);
        let at = values
            .iter()
            .enumerate()
            .map(|(i, value)| if i == place { "x".into() } else { value.to_string() });
        let roots: Vec<Integer> = pari::values(&format!(
            "(g -> if(poldegree(g) < 1, [], [lift(r) | r <- Vec(polrootspadic(g, {p}, {valuation} + 12)), valuation(r, {p}) >= 0]))\
             ((({}) -> {})({}) - {unit}*{p}^{valuation})",
            names.join(", "),
            factor.polynomial(),
            at.collect::<Vec<String>>().join(", ")
        ));
        if !roots.is_empty() {
            values[place] = rng.pick(&roots);
        }
    }

    fn holds(&self, row: &Case, values: &[Integer], delta: &(u64, Integer)) -> bool {
        let meets = |condition: &DiscriminantCondition, (valuation, unit): &(u64, Integer)| {
            valuation
                .checked_sub(condition.least_valuation())
                .is_some_and(|beyond| beyond.is_multiple_of(condition.step()))
                && condition.units().is_none_or(|units| units.contains(&unit.modulo(condition.modulus())))
        };
        let value = |factor: &str| {
            self.factors[factor].evaluate(values).unwrap().numerator().coefficient(0).remove(&self.p)
        };
        let in_cell = |cell: &Vec<montes::Congruence>| {
            cell.iter().zip(values).all(|(class, value)| value.modulo(class.modulus()) == *class.residue())
        };
        row.classes().iter().any(in_cell)
            && row.discriminant_condition().is_none_or(|condition| meets(condition, delta))
            && row.factor_conditions().iter().all(|own| meets(own.condition(), &value(own.polynomial())))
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

        let basis = pari::local_basis(&f, &[p]);
        let index: u64 = basis.iter().map(|element| element.denominator().remove(p).0).sum();
        let discriminant = self.discriminant(values).unwrap().0 - 2 * index;
        assert_eq!(found.discriminant_valuation(), discriminant, "{context}");
        assert_eq!(row.discriminant_valuation(), (!row.is_open()).then_some(discriminant), "{context}");
        assert_eq!(found.index_valuation(), Some(index), "{context}");
        assert!(scaled != values || row.index_valuation().is_none_or(|own| own == index), "{context}");
        if let Some(own) = found.basis() {
            let own: Vec<RatPoly> = own.iter().map(|w| w.rat_poly().clone()).collect();
            assert_eq!(own, basis, "{context}");
            if scaled == values && row.basis().is_some() {
                assert_eq!(pari::hermite(&self.stated_basis(row, values)), basis, "{context}");
            }
        }
        if !row.is_open() {
            assert_eq!(row.is_common_index_divisor(), Some(found.is_common_index_divisor()), "{context}");
            assert_eq!(row.splitting(), found.splitting(), "{context}");
        }
        if let Some(exponent) = row.field_index_valuation() {
            assert_eq!(exponent > 0, found.is_common_index_divisor(), "{context}");
            let algebra = || {
                montes::NumberField::with_options(f.clone(), &montes::Options::new().allow_reducible(true))
            };
            let own = (exponent > 0).then(|| algebra().unwrap().field_index().unwrap().unwrap().remove(p).0);
            assert_eq!(own.unwrap_or(0), exponent, "{context}");
        }
        if found.splitting().is_none() && *p >= f.degree() as i64 {
            return assert!(!found.is_common_index_divisor(), "{context}");
        }
        let is_crowded = gp(&format!(
            "S = splitting({f}, {p}); vecmax([#[P | P <- S, P[2] == Q[2]] > ffnbirred({p}, Q[2]) | Q <- S])"
        ));
        assert_eq!(found.is_common_index_divisor(), is_crowded == "1", "{context}");
        if let Some(splitting) = found.splitting() {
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
