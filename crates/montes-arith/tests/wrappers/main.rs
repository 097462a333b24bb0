//! Every wrapper of FLINT, held against a naive twin or a law. `scripts/valgrind` runs these too.

mod classical;
mod finite_fields;
mod function_fields;
mod integers;
mod modular;
mod numeric;
mod polynomials;
mod support;
mod threads;
