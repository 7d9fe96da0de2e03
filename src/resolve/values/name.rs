//! The texts by which an instance of any entity is known.

use super::assigned;
use crate::graph::{Instance, Value, attr};
use crate::words::filled;

/// The identifier of an instance that has no slot for one.
pub(crate) fn id_attribute(instance: &Instance) -> Option<String> {
    instance.user(attr!(id_attribute.identified_item))?.text(attr!(id_attribute.attribute_value))
}

/// The name of an instance that has no slot for one.
pub(crate) fn name_attribute(instance: &Instance) -> Option<String> {
    instance.user(attr!(name_attribute.named_item))?.text(attr!(name_attribute.attribute_value))
}

/// The description of an instance that has no slot for one.
pub(crate) fn description_attribute(instance: &Instance) -> Option<String> {
    instance.user(attr!(description_attribute.described_item))?.text(attr!(description_attribute.attribute_value))
}

/// Its name, or else its first string. Writers put 'NONE' where they have no name.
pub(crate) fn own(instance: &Instance) -> Option<String> {
    // Parsing megabytes of coordinates for a label is not worth it.
    if instance.graph.records.span(instance.record).len() > 1 << 16 && !instance.layout().is_known() {
        return None;
    }
    let usable = |value: Value| filled(value.brief_text()).filter(|text| text != "NONE").map(String::from);
    let values = || instance.fields().take(16).map(|field| field.value);
    usable(instance.get(attr!(_.name)))
        .or_else(|| values().any(Value::is_placeholder).then(|| assigned::any(instance))?)
        .or_else(|| values().find_map(usable))
}
