//! Finds an id, or decoded text in any script.

use crate::file::StepFile;
use crate::graph::{Graph, Value};
use crate::page::{Page, Window};
use crate::part21::{Kind, decode_string, string_end};
use crate::resolve::model::{AssignmentKind, Context, Ref};
use serde::Serialize;

/// One result of a search.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Hit {
    /// The instance that was found.
    #[serde(flatten)]
    pub item: Ref,
    /// The text that matched, cut to the stretch around the match. `None` for an id, a label or a date.
    pub text: Option<String>,
    /// For a product that was found by an alias or another identifier, that assignment.
    pub via: Option<Ref>,
}

struct Matches {
    /// The id asked for, the products, and the products of matching identifiers: each with the record that matched.
    first: Vec<(u32, u32)>,
    rest: Vec<u32>,
}

/// A longer query is cut, which bounds the work for each byte of the file.
const MOST_QUERY_CHARS: usize = 256;

struct Needle<'g> {
    graph: &'g Graph,
    /// In lower case.
    text: &'g str,
}

impl Needle<'_> {
    fn is_in_string(&self, inner: &[u8]) -> bool {
        if inner.iter().all(|&byte| (b' '..=b'~').contains(&byte) && byte != b'\\' && byte != b'\'') {
            let needle = self.text.as_bytes();
            return inner
                .windows(needle.len())
                .any(|window| window[0].to_ascii_lowercase() == needle[0] && window.eq_ignore_ascii_case(needle));
        }
        decode_string(inner, &self.graph.text.charset).to_lowercase().contains(self.text)
    }

    /// Goes from quote to quote. Where a comment or damage may mislead that, the parser is asked.
    #[inline(never)]
    fn is_in_record(&self, record: u32) -> bool {
        let bytes = &self.graph.text.bytes[self.graph.records.span(record)];
        let mut at = 0;
        while let Some(start) = memchr::memchr3(b'\'', b'/', b'<', &bytes[at..]).map(|found| at + found) {
            let plainly_ends = |&end: &usize| matches!(bytes[end..].trim_ascii_start().first(), Some(b',' | b')'));
            let Some(end) = (bytes[start] == b'\'').then(|| string_end(bytes, start)).flatten().filter(plainly_ends)
            else {
                return self.first_match(record).is_some();
            };
            if end > start + 2 && self.is_in_string(&bytes[start + 1..end - 1]) {
                return true;
            }
            at = end;
        }
        false
    }

    fn first_match(&self, record: u32) -> Option<String> {
        let instance = self.graph.at(record);
        let mut strings = instance
            .tape()
            .nodes
            .iter()
            .filter(|node| node.kind == Kind::String)
            .map(|node| Value::new(self.graph, std::slice::from_ref(node)));
        strings.find(|string| self.is_in_string(string.raw()))?.text()
    }

    fn excerpt(&self, record: u32) -> Option<String> {
        const LEAD: usize = 40;
        let text = self.first_match(record)?;
        let lower = text.to_lowercase();
        let skipped = lower[..lower.find(self.text).unwrap_or(0)].chars().count().saturating_sub(LEAD);
        let rest: String = text.chars().skip(skipped).collect();
        Some(format!("{}{}", if skipped > 0 { "…" } else { "" }, crate::words::shorten(&rest)))
    }
}

impl StepFile {
    /// The instance that `#123` names, and those with a string that contains `query` in any letter case. Products
    /// come first, also those that are found through an alias.
    pub fn search(&self, query: &str, window: Window) -> Page<Hit> {
        let text: String = query.trim().to_lowercase().chars().take(MOST_QUERY_CHARS).collect();
        if text.is_empty() {
            return Page { total: 0, items: Vec::new() };
        }
        let needle = Needle { graph: &self.graph, text: &text };
        let matches = self.cache.get(&text, || self.matches(&needle));
        let total = matches.first.len() + matches.rest.len();
        let hit = |index: usize| {
            let of_the_rest = || (matches.rest[index - matches.first.len()], matches.rest[index - matches.first.len()]);
            let (record, matched) = matches.first.get(index).copied().unwrap_or_else(of_the_rest);
            let via = (matched != record).then(|| self.facts.reference(&self.graph.at(matched)));
            Hit { item: self.facts.reference(&self.graph.at(record)), text: needle.excerpt(matched), via }
        };
        Page { total, items: window.range(total).map(hit).collect() }
    }

    /// What is shown with this text though no one string holds it: a product's number with its name, or a date.
    fn shown_as(&self, needle: &str) -> Vec<u32> {
        if needle.split_once('-').is_some_and(|(year, _)| year.len() == 4 && year.parse::<u16>().is_ok()) {
            let dates = self.facts.assignments.entries().filter(|&(_, kind)| kind == AssignmentKind::Date);
            let begins = |&(record, kind): &(u32, _)| {
                self.facts
                    .headline(&self.graph.at(record), kind)
                    .value
                    .is_some_and(|value| value.to_lowercase().starts_with(needle))
            };
            return dates.filter(begins).map(|(record, _)| record).collect();
        }
        let name = needle.split(", rev ").next().unwrap_or(needle);
        let is_labelled = |&record: &u32| self.facts.label(&self.graph.at(record)).to_lowercase().contains(name);
        if needle.contains(' ') {
            self.facts.products.iter().copied().filter(is_labelled).collect()
        } else {
            Vec::new()
        }
    }

    fn matches(&self, needle: &Needle) -> Matches {
        let graph = &self.graph;
        let by_id =
            needle.text.strip_prefix('#').unwrap_or(needle.text).parse().ok().and_then(|id| graph.record_of(id));
        let is_match = |record: &u32| {
            needle.is_in_record(*record) && graph.shadowed().binary_search(record).is_err() && Some(*record) != by_id
        };
        let is_product = |record: &u32| self.facts.products.binary_search(record).is_ok();
        let (products, rest): (Vec<u32>, Vec<u32>) =
            (0..graph.records.len() as u32).filter(is_match).partition(is_product);
        let mut first: Vec<(u32, u32)> = products.iter().map(|&product| (product, product)).collect();
        let mut listed: rustc_hash::FxHashSet<u32> = products.into_iter().chain(by_id).collect();
        let identifies = |record: &&u32| {
            matches!(
                self.facts.assignments.kind(&graph.at(**record)),
                Some(
                    AssignmentKind::Alias
                        | AssignmentKind::Identification
                        | AssignmentKind::ExternalIdentification
                        | AssignmentKind::Name
                )
            )
        };
        for &record in rest.iter().filter(identifies) {
            first.extend(
                self.products_of_items(record)
                    .into_iter()
                    .filter(|&product| listed.insert(product))
                    .map(|product| (product, record)),
            );
        }
        first.extend(
            self.shown_as(needle.text)
                .into_iter()
                .filter(|&record| listed.insert(record))
                .map(|record| (record, record)),
        );
        // Bare digits are more likely a part number than an id.
        let place = if needle.text.starts_with('#') { 0 } else { first.len() };
        first.splice(place..place, by_id.map(|record| (record, record)));
        Matches { first, rest }
    }
}
