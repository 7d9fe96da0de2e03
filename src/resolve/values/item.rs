//! One item of a representation, as text.

use super::measure::{Measure, measure};
use super::{moment, unit};
use crate::decimal;
use crate::graph::{Attribute, Instance, Value, attr, entity};
use crate::part21::Kind;
use crate::resolve::model::PropertyValue;
use crate::words::{filled, number, plain};

/// How many values one line of text names.
pub(crate) const SHOWN: usize = 8;

const QUALIFIERS: Attribute = attr!(_.qualifiers);

pub(crate) fn logical(value: Value) -> Option<String> {
    let word = match &*value.enumeration()? {
        "T" => "true",
        "F" => "false",
        "U" => "unknown",
        _ => return None,
    };
    Some(word.into())
}

fn unread(id: u64) -> PropertyValue {
    PropertyValue { id, name: None, text: None, number: None, unit: None }
}

pub(crate) fn value(id: u64, representation: &Instance, is_material: bool) -> PropertyValue {
    let Some(item) = representation.graph.find(id) else { return unread(id) };
    let name = filled(item.text(attr!(_.name)));
    let measure = measure(&item, representation);
    let mut text = measure.as_ref().map(|it| qualified(it, &item)).or_else(|| wording(&item, representation));
    // Some writers name a material in the item's name alone.
    if is_material && text.as_ref().is_some_and(|text| text.trim().is_empty()) {
        text = name.clone().or(text);
    }
    let (number, mut unit) = measure.map_or((None, None), |measure| (Some(measure.number), measure.unit));
    if item.is_a(entity!(cartesian_point))
        && let Some(text) = &mut text
    {
        let context = representation.follow(attr!(representation.context_of_items));
        unit = context.and_then(|context| unit::of_lengths(&context));
        text.extend(unit.iter().flat_map(|unit| [" ", unit]));
    }
    PropertyValue { id, name, text, number, unit }
}

/// With such words as "maximum" before it.
fn qualified(measure: &Measure, item: &Instance) -> String {
    let qualification = item.user(attr!(measure_qualification.qualified_measure));
    if qualification.is_none() && !item.has(QUALIFIERS) {
        return measure.text();
    }
    let qualifiers = qualification.iter().chain([item]).flat_map(|it| it.get(QUALIFIERS).targets()).take(SHOWN);
    let words = qualifiers.filter_map(|it| filled(it.text(attr!(type_qualifier.name))));
    words.fold(String::new(), |text, word| text + &word + " ") + &measure.text()
}

/// Every value that is not one number.
fn wording(item: &Instance, representation: &Instance) -> Option<String> {
    let measure = |attribute: Attribute| Some(Measure::of(&item.follow(attribute)?)?.text());
    item.text(attr!(
        descriptive_representation_item.description | string_representation_item.string_value | _.value_component
    ))
    .or_else(|| logical(item.get(attr!(_.the_value | _.lit_value))))
    .or_else(|| moment::read(item).map(|moment| moment.text))
    .or_else(|| point(item))
    .or_else(|| {
        Some(format!("{} to {}", measure(attr!(value_range.lower_limit))?, measure(attr!(value_range.upper_limit))?))
    })
    .or_else(|| {
        Some(format!(
            "{} {}",
            plain(&item.get(attr!(value_limit.limit_qualifier)).enumeration()?),
            measure(attr!(value_limit.limit))?
        ))
    })
    .or_else(|| {
        let limit = |attribute| item.get(attribute).number().map(number);
        Some(format!(
            "{} (lower limit {}, upper limit {})",
            measure(attr!(value_with_tolerances.item_value))?,
            limit(attr!(value_with_tolerances.lower_limit))?,
            limit(attr!(value_with_tolerances.upper_limit))?
        ))
    })
    .or_else(|| compound(item, representation))
}

pub(crate) fn point(item: &Instance) -> Option<String> {
    let coordinates = item.get(attr!(cartesian_point.coordinates | direction.direction_ratios));
    let mut text = (coordinates.kind() == Some(Kind::Open)).then(|| String::with_capacity(64) + "(")?;
    for (index, member) in coordinates.members().take(SHOWN).enumerate() {
        if index > 0 {
            text.push_str(", ");
        }
        decimal::write(&mut text, member.number()?);
    }
    Some(text + ")")
}

/// A list, set or range of measures, one level deep.
fn compound(item: &Instance, representation: &Instance) -> Option<String> {
    let members = item.get(attr!(compound_representation_item.item_element | value_list.values | value_set.values));
    let text = |member: &Instance| {
        measure(member, representation)
            .map(|measure| measure.text())
            .or_else(|| member.text(attr!(descriptive_representation_item.description)))
    };
    let named = |member: Instance| PropertyValue {
        name: filled(member.text(attr!(_.name))),
        text: text(&member),
        ..unread(member.id())
    };
    line(&Vec::from_iter(members.targets().take(SHOWN + 1).map(named)))
}

/// One value as it is; several, each after its name, and "…" for any that are not shown.
pub(crate) fn line(values: &[PropertyValue]) -> Option<String> {
    if let [only] = values {
        return only.text.clone();
    }
    let mut parts = Vec::with_capacity(4 * SHOWN + 1);
    for PropertyValue { name, text, .. } in values.iter().take(SHOWN) {
        let Some(text) = text else { continue };
        if let Some(name) = name.as_ref().filter(|name| *name != text) {
            parts.extend_from_slice(&[name.as_str(), ": "]);
        }
        parts.extend_from_slice(&[text, "; "]);
    }
    let separator = parts.pop()?;
    if values.len() > SHOWN || values.iter().any(|value| value.text.is_none()) {
        parts.extend_from_slice(&[separator, "…"]);
    }
    Some(parts.concat())
}
