//! What is inside what, as a tree.

use super::hierarchy::{Hierarchy, Link, Quantity};
use super::product::VERSION_ENDS;
use crate::graph::Instance;

pub(crate) fn hierarchy<'g>(containments: impl Iterator<Item = Instance<'g>>) -> Hierarchy {
    let links = containments.filter_map(|containment| {
        let [whole, part] = VERSION_ENDS.map(|end| containment.follow(end).map(|end| end.record));
        Some(Link { record: containment.record, whole: whole?, part, quantity: Quantity::ONE, is_substitute: false })
    });
    Hierarchy::new(links, &[], &|_| false)
}
