//! PLCS data writes '/IGNORE' or '/NULL' in an attribute, and assigns the real identifier, name or role.

use crate::graph::{Attribute, Instance, attr, entity};
use crate::words::{filled, plain};

/// Enough for any real item, and it keeps one that a million others lead to from squaring.
const MOST_ASSIGNMENTS: usize = 32;

pub(crate) const IDENTIFIER: Attribute = attr!(
    identification_assignment.assigned_id
        | identification_assignment.identifier
        | external_item_identification.external_id
        | name_assignment.assigned_name
        | name_assignment.name
);

pub(crate) fn class_name(class: &Instance) -> Option<String> {
    class.text(attr!(group.name | class.name)).or_else(|| class.text(attr!(class.id | externally_defined_item.item_id)))
}

/// The name of the first class that it is assigned to.
pub(crate) fn class(item: &Instance) -> Option<String> {
    let assignments = item.users_among(entity!(classification_assignment), attr!(_.items)).take(MOST_ASSIGNMENTS);
    let mut classes = assignments.filter_map(|it| it.follow(attr!(classification_assignment.assigned_class)));
    classes.find_map(|class| filled(class_name(&class)))
}

/// An attribute's text, or where that is a placeholder, the class.
pub(crate) fn text_or_class(item: &Instance, attribute: Attribute) -> Option<String> {
    item.text(attribute).or_else(|| item.get(attribute).is_placeholder().then(|| class(item))?)
}

/// The class that stands for a role which is a placeholder: the assignment's, or that of the role's own instance.
pub(crate) fn role(assignment: &Instance) -> Option<String> {
    let own = assignment.get(attr!(_.role));
    match own.target() {
        Some(role) => role.get(attr!(_.name)).is_placeholder().then(|| class(&role).or_else(|| class(assignment)))?,
        None => own.is_placeholder().then(|| class(assignment))?,
    }
}

/// What is assigned to identify an item, each with its role in plain words. Aliases are another's words for it.
fn identifications(item: &Instance) -> impl Iterator<Item = (String, String)> {
    let assignments = item.users_among(entity!(identification_assignment | name_assignment), attr!(_.items | _.item));
    let own = assignments.filter(|it| !it.is_a(entity!(alias_identification | external_identification_assignment)));
    let read = |assignment: Instance| {
        let role = if assignment.is_a(entity!(name_assignment)) {
            "name".into()
        } else {
            let written = assignment.get(attr!(_.role)).text_or(attr!(_.name));
            plain(written.or_else(|| role(&assignment)).unwrap_or_default().trim())
        };
        Some((role, filled(assignment.get(IDENTIFIER).brief_text())?.into()))
    };
    own.take(MOST_ASSIGNMENTS).filter_map(read).filter(|(role, _)| role != "alias")
}

/// Such as 'name', 'Part_name' or 'urn:plcs:rdl:std:Breakdown_element_name'.
fn is_a_name(role: &str) -> bool {
    role.rsplit([' ', ':', '/', '#']).next() == Some("name")
}

pub(crate) fn name(item: &Instance) -> Option<String> {
    identifications(item).find(|(role, _)| is_a_name(role)).map(|(_, name)| name)
}

pub(crate) fn identifier(item: &Instance) -> Option<String> {
    identifications(item).find(|(role, _)| !is_a_name(role)).map(|(_, identifier)| identifier)
}

/// An attribute's text, or where that is a placeholder, what is assigned to tell the item by.
pub(crate) fn text_or_any(item: &Instance, attribute: Attribute) -> Option<String> {
    item.text(attribute).or_else(|| item.get(attribute).is_placeholder().then(|| any(item))?)
}

pub(crate) fn any(item: &Instance) -> Option<String> {
    name(item).or_else(|| identifier(item)).or_else(|| class(item))
}

/// The same for an attribute that holds an identifier.
pub(crate) fn text_or_identifier(item: &Instance, attribute: Attribute) -> Option<String> {
    item.text(attribute).or_else(|| item.get(attribute).is_placeholder().then(|| identifier(item))?)
}
