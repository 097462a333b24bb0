//! What the rings of polynomials have in common.

/// Gives a type `+` and `-`, by value and by reference, from its `+=` and `-=`.
macro_rules! sums_from_assignments {
    ($Poly:ty) => {
        $crate::operators::sums_from_assignments!($Poly, Add add add_assign);
        $crate::operators::sums_from_assignments!($Poly, Sub sub sub_assign);
    };
    ($Poly:ty, $Op:ident $op:ident $op_assign:ident) => {
        impl std::ops::$Op<&$Poly> for $Poly {
            type Output = $Poly;
            fn $op(mut self, other: &$Poly) -> $Poly {
                self.$op_assign(other);
                self
            }
        }

        impl std::ops::$Op for &$Poly {
            type Output = $Poly;
            fn $op(self, other: &$Poly) -> $Poly {
                self.clone().$op(other)
            }
        }
    };
}
pub(crate) use sums_from_assignments;

/// The power with a positive exponent, by squaring.
pub fn power<T: Clone>(base: &T, exponent: u64, mul: impl Fn(&T, &T) -> T) -> T {
    let Ok(power) = try_power(base, exponent, |a, b, _| Ok::<T, std::convert::Infallible>(mul(a, b)));
    power
}

/// [`power`] for a product that may fail. `mul` is also told how many squarings will follow, so that it can
/// refuse early a power that would grow too large.
pub fn try_power<T: Clone, E>(
    base: &T,
    exponent: u64,
    mut mul: impl FnMut(&T, &T, u32) -> Result<T, E>,
) -> Result<T, E> {
    (0..exponent.ilog2()).rev().try_fold(base.clone(), |power, bit| {
        let square = mul(&power, &power, bit)?;
        if exponent >> bit & 1 == 1 { mul(&square, base, bit) } else { Ok(square) }
    })
}
