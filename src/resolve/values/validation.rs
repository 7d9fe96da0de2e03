//! Validation properties: figures that a writer adds so that an importer can test what it has read.

use crate::graph::{Instance, attr};
use crate::words::ends_by_saying;

/// The CAx-IF names each sort '… validation property'.
pub(crate) fn is_validation(property: &Instance) -> bool {
    let name = property.get(attr!(property_definition.name)).brief_text();
    name.is_some_and(|name| ends_by_saying(&name, "validation property"))
}
