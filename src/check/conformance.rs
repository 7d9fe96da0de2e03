//! Tests a record's values against the schema.

use super::excuse::{Excuse, Setting};
use super::fit::Fit;
use super::flaw::Flaw;
use super::mismatch::Mismatch;
use super::plan::{Plan, Reading, in_order};
use crate::diagnostic::{DiagnosticCode, Finding, Severity};
use crate::graph::Graph;
use crate::limits::MAX_FAULTS_PER_RECORD;
use crate::part21::{Kind, Node, Tape, name_of};
use crate::schema::Slot;

#[derive(Default)]
pub(super) struct Conformance {
    fit: Fit,
}

impl Conformance {
    /// Returns whether the modules' rules have something to say on such a record.
    pub fn check(&mut self, graph: &Graph, record: u32, tape: &Tape, report: &mut dyn FnMut(Finding)) -> bool {
        let plan = self.fit.plan(graph, graph.records.shapes[record as usize]);
        let schema = &graph.schema;
        // Writers of short names sort by either.
        if plan.is_misordered && !in_order(tape.parts().map(|part| name_of(&graph.text.bytes[part[0].span()]))) {
            let id = graph.records.id(record);
            let message = format!("#{id} is a complex instance whose parts are not in alphabetical order.");
            let (code, cause) = (DiagnosticCode::ComplexInstance, "Parts out of order");
            report(Finding::new(Severity::Warning, code, graph.head(record), cause, message));
        }
        if schema.protocol.name.is_none() {
            return plan.has_rules;
        }
        if let Some((severity, code, cause, sentence)) = &plan.fault {
            let message = format!("#{} {sentence}", graph.records.id(record));
            report(soften(Finding::new(*severity, *code, graph.head(record), cause, message), !schema.is_binding()));
        }
        // Where the syntax is damaged, values may have changed places.
        if tape.faults.is_empty() && !plan.readings.iter().any(|reading| self.passes(graph, reading, tape)) {
            self.explain(graph, record, &plan, tape, report);
        }
        plan.has_rules
    }

    /// Nearly all records pass, so this takes no note of what is wrong.
    #[inline(always)]
    fn passes(&mut self, graph: &Graph, reading: &Reading, tape: &Tape) -> bool {
        for ((nodes, part), expected) in tape.parts().zip(&reading.layout.parts).zip(&reading.expected) {
            let Some(slots) = &part.slots else { continue };
            let mut values = Node::siblings(&nodes[1..]);
            for (slot, &expected) in slots.iter().zip(expected) {
                let Some(value) = values.next() else { return false };
                if self.fit.flaw(graph, value, slot, expected).is_some() {
                    return false;
                }
            }
            if values.next().is_some() {
                return false;
            }
        }
        true
    }

    /// Reports the mismatches by the edition that comes closest.
    #[cold]
    #[inline(never)]
    fn explain(&mut self, graph: &Graph, record: u32, plan: &Plan, tape: &Tape, report: &mut dyn FnMut(Finding)) {
        let mut best: Option<(&Reading, Vec<Mismatch>)> = None;
        for reading in &plan.readings {
            let mismatches = self.mismatches(graph, record, reading, tape, plan.borrowed);
            if mismatches.is_empty() {
                return;
            }
            let weight = |found: &[Mismatch]| found.iter().map(Mismatch::weight).sum::<usize>();
            if best.as_ref().is_none_or(|(_, fewest)| weight(&mismatches) < weight(fewest)) {
                best = Some((reading, mismatches));
            }
        }
        if let Some((reading, mut mismatches)) = best {
            let doubtful = plan.borrowed || !graph.schema.is_binding();
            for mismatch in mismatches.iter_mut().filter(|mismatch| !doubtful && mismatch.excuse.is_none()) {
                mismatch.excuse = self.sibling_allowing(graph, plan, reading, tape, mismatch);
            }
            // Warnings must not crowd out an error.
            let errors = mismatches.iter().filter(|mismatch| mismatch.excuse.is_none()).count();
            let mut room = MAX_FAULTS_PER_RECORD.saturating_sub(errors);
            mismatches.retain(|it| it.excuse.is_none() || room.checked_sub(1).inspect(|left| room = *left).is_some());
            for mismatch in mismatches.iter().take(MAX_FAULTS_PER_RECORD) {
                let finding = mismatch.finding(&graph.at(record), &reading.layout, &mut self.fit.expectations);
                report(soften(finding, doubtful));
            }
        }
    }

