//! A curve with all that has been computed about it.

use std::sync::Arc;

use montes_arith::fq::{Elimination, Fq, FqPoly};
use montes_arith::sync::Once;
use montes_om::{Detail, FqLocal, Trees};

use crate::fibre::Fibre;
use crate::fraction::Fraction;
use crate::model::Model;
use crate::prime::Site;
use crate::reduction::ReducedBasis;
use crate::singular::SingularLocus;
use crate::tower::Step;
use crate::{Integer, RationalFunctionField, Result};

/// The data behind a `FunctionField`. Each costly invariant is computed at first need, and kept.
pub(crate) struct Curve {
    pub(crate) ground: RationalFunctionField,
    /// The name of θ.
    pub(crate) root: String,
    /// The polynomial as given.
    pub(crate) given: Fraction,
    pub(crate) model: Model,
    /// In a tower, how it arises from the field below.
    pub(crate) step: Option<Step>,
    discriminant: Once<Elimination>,
    singular: Once<SingularLocus>,
    fibres: Trees<Site, Fibre>,
    /// The index of the equation order in the integral closure of F_q\[t\].
    pub(crate) index: Once<FqPoly>,
    /// The degree over F_q of the full field of constants.
    pub(crate) constant_degree: Once<usize>,
    /// The reduced basis of the maximal orders, which gives L(m·infinity) for every m.
    pub(crate) reduced: Once<Arc<ReducedBasis>>,
    /// 1/g′(y), for the monic model g.
    pub(crate) inverse_derivative: Once<Fraction>,
    pub(crate) l_polynomial: Once<Vec<Integer>>,
}

impl Curve {
    /// The curve of the polynomial `given`. The caller proves it separable before asking for any OM tree.
    pub(crate) fn new(ground: &RationalFunctionField, root: String, given: Fraction) -> Result<Curve> {
        Ok(Curve {
            ground: ground.clone(),
            root,
            model: Model::new(&given.numerator)?,
            given,
            step: None,
            discriminant: Once::new(),
            singular: Once::new(),
            fibres: Trees::default(),
            index: Once::new(),
            constant_degree: Once::new(),
            reduced: Once::new(),
            inverse_derivative: Once::new(),
            l_polynomial: Once::new(),
        })
    }

    pub(crate) fn constants(&self) -> &Fq {
        self.ground.constants()
    }

    /// disc F, made monic, with the last subresultant of F and F′ that has positive degree.
    pub(crate) fn discriminant(&self) -> Result<&Elimination> {
        self.discriminant.get_or_try_init(|| Ok(self.model.primitive.discriminant()?))
    }

    pub(crate) fn singular_locus(&self) -> Result<&SingularLocus> {
        self.singular.get_or_try_init(|| SingularLocus::new(&self.model.primitive, self.discriminant()?))
    }

    /// The OM tree above the prime `site`. With `Detail::Primes` each of its leaves is one place.
    pub(crate) fn fibre(&self, site: &Site, detail: Detail) -> Result<Arc<Fibre>> {
        let grow = || Fibre::new(&self.model, site.clone(), detail);
        let finest = self.fibres.known(site, Detail::Primes);
        finest.map_or_else(|| self.fibres.get_or_grow::<FqLocal, _>(site, detail, grow), Ok)
    }
}
