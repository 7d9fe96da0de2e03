//! One value of an instance, decoded as it is asked for. A value of another kind answers `None`.

use super::store::Graph;
use crate::part21::{Kind, Node, Siblings, id_in, name_in, real_of, string_at};
use std::borrow::Cow;
use std::ops::Range;

#[derive(Clone, Copy)]
pub(crate) struct Value<'i, 'g> {
    pub graph: &'g Graph,
    /// The value and its descendants. Empty for an attribute that the instance lacks.
    pub nodes: &'i [Node],
}

impl<'i, 'g> Value<'i, 'g> {
    pub fn new(graph: &'g Graph, nodes: &'i [Node]) -> Self {
        Self { graph, nodes }
    }

    pub fn kind(self) -> Option<Kind> {
        self.nodes.first().map(|node| node.kind)
    }

    /// The token as written.
    #[inline(always)]
    pub fn raw(self) -> &'g [u8] {
        self.nodes.first().map_or(&[], |node| &self.graph.text.bytes[node.span()])
    }

    /// Whether the file says that there is no value, as against giving one that cannot be read.
    pub fn is_unset(self) -> bool {
        self.kind() == Some(Kind::Unset)
    }

    /// The name in `LENGTH_MEASURE(2.)`.
    pub fn type_name(self) -> Option<Cow<'g, str>> {
        (self.kind() == Some(Kind::Keyword)).then(|| name_in(self.raw()))
    }

    /// What is left without the names of defined types around it.
    #[inline(always)]
    pub fn bare(mut self) -> Self {
        while let [Node { kind: Kind::Keyword, .. }, inner @ ..] = self.nodes {
            self.nodes = inner;
        }
        self
    }

    #[inline(always)]
    fn token(self, kinds: &[Kind]) -> Option<&'g [u8]> {
        let bare = self.bare();
        kinds.contains(&bare.kind()?).then(|| bare.raw())
    }

    /// Whether it is what PLCS data writes in an attribute whose value is assigned, or is unknown.
    #[inline(always)]
    pub fn is_placeholder(self) -> bool {
        self.token(&[Kind::String]).is_some_and(is_placeholder)
    }

    /// No more than its first `most` bytes.
    #[inline(always)]
    fn string(self, most: usize) -> Option<Cow<'g, str>> {
        let Range { start, end } = self.bare().nodes.first().filter(|node| node.kind == Kind::String)?.span();
        Some(string_at(&self.graph.text.bytes, start..start + most.min(end - start), &self.graph.text.charset))
    }

    /// A placeholder is no text.
    #[inline(never)]
    pub fn text(self) -> Option<String> {
        self.borrowed_text().map(Cow::into_owned)
    }

    /// The same without a copy, where the file has it plainly.
    #[inline(always)]
    pub fn borrowed_text(self) -> Option<Cow<'g, str>> {
        self.text_within(usize::MAX)
    }

    /// The string, whatever it says.
    #[inline(never)]
    pub fn written_text(self) -> Option<String> {
        self.string(usize::MAX).map(Cow::into_owned)
    }

    /// For labels and marks, which a million instances may each ask of one very long string.
    #[inline(always)]
    pub fn brief_text(self) -> Option<Cow<'g, str>> {
        const MOST_BYTES: usize = 2048;
        self.text_within(MOST_BYTES)
    }

    #[inline(never)]
    fn text_within(self, most: usize) -> Option<Cow<'g, str>> {
        self.inline_text(most)
    }

    #[inline(always)]
    pub(super) fn inline_text(self, most: usize) -> Option<Cow<'g, str>> {
        if self.is_placeholder() { None } else { self.string(most) }
    }

    /// Whether it is this mark, as `words::says` compares them.
    pub fn says(self, mark: &str) -> bool {
        // Most texts differ from a mark in their first letter, or are just it.
        match self.token(&[Kind::String]) {
            Some([first, ..]) if first.is_ascii_alphabetic() && !mark.starts_with(char::from(first | 0x20)) => false,
            Some(inner) if inner == mark.as_bytes() => true,
            _ => self.brief_text().is_some_and(|text| crate::words::says(&text, mark)),
        }
    }

    pub fn number(self) -> Option<f64> {
        real_of(self.token(&[Kind::Real, Kind::Integer])?)
    }

    /// Also takes a whole number that is written as a real.
    pub fn integer(self) -> Option<i64> {
        self.number().filter(|number| number.fract() == 0.0).map(|number| number as i64)
    }

    /// In upper case, without the dots.
    pub fn enumeration(self) -> Option<Cow<'g, str>> {
        self.token(&[Kind::Enumeration]).map(name_in)
    }

    #[inline(never)]
    pub fn id(self) -> Option<u64> {
        self.inline_id()
    }

    #[inline(always)]
    pub(super) fn inline_id(self) -> Option<u64> {
        let node = self.bare().nodes.first().filter(|node| node.kind == Kind::Reference)?;
        id_in(&self.graph.text.bytes, node.span())
    }

    /// The members of a list, or the one value inside a typed value.
    pub fn members(self) -> Values<'i, 'g> {
        Self::new(self.graph, self.nodes.get(1..).unwrap_or_default()).alone()
    }

    /// Itself as the one member of a list, which is empty if it is absent.
    pub fn alone(self) -> Values<'i, 'g> {
        Values { graph: self.graph, siblings: Node::siblings(self.nodes) }
    }

    /// Every id that it refers to, at any depth, in file order.
    pub fn ids(self) -> impl Iterator<Item = u64> {
        let references = self.nodes.iter().filter(|node| node.kind == Kind::Reference);
        references.filter_map(move |node| id_in(&self.graph.text.bytes, node.span()))
    }
}

#[inline(always)]
fn is_placeholder(inner: &[u8]) -> bool {
    matches!(inner, [b'/', word @ ..] if word.eq_ignore_ascii_case(b"IGNORE") || word.eq_ignore_ascii_case(b"NULL"))
}

#[derive(Clone)]
pub(crate) struct Values<'i, 'g> {
    graph: &'g Graph,
    siblings: Siblings<'i>,
}

impl<'i, 'g> Iterator for Values<'i, 'g> {
    type Item = Value<'i, 'g>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.siblings.next().map(|nodes| Value::new(self.graph, nodes))
    }
}
