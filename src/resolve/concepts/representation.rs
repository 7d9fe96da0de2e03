//! Geometry and the other items of representations, which only need a label.

use crate::graph::{Instance, entity};
use crate::resolve::model::Concept;
use crate::resolve::values::{item, name};

pub(super) static CONCEPT: Concept = Concept { labels: &[(entity!(representation_item), label)], ..Concept::NONE };

fn label(instance: &Instance) -> Option<String> {
    if instance.is_a(entity!(measure_with_unit | value_with_unit)) {
        return None;
    }
    name::own(instance).or_else(|| item::point(instance))
}
