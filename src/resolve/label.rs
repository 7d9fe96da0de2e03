//! What a person would call an instance.

use super::concepts::ALL;
use super::model::{AssignmentReader, Headline, RelationReader};
use super::values::name;
use crate::graph::{Instance, Lookup};
use crate::words::{filled, plain, shorten};

pub(super) type Label = fn(&Instance) -> Option<String>;

/// The concepts' labels that apply to one shape of record.
pub(super) fn for_shape(lookup: &Lookup) -> Vec<Label> {
    let labels = ALL.iter().flat_map(|concept| concept.labels);
    labels.filter(|(entities, _)| lookup.is_a(*entities)).map(|&(_, label)| label).collect()
}

/// The readers are those of the assignment and the relation that the instance is, if it is one.
pub(super) fn specific(
    instance: &Instance,
    assignment: Option<&AssignmentReader>,
    relation: Option<&RelationReader>,
    labels: &[Label],
) -> Option<String> {
    let text = match assignment.map(|reader| (reader.headline)(instance)) {
        Some(Headline { role, value, .. }) => match (filled(role), filled(value)) {
            (Some(role), Some(value)) => Some([&role, ": ", &value].concat()),
            (role, value) => role.or(value).map(String::from),
        },
        None => (labels.iter().find_map(|label| label(instance))).or_else(|| (relation?.texts)(instance).name),
    };
    filled(text).or_else(|| name::own(instance))
}

/// For an instance that has no name: its entity, in plain words.
pub(super) fn general(instance: &Instance) -> String {
    filled(Some(shorten(&plain(&instance.lookup.type_name).replace('+', ", ")))).unwrap_or("damaged record".into())
}
