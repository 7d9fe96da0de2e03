//! What is worked out once for all records of one shape.

use super::expectation::{Expectations, Expected};
use crate::diagnostic::{DiagnosticCode, Severity};
use crate::graph::Graph;
use crate::resolve::Facts;
use crate::schema::{Edition, Layout, Name, Schema, Slot};
use crate::words::shorten;

/// One edition's idea of the shape.
pub(super) struct Reading {
    pub layout: Layout,
    /// For each part and slot, the declared type and any narrower one.
    pub expected: Vec<Vec<(Expected, Option<Expected>)>>,
}

pub(super) struct Plan {
    /// Editions share a name, so a record is right if it is right by any of these.
    pub readings: Vec<Reading>,
    /// All that such a record is an instance of in any of them. `None` where that is not fully known.
    pub lineage: Option<Vec<Name>>,
    /// Whether the readings come from a schema other than the file's own.
    pub borrowed: bool,
    /// What is wrong with the shape itself: a cause, and a sentence without its subject.
    pub fault: Option<(Severity, DiagnosticCode, String, String)>,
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
        let reading = |&edition: &Edition| {
            let layout = schema.layout_in(names.clone(), layout.complex, edition);
            let mut expect = |slot: &Slot| {
                (
                    expectations.of(&slot.value, edition),
                    slot.narrowed.as_ref().map(|narrowed| expectations.of(narrowed, edition)),
                )
            };
            let parts = layout.parts.iter().map(|part| part.slots.iter().flatten().map(&mut expect).collect());
            Reading { expected: parts.collect(), layout }
        };
        let readings: Vec<Reading> = editions.iter().filter(|_| !layout.lineage.is_empty()).map(reading).collect();
        let lineage = layout
            .is_known()
            .then(|| readings.iter().flat_map(|reading| reading.layout.lineage.iter().cloned()).collect());
        let fault = if borrowed {
            unknown(layout, schema)
        } else {
            readings
                .iter()
                .map(|reading| ill_formed(&reading.layout))
                .collect::<Option<Vec<_>>>()
                .and_then(|faults| faults.into_iter().next())
        };
        let is_misordered = !in_order(names.iter().map(|name| name.to_ascii_uppercase()));
        Self { readings, lineage, borrowed, fault, is_misordered, has_rules: Facts::has_rules(&graph.lookups[shape]) }
    }
}

/// Of names in upper case, in which `_` comes after the letters. User-defined parts may stand anywhere.
pub(super) fn in_order(names: impl Iterator<Item = String>) -> bool {
    names.filter(|name| !name.starts_with('!')).is_sorted()
}

type Fault = Option<(Severity, DiagnosticCode, String, String)>;

fn upper(name: &str) -> String {
    shorten(&name.to_ascii_uppercase())
}

fn unknown(layout: &Layout, schema: &Schema) -> Fault {
    let strange =
        layout.parts.iter().find(|part| !schema.own.iter().any(|&edition| schema.declares(&part.name, edition)))?;
    let (name, home) = (upper(&strange.name), schema.own[0].name());
    let lender = schema.lender(&strange.name).filter(|_| strange.slots.is_some());
    let (severity, remark) = match lender {
        _ if name.starts_with('!') => (Severity::Note, " It is user-defined.".into()),
        // No protocol has module 1168, so a file that uses it can name none that does.
        Some(lender) => (
            if lender.is_module() { Severity::Note } else { Severity::Warning },
            format!(" It is read as in {}.", lender.name()),
        ),
        None => (Severity::Error, String::new()),
    };
    let severity = if schema.open_ended { Severity::Note } else { severity };
    Some((
        severity,
        DiagnosticCode::UnknownEntity,
        format!("{name} is not in {home}"),
        format!("is an instance of {name}, which {home} does not have.{remark}"),
    ))
}

fn ill_formed(layout: &Layout) -> Fault {
    let has_part = |name: &Name| layout.parts.iter().filter(|part| part.name == *name).count();
    let complex = |cause: &str, sentence: String| {
        Some((
            Severity::Error,
            DiagnosticCode::ComplexInstance,
            format!("{}: {cause}", shorten(&layout.type_name())),
            sentence,
        ))
    };
    if let Some(missing) = layout.lineage.iter().find(|name| layout.complex && has_part(name) == 0) {
        return complex(
            "a supertype is missing",
            format!("is a complex instance that lacks the part for its supertype {}.", upper(missing)),
        );
    }
    if let Some(repeated) = layout.lineage.iter().find(|name| has_part(name) > 1) {
        return complex(
            "a part is repeated",
            format!("is a complex instance that has the part {} twice.", upper(repeated)),
        );
    }
    let name = upper(&layout.parts.iter().find(|part| part.is_abstract && part.is_leaf)?.name);
    Some((
        Severity::Error,
        DiagnosticCode::AbstractEntity,
        format!("{name} is abstract"),
        format!("is an instance of {name}, which is abstract: only its subtypes may be used."),
    ))
}
