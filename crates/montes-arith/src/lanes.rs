//! Sixteen numbers of 16 bits, side by side.

/// Arithmetic lane by lane, modulo 2¹⁶.
pub(crate) trait Lanes: Copy {
    fn new(lanes: [u16; 16]) -> Self;
    fn array(self) -> [u16; 16];
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    /// The upper halves of the products.
    fn mul_high(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
}

/// A computation that any kind of [`Lanes`] can do.
pub(crate) trait Kernel {
    type Output;

    /// This and all that it calls must be inlined, or it loses the vector instructions.
    fn run<V: Lanes>(self) -> Self::Output;
}

/// Runs a kernel on the best lanes that the processor has.
#[inline]
pub(crate) fn run<K: Kernel>(kernel: K) -> K::Output {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has AVX2.
        return unsafe { avx2::run(kernel) };
    }
    kernel.run::<Portable>()
}

/// Lanes for any processor, which the compiler vectorises as it can.
#[derive(Clone, Copy)]
pub(crate) struct Portable([u16; 16]);

macro_rules! portable {
    ($($name:ident = $operation:expr;)*) => {$(
        #[inline]
        fn $name(self, other: Self) -> Self {
            Portable(std::array::from_fn(|lane| $operation(self.0[lane], other.0[lane])))
        }
    )*};
}

impl Lanes for Portable {
    #[inline]
    fn new(lanes: [u16; 16]) -> Self {
        Portable(lanes)
    }

    #[inline]
    fn array(self) -> [u16; 16] {
        self.0
    }

    portable! {
        add = u16::wrapping_add;
        sub = u16::wrapping_sub;
        mul = u16::wrapping_mul;
        mul_high = upper_half;
        min = Ord::min;
    }
}

#[inline]
fn upper_half(a: u16, b: u16) -> u16 {
    ((u32::from(a) * u32::from(b)) >> 16) as u16
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;

    use super::{Kernel, Lanes};

    /// Only `run` names this type, so it is used only where the processor has AVX2.
    #[derive(Clone, Copy)]
    struct Avx2(__m256i);

    #[target_feature(enable = "avx2")]
    pub(super) fn run<K: Kernel>(kernel: K) -> K::Output {
        kernel.run::<Avx2>()
    }

    macro_rules! instructions {
        ($($name:ident = $instruction:ident;)*) => {$(
            #[inline(always)]
            fn $name(self, other: Self) -> Self {
                // SAFETY: the processor has AVX2; see the type.
                Avx2(unsafe { $instruction(self.0, other.0) })
            }
        )*};
    }

    impl Lanes for Avx2 {
        #[inline(always)]
        fn new(lanes: [u16; 16]) -> Self {
            // SAFETY: both have 256 bits, and any bits make a vector.
            Avx2(unsafe { std::mem::transmute::<[u16; 16], __m256i>(lanes) })
        }

        #[inline(always)]
        fn array(self) -> [u16; 16] {
            // SAFETY: both have 256 bits, and any bits make an array of integers.
            unsafe { std::mem::transmute::<__m256i, [u16; 16]>(self.0) }
        }

        instructions! {
            add = _mm256_add_epi16;
            sub = _mm256_sub_epi16;
            mul = _mm256_mullo_epi16;
            mul_high = _mm256_mulhi_epu16;
            min = _mm256_min_epu16;
        }
    }
}
