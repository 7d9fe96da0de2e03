//! Where an instance stands in a list or a tree, so that a view can scroll to it without loading all before it.

use super::pace::at_once;
use super::query::AssignmentQuery;
use super::trees::Tree;
use crate::file::StepFile;
use crate::graph::Instance;
use crate::resolve::structure::product;
use serde::Deserialize;

/// One of the lists that an open file gives.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum List {
    /// That of [`StepFile::assignments`].
    Assignments(AssignmentQuery),
    /// That of [`StepFile::products`].
    Products,
    /// That of [`StepFile::bill_of_materials`], with its root.
    Materials(Option<u64>),
    /// That of [`StepFile::instances`], with its entity and whether subtypes count.
    Instances(Option<String>, bool),
    /// That of [`StepFile::search`].
    Search(String),
    /// One of [`StepFile::tree`].
    Tree(Tree),
}

/// The instance itself, and then the versions and definitions that stand for it in a tree.
fn stand_ins<'g>(instance: &Instance<'g>) -> impl Iterator<Item = u32> + use<'g> {
    let versions = product::versions(instance).chain([instance.clone()]);
    let below = versions.flat_map(|version| product::definitions(&version).chain([version])).map(|it| it.record);
    std::iter::once(instance.record).chain(below)
}

impl StepFile {
    /// The index of the instance's row in a list. In a tree, one index a level, from the roots down; for a usage, the
    /// last is among its node's [`occurrences`](Self::occurrences). A product, its versions and its definitions stand
    /// for each other. Empty where it has no row.
    pub fn path_to(&self, id: u64, list: &List) -> Vec<usize> {
        let Some(instance) = self.graph.find(id) else { return Vec::new() };
        let row = match list {
            List::Assignments(query) => self.facts.assignments.place(&instance).and_then(|place| {
                at_once(async |pace| self.select(query, pace).await).iter().position(|&it| it as usize == place)
            }),
            List::Products => {
                product::product_of(&instance).and_then(|it| self.facts.products.binary_search(&it.record).ok())
            }
            List::Materials(root) => {
                let totals = self.totals(*root);
                stand_ins(&instance).take(64).find_map(|part| totals.iter().position(|total| total.part == part))
            }
            List::Instances(entity, subtypes) => self.instance_row(instance.record, entity.as_deref(), *subtypes),
            List::Search(query) => at_once(async |pace| self.matches(query, pace).await).row_of(instance.record),
            List::Tree(tree) => return self.path_in(*tree, &instance).unwrap_or_default(),
        };
        row.into_iter().collect()
    }

    fn path_in(&self, tree: Tree, instance: &Instance) -> Option<Vec<usize>> {
        let hierarchy = self.hierarchy(tree);
        let Some(branch) = self.branch_of(tree, instance) else {
            return stand_ins(instance).find_map(|node| hierarchy.path_to(node));
        };
        let mut path = hierarchy.path_to(branch.whole)?;
        path.push(hierarchy.parts(branch.whole).iter().position(|other| std::ptr::eq(other, branch))?);
        path.extend(branch.links.binary_search(&instance.record).ok().filter(|_| tree == Tree::Assembly));
        Some(path)
    }
}
