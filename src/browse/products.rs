//! The list of products, the two trees, and the bill of materials.

use crate::file::StepFile;
use crate::graph::{Instance, attr};
use crate::page::{Page, Window};
use crate::resolve::model::{AssignmentKind, Context, Product, Ref};
use crate::resolve::structure::hierarchy::{Branch, Hierarchy};
use crate::resolve::structure::product;
use serde::{Deserialize, Serialize};

/// The trees that a file can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Tree {
    /// Which definitions use which. Single parts are roots too.
    Assembly,
    /// Which individuals are inside which.
    Containment,
}

/// A root of a [`Tree`], or all uses of one part in one whole.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TreeNode {
    /// A definition in the assembly tree, a version in the containment tree.
    #[serde(flatten)]
    pub item: Ref,
    /// The id of its product.
    pub product: Option<u64>,
    /// How much of it the whole has. `None` for a root, or where the file's figure is broken.
    pub quantity: Option<f64>,
    /// `None` for a count.
    pub unit: Option<String>,
    /// The ids of the instances that put it there.
    pub links: Vec<u64>,
    /// The number of nodes directly below.
    pub child_count: usize,
    /// The number of single parts below, at any depth. `None` for a single part, and where it cannot be known.
    pub part_count: Option<f64>,
    /// Whether it is also above this place. It then has no children here, so the tree is finite.
    pub cycle: bool,
    /// Its certifications, approvals, aliases and latest observed state, in short.
    pub marks: Vec<Mark>,
}

/// A fact in a word or two.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Mark {
    /// The id of the assignment.
    pub id: u64,
    /// Its kind.
    pub kind: AssignmentKind,
    /// Its value.
    pub value: Option<String>,
}

/// One row of a bill of materials.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct MaterialsRow {
    /// The definition.
    #[serde(flatten)]
    pub item: Ref,
    /// The part number.
    pub identifier: Option<String>,
    /// The part's name.
    pub name: Option<String>,
    /// Its revision.
    pub revision: Option<String>,
    /// The total over all levels; exact up to 2^53. `None` where a cycle or a broken figure leaves it unknown.
    pub quantity: Option<f64>,
    /// `None` for a count.
    pub unit: Option<String>,
    /// Whether it has parts of its own, which have their own rows.
    pub assembly: bool,
}

/// How many of an item's assignments are looked at for marks.
const MARKED_ASSIGNMENTS: usize = 256;

impl StepFile {
    /// The products, in file order.
    pub fn products(&self, window: Window, max_items: usize) -> Page<Product> {
        window.of(&self.facts.products, |&record| product::read(&self.graph.at(record), &self.facts, max_items))
    }

    /// The nodes directly below `parent`, or the roots.
    pub fn tree(&self, tree: Tree, parent: Option<u64>, window: Window, max_items: usize) -> Page<TreeNode> {
        let hierarchy = match tree {
            Tree::Assembly => self.facts.assembly(&self.graph),
            Tree::Containment => self.facts.containment(&self.graph),
        };
        let Some(parent) = parent else { return window.of(&hierarchy.roots, |&root| self.node(hierarchy, root)) };
        let branches = self.graph.record_of(parent).map_or(&[][..], |whole| hierarchy.parts(whole));
        window.of(branches, |Branch { part, quantity, links, closes_cycle, .. }| {
            let node = self.node(hierarchy, *part);
            TreeNode {
                quantity: quantity.amount,
                unit: quantity.unit.clone(),
                links: links.iter().take(max_items).map(|&link| self.graph.records.id(link)).collect(),
                child_count: if *closes_cycle { 0 } else { node.child_count },
                cycle: *closes_cycle,
                ..node
            }
        })
    }

    fn node(&self, hierarchy: &Hierarchy, record: u32) -> TreeNode {
        let instance = self.graph.at(record);
        let (child_count, part_count) = (hierarchy.parts(record).len(), hierarchy.part_count(record));
        TreeNode {
            item: self.shown(hierarchy, &instance),
            product: product::product_of(&instance).map(|product| product.id()),
            quantity: None,
            unit: None,
            links: Vec::new(),
            child_count,
            part_count,
            cycle: false,
            marks: self.marks(&instance),
        }
    }

    fn shown(&self, hierarchy: &Hierarchy, node: &Instance) -> Ref {
        let missing = self.facts.relations.kind(node).filter(|_| hierarchy.stands_in_for_missing(node.record));
        match missing.map(|kind| self.facts.ends(node, kind).nth(1)?.id()) {
            None => self.facts.reference(node),
            Some(Some(id)) => self.facts.reference_to(node.graph, id),
            Some(None) => Ref { label: "not given".into(), ..self.facts.reference(node) },
        }
    }

    fn marks(&self, node: &Instance) -> Vec<Mark> {
        use AssignmentKind::{Alias, Approval, Certification, StateObserved};
        let levels = [
            Some(node.clone()),
            product::version_of(node).filter(|version| version.record != node.record),
            product::product_of(node),
        ];
        let assigned: Vec<_> = levels.iter().flatten().map(|level| self.facts.assigned_to(level)).collect();
        // A mark that may be out of date is worse than none.
        if assigned.iter().any(|records| records.len() > MARKED_ASSIGNMENTS) {
            return Vec::new();
        }
        let of_kind = |kind| {
            assigned
                .iter()
                .flat_map(|found| found.clone())
                .map(|found| self.assigning(found.record))
                .filter(move |entry| entry.1 == kind)
        };
        let instants: Option<Vec<f64>> =
            of_kind(StateObserved).map(|(state, kind)| self.facts.instant(&state, kind)).collect();
        // Without dates on all, none of the states is known to be the latest.
        let latest = instants.as_ref().and_then(|instants| instants.iter().copied().reduce(f64::max));
        let is_latest = |index: usize| instants.as_ref().is_none_or(|instants| Some(instants[index]) == latest);
        let states = of_kind(StateObserved).enumerate().filter(|&(index, _)| is_latest(index)).map(|(_, entry)| entry);
        let mut marks: Vec<Mark> = Vec::new();
        for (instance, kind) in states.chain([Certification, Approval, Alias].into_iter().flat_map(of_kind)) {
            let value = self.facts.headline(&instance, kind).value.map(|value| crate::words::shorten(&value));
            if !marks.iter().any(|mark| mark.kind == kind && mark.value == value) {
                marks.push(Mark { id: instance.id(), kind, value });
            }
        }
        marks
    }

    /// Everything below `root` in the assembly, or below all roots, each once with its total quantity.
    pub fn bill_of_materials(&self, root: Option<u64>, window: Window) -> Page<MaterialsRow> {
        let hierarchy = self.facts.assembly(&self.graph);
        let totals = self.cache.get(&root, || match root {
            Some(root) => hierarchy.totals(self.graph.record_of(root).as_slice()),
            None => hierarchy.totals(&hierarchy.roots),
        });
        window.of(&totals, |(record, quantity)| {
            let definition = self.graph.at(*record);
            let of_product = |attribute| product::product_of(&definition)?.text(attribute);
            MaterialsRow {
                item: self.shown(hierarchy, &definition),
                identifier: of_product(attr!(product.id)),
                name: of_product(attr!(product.name)),
                revision: product::version_of(&definition).and_then(|version| version.text(product::REVISION)),
                quantity: quantity.amount,
                unit: quantity.unit.clone(),
                assembly: !hierarchy.parts(*record).is_empty(),
            }
        })
    }
}
