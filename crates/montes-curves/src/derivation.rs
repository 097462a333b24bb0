//! The derivation at a prime of F_q(t).
//!
//! It follows the paper and not the fast path: the model is that of aθ, and a prime keeps its name.

use montes_arith::fq::{BiPoly, FqPoly};
use montes_explain::record::{Element, Ideal, Local, Record};
use montes_om::{Detail, FqLocal, MaxMin};

use crate::error::ensure;
use crate::fibre::{Chart, Fibre};
use crate::fraction::Fraction;
use crate::lattice::order_maximal_at;
use crate::model::{Model, prime_factors};
use crate::prime::Site;
use crate::{Explanation, Result};
use crate::{FunctionField, GroundPrime};
use montes_core::explain::{Shown, scalar, walk};

/// Up to this degree the record has the basis and the generators of the places.
const MOST_ELEMENTS: usize = 32;

fn element(fraction: &Fraction) -> Element {
    Element { numerator: FqLocal::scalars(&fraction.numerator), denominator: scalar(&fraction.denominator) }
}

impl FunctionField {
    /// The derivation at `primes`. It needs no disc F, and writes the letters of the ground field as t and z.
    ///
    /// At infinity it is the derivation at t = 0 after the change of variables that it states.
    /// [`Explanation::primes`] lists only rational primes, and so none of these.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`](crate::Error::InvalidArgument) if infinity stands beside another prime.
    pub fn explain_at(&self, primes: &[GroundPrime]) -> Result<Explanation> {
        let (model, constants) = (&self.0.model, self.0.constants());
        let record = match self.finite_primes(primes)? {
            Some(primes) => self.record(model, &self.0.given, &primes)?,
            None => {
                let local =
                    Chart::Infinite { weight: model.weight }.to_local(&model.monic, &constants.one()).0;
                let (local, root) = (Fraction::new(local, constants.one()), self.generator_at_infinity());
                let record = self.record(&Model::new(&local.numerator)?, &local, &[constants.variable()])?;
                Record { root_at_infinity: Some(element(&root)), ..record }
            }
        };
        Ok(Explanation::new(record, Vec::new()))
    }

    /// The derivation at each finite prime whose square divides disc F. No other divides the index.
    pub fn explain_all(&self) -> Result<Explanation> {
        let discriminant = &self.0.discriminant()?.value;
        let primes = prime_factors(&discriminant.div_exact(&discriminant.radical()))?;
        let record = self.record(&self.0.model, &self.0.given, &primes)?;
        Ok(Explanation::new(Record { unfactored: Some(Vec::new()), ..record }, Vec::new()))
    }

    /// The generator Y = bθ/t^C of the order at infinity, as a polynomial in θ.
    fn generator_at_infinity(&self) -> Fraction {
        let (model, constants) = (&self.0.model, self.0.constants());
        Fraction::new(
            BiPoly::constant(model.scale.clone()).shift_up(1),
            constants.one().shift_up(model.weight),
        )
    }

    fn record(&self, model: &Model, given: &Fraction, primes: &[FqPoly]) -> Result<Record> {
        let model = model.rescaled(model.primitive.leading().clone())?;
        Ok(Record {
            constants: Some(self.ground().order().clone()),
            root_at_infinity: None,
            text: self.to_string(),
            given: element(given),
            primitive: FqLocal::scalars(&model.primitive),
            model: FqLocal::scalars(&model.monic),
            may_be_reducible: false,
            locals: primes.iter().map(|prime| local(&model, prime)).collect::<Result<_>>()?,
            unfactored: None,
        })
    }
}

/// The derivation at one finite prime: its OM tree, its places, and for a small degree their generators and the basis.
fn local(model: &Model, prime: &FqPoly) -> Result<Local> {
    let chart = Chart::Finite { root: prime.field().zero() };
    let fibre = Fibre::in_chart(model, Site::Finite(prime.clone()), chart, prime, Detail::Primes)?;
    let (tree, has_elements) = (&fibre.tree, model.degree() <= MOST_ELEMENTS);
    let in_theta = |fraction: &Fraction| element(&fraction.scale_variable(&model.scale));
    let mut numbers: Vec<usize> = (0..tree.leaves.len()).collect();
    numbers.sort_by_key(|&number| (tree.leaves[number].e, tree.leaves[number].f));
    let (mut ideal_at_leaf, mut ideals) = (vec![0; numbers.len()], Vec::new());
    for number in numbers {
        let leaf = &tree.leaves[number];
        let generator = has_elements.then(|| fibre.generator(leaf)).transpose()?.as_ref().map(in_theta);
        ideal_at_leaf[number] = ideals.len();
        ideals.push(Ideal {
            e: leaf.e,
            f: leaf.f,
            different_exponent: tree.different_exponent(leaf)?,
            generator,
        });
    }
    let (branches, steps) = walk(tree, ideal_at_leaf)?;
    let basis = has_elements.then(|| order_maximal_at(model, std::slice::from_ref(&fibre))).transpose()?;
    let local = Local {
        prime: scalar(prime),
        residues: prime.field().order().pow(prime.degree() as u64),
        branches,
        steps,
        ideals,
        excess: fibre.excess(model) as u64,
        exponents: MaxMin::of_order(tree)?.exponents(),
        basis: basis.map(|rows| rows.iter().map(in_theta).collect()),
        tables: Vec::new(),
    };
    ensure(local.model_index() == tree.index, "the lattice points shown are not those of the index")?;
    Ok(local)
}
