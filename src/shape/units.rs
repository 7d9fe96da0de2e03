//! The units and the accuracy of a representation, which are those of its context.

use crate::graph::{Instance, attr};
use crate::resolve::values::measure::Measure;
use crate::resolve::values::{scale, unit};

pub(crate) fn context<'g>(representation: &Instance<'g>) -> Option<Instance<'g>> {
    representation.follow(attr!(representation.context_of_items))
}

/// What the unit of `base`, METRE or RADIAN, is called.
pub(crate) fn name(context: &Instance, base: &str) -> Option<String> {
    unit::text(&scale::in_context(context, base)?.0)
}

/// The distance within which two points count as one, with its unit.
pub(crate) fn accuracy(context: &Instance) -> Option<String> {
    let is_length =
        |it: &Instance| it.follow(scale::UNIT).and_then(|it| scale::of(&it)).is_none_or(|it| it.base == "METRE");
    let uncertainties = context.get(attr!(global_uncertainty_assigned_context.uncertainty));
    let Measure { number, unit } = Measure::of(&uncertainties.targets().take(8).find(is_length)?)?;
    // Writers convert it from their own unit, which leaves noise in the last digits.
    let number = format!("{number:.5e}").parse().unwrap_or(number);
    Some(Measure { number, unit }.text())
}
