//! Properties, with their values and units.

use crate::graph::{Attribute, Instance, attr, entity};
use crate::resolve::model::{
    AssignmentKind as Kind, AssignmentReader, Claim, Concept, Context, Detail, Headline, PropertyValue, Verdict,
};
use crate::resolve::values::assigned::text_or_class;
use crate::resolve::values::item::{SHOWN, line, value};
use crate::resolve::values::name::id_attribute;
use crate::resolve::values::validation::is_validation;
use crate::words::filled;

pub(super) static CONCEPT: Concept = Concept {
    assignment_claims: &[
        Claim::Some(entity!(product_definition_shape), |_| Verdict::Unlisted),
        Claim::Some(
            entity!(property_definition),
            |it| if is_only_a_link(it) { Verdict::Unlisted } else { Verdict::Pass },
        ),
        Claim::All(entity!(property_definition | assigned_property | material_designation), Kind::Property),
    ],
    assignments: &[AssignmentReader::new(Kind::Property, ["Property", "Properties"], |it| valued(it, 0).0, read)
        .with_items(attr!(_.definition | _.described_element | _.definitions))],
    ..Concept::NONE
};

const NAME: Attribute = attr!(property_definition.name | assigned_property.name);

/// The MIM also uses a `property_definition` to tie a shape to its geometry, or one thing to another.
fn is_only_a_link(property: &Instance) -> bool {
    const LOOKED_AT: usize = 16;
    let is_blank = |attribute| filled(property.get(attribute).brief_text()).is_none();
    let is_unnamed = || is_blank(NAME) && general(property).is_none();
    let holds_only_geometry = |link: Instance| {
        let Some(representation) = link.follow(attr!(_.used_representation)) else { return false };
        let first_targets = || representation.targets().take(LOOKED_AT);
        let items = || first_targets().filter(|target| target.is_a(entity!(representation_item)));
        let geometry = entity!(geometric_representation_item | topological_representation_item | mapped_item);
        // A point or a direction can be a value, such as a centre of mass.
        let is_a_value = || items().all(|item| item.is_a(entity!(cartesian_point | direction))) && !is_unnamed();
        let has_shapes = items().next().is_some() || representation.is_a(entity!(shape_representation));
        has_shapes && items().all(|item| item.is_a(geometry)) && !(items().next().is_some() && is_a_value())
    };
    let links = property.users(attr!(property_definition_representation.definition));
    if links.len() == 0 {
        return property.tape().faults.is_empty() && is_unnamed() && is_blank(attr!(property_definition.description));
    }
    links.take(LOOKED_AT).all(holds_only_geometry)
}

/// The id of each item of each representation, with that representation.
fn items<'g>(property: &Instance<'g>, most: usize) -> Vec<(u64, Instance<'g>)> {
    let links = property.users(attr!(property_definition_representation.definition | property_representation.property));
    let mut items = Vec::new();
    for representation in links.filter_map(|link| link.follow(attr!(_.used_representation | _.rep))).take(most) {
        let listed = representation.get(attr!(representation.items)).ids().take(most - items.len());
        items.extend(listed.map(|item| (item, representation.clone())));
    }
    items
}

fn general<'g>(property: &Instance<'g>) -> Option<Instance<'g>> {
    let in_the_mim = || {
        property
            .user(attr!(general_property_association.derived_definition))?
            .follow(attr!(general_property_association.base_definition))
    };
    property.follow(attr!(applied_independent_property.base_independent_property)).or_else(in_the_mim)
}

/// The headline, and the values that it was made from: at least `most`, and as many as it needs.
fn valued<'g>(property: &Instance<'g>, most: usize) -> (Headline<'g>, Vec<PropertyValue>) {
    if property.is_a(entity!(material_designation)) {
        let value = property.text(attr!(material_designation.name));
        return (Headline::new(Some("material".into()), value, Vec::new()), Vec::new());
    }
    let items = items(property, most.max(SHOWN + 1));
    let is_material = property.get(NAME).says("material property");
    let values: Vec<_> = items.iter().map(|(id, representation)| value(*id, representation, is_material)).collect();
    let mut sources: Vec<u64> = items.iter().take(SHOWN).map(|(_, representation)| representation.id()).collect();
    sources.dedup();
    sources.extend(values.iter().take(SHOWN).map(|value| value.id));
    let name = text_or_class(property, NAME);
    let general_name = || general(property)?.text(attr!(general_property.name | independent_property.property_type));
    let role = if filled(name.as_ref()).is_some() { name } else { general_name().or(name) };
    (Headline::new(role, line(&values), sources), values)
}

fn read<'g>(property: &Instance<'g>, context: &dyn Context, most: usize) -> (Headline<'g>, Detail) {
    let (headline, mut values) = valued(property, most);
    let (number, unit) = if let [only] = &values[..] { (only.number, only.unit.clone()) } else { (None, None) };
    values.truncate(most);
    let detail = Detail::Property {
        description: property.text(attr!(property_definition.description | assigned_property.description)),
        identifier: property.text(attr!(assigned_property.id)).or_else(|| id_attribute(property)),
        general_property: general(property).map(|general| context.reference(&general)),
        number,
        unit,
        values,
        validation: is_validation(property),
    };
    (headline, detail)
}
