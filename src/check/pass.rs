//! The full pass.

use super::checker::Checker;
use crate::diagnostic::Findings;
use crate::graph::Graph;
use crate::resolve::Facts;

/// The pass over all records, which can be made a stretch at a time.
pub(crate) struct Pass {
    next: u32,
    pub findings: Findings,
}

impl Pass {
    /// `findings` are those about the file as a whole.
    pub fn new(findings: Findings) -> Self {
        Self { next: 0, findings }
    }

    /// Checks about `amount` further bytes. Returns the offset reached, which is the file's length at the end.
    pub fn advance(&mut self, checker: &mut Checker, graph: &Graph, facts: &Facts, amount: usize) -> usize {
        let start_of = |record: u32| graph.records.places.get(record as usize).map(|place| place.start as usize);
        let goal = start_of(self.next).unwrap_or(0).saturating_add(amount);
        while start_of(self.next).is_some_and(|start| start <= goal) {
            checker.record(graph, facts, self.next, &mut |finding| self.findings.add(finding));
            self.next += 1;
        }
        start_of(self.next).unwrap_or(graph.text.bytes.len())
    }
}
