//! Tests one value against one type.

use super::expectation::{Expectation, Expectations, Expected, Select, renamings};
use super::flaw::{Flaw, Notation};
use super::plan::Plan;
use crate::graph::Graph;
use crate::part21::{Kind, Node, id_in, name_of, real_of};
use crate::schema::{Name, Simple, Slot};
use rustc_hash::FxHashMap;
use std::sync::Arc;

type Outcome = Result<(), (Flaw, Node)>;

#[derive(Default)]
pub(super) struct Fit {
    pub expectations: Expectations,
    /// By shape.
    plans: Vec<Option<Arc<Plan>>>,
    /// Whether a record of some shape may stand where an entity or select is expected.
    verdicts: FxHashMap<(Expected, u32), bool>,
    /// For each shape, the last places that admitted it. Most are only ever used in one or two.
    admitted: Vec<[Option<Expected>; 2]>,
    /// Whether a missing type name is being guessed. Guesses inside guesses would take exponential time.
    is_guessing: bool,
}

impl Fit {
    pub fn plan(&mut self, graph: &Graph, shape: u32) -> Arc<Plan> {
        if self.plans.is_empty() {
            self.plans.resize(graph.layouts.len(), None);
            self.admitted.resize(graph.layouts.len(), [None; 2]);
        }
        let make = || Arc::new(Plan::new(graph, shape as usize, &mut self.expectations));
        self.plans[shape as usize].get_or_insert_with(make).clone()
    }

    #[inline(always)]
    pub fn flaw(
        &mut self,
        graph: &Graph,
        value: &[Node],
        slot: &Slot,
        expected: (Expected, Option<Expected>),
    ) -> Option<(Flaw, Node)> {
        match value[0].kind {
            Kind::Unset | Kind::Derived if slot.derived => None,
            Kind::Unset => (!slot.optional).then_some((Flaw::Missing, value[0])),
            Kind::Derived => Some((Flaw::NotDerived, value[0])),
            // A value in a derived slot is tested like any other: older editions do not derive it.
            _ => self.test_slot(graph, value, expected),
        }
    }

    /// `flaw` for the rare paths, which need no copy of it.
    #[inline(never)]
    pub fn flaw_aside(
        &mut self,
        graph: &Graph,
        value: &[Node],
        slot: &Slot,
        expected: (Expected, Option<Expected>),
    ) -> Option<(Flaw, Node)> {
        self.flaw(graph, value, slot, expected)
    }

    /// A redeclaration narrows what may be referred to and how many, but not how a value is written: a NUMBER that
    /// is redeclared as INTEGER is still written `44.`, and a select keeps its type names.
    #[inline(always)]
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

