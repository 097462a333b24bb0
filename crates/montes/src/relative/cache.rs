//! What all extensions of one ground field share.

use montes_om::LocalRings;

use crate::factoring::FactoringCache;

#[derive(Default)]
pub(crate) struct GroundCache {
    pub(super) rings: LocalRings,
    pub(crate) factoring: FactoringCache,
}
