//! What a set of files asks of each of its members. `pkg/src/set/` joins the answers.

use super::pace::at_once;
use super::products::MaterialsRow;
use super::query::AssignmentQuery;
use super::trees::{Tree, TreeNode};
use crate::diagnostic::{DiagnosticCode, Severity};
use crate::file::StepFile;
use crate::graph::{Instance, attr, entity};
use crate::page::Window;
use crate::resolve::structure::hierarchy::{Hierarchy, Quantity};
use crate::resolve::structure::{external, naming, product};
use crate::shape::drawing::scene::contents_of;
use crate::words::filled;
use serde::Serialize;

type Branch = (u64, u64, Option<f64>, Option<String>, bool, usize);

/// The assembly structure alone. A node is a definition, or the usage whose part the file lacks.
#[derive(Default, Serialize)]
pub(crate) struct Skeleton {
    roots: Vec<u64>,
    /// The whole, the part, the amount, its unit, whether it is a substitute, and the number of its usages; in the
    /// order of the tree's rows.
    branches: Vec<Branch>,
    /// The nodes whose part the file lacks, each with the id that should be it.
    lacking: Vec<(u64, Option<u64>)>,
    externals: Vec<External>,
    /// Whether some of the file is lost.
    cut: bool,
}

/// A definition whose model is in another file.
#[derive(Serialize)]
struct External {
    node: u64,
    file: Option<String>,
    /// The part number and the revision that it is to have there.
    identifier: Option<String>,
    revision: Option<String>,
    /// Whether that number says which of the file's products is meant.
    selects: bool,
    /// Whether it has bodies here all the same.
    shaped: bool,
}

fn external(definition: &Instance, assembly: &Hierarchy) -> Option<External> {
    let file = external::whole_name(definition)?;
    let selects = definition.is_a(entity!(product_definition_reference));
    let (identifier, revision) = if selects {
        let formation = attr!(product_definition_reference.product_definition_formation_id);
        (definition.text(attr!(product_definition_reference.product_id)), definition.text(formation))
    } else {
        let identifier = product::product_of(definition).and_then(|it| naming::identifier(&it));
        (identifier, product::version_of(definition).and_then(|it| naming::revision(&it)))
    };
    let shaped = !contents_of(definition, assembly).bodies.is_empty();
    Some(External {
        node: definition.id(),
        file,
        identifier: filled(identifier),
        revision: filled(revision),
        selects,
        shaped,
    })
}

impl StepFile {
    pub(crate) fn skeleton(&self) -> Skeleton {
        let (hierarchy, mut skeleton) = (self.hierarchy(Tree::Assembly), Skeleton::default());
        let id = |record: u32| self.graph.records.id(record);
        let is_loss = |code| matches!(code, DiagnosticCode::Truncated | DiagnosticCode::Archive);
        skeleton.cut = self.findings.kept().any(|it| it.severity == Severity::Error && is_loss(it.code));
        let mut nodes = hierarchy.roots.clone();
        skeleton.roots.extend(nodes.iter().copied().map(id));
        for branch in hierarchy.branches() {
            let Quantity { amount, unit } = branch.quantity.clone();
            skeleton.branches.push((
                id(branch.whole),
                id(branch.part),
                amount,
                unit,
                branch.is_substitute,
                branch.links.len(),
            ));
            nodes.push(branch.part);
        }
        nodes.sort_unstable();
        nodes.dedup();
        for node in nodes.into_iter().map(|record| self.graph.at(record)) {
            if hierarchy.stands_in_for_missing(node.record) {
                skeleton.lacking.push((node.id(), node.get(product::DEFINITION_ENDS[1]).id()));
            } else {
                skeleton.externals.extend(external(&node, hierarchy));
            }
        }
        skeleton
    }

    /// A node by itself, or the branch at `index` below it, as a row of the tree and of the bill of materials.
    pub(crate) fn rows_of(&self, node: u64, index: Option<usize>, most: usize) -> Option<(TreeNode, MaterialsRow)> {
        let (hierarchy, record) = (self.hierarchy(Tree::Assembly), self.graph.record_of(node)?);
        let Some(index) = index else {
            return Some((self.node(hierarchy, record), self.materials_row(record, &Quantity::ONE, &[])));
        };
        let branch = hierarchy.parts(record).get(index)?;
        let node = self.branch_node(Tree::Assembly, branch, &branch.links, most);
        Some((node, self.materials_row(branch.part, &branch.quantity, &branch.links)))
    }

    /// How many of a search's results stand before the rest.
    pub(crate) fn leading_hits(&self, query: &str) -> usize {
        at_once(async |pace| self.matches(query, pace).await).leading()
    }

    /// What a stretch of a sorted list is ordered by: a text, and then a number.
    pub(crate) fn sort_keys(&self, query: &AssignmentQuery, window: Window) -> Vec<(String, f64)> {
        let places = at_once(async |pace| self.select(query, pace).await);
        // The wire has no infinity.
        let key = |index: usize| self.sort_key(places[index], query.sort?).into();
        window
            .range(places.len())
            .filter_map(key)
            .map(|(text, number): (_, f64)| (text, number.min(f64::MAX)))
            .collect()
    }
}
