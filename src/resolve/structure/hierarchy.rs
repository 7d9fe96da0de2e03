//! A graph of wholes and parts, shown as a tree. Shared parts are counted, never expanded, and cycles are cut.

use crate::order::sort_by;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

/// How much of a part one whole has.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Quantity {
    /// `None` where the file's figure is broken, or a cycle makes it endless.
    pub amount: Option<f64>,
    /// `None` for a count.
    pub unit: Option<String>,
}

impl Quantity {
    pub const ONE: Self = Self { amount: Some(1.0), unit: None };

    pub(super) fn add(&mut self, amount: Option<f64>) {
        self.amount = self.amount.zip(amount).map(|(a, b)| a + b).filter(|sum| sum.is_finite());
    }
}

/// One linking instance, by record numbers.
pub(crate) struct Link {
    pub record: u32,
    pub whole: u32,
    /// `None` for a part that the file lacks. The link's own record then stands in for it.
    pub part: Option<u32>,
    pub quantity: Quantity,
    /// Whether it only stands in for another link, and so is not counted.
    pub is_substitute: bool,
}

/// All the links from one whole to one part in one unit.
pub(crate) struct Branch {
    pub whole: u32,
    pub part: u32,
    pub quantity: Quantity,
    /// In file order.
    pub links: Vec<u32>,
    pub is_substitute: bool,
    /// Whether the part is also above the whole. The tree ends here.
    pub closes_cycle: bool,
}

pub(crate) struct Hierarchy {
    /// Ordered by whole, and then by first link.
    branches: Vec<Branch>,
    /// What nothing holds, and one member of each cycle that nothing leads to.
    pub roots: Vec<u32>,
    /// For each whole, the number of single parts below it. `None` with a cycle, a broken quantity or a missing
    /// part below, and for a part that is missing or is held in another file.
    part_counts: FxHashMap<u32, Option<f64>>,
    missing: FxHashSet<u32>,
    cycles: FxHashMap<u32, (u32, u32)>,
    /// For each node but the roots, the branch by which a walk first comes to it.
    reached_by: FxHashMap<u32, usize>,
}

impl Hierarchy {
    /// `loose` are shown as roots even if they have no links. What `is_elsewhere` and has no parts here may have any.
    pub fn new(links: impl Iterator<Item = Link>, loose: &[u32], is_elsewhere: &dyn Fn(u32) -> bool) -> Self {
        let mut branches: Vec<Branch> = Vec::new();
        let (mut numbers, mut missing) = (FxHashMap::default(), FxHashSet::default());
        for Link { record, whole, part, quantity, is_substitute } in links {
            let part = part.unwrap_or_else(|| {
                missing.insert(record);
                record
            });
            let number = *numbers.entry((whole, part, quantity.unit.clone(), is_substitute)).or_insert(branches.len());
            match branches.get_mut(number) {
                Some(branch) => {
                    branch.quantity.add(quantity.amount);
                    branch.links.push(record);
                }
                None => branches.push(Branch {
                    whole,
                    part,
                    quantity,
                    links: vec![record],
                    is_substitute,
                    closes_cycle: false,
                }),
            }
        }
        sort_by(&mut branches, |a, b| a.whole.cmp(&b.whole));
        let mut parts: Vec<u32> = branches.iter().map(|branch| branch.part).collect();
        let mut wholes: Vec<u32> = branches.iter().map(|branch| branch.whole).chain(loose.iter().copied()).collect();
        parts.sort_unstable();
        parts.dedup();
        let unknown = parts.iter().filter(|part| missing.contains(part) || is_elsewhere(**part));
        let part_counts = unknown.map(|&part| (part, None)).collect();
        wholes.sort_unstable();
        wholes.dedup();
        let (held, free): (Vec<u32>, Vec<u32>) = wholes.iter().partition(|whole| parts.binary_search(whole).is_ok());
        let mut hierarchy = Self {
            branches,
            roots: Vec::new(),
            part_counts,
            missing,
            cycles: FxHashMap::default(),
            reached_by: FxHashMap::default(),
        };
        let mut open = FxHashMap::default();
        for &root in &free {
            hierarchy.visit(root, &mut open);
        }
        hierarchy.roots = free;
        hierarchy.root_the_cycles(&held, &mut open);
        // Assemblies come before single parts.
        let mut roots = std::mem::take(&mut hierarchy.roots);
        sort_by(&mut roots, |&a, &b| hierarchy.range(a).is_empty().cmp(&hierarchy.range(b).is_empty()));
        let closing = hierarchy.branches.iter().filter(|branch| branch.closes_cycle);
        let cycles = closing.map(|branch| (branch.links[0], (branch.whole, branch.part))).collect();
        Self { roots, cycles, ..hierarchy }
    }

