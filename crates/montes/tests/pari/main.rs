//! The library against PARI, the papers and the laws of number fields.
//!
//! `MONTES_TEST_SCALE` multiplies the number of random cases, and `MONTES_TEST_SEED` changes them.

mod bases;
mod composite;
mod extremes;
mod ideals;
mod laws;
mod papers;
mod primes;
mod splitting;
mod support;
