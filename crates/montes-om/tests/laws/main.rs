//! One suite of laws, run over every local base.
//!
//! The expected values come from linear algebra over the base, which uses no polygon.

mod laws;
mod sample;

use montes_om::Zp;

#[test]
fn over_the_integers() {
    for p in [2, 3, 7, (1i64 << 61) - 1] {
        laws::hold_over(&Zp::prime(&p.into()), &format!("Z at {p}"));
    }
}
