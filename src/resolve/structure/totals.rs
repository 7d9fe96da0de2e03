//! How much of each part a whole has, over all levels.

use super::hierarchy::{Hierarchy, Quantity};
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) struct Total {
    pub part: u32,
    pub quantity: Quantity,
    /// The links that were counted.
    pub links: Vec<u32>,
}

/// Everything below `tops`, each with its total in each unit, in the order in which a walk first meets it.
pub(crate) fn totals(hierarchy: &Hierarchy, tops: &[u32]) -> Vec<Total> {
    let counted = |whole| hierarchy.parts(whole).iter().filter(|branch| !branch.is_substitute);
    let mut waiting: FxHashMap<u32, usize> = tops.iter().map(|&top| (top, 0)).collect();
    let mut rows: Vec<Total> = Vec::new();
    let mut row_of = FxHashMap::default();
    let mut stack: Vec<_> = tops.iter().rev().map(|&top| counted(top)).collect();
    while let Some(branches) = stack.last_mut() {
        let Some(branch) = branches.next() else {
            stack.pop();
            continue;
        };
        let row = *row_of.entry((branch.part, branch.quantity.unit.as_deref())).or_insert_with(|| {
            let quantity = Quantity { amount: Some(0.0), unit: branch.quantity.unit.clone() };
            rows.push(Total { part: branch.part, quantity, links: Vec::new() });
            rows.len() - 1
        });
        rows[row].links.extend(&branch.links);
        *waiting.entry(branch.part).or_insert_with(|| {
            stack.push(counted(branch.part));
            0
        }) += 1;
    }
    // A whole hands its count down once all its own wholes have. What a cycle holds up never gets there.
    let mut measured = FxHashSet::default();
    let mut ready: Vec<(u32, Option<f64>)> =
        tops.iter().filter(|top| waiting[top] == 0).map(|&top| (top, Some(1.0))).collect();
    while let Some((whole, count)) = ready.pop() {
        for branch in counted(whole) {
            let row = row_of[&(branch.part, branch.quantity.unit.as_deref())];
            rows[row].quantity.add(count.zip(branch.quantity.amount).map(|(count, amount)| count * amount));
            // How much of a part goes into 2 kg of something, the file does not say.
            measured.extend(branch.quantity.unit.as_ref().map(|_| branch.part));
            let left = waiting.entry(branch.part).or_default();
            *left -= 1;
            if *left == 0 {
                ready.push((branch.part, rows[row].quantity.amount.filter(|_| !measured.contains(&branch.part))));
            }
        }
    }
    for row in rows.iter_mut().filter(|row| waiting[&row.part] > 0) {
        row.quantity.amount = None;
    }
    rows
}
