//! What states and the links between them have in common.

use super::assigned;
use crate::graph::{Attribute, Instance, attr, entity};
use crate::schema::Form;
use crate::words::filled;
use std::borrow::Cow;

/// AP209's load cases are called `state`, `state_definition` and `state_relationship` too. These names mean what the
/// state modules mean only in ARM form.
pub(crate) fn is_of_analysis(instance: &Instance) -> bool {
    instance.is_a(entity!(state | state_definition | state_relationship))
        && instance.graph.schema.protocol.form != Form::Arm
}

pub(crate) fn own_name<'g>(instance: &Instance<'g>) -> Option<Cow<'g, str>> {
    let own = attr!(
        state_observed.name
            | state_type.name
            | state_type_relationship.name
            | state_observed_relationship.name
            | _.name
    );
    own_text(instance, own, attr!(characterized_object.name))
        .or_else(|| assigned::text_or_any(instance, own).map(Cow::from))
}

pub(crate) fn own_description(instance: &Instance) -> Option<String> {
    let own = attr!(
        state_observed.description
            | state_type.description
            | state_type_relationship.description
            | state_observed_relationship.description
            | state.description
            | state_definition.description
            | state_relationship.description
            | state_definition_relationship.description
    );
    own_text(instance, own, attr!(characterized_object.description)).map(String::from)
}

/// A `statechar_*` instance has each text twice. Its own comes first, and its `characterized_object`'s second.
fn own_text<'g>(instance: &Instance<'g>, own: Attribute, second: Attribute) -> Option<Cow<'g, str>> {
    let own = instance.borrowed_text(own);
    if filled(own.as_ref()).is_some() { own } else { filled(instance.borrowed_text(second)).or(own) }
}
