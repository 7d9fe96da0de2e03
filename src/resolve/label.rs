//! What a person would call an instance.

use super::assignment::{self, Headline};
use super::measure::Measure;
use super::{approval, date, document, people, product, relation, state, unit};
use crate::graph::{Graph, Instance, ShortText, Value};
use crate::part21::Kind;
use crate::words::{filled, plain, shorten};
use serde::Serialize;

/// An instance, as it is named in a list.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Ref {
    /// Its id.
    pub id: u64,
    /// Its entity in upper case; for a complex instance the most specific ones, joined by "+". `None` where the file
    /// lacks the instance or its name.
    #[serde(rename = "type")]
    pub entity: Option<String>,
    /// What a person would call it, such as "VLV-100 Relief valve, rev B".
    pub label: String,
}

impl Ref {
    pub(crate) fn of(instance: &Instance) -> Self {
        Self { id: instance.id(), entity: filled(Some(instance.layout().type_name())), label: of(instance) }
    }

    pub(crate) fn by_id(graph: &Graph, id: u64) -> Self {
        let absent = || graph.outline.externals.get(&id).map_or("not in this file".into(), |address| shorten(address));
        graph.find(id).map_or_else(|| Self { id, entity: None, label: absent() }, |instance| Self::of(&instance))
    }
}

/// One of an assignment's items: a [`Ref`], or the mark that the file has something else in an item's place.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Item {
    /// `None` for the one entry that stands for all unset or damaged members.
    pub id: Option<u64>,
    /// As in [`Ref`].
    #[serde(rename = "type")]
    pub entity: Option<String>,
    /// As in [`Ref`].
    pub label: String,
}

impl Item {
    /// At most `most` of the distinct members of a set, or the one value of an attribute; and the number of all.
    pub(super) fn list(value: Value, most: usize) -> (Vec<Self>, usize) {
        let is_list = value.bare().kind() == Some(Kind::Open);
        let members = value.bare().members().chain(Some(value).filter(|value| !is_list && value.kind().is_some()));
        let mut seen = rustc_hash::FxHashSet::default();
        let mut distinct = members.clone().map(Value::id).filter(|&id| seen.insert(id));
        let item = |id: Option<u64>| match id.map(|id| Ref::by_id(value.graph, id)) {
            Some(Ref { entity, label, .. }) => Self { id, entity, label },
            None => Self { id, entity: None, label: "not given".into() },
        };
        let items: Vec<Self> = distinct.by_ref().take(most).map(item).collect();
        let count = if distinct.next().is_some() { members.count() } else { items.len() };
        (items, count)
    }
}

pub(crate) fn refs(value: Value, most: usize) -> Vec<Ref> {
    value.ids().take(most).map(|id| Ref::by_id(value.graph, id)).collect()
}

/// An identifier and a name, either of which may be blank or repeat the other.
pub(super) fn joined(identifier: Option<String>, name: Option<String>) -> Option<String> {
    match (filled(identifier), filled(name)) {
        (Some(identifier), Some(name)) if identifier.trim() != name.trim() => {
            Some(format!("{} {}", identifier.trim(), name.trim()))
        }
        (identifier, name) => identifier.or(name),
    }
}

/// The text that an `id_attribute` or `name_attribute` gives an instance that has no slot for it.
pub(super) fn attribute(instance: &Instance, entity: &'static str, item: &'static str) -> Option<String> {
    instance.user(entity, item)?.text(entity, "attribute_value")
}

pub(crate) fn of(instance: &Instance) -> String {
    let fallback =
        || filled(Some(plain(&instance.layout().type_name()).replace('+', ", "))).unwrap_or("damaged record".into());
    let named = || filled(specific(instance)).or_else(|| own_name(instance));
    instance.graph.short_text(instance.record, ShortText::Label, &named).unwrap_or_else(|| shorten(&fallback()))
}

fn specific(instance: &Instance) -> Option<String> {
    let is_any = |entities: &[&str]| entities.iter().any(|entity| instance.is_a(entity));
    if instance.is_a("representation_item") && !is_any(&["measure_with_unit", "value_with_unit"]) {
        return own_name(instance).or_else(|| super::property_value::point(instance));
    }
    if let Some(kind) = assignment::kind_of(instance) {
        let Headline { role, value, .. } = assignment::headline(instance, kind);
        return match (filled(role), filled(value)) {
            (Some(role), Some(value)) => Some(format!("{role}: {value}")),
            (role, value) => role.or(value),
        };
    }
    if instance.is_a("product_definition_shape") {
        return Some(format!("shape of {}", product::label(&instance.follow("property_definition", "definition")?)?));
    }
    let party = || match (people::person_name(instance), filled(people::organization_name(instance))) {
        (Some(person), Some(organization)) => Some(format!("{person}, {organization}")),
        (person, organization) => person.or(organization),
    };
    (product::label(instance))
        .or_else(|| state::name(instance))
        .or_else(|| relation::kind_of(instance).and_then(|kind| relation::texts(instance, kind).0))
        .or_else(party)
        .or_else(|| date::read(instance).map(|moment| moment.text))
        .or_else(|| date::time_text(instance))
        .or_else(|| {
            date::offset(instance).ok().map(|minutes| format!("UTC{}", date::offset_text(minutes).trim_matches('Z')))
        })
        .or_else(|| Some(format!("approval: {}", approval::status(instance, &mut Headline::default())?)))
        .or_else(|| Some(format!("security level: {}", approval::security_level(instance, &mut Headline::default())?)))
        .or_else(|| is_any(&["document", "file"]).then(|| document::title(instance))?)
        .or_else(|| is_any(&["named_unit", "derived_unit", "unit", "ifcnamedunit"]).then(|| unit::text(instance))?)
        .or_else(|| Measure::of(instance).map(|measure| measure.text()))
}

/// Its name, or else its first string. Writers put 'NONE' where they have no name.
fn own_name(instance: &Instance) -> Option<String> {
    // Parsing megabytes of coordinates for a label is not worth it.
    if instance.graph.records.span(instance.record).len() > 1 << 16 && !instance.layout().is_known() {
        return None;
    }
    let usable = |value: Value| filled(value.brief_text()).filter(|text| text != "NONE");
    usable(instance.named("name")).or_else(|| instance.fields().take(16).find_map(|field| usable(field.value)))
}
