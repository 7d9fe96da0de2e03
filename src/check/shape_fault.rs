//! What is wrong with a record's entity names, whatever its values.

use crate::diagnostic::{DiagnosticCode, Severity};
use crate::schema::{Declaration, Layout, Name, Schema};
use crate::words::shorten;

/// With a cause, and a sentence without its subject.
pub(super) type Fault = Option<(Severity, DiagnosticCode, String, String)>;

/// The severity of what loses nothing.
fn forgiven(schema: &Schema) -> Severity {
    if schema.is_supplied() { Severity::Error } else { Severity::Warning }
}

fn upper(name: &str) -> String {
    shorten(&name.to_ascii_uppercase())
}

pub(super) fn unknown(layout: &Layout, schema: &Schema) -> Fault {
    let strange =
        layout.parts.iter().find(|part| !schema.own.iter().any(|&edition| schema.declares(&part.name, edition)))?;
    let (name, home) = (upper(&strange.name), schema.own[0].name());
    let lender = schema.lender(&strange.name).filter(|_| strange.slots.is_some());
    let (severity, remark) = match lender {
        _ if name.starts_with('!') => (Severity::Note, " It is user-defined.".into()),
        // No protocol has module 1168, so a file that uses it can name none that does.
        Some(lender) if lender.is_module() => (Severity::Note, format!(" It is read as in {}.", lender.name())),
        Some(lender) => (forgiven(schema), format!(" It is read as in {}.", lender.name())),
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

pub(super) fn ill_formed(layout: &Layout, schema: &Schema) -> Fault {
    let has_part = |name: &Name| layout.parts.iter().filter(|part| part.name == *name).count();
    let complex = |severity, cause: &str, sentence: String| {
        Some((
            severity,
            DiagnosticCode::ComplexInstance,
            format!("{}: {cause}", shorten(&layout.type_name())),
            sentence,
        ))
    };
    let lacking = |severity, name: &Name| {
        let sentence = format!("is a complex instance that lacks the part for its supertype {}.", upper(name));
        complex(severity, "a supertype is missing", sentence)
    };
    let mut missing = layout.lineage.iter().filter(|name| layout.complex && has_part(name) == 0);
    let has_attributes = |name: &&Name| matches!(schema.declaration(name, layout.edition), Some(Declaration::Entity(it)) if !it.attributes.is_empty());
    if let Some(name) = missing.clone().find(has_attributes) {
        return lacking(Severity::Error, name);
    }
    if let Some(repeated) = layout.lineage.iter().find(|name| has_part(name) > 1) {
        let sentence = format!("is a complex instance that has the part {} twice.", upper(repeated));
        return complex(Severity::Error, "a part is repeated", sentence);
    }
    let Some(part) = layout.parts.iter().find(|part| part.is_abstract && part.is_leaf) else {
        return lacking(forgiven(schema), missing.next()?);
    };
    let name = upper(&part.name);
    Some((
        Severity::Error,
        DiagnosticCode::AbstractEntity,
        format!("{name} is abstract"),
        format!("is an instance of {name}, which is abstract: only its subtypes may be used."),
    ))
}
