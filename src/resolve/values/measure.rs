//! Numbers with their units.

use super::scale::{self, AMOUNT, UNIT};
use super::unit;
use crate::graph::{Instance, Value, attr, entity};
use crate::words::{number, plain};

/// A number with its unit.
pub(crate) struct Measure {
    pub number: f64,
    pub unit: Option<String>,
}

const PURE_NUMBERS: [&str; 6] = ["COUNT", "NUMERIC", "ANY_NUMBER", "RATIO", "CONTEXT_DEPENDENT", "PARAMETER"];

impl Measure {
    pub fn of(item: &Instance) -> Option<Self> {
        let amount = item.get(AMOUNT);
        let (number, unit) = (amount.number()?, item.get(UNIT));
        // A number without the unit that it should have would be a wrong fact.
        let unit = if unit.is_unset() { None } else { Some(unit.target()?) };
        let measure = amount.type_name();
        let is_physical = || measure.as_deref().is_some_and(is_physical);
        let text = unit
            .as_ref()
            .and_then(|unit| unit_text(unit, measure.as_deref()))
            .or_else(|| is_physical().then(|| "(unit not named)".into()));
        Some(Self { number, unit: text })
    }

    /// Whether the measure that was read from `item` counts things, as against measuring an amount.
    pub fn counts(&self, item: &Instance) -> bool {
        let measure = item.get(AMOUNT).type_name();
        measure.as_deref() == Some("COUNT_MEASURE")
            || (!measure.as_deref().is_some_and(is_physical) && self.unit.as_deref().is_none_or(is_count_word))
    }

    pub fn text(&self) -> String {
        self.unit.iter().fold(number(self.number), |text, unit| text + " " + unit)
    }
}

fn is_physical(measure: &str) -> bool {
    let is_pure = |rest: &str| PURE_NUMBERS.iter().any(|word| rest.starts_with(word));
    !is_pure(measure) && !measure.match_indices('_').any(|(at, _)| is_pure(&measure[at + 1..]))
}

fn is_count_word(unit: &str) -> bool {
    matches!(
        &*plain(unit.trim()),
        "each"
            | "ea"
            | "count"
            | "piece"
            | "pieces"
            | "pcs"
            | "pc"
            | "part"
            | "parts"
            | "unit"
            | "units"
            | "item"
            | "items"
    )
}

/// To what power a length goes into such a measure.
fn power_of(measure: &str) -> Option<f64> {
    [("AREA_MEASURE", 2.0), ("VOLUME_MEASURE", 3.0)]
        .into_iter()
        .find(|(name, _)| *name == measure)
        .map(|(_, power)| power)
}

/// Some writers give an area or a volume the unit of its lengths.
fn unit_text(unit: &Instance, measure: Option<&str>) -> Option<String> {
    let power = measure.and_then(power_of).filter(|_| unit.is_a(entity!(length_unit)));
    Some(unit::raised(unit::text(unit)?, power.unwrap_or(1.0)))
}

/// The unit of the representation's context that is of the value's own kind.
fn global_unit(amount: Value, representation: &Instance) -> Option<String> {
    let units = Vec::from_iter(scale::units_of(&representation.follow(attr!(representation.context_of_items))?));
    let measure = amount.type_name()?;
    let quantity = measure.trim_start_matches("POSITIVE_").trim_start_matches("NON_NEGATIVE_");
    let own_entity = quantity.to_ascii_lowercase().replace("_measure", "_unit").into();
    let stands_in = |unit: &&Instance| match quantity {
        "CELSIUS_TEMPERATURE_MEASURE" => scale::of(unit).is_some_and(|scale| scale.base == "DEGREE_CELSIUS"),
        "AREA_MEASURE" | "VOLUME_MEASURE" => unit.is_a(entity!(length_unit)),
        "ANY_NUMBER_VALUE" | "NUMERIC_MEASURE" => units.len() == 1,
        "COUNT_MEASURE" => units.len() == 1 && unit.is_a(entity!(context_dependent_unit)),
        // A unit need not say what it measures, if its SI name does.
        _ => scale::of(unit).is_some_and(|scale| scale.power == 1 && SI_QUANTITIES.contains(&(quantity, &scale.base))),
    };
    let own = units.iter().find(|unit| unit.layout().descends_from(&own_entity));
    unit_text(own.or_else(|| units.iter().find(stands_in))?, Some(&measure))
}

#[rustfmt::skip]
const SI_QUANTITIES: [(&str, &str); 14] = [
    ("LENGTH_MEASURE", "METRE"), ("MASS_MEASURE", "GRAM"), ("TIME_MEASURE", "SECOND"), ("FORCE_MEASURE", "NEWTON"),
    ("PLANE_ANGLE_MEASURE", "RADIAN"), ("THERMODYNAMIC_TEMPERATURE_MEASURE", "KELVIN"), ("POWER_MEASURE", "WATT"),
    ("PRESSURE_MEASURE", "PASCAL"), ("ENERGY_MEASURE", "JOULE"), ("FREQUENCY_MEASURE", "HERTZ"),
    ("ELECTRIC_CURRENT_MEASURE", "AMPERE"), ("ELECTRIC_POTENTIAL_MEASURE", "VOLT"), ("RESISTANCE_MEASURE", "OHM"),
    ("CAPACITANCE_MEASURE", "FARAD"),
];

/// The number of a representation's item, with its own unit or that of the context.
pub(crate) fn measure(item: &Instance, representation: &Instance) -> Option<Measure> {
    Measure::of(item).or_else(|| {
        let amount = plain_amount(item);
        Some(Measure { number: amount.number()?, unit: global_unit(amount, representation) })
    })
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
