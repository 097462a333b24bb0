//! Extensions of number fields, against PARI's `rnf` functions.
//!
//! `MONTES_TEST_SCALE=100` compares 10,000 seeded extensions.

mod absolute;
mod orders;
mod places;
mod refusals;
mod sample;
mod support;
