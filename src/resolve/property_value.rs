//! One item of a property's representation, as text.

use super::measure::{Measure, measure};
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
pub(super) const SHOWN: usize = 8;

pub(super) fn logical(value: Value) -> Option<String> {
    let word = match value.enumeration()?.as_str() {
        "T" => "true",
        "F" => "false",
        "U" => "unknown",
        _ => return None,
    };
    Some(word.into())
}

pub(super) fn value(id: u64, representation: &Instance, is_material: bool) -> PropertyValue {
    let Some(item) = representation.graph.find(id) else {
        return PropertyValue { id, name: None, text: None, number: None, unit: None };
    };
    let name = filled(item.named("name").text());
    let measure = measure(&item, representation);
    let qualifiers = item.get("qualified_representation_item", "qualifiers").targets().take(SHOWN);
    let qualified = |measure: &Measure| {
        qualifiers
            .filter_map(|it| filled(it.text("type_qualifier", "name")))
            .chain([measure.text()])
            .collect::<Vec<_>>()
            .join(" ")
    };
    let mut text = measure.as_ref().map(qualified).or_else(|| wording(&item, representation));
    // Some writers name a material in the item's name alone.
    if is_material && text.as_ref().is_some_and(|text| text.trim().is_empty()) {
        text = name.clone().or(text);
    }
    let (number, unit) = measure.map_or((None, None), |measure| (Some(measure.number), measure.unit));
    PropertyValue { id, name, text, number, unit }
}

/// Every value that is not one number.
fn wording(item: &Instance, representation: &Instance) -> Option<String> {
    let measure = |owner: &str, name: &str| Some(Measure::of(&item.follow(owner, name)?)?.text());
    (item
        .get("descriptive_representation_item", "description")
        .or(item.get("string_representation_item", "string_value"))
        .or(item.named("value_component"))
        .text())
    .or_else(|| logical(item.named("the_value").or(item.named("lit_value"))))
    .or_else(|| super::date::read(item).map(|moment| moment.text))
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
    .or_else(|| compound(item, representation))
}

pub(super) fn point(item: &Instance) -> Option<String> {
    let coordinates = item.get("cartesian_point", "coordinates").or(item.get("direction", "direction_ratios"));
    let numbers: Option<Vec<String>> =
        coordinates.members().take(SHOWN).map(|member| member.number().map(number)).collect();
    Some(format!("({})", numbers.filter(|_| coordinates.kind() == Some(Kind::Open))?.join(", ")))
}

/// A list, set or range of measures, one level deep.
fn compound(item: &Instance, representation: &Instance) -> Option<String> {
    let members = item
        .get("compound_representation_item", "item_element")
        .or(item.get("value_list", "values"))
        .or(item.get("value_set", "values"));
    let text = |member: &Instance| {
        measure(member, representation)
            .map(|measure| measure.text())
            .or_else(|| member.text("descriptive_representation_item", "description"))
    };
    let named = members.targets().take(SHOWN + 1).map(|member| (filled(member.named("name").text()), text(&member)));
    line(named.collect())
}

/// One value as it is; several, each after its name, and "…" for any that are not shown.
pub(super) fn line(values: Vec<(Option<String>, Option<String>)>) -> Option<String> {
    let more = values.len() > SHOWN || values.iter().any(|(_, text)| text.is_none());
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
