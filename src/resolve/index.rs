//! Which records are assignments and relations, and of what kind. This is all that opening a file resolves.

use super::model::{Claim, Verdict};
use crate::graph::{Graph, Instance, in_strides};

/// The records of one sort of fact, in file order, with the kind of each.
pub(crate) struct Index<K> {
    pub records: Vec<u32>,
    pub kinds: Vec<K>,
    /// Each kind that occurs, in the kinds' own order.
    pub counts: Vec<(K, usize)>,
    /// For each shape, whether any of its records is listed.
    shapes: Vec<bool>,
}

impl<K: Copy + Ord> Index<K> {
    #[inline(never)]
    pub(super) fn new(graph: &Graph, claims: &[&Claim<K>]) -> Self {
        let claims_by_shape: Vec<Vec<&Claim<K>>> = (graph.lookups.iter())
            .map(|lookup| claims.iter().copied().filter(|claim| lookup.is_a(claim.entities())).collect())
            .collect();
        let mut records = graph.records_where(&|lookup| claims.iter().any(|claim| lookup.is_a(claim.entities())));
        let mut kinds = Vec::with_capacity(records.len());
        let (mut counts, mut shapes) = (Vec::<(K, usize)>::new(), vec![false; graph.lookups.len()]);
        in_strides(records.len(), &mut |stride| {
            for index in stride {
                let record = records[index];
                let shape = graph.records.shapes[record as usize] as usize;
                let Some(kind) = decide(&graph.at(record), &claims_by_shape[shape]) else { continue };
                match counts.iter_mut().find(|(known, _)| *known == kind) {
                    Some((_, count)) => *count += 1,
                    None => counts.push((kind, 1)),
                }
                (records[kinds.len()], shapes[shape]) = (record, true);
                kinds.push(kind);
            }
        });
        records.truncate(kinds.len());
        crate::order::sort_by(&mut counts, |a, b| a.0.cmp(&b.0));
        Self { records, kinds, counts, shapes }
    }

    #[inline]
    pub fn kind(&self, instance: &Instance) -> Option<K> {
        self.place(instance).map(|place| self.kinds[place])
    }

    /// Where it stands in the index.
    #[inline]
    pub fn place(&self, instance: &Instance) -> Option<usize> {
        if !self.shapes[instance.graph.records.shapes[instance.record as usize] as usize] {
            return None;
        }
        self.records.binary_search(&instance.record).ok()
    }

    pub fn entries(&self) -> impl ExactSizeIterator<Item = (u32, K)> {
        self.records.iter().copied().zip(self.kinds.iter().copied())
    }

    #[inline(always)]
    pub fn entry<'g>(&self, graph: &'g Graph, place: usize) -> (Instance<'g>, K) {
        (graph.at(self.records[place]), self.kinds[place])
    }

    pub fn of_kind<'g>(&self, graph: &'g Graph, wanted: K) -> impl Iterator<Item = Instance<'g>> {
        self.entries().filter(move |&(_, kind)| kind == wanted).map(|(record, _)| graph.at(record))
    }
}

#[inline(always)]
fn decide<K: Copy>(instance: &Instance, claims: &[&Claim<K>]) -> Option<K> {
    for claim in claims {
        match claim {
            Claim::All(_, kind) => return Some(*kind),
            Claim::Some(_, verdict) => match verdict(instance) {
                Verdict::Is(kind) => return Some(kind),
                Verdict::Unlisted => return None,
                Verdict::Pass => {}
            },
        }
    }
    None
}
