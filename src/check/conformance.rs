//! Tests a record's values against the schema.

use super::expectation::{Expectation, Expectations, Expected, renamings};
use super::mismatch::{Flaw, Mismatch};
use super::plan::{Plan, Reading, in_order};
use crate::diagnostic::{DiagnosticCode, Finding, Severity};
use crate::graph::Graph;
use crate::limits::MAX_FAULTS_PER_RECORD;
use crate::part21::{Kind, Node, Tape, id_in, name_of};
use crate::schema::{Name, Simple};
use rustc_hash::FxHashMap;
use std::sync::Arc;

#[derive(Default)]
pub(super) struct Conformance {
    expectations: Expectations,
    /// By shape.
    plans: Vec<Option<Arc<Plan>>>,
    /// Whether a record of some shape may stand where an entity or select is expected.
    verdicts: FxHashMap<(Expected, u32), bool>,
    /// For each shape, the last places that admitted it. Most are only ever used in one or two.
    admitted: Vec<[Option<Expected>; 2]>,
}

impl Conformance {
    /// Returns whether the modules' rules have something to say on such a record.
    pub fn check(&mut self, graph: &Graph, record: u32, tape: &Tape, report: &mut dyn FnMut(Finding)) -> bool {
        let plan = self.plan(graph, graph.records.shapes[record as usize]);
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
        // Against a schema that is only assumed, a mismatch may well be the assumption's fault.
        let soften = |finding: Finding, doubtful: bool| Finding {
            severity: if doubtful { Severity::Note } else { finding.severity },
            ..finding
        };
        if let Some((severity, code, cause, sentence)) = &plan.fault {
            let message = format!("#{} {sentence}", graph.records.id(record));
            report(soften(Finding::new(*severity, *code, graph.head(record), cause, message), !schema.is_binding()));
        }
        // Where the syntax is damaged, values may have changed places.
        if !tape.faults.is_empty() {
            return plan.has_rules;
        }
        let mut best: Option<(&Reading, Vec<Mismatch>)> = None;
        for reading in &plan.readings {
            let mismatches = self.mismatches(graph, reading, tape, plan.borrowed);
            if mismatches.is_empty() {
                return plan.has_rules;
            }
            let weight = |found: &[Mismatch]| found.iter().map(Mismatch::weight).sum::<usize>();
            if best.as_ref().is_none_or(|(_, fewest)| weight(&mismatches) < weight(fewest)) {
                best = Some((reading, mismatches));
            }
        }
        if let Some((reading, mismatches)) = best {
            for mismatch in mismatches {
                let finding = mismatch.finding(&graph.at(record), &reading.layout, &mut self.expectations);
                report(soften(finding, plan.borrowed || !schema.is_binding()));
            }
        }
        plan.has_rules
    }

    fn plan(&mut self, graph: &Graph, shape: u32) -> Arc<Plan> {
        if self.plans.is_empty() {
            self.plans.resize(graph.layouts.len(), None);
            self.admitted.resize(graph.layouts.len(), [None; 2]);
        }
        let make = || Arc::new(Plan::new(graph, shape as usize, &mut self.expectations));
        self.plans[shape as usize].get_or_insert_with(make).clone()
    }

    fn mismatches(&mut self, graph: &Graph, reading: &Reading, tape: &Tape, borrowed: bool) -> Vec<Mismatch> {
        let mut found = Vec::new();
        for (part, (nodes, layout)) in tape.parts().zip(&reading.layout.parts).enumerate() {
            let Some(slots) = &layout.slots else { continue };
            let values = Node::siblings(&nodes[1..]);
            let count = values.clone().count();
            if count != slots.len() {
                found.push(Mismatch { flaw: Flaw::Count(count), part, slot: 0, node: nodes[0] });
                continue;
            }
            for (slot, (value, declared)) in values.zip(slots).enumerate() {
                let flaw = match value[0].kind {
                    Kind::Unset | Kind::Derived if declared.derived => None,
                    Kind::Unset => (!declared.optional).then_some((Flaw::Missing, value[0])),
                    Kind::Derived => Some((Flaw::NotDerived, value[0])),
                    // A value in a derived slot is tested like any other: older editions do not derive it.
                    _ => self.test_slot(graph, value, reading.expected[part][slot]),
                };
                // Another schema's selects say nothing of what this one's admit.
                if let Some((flaw, node)) = flaw.filter(|(_, node)| !(borrowed && node.kind == Kind::Reference)) {
                    found.push(Mismatch { flaw, part, slot, node });
                }
            }
        }
        found.truncate(MAX_FAULTS_PER_RECORD);
        found
    }

    /// A redeclaration narrows what may be referred to and how many, but not how a value is written: a NUMBER that
    /// is redeclared as INTEGER is still written `44.`, and a select keeps its type names.
    fn test_slot(
        &mut self,
        graph: &Graph,
        value: &[Node],
        (declared, narrowed): (Expected, Option<Expected>),
    ) -> Option<(Flaw, Node)> {
        if let Some(narrowed) = narrowed {
            let (flaw, node) = self.test(graph, value, narrowed).err()?;
            if matches!(flaw, Flaw::Size { .. }) || matches!(node.kind, Kind::Reference | Kind::Enumeration) {
                return Some((flaw, node));
            }
        }
        self.test(graph, value, declared).err()
    }

