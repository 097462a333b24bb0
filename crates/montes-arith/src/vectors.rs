//! The processor's vectors: sixteen numbers side by side, and the choice of instructions at run time.

/// The number of lanes.
pub(crate) const WIDTH: usize = 16;

/// Doubles of this size are one apart, so adding it rounds to an integer.
pub(crate) const ROUNDER: f64 = (3u64 << 51) as f64;

/// Arithmetic lane by lane. An array is the portable kind, which the compiler vectorises as it can.
pub(crate) trait Lanes<T: Copy>: Copy {
    fn new(lanes: [T; WIDTH]) -> Self;
    fn array(self) -> [T; WIDTH];
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;

    #[inline(always)]
    fn splat(value: T) -> Self {
        Self::new([value; WIDTH])
    }
}

/// Numbers modulo 2¹⁶.
pub(crate) trait Shorts: Lanes<u16> {
    /// The upper halves of the products.
    fn mul_high(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn saturating_sub(self, other: Self) -> Self;

    /// One bit for each lane of two vectors that holds `value`.
    #[inline(always)]
    fn matches(pair: [Self; 2], value: u16) -> u32 {
        let lanes = pair.map(Self::array);
        lanes
            .as_flattened()
            .iter()
            .enumerate()
            .fold(0, |mask, (i, &lane)| mask | u32::from(lane == value) << i)
    }
}

/// Doubles, which hold integers below 2⁵³ exactly.
pub(crate) trait Doubles: Lanes<f64> {
    /// `self·other + term`, rounded once or twice.
    #[inline(always)]
    fn mul_add(self, other: Self, term: Self) -> Self {
        self.mul(other).add(term)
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

/// A computation that any kind of [`Shorts`] can do.
pub(crate) trait ShortKernel: Sized {
    type Output;

    /// This and all that it calls must be inlined, or it loses the vector instructions.
    fn run<V: Shorts>(self) -> Self::Output;

    /// Runs it on the best lanes that the processor has.
    #[inline]
    fn run_best(self) -> Self::Output {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2.
            return unsafe { x86::shorts_with_avx2(self) };
        }
        self.run::<[u16; WIDTH]>()
    }
}

/// A computation that any kind of [`Doubles`] can do.
pub(crate) trait Kernel {
    type Output;

    /// This and all that it calls must be inlined, or it loses the vector instructions.
    fn run<V: Doubles>(self) -> Self::Output;
}

/// A set of instructions for doubles that this processor has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Instructions(Set);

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
    pub(crate) fn available() -> impl Iterator<Item = Instructions> {
        let sets = [
            #[cfg(target_arch = "x86_64")]
            is_x86_feature_detected!("avx512f").then_some(Set::Avx512),
            #[cfg(target_arch = "x86_64")]
            (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")).then_some(Set::Avx2),
            Some(Set::Portable),
        ];
        sets.into_iter().flatten().map(Instructions)
    }

    pub(crate) fn best() -> Instructions {
        Instructions::available().next().unwrap_or(Instructions(Set::Portable))
    }

    /// Whether [`Doubles::mul_add`] rounds only once.
    pub(crate) fn is_fused(self) -> bool {
        !matches!(self.0, Set::Portable)
    }

    pub(crate) fn run<K: Kernel>(self, kernel: K) -> K::Output {
        match self.0 {
            // SAFETY: `available` has seen that the processor has these instructions.
            #[cfg(target_arch = "x86_64")]
            Set::Avx512 => unsafe { x86::doubles_with_avx512(kernel) },
            // SAFETY: likewise.
            #[cfg(target_arch = "x86_64")]
            Set::Avx2 => unsafe { x86::doubles_with_avx2(kernel) },
            Set::Portable => kernel.run::<[f64; WIDTH]>(),
        }
    }
}

/// Runs `work`, compiled for AVX2 if the processor has it. Only what is inlined into `work` gains.
#[inline(always)]
pub(crate) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the processor has AVX2.
        return unsafe { with_avx2(work) };
    }
    work()
}

/// The value of an expression, which is inlined into [`vectorised`].
macro_rules! in_vectors {
    ($work:expr) => {
        $crate::vectors::vectorised(
            #[inline(always)]
            || $work,
        )
    };
}
pub(crate) use in_vectors;

macro_rules! portable {
    (Lanes<$T:ty>: $($operations:tt)*) => {
        impl Lanes<$T> for [$T; WIDTH] {
            #[inline]
            fn new(lanes: Self) -> Self {
                lanes
            }

            #[inline]
            fn array(self) -> Self {
                self
            }

            portable!($($operations)*);
        }
    };
    ($($name:ident = $operation:expr),*) => {$(
        #[inline]
        fn $name(self, other: Self) -> Self {
            std::array::from_fn(|lane| $operation(self[lane], other[lane]))
        }
    )*};
}

