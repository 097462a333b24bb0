//! Factoring in F_q\[t\].

use super::FqPoly;
use super::binary::Bits;
use crate::NumberTheory;

/// Up to this degree a polynomial over F_2 is factored by trial division.
const TRIAL_DEGREE: usize = 11;

impl FqPoly {
    /// Whether it is irreducible. A constant is not.
    pub fn is_irreducible(&self) -> bool {
        // SAFETY: a live monic polynomial of degree above 1.
        let test = |raw| unsafe { flint::fq_default_poly_is_irreducible(raw, self.field().raw()) != 0 };
        self.degree() == 1 || self.degree() > 1 && self.monic().lend(test)
    }

    /// The monic irreducible factors with their multiplicities, ascending. A constant has none.
    pub fn factor(&self) -> Vec<(FqPoly, usize)> {
        let mut factors = self.unsorted_factors();
        factors.sort();
        factors
    }

    pub(crate) fn unsorted_factors(&self) -> Vec<(FqPoly, usize)> {
        let field = self.field();
        match self.degree() {
            0 => return Vec::new(),
            1 => return vec![(self.monic(), 1)],
            ..=TRIAL_DEGREE if field.is_binary() => return self.factors_by_trial(),
            _ => {}
        }
        let (mut found, mut leading) =
            (flint::fq_default_poly_factor_struct::default(), field.scalar(|_, _| ()));
        // SAFETY: the list is initialised before use and freed once, and only its members are read. The
        // polynomial is live and not constant.
        self.lend(|raw| unsafe {
            flint::fq_default_poly_factor_init(&mut found, field.raw());
            flint::fq_default_poly_factor(&mut found, &mut leading.0, raw, field.raw());
            let factors = (0..flint::fq_default_poly_factor_length(&mut found, field.raw())).map(|i| {
                let factor =
                    field.build(|out, field| flint::fq_default_poly_factor_get_poly(out, &found, i, field));
                (factor, flint::fq_default_poly_factor_exp(&mut found, i, field.raw()) as usize)
            });
            let factors = factors.collect();
            flint::fq_default_poly_factor_clear(&mut found, field.raw());
            factors
        })
    }

    /// Over F_2, divides by each polynomial in ascending order, up to half the degree of what is left.
    fn factors_by_trial(&self) -> Vec<(FqPoly, usize)> {
        let (mut rest, mut factors) = (self.clone(), Vec::new());
        for divisor in (2..).map(|bits| self.field().packed(Bits::from_slice(&[bits]))) {
            if 2 * divisor.degree() > rest.degree() {
                break;
            }
            let exponent;
            (exponent, rest) = rest.remove(&divisor);
            factors.extend((exponent > 0).then_some((divisor, exponent as usize)));
        }
        factors.extend((rest.degree() > 0).then_some((rest, 1)));
        factors
    }

    /// The monic irreducible factors, ascending.
    pub fn primes(&self) -> Vec<FqPoly> {
        self.radical().factor().into_iter().map(|(prime, _)| prime).collect()
    }

    /// The product of its monic irreducible factors. Its time does not grow with their multiplicities,
    /// as that of a squarefree decomposition does.
    pub fn radical(&self) -> FqPoly {
        if self.degree() == 0 {
            return self.field().one();
        }
        if let Some(order @ 1..) = self.order() {
            return self.shift_down(order).radical().shift_up(1);
        }
        let repeated = self.gcd(&self.derivative());
        // These are the factors whose multiplicities the characteristic does not divide.
        let separable = self.div_exact(&repeated).monic();
        &separable * &repeated.coprime_part(&separable).frobenius_root().radical()
    }

    /// The p-th root of a polynomial whose derivative is zero.
    pub fn frobenius_root(&self) -> FqPoly {
        let field = self.field();
        let p = usize::try_from(field.characteristic()).unwrap_or(usize::MAX);
        if field.degree() == 1 {
            return self.decimated(0, p);
        }
        let exponent = field.order().div_exact(field.characteristic());
        let root = |i| self.coefficient(i).pow_mod(&exponent, &field.variable());
        field.with_coefficients((0..self.length()).step_by(p).map(root))
    }
}