    /// The gravest flaw in `value`. The commonest values are passed without a call.
    #[inline(always)]
    fn test(&mut self, graph: &Graph, value: &[Node], expected: Expected) -> Outcome {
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
    fn test_further(&mut self, graph: &Graph, value: &[Node], expected: Expected) -> Outcome {
        let node = value[0];
        let text = &graph.text.bytes[node.span()];
        let noted = |notation| Err((Flaw::Notation(notation), node));
        let fits = match (self.expectations.get(expected, &graph.schema), node.kind) {
            (Expectation::Simple(Simple::Binary), Kind::Binary)
            | (Expectation::Simple(Simple::Generic), _)
            | (Expectation::Simple(Simple::GenericEntity), Kind::Reference)
            | (_, Kind::Constant | Kind::Resource) => true,
            (Expectation::Simple(Simple::Real), Kind::Integer) => return noted(Notation::IntegerForReal),
            (Expectation::Simple(Simple::Integer), Kind::Real)
                if real_of(text).is_some_and(|real| real.fract() == 0.0) =>
            {
                return noted(Notation::RealForInteger);
            }
            (Expectation::Simple(Simple::String), Kind::Unset) => return Err((Flaw::Missing, node)),
            (Expectation::Simple(Simple::Boolean), Kind::Enumeration) => is_among(text, ["t", "f"].into_iter()),
            (Expectation::Simple(Simple::Logical), Kind::Enumeration) => is_among(text, ["t", "f", "u"].into_iter()),
            (Expectation::Enumeration(names), Kind::Enumeration) => is_among(text, names.iter().map(|name| &**name)),
            (&Expectation::Aggregate { min, max, optional_members, member }, Kind::Open) => {
                let (mut count, mut mild, mut misfit) = (0, Ok(()), Ok(()));
                for inner in Node::siblings(&value[1..]) {
                    count += 1;
                    if !(optional_members && inner[0].kind == Kind::Unset) {
                        let Err((flaw, node)) = self.test(graph, inner, member) else { continue };
                        // A flaw that may be excused must not hide a later one that may not.
                        if flaw.is_plain_notation() || matches!(flaw, Flaw::Missing) {
                            mild = mild.and(Err((flaw, node)));
                        } else if node.kind == Kind::Reference {
                            misfit = misfit.and(Err((flaw, node)));
                        } else {
                            return Err((flaw, node));
                        }
                    }
                }
                return if count < min || max.is_some_and(|max| count > max) {
                    Err((Flaw::Size { count, min, max }, node))
                } else {
                    misfit.and(mild)
                };
            }
            (Expectation::Select(select), _) => {
                let select = select.clone();
                return self.test_select(graph, value, &select, expected);
            }
            (_, Kind::Keyword) => {
                return self.test(graph, &value[1..], expected).and(noted(Notation::NeedlessName)).map_err(
                    // It is the whole that is of the wrong type, unless the inside is right.
                    |(flaw, inner)| if flaw.is_plain_notation() { (flaw, inner) } else { (Flaw::Type(expected), node) },
                );
            }
            _ => false,
        };
        if fits { Ok(()) } else { Err((Flaw::Type(expected), node)) }
    }

    /// For a value that is no reference.
    #[inline(never)]
    fn test_select(&mut self, graph: &Graph, value: &[Node], select: &Select, expected: Expected) -> Outcome {
        let (node, edition) = (value[0], self.expectations.edition(expected));
        let notation = if node.kind == Kind::Keyword {
            let name: Name = name_of(&graph.text.bytes[node.span()]).to_ascii_lowercase().into();
            let is_member = |name: &Name| select.defined_types.contains(name);
            let chain = |name: &Name| renamings(name.clone(), edition, &graph.schema).map(|(name, _)| name);
            if is_member(&name) || chain(&name).any(|name| is_member(&name)) {
                let inner = self.expectations.named(&name, edition);
                return self.test(graph, &value[1..], inner);
            } else if select.open_ended || name.starts_with('!') {
                return Ok(());
            }
            // Any text is as good as another, but a number keeps its meaning only in a narrower type of the same.
            let is_text = value[1].kind == Kind::String && chain(&name).next().is_some();
            let is_kindred = |member: &Name| is_text || chain(member).any(|wider| wider == name);
            (self.guesses(graph, &value[1..], select, expected, &is_kindred) > 0)
                .then_some(Notation::KindredName(expected))
        } else {
            let guesses = self.guesses(graph, value, select, expected, &|_| true);
            let is_ambiguous = guesses > 1 && node.kind != Kind::String;
            (guesses > 0).then_some(Notation::MissingName { select: expected, is_ambiguous })
        };
        Err((notation.map_or(Flaw::Type(expected), Flaw::Notation), node))
    }

    /// How many of the select's `eligible` defined types could hold `value`: none, one, or two for several.
    #[inline(never)]
    fn guesses(
        &mut self,
        graph: &Graph,
        value: &[Node],
        select: &Select,
        expected: Expected,
        eligible: &dyn Fn(&Name) -> bool,
    ) -> usize {
        if self.is_guessing || matches!(value[0].kind, Kind::Unset | Kind::Derived) {
            return 0;
        }
        self.is_guessing = true;
        let edition = self.expectations.edition(expected);
        let holds = |name: &&Name| {
            let member = self.expectations.named(name, edition);
            self.test(graph, value, member).err().is_none_or(|(flaw, _)| flaw.is_plain_notation())
        };
        let count = select.defined_types.iter().filter(|name| eligible(name)).filter(holds).take(2).count();
        self.is_guessing = false;
        count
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
        let edition = self.expectations.edition(expected);
        let verdict = match (self.expectations.get(expected, &graph.schema), plan.lineage_in(edition, &graph.schema)) {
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