portable!(Lanes<u16>: add = u16::wrapping_add, sub = u16::wrapping_sub, mul = u16::wrapping_mul);
portable!(Lanes<f64>: add = std::ops::Add::add, sub = std::ops::Sub::sub, mul = std::ops::Mul::mul);

impl Doubles for [f64; WIDTH] {}

impl Shorts for [u16; WIDTH] {
    portable!(min = Ord::min, saturating_sub = u16::saturating_sub);
    portable!(mul_high = |a, b| ((u32::from(a) * u32::from(b)) >> 16) as u16);
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use crate::vectors::{Doubles, Kernel, Lanes, ShortKernel, Shorts, WIDTH};

    /// The method that applies an instruction to the registers with these numbers.
    macro_rules! method {
        ($name:ident = $instruction:ident, [$($i:tt),*]) => {
            #[inline(always)]
            fn $name(self, other: Self) -> Self {
                // SAFETY: the processor has the instruction; see `registers`.
                Self(unsafe { [$($instruction(self.0[$i], other.0[$i])),*] })
            }
        };
        ($name:ident = $instruction:ident, [$($i:tt),*], ternary) => {
            #[inline(always)]
            fn $name(self, other: Self, term: Self) -> Self {
                // SAFETY: likewise.
                Self(unsafe { [$($instruction(self.0[$i], other.0[$i], term.0[$i])),*] })
            }
        };
    }

    /// Lanes in registers. Only `$run` names the type, so it is used only where the processor has `$features`.
    macro_rules! registers {
        (
            $Name:ident($Register:ty, $all:tt): $T:ty, $run:ident($Kernel:ident, $features:literal),
            $($name:ident = $instruction:ident),*
        ) => {
            #[derive(Clone, Copy)]
            struct $Name([$Register; $all.len()]);

            #[target_feature(enable = $features)]
            pub(super) fn $run<K: $Kernel>(kernel: K) -> K::Output {
                kernel.run::<$Name>()
            }

            impl Lanes<$T> for $Name {
                #[inline(always)]
                fn new(lanes: [$T; WIDTH]) -> Self {
                    // SAFETY: both are sixteen numbers, and any bits make one.
                    unsafe { std::mem::transmute::<[$T; WIDTH], Self>(lanes) }
                }

                #[inline(always)]
                fn array(self) -> [$T; WIDTH] {
                    // SAFETY: likewise.
                    unsafe { std::mem::transmute::<Self, [$T; WIDTH]>(self) }
                }

                $(method!($name = $instruction, $all);)*
            }
        };
    }

    registers!(
        Avx512(__m512d, [0, 1]): f64, doubles_with_avx512(Kernel, "avx512f"),
        add = _mm512_add_pd, sub = _mm512_sub_pd, mul = _mm512_mul_pd
    );
    registers!(
        Avx2(__m256d, [0, 1, 2, 3]): f64, doubles_with_avx2(Kernel, "avx2,fma"),
        add = _mm256_add_pd, sub = _mm256_sub_pd, mul = _mm256_mul_pd
    );
    registers!(
        Avx2Shorts(__m256i, [0]): u16, shorts_with_avx2(ShortKernel, "avx2"),
        add = _mm256_add_epi16, sub = _mm256_sub_epi16, mul = _mm256_mullo_epi16
    );

    impl Doubles for Avx512 {
        method!(mul_add = _mm512_fmadd_pd, [0, 1], ternary);
    }

    impl Doubles for Avx2 {
        method!(mul_add = _mm256_fmadd_pd, [0, 1, 2, 3], ternary);
    }

    impl Shorts for Avx2Shorts {
        method!(mul_high = _mm256_mulhi_epu16, [0]);
        method!(min = _mm256_min_epu16, [0]);
        method!(saturating_sub = _mm256_subs_epu16, [0]);

        #[inline(always)]
        fn matches([Self([low]), Self([high])]: [Self; 2], value: u16) -> u32 {
            let Self([value]) = Self::splat(value);
            // SAFETY: the processor has AVX2; see `registers`.
            unsafe {
                let packed =
                    _mm256_packs_epi16(_mm256_cmpeq_epi16(low, value), _mm256_cmpeq_epi16(high, value));
                // Packing interleaves the halves of the two vectors.
                _mm256_movemask_epi8(_mm256_permute4x64_epi64::<0b11_01_10_00>(packed)) as u32
            }
        }
    }
}
