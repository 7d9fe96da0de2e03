//! Properties, with their values and units.

use super::assignment::{Detail, Headline};
use super::label::{self, Ref};
use super::unit;
use crate::graph::{Instance, Value};
use crate::part21::Kind;
use crate::words::{filled, number, plain};
use serde::Serialize;

/// One of a property's values.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct PropertyValue {
    /// The id of the item that holds it.
    pub id: u64,
    /// The item's name.
    pub name: Option<String>,
    /// The value with its unit. `None` where the item is geometry, or broken.
    pub text: Option<String>,
    /// The number alone.
    pub number: Option<f64>,
    /// The unit alone.
    pub unit: Option<String>,
}

/// How many values one line of text names.
const SHOWN: usize = 8;

/// Each item of each representation, with that representation.
fn items<'g>(property: &Instance<'g>, most: usize) -> Vec<(Instance<'g>, Instance<'g>)> {
    let links = property
        .users("property_definition_representation", "definition")
        .chain(property.users("property_representation", "property"));
    let mut items = Vec::new();
    for representation in
        links.filter_map(|link| link.named("used_representation").or(link.named("rep")).target()).take(most)
    {
        let listed = representation.get("representation", "items").targets().take(most - items.len());
        items.extend(listed.map(|item| (item, representation.clone())));
    }
    items
}

pub(super) fn logical(value: Value) -> Option<String> {
    let word = match value.enumeration()?.as_str() {
        "T" => "true",
        "F" => "false",
        "U" => "unknown",
        _ => return None,
    };
    Some(word.into())
}

/// A number with its unit.
pub(super) struct Measure {
    pub number: f64,
    pub unit: Option<String>,
    /// Whether it counts things, as against measuring an amount.
    pub counts: bool,
}

impl Measure {
    pub fn of(item: &Instance) -> Option<Self> {
        let amount =
            item.get("measure_with_unit", "value_component").or(item.get("value_with_unit", "value_component"));
        let unit = item.get("measure_with_unit", "unit_component").or(item.get("value_with_unit", "unit"));
        // A number without the unit that it should have would be a wrong fact.
        let unit = if unit.is_unset() { None } else { Some(unit.target()?) };
        let has_dimension =
            unit.as_ref().is_some_and(|unit| !unit.is_a("context_dependent_unit") && unit.layout().lineage.len() > 1);
        let text = unit.as_ref().and_then(unit::text);
        let counts = match amount.type_name().as_deref() {
            Some("COUNT_MEASURE") => true,
            _ => text.as_ref().is_none_or(|text| !has_dimension && is_count_word(text)),
        };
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
    let context = representation.follow("representation", "context_of_items")?;
    let units = context.named("units");
    let measure = amount.type_name()?.to_ascii_lowercase();
    let wanted =
        measure.trim_start_matches("positive_").trim_start_matches("non_negative_").replace("_measure", "_unit");
    let sole = || {
        units.targets().next().filter(|_| {
            units.reference_count() == 1 && matches!(measure.as_str(), "any_number_value" | "numeric_measure")
        })
    };
    unit::text(&units.targets().take(64).find(|unit| unit.is_a(&wanted)).or_else(sole)?)
}

fn value(item: &Instance, representation: &Instance) -> PropertyValue {
    let name = filled(item.named("name").text());
    let plain_amount = (item.get("value_representation_item", "value_component"))
        .or(item.get("numerical_item_with_global_unit", "value_component"))
        .or(item.get("literal_number", "the_value"));
    let in_context = || {
        Some(Measure { number: plain_amount.number()?, unit: global_unit(plain_amount, representation), counts: false })
    };
    let measure = Measure::of(item).or_else(in_context);
    let text =
        measure.as_ref().map(Measure::text).or_else(|| plain_amount.text()).or_else(|| wording(item, name.as_ref()));
    let (number, unit) = measure.map_or((None, None), |measure| (Some(measure.number), measure.unit));
    PropertyValue { id: item.id(), name, text, number, unit }
}

/// Every value that is not one number.
fn wording(item: &Instance, name: Option<&String>) -> Option<String> {
    let measure = |owner: &str, name: &str| Some(Measure::of(&item.follow(owner, name)?)?.text());
    if item.is_a("descriptive_representation_item") {
        // Some writers name a material in the item's name alone.
        let description = item.text("descriptive_representation_item", "description");
        return filled(description.clone()).or_else(|| name.filter(|_| description.is_some()).cloned()).or(description);
    }
    (item.get("string_representation_item", "string_value").or(item.named("value_component")).text())
        .or_else(|| logical(item.get("boolean_literal", "the_value")))
        .or_else(|| point(item))
        .or_else(|| {
            Some(format!("{} to {}", measure("value_range", "lower_limit")?, measure("value_range", "upper_limit")?))
        })
        .or_else(|| {
            Some(format!(
                "{} {}",
                plain(&item.get("value_limit", "limit_qualifier").enumeration()?),
                measure("value_limit", "limit")?
            ))
        })
        .or_else(|| {
            let limit = |name| item.get("value_with_tolerances", name).number().map(number);
            Some(format!(
                "{} (lower limit {}, upper limit {})",
                measure("value_with_tolerances", "item_value")?,
                limit("lower_limit")?,
                limit("upper_limit")?
            ))
        })
        .or_else(|| compound(item))
}

pub(super) fn point(item: &Instance) -> Option<String> {
    let coordinates = item.get("cartesian_point", "coordinates").or(item.get("direction", "direction_ratios"));
    let numbers: Option<Vec<String>> =
        coordinates.members().take(SHOWN).map(|member| member.number().map(number)).collect();
    Some(format!("({})", numbers.filter(|_| coordinates.kind() == Some(Kind::Open))?.join(", ")))
}

/// A list, set or range of measures, one level deep.
fn compound(item: &Instance) -> Option<String> {
    let members = item
        .get("compound_representation_item", "item_element")
        .or(item.get("value_list", "values"))
        .or(item.get("value_set", "values"));
    let text = |member: &Instance| {
        Measure::of(member)
            .map(|measure| measure.text())
            .or_else(|| member.text("descriptive_representation_item", "description"))
    };
    let named = members.targets().take(SHOWN + 1).map(|member| (filled(member.named("name").text()), text(&member)));
    line(named.collect())
}

/// One value as it is; several, each after its name.
fn line(values: Vec<(Option<String>, Option<String>)>) -> Option<String> {
    let more = values.len() > SHOWN;
    if let [(_, text)] = &values[..] {
        return text.clone();
    }
    let readable = values.into_iter().take(SHOWN).filter_map(|(name, text)| Some((name, text?)));
    let mut parts: Vec<String> = readable
        .map(|(name, text)| name.filter(|name| *name != text).map_or(text.clone(), |name| format!("{name}: {text}")))
        .collect();
    parts.extend((more && !parts.is_empty()).then(|| "…".into()));
    (!parts.is_empty()).then(|| parts.join("; "))
}

fn general<'g>(property: &Instance<'g>) -> Option<Instance<'g>> {
    let in_the_mim = || {
        property
            .user("general_property_association", "derived_definition")?
            .follow("general_property_association", "base_definition")
    };
    property.follow("applied_independent_property", "base_independent_property").or_else(in_the_mim)
}

