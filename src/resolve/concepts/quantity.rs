//! Units, and numbers with a unit.

use crate::graph::entity;
use crate::resolve::model::Concept;
use crate::resolve::values::{measure::Measure, unit};

pub(super) static CONCEPT: Concept = Concept {
    labels: &[
        (entity!(named_unit | derived_unit | unit | ifcnamedunit | ifcderivedunit | ifcmonetaryunit), unit::text),
        (entity!(measure_with_unit | value_with_unit | ifcmeasurewithunit), |instance| {
            Some(Measure::of(instance)?.text())
        }),
    ],
    ..Concept::NONE
};
