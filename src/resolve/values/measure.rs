//! Numbers with their units.

use super::unit;
use crate::graph::{Instance, Value, attr, entity};
use crate::words::{number, plain};

/// A number with its unit.
pub(crate) struct Measure {
    pub number: f64,
    pub unit: Option<String>,
    /// Whether it counts things, as against measuring an amount.
    pub counts: bool,
}

impl Measure {
    pub fn of(item: &Instance) -> Option<Self> {
        let amount = item.get(attr!(measure_with_unit.value_component | value_with_unit.value_component));
        let unit = item.get(attr!(measure_with_unit.unit_component | value_with_unit.unit));
        // A number without the unit that it should have would be a wrong fact.
        let unit = if unit.is_unset() { None } else { Some(unit.target()?) };
        let measure = amount.type_name();
        let is_physical = measure.as_deref().is_some_and(|name| {
            !["COUNT", "NUMERIC", "ANY_NUMBER", "RATIO", "CONTEXT_DEPENDENT", "PARAMETER"].iter().any(|word| {
                name.starts_with(word) || name.match_indices('_').any(|(at, _)| name[at + 1..].starts_with(word))
            })
        });
        let text = unit.as_ref().and_then(unit::text).or_else(|| is_physical.then(|| "(unit not named)".into()));
        let counts =
            measure.as_deref() == Some("COUNT_MEASURE") || (!is_physical && text.as_deref().is_none_or(is_count_word));
        Some(Self { number: amount.number()?, unit: text, counts })
    }

    pub fn text(&self) -> String {
        self.unit.iter().fold(number(self.number), |text, unit| text + " " + unit)
    }
}

fn is_count_word(unit: &str) -> bool {
    ["each", "ea", "count", "piece", "pieces", "pcs", "pc", "part", "parts", "unit", "units", "item", "items"]
        .contains(&plain(unit.trim()).as_str())
}

/// The unit of the representation's context that is of the value's own kind.
fn global_unit(amount: Value, representation: &Instance) -> Option<String> {
    let context = representation.follow(attr!(representation.context_of_items))?;
    let units = context.get(attr!(_.units));
    let measure = amount.type_name()?.to_ascii_lowercase();
    let wanted =
        measure.trim_start_matches("positive_").trim_start_matches("non_negative_").replace("_measure", "_unit").into();
    let sole = || {
        units.targets().next().filter(|_| {
            units.reference_count() == 1 && matches!(measure.as_str(), "any_number_value" | "numeric_measure")
        })
    };
    unit::text(&units.targets().take(64).find(|unit| unit.layout().descends_from(&wanted)).or_else(sole)?)
}

/// The number of a representation's item, with its own unit or that of the context.
pub(crate) fn measure(item: &Instance, representation: &Instance) -> Option<Measure> {
    let amount = plain_amount(item);
    let in_context =
        || Some(Measure { number: amount.number()?, unit: global_unit(amount, representation), counts: false });
    Measure::of(item).or_else(in_context)
}

fn plain_amount<'i, 'g>(item: &'i Instance<'g>) -> Value<'i, 'g> {
    // Each of AP209's material constants names its one value differently.
    if item.is_a(entity!(fea_material_property_representation_item))
        && let Some(constant) = item.fields().nth(1)
    {
        return constant.value;
    }
    item.get(attr!(
        value_representation_item.value_component
            | numerical_item_with_global_unit.value_component
            | literal_number.the_value
    ))
}