fn own_text(property: &Instance, name: &str) -> Option<String> {
    property.get("property_definition", name).or(property.get("assigned_property", name)).text()
}

/// A property with its values read.
pub(super) struct Values<'g> {
    property: Instance<'g>,
    values: Vec<PropertyValue>,
    representations: Vec<u64>,
}

impl<'g> Values<'g> {
    /// Reads at least `most` values, and as many as the headline needs.
    pub fn of(property: &Instance<'g>, most: usize) -> Self {
        let items = items(property, most.max(SHOWN + 1));
        let mut representations: Vec<u64> =
            items.iter().take(SHOWN).map(|(_, representation)| representation.id()).collect();
        representations.dedup();
        Self {
            property: property.clone(),
            values: items.iter().map(|(item, representation)| value(item, representation)).collect(),
            representations,
        }
    }

    pub fn headline(&self) -> Headline<'g> {
        let property = &self.property;
        if property.is_a("material_designation") {
            return Headline {
                role: Some("material".into()),
                value: property.text("material_designation", "name"),
                ..Headline::default()
            };
        }
        let general_name = || {
            general(property).and_then(|general| {
                general.get("general_property", "name").or(general.get("independent_property", "property_type")).text()
            })
        };
        let name = own_text(property, "name");
        Headline {
            role: filled(name.clone()).or_else(general_name).or(name),
            value: line(
                self.values.iter().take(SHOWN + 1).map(|value| (value.name.clone(), value.text.clone())).collect(),
            ),
            subject: None,
            sources: self
                .representations
                .iter()
                .copied()
                .chain(self.values.iter().take(SHOWN).map(|value| value.id))
                .collect(),
        }
    }

    pub fn detail(self, most: usize) -> Detail {
        let Self { property, mut values, .. } = self;
        let (number, unit) = if let [only] = &values[..] { (only.number, only.unit.clone()) } else { (None, None) };
        values.truncate(most);
        Detail::Property {
            description: own_text(&property, "description"),
            identifier: own_text(&property, "id")
                .or_else(|| label::attribute(&property, "id_attribute", "identified_item")),
            general_property: general(&property).map(|general| Ref::of(&general)),
            number,
            unit,
            values,
        }
    }
}
