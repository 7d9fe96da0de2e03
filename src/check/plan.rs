//! What is worked out once for all records of one shape.

use super::expectation::{Expectations, Expected};
use super::shape_fault::{Fault, ill_formed, unknown};
use crate::diagnostic::Severity;
use crate::graph::Graph;
use crate::resolve::Facts;
use crate::schema::{Edition, Layout, Name, Schema, Slot};
use std::sync::OnceLock;

/// One edition's idea of the shape.
pub(super) struct Reading {
    pub layout: Layout,
    /// For each part and slot, the declared type and any narrower one.
    pub expected: Vec<Vec<(Expected, Option<Expected>)>>,
}

impl Reading {
    fn new(layout: Layout, expectations: &mut Expectations) -> Self {
        let edition = layout.edition;
        let mut expect = |slot: &Slot| {
            (
                expectations.of(&slot.value, edition),
                slot.narrowed.as_ref().map(|narrowed| expectations.of(narrowed, edition)),
            )
        };
        let parts = layout.parts.iter().map(|part| part.slots.iter().flatten().map(&mut expect).collect());
        Self { expected: parts.collect(), layout }
    }
}

pub(super) struct Plan {
    /// Editions share a name, so a record is right if it is right by any of these.
    pub readings: Vec<Reading>,
    /// All that such a record is an instance of in any of them. `None` where that is not fully known.
    lineage: Option<Vec<Name>>,
    names: Vec<Name>,
    complex: bool,
    siblings: OnceLock<Vec<Reading>>,
    /// Whether the readings come from a schema other than the file's own.
    pub borrowed: bool,
    pub fault: Fault,
    /// Whether the parts' long names are not in alphabetical order.
    pub is_misordered: bool,
    pub has_rules: bool,
}

impl Plan {
    pub fn new(graph: &Graph, shape: usize, expectations: &mut Expectations) -> Self {
        let (layout, schema) = (&graph.layouts[shape], &graph.schema);
        let names: Vec<Name> = layout.parts.iter().map(|part| part.name.clone()).collect();
        let declaring = |edition: &Edition| names.iter().all(|name| schema.declares(name, *edition));
        let mut editions: Vec<Edition> = schema.own.iter().copied().filter(declaring).collect();
        let borrowed = editions.is_empty();
        if borrowed || !editions.contains(&layout.edition) {
            editions.insert(0, layout.edition);
        }
        let complex = layout.complex;
        let reading =
            |&edition: &Edition| Reading::new(schema.layout_in(names.clone(), complex, edition), expectations);
        let readings: Vec<Reading> = editions.iter().filter(|_| !layout.lineage.is_empty()).map(reading).collect();
        let lineage = layout
            .is_known()
            .then(|| readings.iter().flat_map(|reading| reading.layout.lineage.iter().cloned()).collect());
        let mut fault = if borrowed {
            unknown(layout, schema)
        } else {
            // The mildest, and none if an edition sees none.
            let faults = readings.iter().map(|reading| ill_formed(&reading.layout, schema));
            faults.min_by_key(|fault| fault.as_ref().map(|fault| fault.0 == Severity::Error)).flatten()
        };
        if let Some((severity @ Severity::Error, _, cause, sentence)) = &mut fault
            && let Some(sibling) = sibling_layouts(&names, complex, schema).find(|it| ill_formed(it, schema).is_none())
        {
            *severity = Severity::Warning;
            *cause += &format!(" (allowed in {})", sibling.edition.name());
            *sentence += &format!(" {} allows that.", sibling.edition.name());
        }
        let is_misordered = !in_order(names.iter().map(|name| name.to_ascii_uppercase()));
        let has_rules = Facts::has_rules(&graph.lookups[shape]);
        Self { readings, lineage, names, complex, siblings: OnceLock::new(), borrowed, fault, is_misordered, has_rules }
    }

    /// The readings of the other protocols that have these entities. Only a record with an error needs them.
    pub fn siblings(&self, schema: &Schema, expectations: &mut Expectations) -> &[Reading] {
        let layouts = sibling_layouts(&self.names, self.complex, schema);
        self.siblings.get_or_init(|| layouts.map(|layout| Reading::new(layout, expectations)).collect())
    }

    /// All that such a record is an instance of, where it is referred to from a reading by `edition`.
    pub fn lineage_in(&self, edition: Edition, schema: &Schema) -> Option<Vec<Name>> {
        let mut lineage = self.lineage.clone()?;
        if !schema.own.contains(&edition) {
            lineage.extend(schema.layout_in(self.names.clone(), self.complex, edition).lineage);
        }
        Some(lineage)
    }
}

fn sibling_layouts(names: &[Name], complex: bool, schema: &Schema) -> impl Iterator<Item = Layout> {
    let declaring = schema.siblings().filter(|&edition| names.iter().all(|name| schema.declares(name, edition)));
    declaring.map(move |edition| schema.layout_in(names.to_vec(), complex, edition))
}

/// Of names in upper case, in which `_` comes after the letters. User-defined parts may stand anywhere.
pub(super) fn in_order(names: impl Iterator<Item = String>) -> bool {
    names.filter(|name| !name.starts_with('!')).is_sorted()
}