    fn mismatches(
        &mut self,
        graph: &Graph,
        record: u32,
        reading: &Reading,
        tape: &Tape,
        borrowed: bool,
    ) -> Vec<Mismatch> {
        let mut found = Vec::new();
        for (part, (nodes, layout)) in tape.parts().zip(&reading.layout.parts).enumerate() {
            let Some(slots) = &layout.slots else { continue };
            let values = Node::siblings(&nodes[1..]);
            let (count, first) = (values.clone().count(), found.len());
            for (slot, (value, declared)) in values.zip(slots).enumerate() {
                let expected = reading.expected[part][slot];
                let flaw = self.fit.flaw_aside(graph, value, declared, expected);
                // Another schema's selects say nothing of what this one's admit.
                if let Some((flaw, node)) = flaw.filter(|(_, node)| !(borrowed && node.kind == Kind::Reference)) {
                    let mut setting = Setting { instance: graph.at(record), expectations: &mut self.fit.expectations };
                    let excuse = setting.excuses(declared, expected.0, value, flaw, node).then_some(Excuse::Harmless);
                    found.push(Mismatch { flaw, part, slot, node, excuse });
                }
            }
            if count != slots.len() {
                let mut setting = Setting { instance: graph.at(record), expectations: &mut self.fit.expectations };
                // Values that do not fit their slots may have changed places, and then only their number is told.
                let is_harmless =
                    found.len() == first && setting.excuses_count(slots, &reading.expected[part], &nodes[1..]);
                found.truncate(first);
                let excuse = is_harmless.then_some(Excuse::Harmless);
                found.push(Mismatch { flaw: Flaw::Count(count), part, slot: 0, node: nodes[0], excuse });
            }
        }
        found
    }

    /// The first other protocol or edition that allows what `own` does not.
    fn sibling_allowing(
        &mut self,
        graph: &Graph,
        plan: &Plan,
        own: &Reading,
        tape: &Tape,
        mismatch: &Mismatch,
    ) -> Option<Excuse> {
        let own_slots = own.layout.parts[mismatch.part].slots.as_deref()?;
        let values = Node::siblings(&tape.parts().nth(mismatch.part)?[1..]);
        let is_count = matches!(mismatch.flaw, Flaw::Count(_));
        let siblings = plan.siblings(&graph.schema, &mut self.fit.expectations);
        let allows = |sibling: &&Reading| {
            let Some(slots) = sibling.layout.parts[mismatch.part].slots.as_deref() else { return false };
            // The values must mean there what they are read as here.
            let agrees = |(one, other): (&Slot, &Slot)| one.name == other.name;
            let comparable = if is_count {
                slots.len() == values.clone().count() && slots.iter().zip(own_slots).all(agrees)
            } else {
                slots.get(mismatch.slot).zip(own_slots.get(mismatch.slot)).is_some_and(agrees)
            };
            let tested = values.clone().zip(slots).zip(&sibling.expected[mismatch.part]).enumerate();
            comparable
                && tested
                    .filter(|(index, _)| is_count || *index == mismatch.slot)
                    .all(|(_, ((value, slot), &expected))| self.fit.flaw_aside(graph, value, slot, expected).is_none())
        };
        siblings.iter().find(allows).map(|sibling| Excuse::AllowedIn(sibling.layout.edition))
    }
}

/// Against a schema that is only assumed, a mismatch may well be the assumption's fault.
fn soften(finding: Finding, doubtful: bool) -> Finding {
    Finding { severity: if doubtful { Severity::Note } else { finding.severity }, ..finding }
}
