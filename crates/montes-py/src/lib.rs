//! `montes._native`, the part of the Python package that calls the library. This crate is internal.
//!
//! It only converts values, releases the GIL and watches for Ctrl-C. Names, pickles, printing and most
//! operators are in `python/montes`, and `_native.pyi` there gives the types of what is here.

mod cases;
mod codes;
mod curves;
mod element;
mod exception;
mod explain;
mod failure;
mod field;
mod galois;
mod ideal;
mod local;
mod numbers;
mod order;
mod pari;
mod polynomial;
mod reduction;
mod relative;
mod reports;
mod splitting;
mod table;
mod work;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        cases::Cases,
        codes::Code,
        curves::{Curve, Differential, Divisor, Function, Place, Residue},
        element::{Element, element_class},
        explain::Explanation,
        field::{Field, Options, Order},
        galois::{
            SplittingField, Subfields, automorphisms, factor_polynomial, is_abelian, is_cm, is_galois,
            number_of_roots_of_unity,
        },
        ideal::{Ideal, PrimeIdeal, ResidueField},
        local::{LocalField, LocalFieldBatches, LocalFields},
        numbers::{decimal, parse_integer},
        order::GeneratedOrder,
        pari::handover,
        polynomial::Polynomial,
        reduction::{embeddings, is_isomorphic, reduce, signature},
        relative::{Extension, RelativeElement, RelativeOrder, RelativePrime},
        reports::verify,
        splitting::{splitting_type, splitting_types, zeta_coefficients},
        table::{Batch, Column, Family, Question, Reader},
    };

    #[pymodule_init]
    fn initialise(_module: &Bound<'_, PyModule>) -> PyResult<()> {
        montes_arith::parallel::avoid_global_pool();
        montes_arith::platform::check().map_err(pyo3::exceptions::PyImportError::new_err)
    }

    #[pyfunction]
    fn version() -> &'static str {
        env!("CARGO_PKG_VERSION")
    }

    #[pyfunction]
    fn command(py: Python<'_>, words: Vec<OsString>) -> u8 {
        py.detach(|| montes_cli::run(words))
    }
}