    /// The first flaw in `value`, but an error before a warning. The commonest values are passed without a call.
    #[inline(always)]
    fn test(&mut self, graph: &Graph, value: &[Node], expected: Expected) -> Result<(), (Flaw, Node)> {
        let node = value[0];
        let fits = match (self.expectations.get(expected, &graph.schema), node.kind) {
            (Expectation::Simple(Simple::Real | Simple::Number), Kind::Real)
            | (Expectation::Simple(Simple::Integer | Simple::Number), Kind::Integer)
            | (Expectation::Simple(Simple::String), Kind::String) => true,
            (Expectation::Entity(_) | Expectation::Select(_), Kind::Reference) => self.admits(graph, expected, node),
            _ => return self.test_further(graph, value, expected),
        };
        if fits { Ok(()) } else { Err((Flaw::Type(expected), node)) }
    }

    /// The parser has bounded the depth.
    #[inline(never)]
    fn test_further(&mut self, graph: &Graph, value: &[Node], expected: Expected) -> Result<(), (Flaw, Node)> {
        let node = value[0];
        let text = &graph.text.bytes[node.span()];
        let fits = match (self.expectations.get(expected, &graph.schema), node.kind) {
            (Expectation::Simple(Simple::Binary), Kind::Binary)
            | (Expectation::Simple(Simple::Generic), _)
            | (Expectation::Simple(Simple::GenericEntity), Kind::Reference)
            | (_, Kind::Constant | Kind::Resource) => true,
            (Expectation::Simple(Simple::Real), Kind::Integer) => return Err((Flaw::IntegerForReal, node)),
            (Expectation::Simple(Simple::Boolean), Kind::Enumeration) => is_among(text, ["t", "f"].into_iter()),
            (Expectation::Simple(Simple::Logical), Kind::Enumeration) => is_among(text, ["t", "f", "u"].into_iter()),
            (Expectation::Enumeration(names), Kind::Enumeration) => is_among(text, names.iter().map(|name| &**name)),
            (&Expectation::Aggregate { min, max, optional_members, member }, Kind::Open) => {
                let (mut count, mut mild) = (0, Ok(()));
                for inner in Node::siblings(&value[1..]) {
                    count += 1;
                    if !(optional_members && inner[0].kind == Kind::Unset) {
                        match self.test(graph, inner, member) {
                            Err(flaw @ (Flaw::IntegerForReal, _)) => mild = mild.and(Err(flaw)),
                            outcome => outcome?,
                        }
                    }
                }
                return if count < min || max.is_some_and(|max| count > max) {
                    Err((Flaw::Size { count, min, max }, node))
                } else {
                    mild
                };
            }
            (Expectation::Select(select), Kind::Keyword) => {
                let (select, edition) = (select.clone(), self.expectations.edition(expected));
                let name: Name = name_of(text).to_ascii_lowercase().into();
                let is_member = |name: &Name| select.defined_types.contains(name);
                if is_member(&name) || renamings(name.clone(), edition, &graph.schema).any(|(name, _)| is_member(&name))
                {
                    let inner = self.expectations.named(&name, edition);
                    return self.test(graph, &value[1..], inner);
                }
                select.open_ended || name.starts_with('!')
            }
            _ => false,
        };
        if fits { Ok(()) } else { Err((Flaw::Type(expected), node)) }
    }

    /// A target that is missing or unknown has its own diagnostic, and passes here.
    #[inline(always)]
    fn admits(&mut self, graph: &Graph, expected: Expected, reference: Node) -> bool {
        let Some(target) = id_in(&graph.text.bytes, reference.span()).and_then(|id| graph.record_of(id)) else {
            return true;
        };
        let shape = graph.records.shapes[target as usize];
        self.admitted[shape as usize].contains(&Some(expected)) || self.admits_shape(graph, expected, shape)
    }

    #[inline(never)]
    fn admits_shape(&mut self, graph: &Graph, expected: Expected, shape: u32) -> bool {
        if let Some(&verdict) = self.verdicts.get(&(expected, shape)) {
            let admitted = &mut self.admitted[shape as usize];
            *admitted = [verdict.then_some(expected), admitted[0]];
            return verdict;
        }
        let plan = self.plan(graph, shape);
        let verdict = match (self.expectations.get(expected, &graph.schema), &plan.lineage) {
            (Expectation::Entity(entity), Some(lineage)) => lineage.contains(entity),
            (Expectation::Select(select), Some(lineage)) => {
                select.open_ended || plan.borrowed || lineage.iter().any(|entity| select.entities.contains(entity))
            }
            _ => true,
        };
        self.verdicts.insert((expected, shape), verdict);
        verdict
    }
}

fn is_among<'n>(enumeration: &[u8], mut names: impl Iterator<Item = &'n str>) -> bool {
    let written = crate::part21::without_breaks(enumeration);
    names.any(|name| name.as_bytes().eq_ignore_ascii_case(&written[1..written.len() - 1]))
}
