//! Properties, with their values and units.

use super::assignment::{Detail, Headline};
use super::label::{self, Ref};
use super::property_value::{PropertyValue, SHOWN, line, value};
use crate::graph::Instance;
use crate::words::filled;

/// The id of each item of each representation, with that representation.
fn items<'g>(property: &Instance<'g>, most: usize) -> Vec<(u64, Instance<'g>)> {
    let links = property
        .users("property_definition_representation", "definition")
        .chain(property.users("property_representation", "property"));
    let mut items = Vec::new();
    for representation in
        links.filter_map(|link| link.named("used_representation").or(link.named("rep")).target()).take(most)
    {
        let listed = representation.get("representation", "items").ids().take(most - items.len());
        items.extend(listed.map(|item| (item, representation.clone())));
    }
    items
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
        let is_material = own_text(property, "name").is_some_and(|name| crate::words::says(&name, "material property"));
        Self {
            property: property.clone(),
            values: items.iter().map(|(id, representation)| value(*id, representation, is_material)).collect(),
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