    /// What is still unvisited is in or below a cycle. Climbing from it until a step repeats finds a cycle's member.
    fn root_the_cycles(&mut self, held: &[u32], open: &mut FxHashMap<u32, bool>) {
        let unvisited = self.branches.iter().filter(|branch| !open.contains_key(&branch.whole));
        let mut above: FxHashMap<u32, u32> = unvisited.map(|branch| (branch.part, branch.whole)).collect();
        for &start in held {
            if !open.contains_key(&start) {
                let mut root = start;
                while let Some(whole) = above.remove(&root) {
                    root = whole;
                }
                self.roots.push(root);
                self.visit(root, open);
            }
        }
    }

    /// Depth first, without recursion. `open` tells for each node met whether it is on the path.
    fn visit(&mut self, root: u32, open: &mut FxHashMap<u32, bool>) {
        open.insert(root, true);
        let mut path = vec![(root, self.range(root))];
        while let Some((whole, rest)) = path.last_mut() {
            let Some(number) = rest.next() else {
                let whole = *whole;
                open.insert(whole, false);
                if !self.parts(whole).is_empty() {
                    self.part_counts.insert(whole, self.count_parts(whole));
                }
                path.pop();
                continue;
            };
            let part = self.branches[number].part;
            match open.get(&part) {
                Some(&on_path) => self.branches[number].closes_cycle = on_path,
                None => {
                    open.insert(part, true);
                    self.reached_by.insert(part, number);
                    path.push((part, self.range(part)));
                }
            }
        }
    }

    fn count_parts(&self, whole: u32) -> Option<f64> {
        let count = |branch: &Branch| match branch.quantity.unit {
            _ if branch.is_substitute => Some(0.0),
            _ if branch.closes_cycle => None,
            // An amount of material is one item.
            Some(_) => Some(1.0),
            None => Some(branch.quantity.amount? * self.part_counts.get(&branch.part).copied().unwrap_or(Some(1.0))?),
        };
        self.parts(whole).iter().map(count).sum::<Option<f64>>().filter(|count| count.is_finite())
    }

    fn range(&self, whole: u32) -> Range<usize> {
        self.branches.partition_point(|branch| branch.whole < whole)
            ..self.branches.partition_point(|branch| branch.whole <= whole)
    }

    #[cfg(target_arch = "wasm32")]
    pub fn branches(&self) -> &[Branch] {
        &self.branches
    }

    pub fn parts(&self, whole: u32) -> &[Branch] {
        &self.branches[self.range(whole)]
    }

    /// The index among the roots, and then among each level's parts, of one place where `node` stands.
    pub fn path_to(&self, mut node: u32) -> Option<Vec<usize>> {
        let mut path = Vec::new();
        while let Some(&number) = self.reached_by.get(&node) {
            node = self.branches[number].whole;
            path.push(number - self.range(node).start);
        }
        path.push(self.roots.iter().position(|&root| root == node)?);
        path.reverse();
        Some(path)
    }

    pub fn stands_in_for_missing(&self, node: u32) -> bool {
        self.missing.contains(&node)
    }

    pub fn part_count(&self, whole: u32) -> Option<f64> {
        self.part_counts.get(&whole).copied().flatten()
    }

    /// The whole and the part, if this linking record is the one reported for a cycle.
    pub fn cycle_closed_by(&self, link: u32) -> Option<(u32, u32)> {
        self.cycles.get(&link).copied()
    }
}
