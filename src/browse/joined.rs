//! The assembly of a whole set of files, by the rules of one file's. The set numbers its nodes and units.

use crate::resolve::structure::hierarchy::{Hierarchy, Link, Quantity};
use crate::resolve::structure::totals::totals;
use serde::Serialize;

/// The whole, the part, the amount or NaN, the unit or 0, and 1 for a substitute.
const LINK_NUMBERS: usize = 5;

#[derive(Serialize)]
pub(crate) struct Joined {
    roots: Vec<u32>,
    /// The amount, whether it closes a cycle, and the places of its links.
    branches: Vec<(Option<f64>, bool, Vec<u32>)>,
    /// By node.
    counts: Vec<Option<f64>>,
}

/// `unknown` has a byte for each node: whether its parts are in a file that is not at hand.
pub(crate) fn hierarchy(links: &[f64], tops: &[u32], unknown: &[u8]) -> Hierarchy {
    let links =
        (0..).zip(links.as_chunks::<LINK_NUMBERS>().0).map(|(record, &[whole, part, amount, unit, kind])| Link {
            record,
            whole: whole as u32,
            part: Some(part as u32),
            quantity: Quantity {
                amount: Some(amount).filter(|amount| !amount.is_nan()),
                unit: (unit > 0.0).then(|| (unit as u32).to_string()),
            },
            is_substitute: kind > 0.0,
        });
    Hierarchy::new(links, tops, &|node| unknown.get(node as usize) == Some(&1))
}

pub(crate) fn tree(hierarchy: &Hierarchy, node_count: usize) -> Joined {
    Joined {
        roots: hierarchy.roots.clone(),
        branches: hierarchy
            .branches()
            .iter()
            .map(|it| (it.quantity.amount, it.closes_cycle, it.links.clone()))
            .collect(),
        counts: (0..node_count as u32).map(|node| hierarchy.part_count(node)).collect(),
    }
}

/// Each row of the bill of materials as a branch is given.
pub(crate) fn materials(hierarchy: &Hierarchy, roots: &[u32]) -> Vec<(Option<f64>, bool, Vec<u32>)> {
    totals(hierarchy, roots).into_iter().map(|total| (total.quantity.amount, false, total.links)).collect()
}
