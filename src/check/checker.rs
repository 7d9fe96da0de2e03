//! All that is wrong with one record.

use super::conformance::Conformance;
use super::values;
use crate::diagnostic::{DiagnosticCode, Finding, Severity};
use crate::graph::Graph;
use crate::part21::{NO_ID, Tape};
use crate::resolve::Facts;
use crate::resolve::model::Broken;

/// Checks single records, and keeps what it learns of the schema for the next.
#[derive(Default)]
pub(crate) struct Checker {
    conformance: Conformance,
    tape: Tape,
}

impl Checker {
    pub fn record(&mut self, graph: &Graph, facts: &Facts, record: u32, report: &mut dyn FnMut(Finding)) {
        // The diagnostic for the cut says all that there is to say.
        if graph.outline.cut_record == Some(record) {
            return;
        }
        let id = Some(graph.records.id(record)).filter(|&id| id != NO_ID);
        let report = &mut |finding: Finding| report(finding.on(id));
        let subject = || id.map_or("A record".into(), |id| format!("#{id}"));
        let bytes = &graph.text.bytes;
        self.tape.read(bytes, graph.records.span(record));
        for fault in &self.tape.faults {
            report(fault.finding(bytes, &graph.text.charset, &subject()));
        }
        if let Some(first) = id
            .filter(|_| !graph.shadowed().is_empty())
            .and_then(|id| graph.record_of(id))
            .filter(|&first| first != record)
        {
            let line = graph.text.position(graph.head(first)).0;
            let message = format!(
                "{} is defined again here. The first record with this id, at line {line}, is the one that counts.",
                subject()
            );
            return report(Finding::new(
                Severity::Error,
                DiagnosticCode::DuplicateId,
                graph.head(record),
                "An id is used twice",
                message,
            ));
        }
        if id.is_none() {
            return;
        }
        if !self.tape.is_plain || graph.records.has_dangling || !graph.text.census.is_all_ascii() {
            values::check(graph, &self.tape, &subject, report);
        }
        let has_rules = self.conformance.check(graph, record, &self.tape, report);
        if has_rules {
            for Broken { severity, code, cause, sentence } in facts.broken_rules(&graph.at(record)) {
                report(Finding::new(severity, code, graph.head(record), cause, format!("{} {sentence}.", subject())));
            }
        }
    }
}
