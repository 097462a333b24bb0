//! The module that answers over each kind of ground field.

use super::ground::{Asked, Kind, ground};
use crate::args::AtPrimes;
use crate::outcome::Stop;
use crate::plan::{Context, Plan};

/// The plan for what is `asked` over the ground field, unless that is Q.
pub fn plan(asked: Asked, field: &AtPrimes, context: &Context) -> Result<Option<Plan>, Stop> {
    let Some((ground, kind)) = ground(context)? else { return Ok(None) };
    let plan: fn(&str, Asked, &AtPrimes, &Context) -> Result<Plan, Stop> = match kind {
        Kind::NumberField => super::relative::plan,
        Kind::FunctionField => super::curves::plan,
    };
    plan(ground, asked, field, context).map(Some)
}
