//! The completion of the ground field at a prime ideal P, as a base for the engine.

pub(super) mod base;
pub(super) mod localization;
pub(super) mod ring;
