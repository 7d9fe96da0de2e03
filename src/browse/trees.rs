//! The assembly tree and the containment tree.

use super::marks::Mark;
use crate::file::StepFile;
use crate::graph::Instance;
use crate::page::{Page, Window};
use crate::resolve::model::{Context, Occurrence, Ref, RelationKind};
use crate::resolve::structure::hierarchy::{Branch, Hierarchy};
use crate::resolve::structure::{assembly, external, occurrence, product};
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
    /// The number of all its links.
    pub link_count: usize,
    /// In the assembly, the name and the designator of each of `links`.
    pub occurrences: Vec<Occurrence>,
    /// Whether it may only stand in for another part, and so is not counted.
    pub substitute: bool,
    /// That other part.
    pub substitute_for: Option<Ref>,
    /// The other file that holds its model. Unless it has parts here, what is in it is unknown.
    pub external_file: Option<String>,
}

impl StepFile {
    pub(super) fn hierarchy(&self, tree: Tree) -> &Hierarchy {
        match tree {
            Tree::Assembly => self.facts.assembly(&self.graph),
            Tree::Containment => self.facts.containment(&self.graph),
        }
    }

    /// The nodes directly below `parent`, or the roots.
    pub fn tree(&self, tree: Tree, parent: Option<u64>, window: Window, max_items: usize) -> Page<TreeNode> {
        let hierarchy = self.hierarchy(tree);
        let Some(parent) = parent else { return window.of(&hierarchy.roots, |&root| self.node(hierarchy, root)) };
        let branches = self.graph.record_of(parent).map_or(&[][..], |whole| hierarchy.parts(whole));
        window.of(branches, |branch| self.branch_node(tree, branch, &branch.links, max_items))
    }

    /// The uses that one node of the assembly sums up, each as a node of its own. `link` is any of the node's links.
    pub fn occurrences(&self, link: u64, window: Window) -> Page<TreeNode> {
        let branch = self.graph.find(link).and_then(|usage| self.branch_of(Tree::Assembly, &usage));
        let Some(branch) = branch else { return Page { total: 0, items: Vec::new() } };
        window.of(&branch.links, |link| TreeNode {
            quantity: assembly::quantity(&self.graph.at(*link)).amount,
            ..self.branch_node(Tree::Assembly, branch, std::slice::from_ref(link), usize::MAX)
        })
    }

    pub(super) fn branch_of(&self, tree: Tree, link: &Instance) -> Option<&Branch> {
        let wanted = if tree == Tree::Assembly { RelationKind::AssemblyUsage } else { RelationKind::Containment };
        let kind = self.facts.relations.kind(link).filter(|&kind| kind == wanted)?;
        let whole = self.facts.ends(link, kind).next()?.target()?;
        self.hierarchy(tree).parts(whole.record).iter().find(|branch| branch.links.binary_search(&link.record).is_ok())
    }

    pub(super) fn branch_node(&self, tree: Tree, branch: &Branch, links: &[u32], max_items: usize) -> TreeNode {
        let node = self.node(self.hierarchy(tree), branch.part);
        let shown = || links.iter().take(max_items).map(|&link| self.graph.at(link));
        let base = || occurrence::way_to_part(&occurrence::base_of(&self.graph.at(links[0]))?).last();
        TreeNode {
            quantity: branch.quantity.amount,
            unit: branch.quantity.unit.clone(),
            links: shown().map(|link| link.id()).collect(),
            link_count: links.len(),
            occurrences: shown().filter(|_| tree == Tree::Assembly).map(|usage| occurrence::read(&usage)).collect(),
            substitute: branch.is_substitute,
            substitute_for: base().map(|base| self.facts.reference(&base)),
            child_count: if branch.closes_cycle { 0 } else { node.child_count },
            cycle: branch.closes_cycle,
            ..node
        }
    }

    pub(super) fn node(&self, hierarchy: &Hierarchy, record: u32) -> TreeNode {
        let instance = self.graph.at(record);
        let (item, external_file) = self.shown(hierarchy, &instance);
        TreeNode {
            item,
            product: product::product_of(&instance).map(|product| product.id()),
            quantity: None,
            unit: None,
            links: Vec::new(),
            child_count: hierarchy.parts(record).len(),
            part_count: hierarchy.part_count(record),
            cycle: false,
            marks: self.marks(&instance),
            link_count: 0,
            occurrences: Vec::new(),
            substitute: false,
            substitute_for: None,
            external_file,
        }
    }

    /// What a node is shown as, and the other file that holds it.
    pub(crate) fn shown(&self, hierarchy: &Hierarchy, node: &Instance) -> (Ref, Option<String>) {
        let missing = self.facts.relations.kind(node).filter(|_| hierarchy.stands_in_for_missing(node.record));
        match missing.map(|kind| self.facts.ends(node, kind).nth(1)?.id()) {
            None => (self.facts.reference(node), external::file_of(node)),
            Some(Some(id)) => {
                let address = node.graph.outline.externals.get(&id);
                (self.facts.reference_to(node.graph, id), address.and_then(|it| it.split('#').next()).map(String::from))
            }
            Some(None) => (Ref { label: "not given".into(), ..self.facts.reference(node) }, None),
        }
    }
}
