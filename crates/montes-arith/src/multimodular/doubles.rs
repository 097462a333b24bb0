//! Sixteen doubles side by side, which hold integers below 2⁵³ exactly.

/// The number of lanes.
pub(super) const WIDTH: usize = 16;

/// Arithmetic lane by lane.
pub(super) trait Doubles: Copy {
    fn new(lanes: [f64; WIDTH]) -> Self;
    fn array(self) -> [f64; WIDTH];
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    /// `self·other + term`, rounded once or twice.
    fn mul_add(self, other: Self, term: Self) -> Self;

    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self::new([value; WIDTH])
    }

    /// One bit for each lane that is not zero.
    #[inline(always)]
    fn support(self) -> u16 {
        let (lanes, mut mask) = (self.array(), 0);
        for (lane, value) in lanes.into_iter().enumerate() {
            mask |= u16::from(value != 0.0) << lane;
        }
        mask
    }
}

/// A computation that any kind of [`Doubles`] can do.
pub(super) trait Kernel {
    type Output;

    /// This and all that it calls must be inlined, or it loses the vector instructions.
    fn run<V: Doubles>(self) -> Self::Output;
}

/// A set of instructions that this processor has.
#[derive(Clone, Copy, Debug)]
pub(super) struct Instructions(Set);

#[derive(Clone, Copy, Debug)]
enum Set {
    #[cfg(target_arch = "x86_64")]
    Avx512,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    Portable,
}

impl Instructions {
    /// All of them, from the fastest to the portable one.
    pub(super) fn available() -> impl Iterator<Item = Instructions> {
        let sets = [
            #[cfg(target_arch = "x86_64")]
            is_x86_feature_detected!("avx512f").then_some(Set::Avx512),
            #[cfg(target_arch = "x86_64")]
            (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")).then_some(Set::Avx2),
            Some(Set::Portable),
        ];
        sets.into_iter().flatten().map(Instructions)
    }

    pub(super) fn best() -> Instructions {
        Instructions::available().next().unwrap_or(Instructions(Set::Portable))
    }

    pub(super) fn run<K: Kernel>(self, kernel: K) -> K::Output {
        match self.0 {
            // SAFETY: `available` has seen that the processor has these instructions.
            #[cfg(target_arch = "x86_64")]
            Set::Avx512 => unsafe { x86::with_avx512(kernel) },
            // SAFETY: likewise.
            #[cfg(target_arch = "x86_64")]
            Set::Avx2 => unsafe { x86::with_avx2(kernel) },
            Set::Portable => kernel.run::<Portable>(),
        }
    }
}

/// Lanes for any processor, which the compiler vectorises as it can.
#[derive(Clone, Copy)]
struct Portable([f64; WIDTH]);

macro_rules! portable {
    ($($name:ident = $operator:tt;)*) => {$(
        #[inline]
        fn $name(self, other: Self) -> Self {
            Portable(std::array::from_fn(|lane| self.0[lane] $operator other.0[lane]))
        }
    )*};
}

impl Doubles for Portable {
    #[inline]
    fn new(lanes: [f64; WIDTH]) -> Self {
        Portable(lanes)
    }

    #[inline]
    fn array(self) -> [f64; WIDTH] {
        self.0
    }

    portable! { add = +; sub = -; mul = *; }

    #[inline]
    fn mul_add(self, other: Self, term: Self) -> Self {
        self.mul(other).add(term)
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use super::{Doubles, Kernel, WIDTH};

    /// Only `$run` names the type, so it is used only where the processor has its instructions.
    macro_rules! vectors {
        ($Name:ident($Vector:ty; $($i:literal)*), $run:ident, $features:literal, $instructions:tt) => {
            #[derive(Clone, Copy)]
            struct $Name([$Vector; [$($i),*].len()]);

            #[target_feature(enable = $features)]
            pub(super) fn $run<K: Kernel>(kernel: K) -> K::Output {
                kernel.run::<$Name>()
            }

            impl Doubles for $Name {
                #[inline(always)]
                fn new(lanes: [f64; WIDTH]) -> Self {
                    // SAFETY: both are sixteen doubles.
                    unsafe { std::mem::transmute::<[f64; WIDTH], Self>(lanes) }
                }

                #[inline(always)]
                fn array(self) -> [f64; WIDTH] {
                    // SAFETY: both are sixteen doubles.
                    unsafe { std::mem::transmute::<Self, [f64; WIDTH]>(self) }
                }

                vectors!($($i)*; $instructions);
            }
        };
        ($($i:literal)*; [$add:ident, $sub:ident, $mul:ident, $mul_add:ident]) => {
            vectors!(add = $add; $($i)*);
            vectors!(sub = $sub; $($i)*);
            vectors!(mul = $mul; $($i)*);

            #[inline(always)]
            fn mul_add(self, other: Self, term: Self) -> Self {
                // SAFETY: the processor has the instruction; see the macro.
                Self(unsafe { [$($mul_add(self.0[$i], other.0[$i], term.0[$i])),*] })
            }
        };
        ($name:ident = $instruction:ident; $($i:literal)*) => {
            #[inline(always)]
            fn $name(self, other: Self) -> Self {
                // SAFETY: the processor has the instruction; see the macro.
                Self(unsafe { [$($instruction(self.0[$i], other.0[$i])),*] })
            }
        };
    }

    vectors!(
        Avx512(__m512d; 0 1), with_avx512, "avx512f",
        [_mm512_add_pd, _mm512_sub_pd, _mm512_mul_pd, _mm512_fmadd_pd]
    );
    vectors!(
        Avx2(__m256d; 0 1 2 3), with_avx2, "avx2,fma",
        [_mm256_add_pd, _mm256_sub_pd, _mm256_mul_pd, _mm256_fmadd_pd]
    );
}
