//! The values of a record, in a flat list.

use super::token::Kind;
use std::ops::Range;

/// One value. Its descendants follow it in the tape.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Node {
    pub kind: Kind,
    /// For a string, the span is what stands between the quotes; for a keyword, the keyword alone.
    pub start: u32,
    pub end: u32,
    pub descendants: u32,
}

impl Default for Node {
    fn default() -> Self {
        Self { kind: Kind::Bad, start: 0, end: 0, descendants: 0 }
    }
}

impl Node {
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// One parameter of one of a record's parts, with its descendants.
    #[inline(always)]
    pub fn parameter(nodes: &[Node], part: usize, position: usize) -> Option<&[Node]> {
        let after = |at: usize| Some(at + 1 + nodes.get(at)?.descendants as usize);
        let part = (0..part).try_fold(0, |at, _| after(at))?;
        let start = (0..position).try_fold(part + 1, |at, _| after(at))?;
        if start < after(part)? { nodes.get(start..after(start)?) } else { None }
    }

    /// Splits a run of siblings into each one with its descendants.
    #[inline(always)]
    pub fn siblings(nodes: &[Node]) -> Siblings<'_> {
        Siblings(nodes)
    }
}

#[derive(Clone)]
pub(crate) struct Siblings<'n>(&'n [Node]);

impl<'n> Iterator for Siblings<'n> {
    type Item = &'n [Node];

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (first, rest) = self.0.split_at_checked(self.0.first()?.descendants as usize + 1)?;
        self.0 = rest;
        Some(first)
    }

    #[inline(always)]
    fn count(mut self) -> usize {
        let mut count = 0;
        while self.next().is_some() {
            count += 1;
        }
        count
    }
}
