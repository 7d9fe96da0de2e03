//! Says in plain words how a value differs from what the schema expects.

use super::excuse::Excuse;
use super::expectation::{Expectation, Expectations};
use super::flaw::{Flaw, Notation};
use crate::diagnostic::{DiagnosticCode, Finding, Severity};
use crate::graph::{Instance, Value};
use crate::part21::{Kind, Node, name_of};
use crate::schema::{Layout, Simple, Slot};
use crate::words::{counted, shorten};

pub(super) struct Mismatch {
    pub flaw: Flaw,
    pub part: usize,
    pub slot: usize,
    pub node: Node,
    /// What makes it a warning.
    pub excuse: Option<Excuse>,
}

impl Mismatch {
    /// For choosing the edition that comes closest to a record.
    pub fn weight(&self) -> usize {
        match (self.flaw, self.excuse) {
            (Flaw::Count(_), None) => 10_000,
            (_, None) => 100,
            (Flaw::Count(_), _) => 10,
            _ => 1,
        }
    }

    pub fn finding(&self, instance: &Instance, layout: &Layout, expectations: &mut Expectations) -> Finding {
        let part = &layout.parts[self.part];
        let slots = part.slots.as_deref().unwrap_or_default();
        let (id, entity) = (instance.id(), part.name.to_ascii_uppercase());
        let (code, cause, sentence) = self.words(instance, slots, expectations);
        let (mut cause, mut message) = match slots.get(self.slot).filter(|_| !matches!(self.flaw, Flaw::Count(_))) {
            Some(Slot { name, .. }) => {
                (format!("{entity}.{name} {cause}"), format!("#{id} {entity}: {name} {sentence}."))
            }
            None => (format!("{entity} {cause}"), format!("#{id} {entity} {sentence}.")),
        };
        if let Some(Excuse::AllowedIn(edition)) = self.excuse {
            cause += &format!(" (allowed in {})", edition.name());
            message += &format!(" {} allows that.", edition.name());
        }
        let severity = if self.excuse.is_some() { Severity::Warning } else { Severity::Error };
        let offset = self.node.start as usize - usize::from(self.node.kind == Kind::String);
        Finding::new(severity, code, offset, &cause, message)
    }

    /// The cause and the sentence, without their subject.
    fn words(
        &self,
        instance: &Instance,
        slots: &[Slot],
        expectations: &mut Expectations,
    ) -> (DiagnosticCode, &'static str, String) {
        use DiagnosticCode::*;
        let found = || found(Value::new(instance.graph, std::slice::from_ref(&self.node)));
        let mut needs = |expected| {
            format!("needs {}, but has {}", wanted(expectations.get(expected, &instance.graph.schema)), found())
        };
        match self.flaw {
            Flaw::Count(count) => {
                let names: Vec<&str> = slots.iter().map(|slot| &*slot.name).collect();
                let listed = if names.is_empty() { String::new() } else { format!(" ({})", names.join(", ")) };
                let sentence = format!("has {}, but needs {}{listed}", counted(count, "value"), slots.len());
                (AttributeCount, "has the wrong number of values", sentence)
            }
            Flaw::Missing => (MissingValue, "is required, but unset", "is required, but is unset ($)".into()),
            Flaw::NotDerived => (
                AttributeType,
                "is not derived",
                "needs a value, but is \"*\", which is only for derived attributes".into(),
            ),
            Flaw::Notation(Notation::IntegerForReal) => (
                AttributeType,
                "lacks a decimal point",
                format!("needs a real, written with a decimal point, but has {}", found()),
            ),
            Flaw::Notation(Notation::RealForInteger) => {
                (AttributeType, "has a needless decimal point", format!("needs an integer, but has {}", found()))
            }
            Flaw::Notation(Notation::NeedlessName) => {
                (AttributeType, "has a needless type name", format!("needs a bare value, but has {}", found()))
            }
            Flaw::Notation(Notation::KindredName(select)) => (AttributeType, "has another type name", needs(select)),
            Flaw::Notation(Notation::MissingName { select, .. }) => {
                (AttributeType, "lacks its type name", needs(select) + " without a type's name around it")
            }
            Flaw::Type(expected) if self.node.kind == Kind::Reference => {
                (AttributeType, "refers to the wrong type", needs(expected))
            }
            Flaw::Type(expected) => (AttributeType, "has the wrong type", needs(expected)),
            Flaw::Size { count, min, max } => {
                let bounds = match max {
                    None => format!("at least {min}"),
                    Some(max) if max == min => format!("exactly {min}"),
                    Some(max) => format!("from {min} to {max}"),
                };
                let sentence = format!("has {}, but needs {bounds}", counted(count as usize, "member"));
                (AggregateSize, "has the wrong number of members", sentence)
            }
        }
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
