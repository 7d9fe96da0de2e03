//! Says in plain words how a value differs from what the schema expects.

use super::expectation::{Expectation, Expectations, Expected};
use crate::diagnostic::{DiagnosticCode, Finding, Severity};
use crate::graph::{Instance, Value};
use crate::part21::{Kind, Node, name_of};
use crate::schema::{Layout, Simple};
use crate::words::{counted, shorten};

#[derive(Clone, Copy)]
pub(super) enum Flaw {
    Count(usize),
    Missing,
    NotDerived,
    IntegerForReal,
    Type(Expected),
    Size { count: u32, min: u32, max: Option<u32> },
}

pub(super) struct Mismatch {
    pub flaw: Flaw,
    pub part: usize,
    pub slot: usize,
    pub node: Node,
}

impl Mismatch {
    /// For choosing the edition that comes closest to a record.
    pub fn weight(&self) -> usize {
        match self.flaw {
            Flaw::Count(_) => 100,
            Flaw::NotDerived | Flaw::IntegerForReal => 1,
            _ => 10,
        }
    }

    pub fn finding(&self, instance: &Instance, layout: &Layout, expectations: &mut Expectations) -> Finding {
        use DiagnosticCode::*;
        let part = &layout.parts[self.part];
        let slots = part.slots.as_deref().unwrap_or_default();
        let (id, entity) = (instance.id(), part.name.to_ascii_uppercase());
        let attribute = slots.get(self.slot).map_or("", |slot| &slot.name);
        let found = || found(Value::new(instance.graph, std::slice::from_ref(&self.node)));
        let (severity, code, cause, sentence) = match self.flaw {
            Flaw::Count(count) => {
                let names: Vec<&str> = slots.iter().map(|slot| &*slot.name).collect();
                let listed = if names.is_empty() { String::new() } else { format!(" ({})", names.join(", ")) };
                let message =
                    format!("#{id} {entity} has {}, but needs {}{listed}.", counted(count, "value"), slots.len());
                return Finding::new(
                    Severity::Error,
                    AttributeCount,
                    self.node.start as usize,
                    &format!("{entity} has the wrong number of values"),
                    message,
                );
            }
            Flaw::Missing => {
                (Severity::Error, MissingValue, "is required, but unset", "is required, but is unset ($)".into())
            }
            Flaw::NotDerived => (
                Severity::Warning,
                AttributeType,
                "is not derived",
                "needs a value, but is \"*\", which is only for derived attributes".into(),
            ),
            Flaw::IntegerForReal => (
                Severity::Warning,
                AttributeType,
                "lacks a decimal point",
                format!("needs a real, written with a decimal point, but has {}", found()),
            ),
            Flaw::Type(expected) => {
                let wanted = wanted(expectations.get(expected, &instance.graph.schema));
                (Severity::Error, AttributeType, "has the wrong type", format!("needs {wanted}, but has {}", found()))
            }
            Flaw::Size { count, min, max } => {
                let bounds = match max {
                    None => format!("at least {min}"),
                    Some(max) if max == min => format!("exactly {min}"),
                    Some(max) => format!("from {min} to {max}"),
                };
                (
                    Severity::Error,
                    AggregateSize,
                    "has the wrong number of members",
                    format!("has {}, but needs {bounds}", counted(count as usize, "member")),
                )
            }
        };
        let offset = self.node.start as usize - usize::from(self.node.kind == Kind::String);
        Finding::new(
            severity,
            code,
            offset,
            &format!("{entity}.{attribute} {cause}"),
            format!("#{id} {entity}: {attribute} {sentence}."),
        )
    }
}

fn wanted(expectation: &Expectation) -> String {
    const LISTED: usize = 6;
    let listed = |mut names: Vec<String>| {
        if names.len() > LISTED {
            names.splice(LISTED.., [format!("{} more", names.len() - LISTED)]);
        }
        names.join(", ")
    };
    match expectation {
        Expectation::Simple(Simple::String) => "a string".into(),
        Expectation::Simple(Simple::Integer) => "an integer".into(),
        Expectation::Simple(Simple::Real | Simple::Number) => "a number".into(),
        Expectation::Simple(Simple::Boolean) => ".T. or .F.".into(),
        Expectation::Simple(Simple::Logical) => ".T., .F. or .U.".into(),
        Expectation::Simple(Simple::Binary) => "a binary value".into(),
        Expectation::Simple(Simple::Generic) | Expectation::Pending(_) => "a value".into(),
        Expectation::Simple(Simple::GenericEntity) => "a reference".into(),
        Expectation::Entity(name) => format!("a reference to {}", name.to_ascii_uppercase()),
        Expectation::Enumeration(names) => {
            format!("one of {}", listed(names.iter().map(|name| format!(".{}.", name.to_ascii_uppercase())).collect()))
        }
        Expectation::Aggregate { .. } => "a list".into(),
        Expectation::Select(select) => {
            let entities = select.entities.iter().map(|name| name.to_ascii_uppercase());
            let mut members: Vec<String> = entities
                .chain(select.defined_types.iter().map(|name| format!("{}(…)", name.to_ascii_uppercase())))
                .collect();
            crate::order::sort_by(&mut members, String::cmp);
            let kinds = if members.len() > LISTED { counted(members.len(), "type") } else { listed(members) };
            format!("one of the types of {} ({kinds})", select.name)
        }
    }
}

/// `value` comes without its descendants.
fn found(value: Value) -> String {
    let written = || shorten(&value.graph.text.charset.decode(&crate::part21::without_breaks(value.raw())));
    match value.kind() {
        Some(Kind::Open) => "a list".into(),
        Some(Kind::Keyword) => format!("the typed value {}(…)", shorten(&name_of(value.raw()))),
        Some(Kind::String) => format!("the string '{}'", shorten(&value.text().unwrap_or_default())),
        Some(Kind::Integer) => format!("the integer {}", written()),
        Some(Kind::Real) => format!("the real {}", written()),
        _ => value
            .target()
            .map_or_else(written, |target| format!("#{} ({})", target.id(), shorten(&target.layout().type_name()))),
    }
}
