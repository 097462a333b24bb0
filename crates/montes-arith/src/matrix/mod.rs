//! Matrices over Z and Z/m.
