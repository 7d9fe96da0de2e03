//! What is wrong with single values whatever their attribute: references, constants and strings.

use crate::diagnostic::DiagnosticCode::{self, DanglingReference, Encoding, Syntax};
use crate::diagnostic::{Finding, Severity};
use crate::graph::Graph;
use crate::part21::{EscapeFault, Kind, Tape, constant_name, escape_fault, id_in, without_breaks};
use crate::words::shorten;

/// With its cause, and a sentence without its subject.
type Fault = Option<(Severity, DiagnosticCode, &'static str, String)>;

/// The constants that EXPRESS itself defines.
const BUILT_IN: [&str; 2] = ["@PI", "@CONST_E"];

pub(super) fn check(graph: &Graph, tape: &Tape, subject: &dyn Fn() -> String, report: &mut dyn FnMut(Finding)) {
    let bytes = &graph.text.bytes;
    for node in &tape.nodes {
        let text = &bytes[node.span()];
        let mut tell = |fault: Fault| {
            if let Some((severity, code, cause, sentence)) = fault {
                report(Finding::new(severity, code, node.start as usize, cause, format!("{} {sentence}", subject())));
            }
        };
        match node.kind {
            Kind::Reference if graph.records.has_dangling => {
                let is_missing = |id: &u64| graph.record_of(*id).is_none() && !graph.outline.externals.contains_key(id);
                if let Some(id) = id_in(bytes, node.span()).filter(is_missing) {
                    let sentence = format!("refers to #{id}, which is not in the file.");
                    tell(Some((Severity::Error, DanglingReference, "A reference leads nowhere", sentence)));
                }
            }
            Kind::Constant => tell(undefined(graph, &constant_name(text))),
            Kind::String => {
                if !text.is_ascii() {
                    tell(misencoded(graph, text));
                }
                // A damaged record's strings may hold anything.
                if !tape.is_plain && tape.faults.is_empty() {
                    tell(badly_escaped(graph, text));
                }
            }
            _ => {}
        }
    }
}

fn undefined(graph: &Graph, constant: &str) -> Fault {
    let (schema, name) = (&graph.schema, constant.get(1..)?);
    if BUILT_IN.contains(&constant)
        || graph.outline.external_values.contains(constant)
        || schema.has_constant(&name.to_ascii_lowercase())
    {
        return None;
    }
    let is_numbered = name.bytes().all(|byte| byte.is_ascii_digit());
    let home = if is_numbered { "no REFERENCE section defines" } else { "is no constant of the schema" };
    let is_sure = is_numbered || schema.is_binding() && !schema.open_ended;
    let severity = if is_sure { Severity::Error } else { Severity::Note };
    Some((
        severity,
        DanglingReference,
        "A constant is not defined",
        format!("uses {}, which {home}.", shorten(constant)),
    ))
}

fn misencoded(graph: &Graph, text: &[u8]) -> Fault {
    let charset = &graph.text.charset;
    charset.decode_checked(&without_breaks(text)).1.then(|| {
        let sentence = format!("has text that is not valid {}. Another encoding may fit.", charset.name);
        (Severity::Warning, Encoding, "Text does not fit the encoding", sentence)
    })
}

fn badly_escaped(graph: &Graph, text: &[u8]) -> Fault {
    let charset = &graph.text.charset;
    let (cause, fault) = match escape_fault(text, charset)? {
        EscapeFault::LoneBackslash => ("Lone backslash", "a backslash that is not doubled and begins no escape"),
        EscapeFault::Malformed => ("Malformed escape", "an escape that is incomplete or stands for no character"),
    };
    let written = shorten(&charset.decode(&without_breaks(&text[..text.len().min(512)])));
    Some((Severity::Warning, Syntax, cause, format!("has a string with {fault}: '{written}'")))
}
