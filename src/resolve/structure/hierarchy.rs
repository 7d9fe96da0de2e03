//! A graph of wholes and parts, shown as a tree. Shared parts are counted, never expanded, and cycles are cut.

use crate::order::sort_by;
use rustc_hash::FxHashMap;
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

    fn add(&mut self, amount: Option<f64>) {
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
}

/// All the links from one whole to one part in one unit.
pub(crate) struct Branch {
    whole: u32,
    pub part: u32,
    pub quantity: Quantity,
    pub links: Vec<u32>,
    /// Whether the part is also above the whole. The tree ends here.
    pub closes_cycle: bool,
}

pub(crate) struct Hierarchy {
    /// Ordered by whole, and then by first link.
    branches: Vec<Branch>,
    /// What nothing holds, and one member of each cycle that nothing leads to.
    pub roots: Vec<u32>,
    /// For each whole, the number of single parts below it. `None` with a cycle, a broken quantity or a missing
    /// part below, and for a missing part itself.
    part_counts: FxHashMap<u32, Option<f64>>,
    cycles: FxHashMap<u32, (u32, u32)>,
}

impl Hierarchy {
    /// `loose` are shown as roots even if they have no links.
    pub fn new(links: impl Iterator<Item = Link>, loose: &[u32]) -> Self {
        let mut branches: Vec<Branch> = Vec::new();
        let (mut numbers, mut part_counts) = (FxHashMap::default(), FxHashMap::default());
        for Link { record, whole, part, quantity } in links {
            let part = part.unwrap_or_else(|| {
                part_counts.insert(record, None);
                record
            });
            let number = *numbers.entry((whole, part, quantity.unit.clone())).or_insert(branches.len());
            match branches.get_mut(number) {
                Some(branch) => {
                    branch.quantity.add(quantity.amount);
                    branch.links.push(record);
                }
                None => branches.push(Branch { whole, part, quantity, links: vec![record], closes_cycle: false }),
            }
        }
        sort_by(&mut branches, |a, b| a.whole.cmp(&b.whole));
        let mut parts: Vec<u32> = branches.iter().map(|branch| branch.part).collect();
        let mut wholes: Vec<u32> = branches.iter().map(|branch| branch.whole).chain(loose.iter().copied()).collect();
        parts.sort_unstable();
        wholes.sort_unstable();
        wholes.dedup();
        let (held, free): (Vec<u32>, Vec<u32>) = wholes.iter().partition(|whole| parts.binary_search(whole).is_ok());
        let mut hierarchy = Self { branches, roots: Vec::new(), part_counts, cycles: FxHashMap::default() };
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
                    path.push((part, self.range(part)));
                }
            }
        }
    }

    fn count_parts(&self, whole: u32) -> Option<f64> {
        let count = |branch: &Branch| match branch.quantity.unit {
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

    pub fn parts(&self, whole: u32) -> &[Branch] {
        &self.branches[self.range(whole)]
    }

    pub fn stands_in_for_missing(&self, node: u32) -> bool {
        self.part_counts.contains_key(&node) && self.range(node).is_empty()
    }

    pub fn part_count(&self, whole: u32) -> Option<f64> {
        self.part_counts.get(&whole).copied().flatten()
    }

    /// The whole and the part, if this linking record is the one reported for a cycle.
    pub fn cycle_closed_by(&self, link: u32) -> Option<(u32, u32)> {
        self.cycles.get(&link).copied()
    }

    /// Everything below `tops`, each with its total in each unit, in the order in which a walk first meets it.
    pub fn totals(&self, tops: &[u32]) -> Vec<(u32, Quantity)> {
        let mut waiting: FxHashMap<u32, usize> = tops.iter().map(|&top| (top, 0)).collect();
        let mut rows: Vec<(u32, Quantity)> = Vec::new();
        let mut row_of = FxHashMap::default();
        let mut stack: Vec<_> = tops.iter().rev().map(|&top| self.parts(top).iter()).collect();
        while let Some(branches) = stack.last_mut() {
            let Some(branch) = branches.next() else {
                stack.pop();
                continue;
            };
            row_of.entry((branch.part, branch.quantity.unit.as_deref())).or_insert_with(|| {
                rows.push((branch.part, Quantity { amount: Some(0.0), unit: branch.quantity.unit.clone() }));
                rows.len() - 1
            });
            *waiting.entry(branch.part).or_insert_with(|| {
                stack.push(self.parts(branch.part).iter());
                0
            }) += 1;
        }
        // A whole hands its count down once all its own wholes have. What a cycle holds up never gets there.
        let mut measured = rustc_hash::FxHashSet::default();
        let mut ready: Vec<(u32, Option<f64>)> =
            tops.iter().filter(|top| waiting[top] == 0).map(|&top| (top, Some(1.0))).collect();
        while let Some((whole, count)) = ready.pop() {
            for branch in self.parts(whole) {
                let row = row_of[&(branch.part, branch.quantity.unit.as_deref())];
                rows[row].1.add(count.zip(branch.quantity.amount).map(|(count, amount)| count * amount));
                // How much of a part goes into 2 kg of something, the file does not say.
                measured.extend(branch.quantity.unit.as_ref().map(|_| branch.part));
                let left = waiting.entry(branch.part).or_default();
                *left -= 1;
                if *left == 0 {
                    ready.push((branch.part, rows[row].1.amount.filter(|_| !measured.contains(&branch.part))));
                }
            }
        }
        for (_, quantity) in rows.iter_mut().filter(|(part, _)| waiting[part] > 0) {
            quantity.amount = None;
        }
        rows
    }
}
