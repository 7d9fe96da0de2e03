//! Finds an id, or decoded text in any script.

use super::pace::{Pace, at_once};
use crate::cache::Kept;
use crate::file::StepFile;
use crate::graph::{Graph, Value, entity};
use crate::page::{Page, Window};
use crate::part21::{Kind, decode_string, string_end};
use crate::resolve::model::{AssignmentKind, Context, Ref};
use rustc_hash::FxHashSet;
use serde::Serialize;
use std::sync::Arc;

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

#[derive(Default)]
pub(crate) struct Matches {
    /// The id asked for, the products, and the products of matching identifiers: each with the record that matched.
    first: Vec<(u32, u32)>,
    rest: Vec<u32>,
}

impl Matches {
    #[cfg(target_arch = "wasm32")]
    pub(super) fn leading(&self) -> usize {
        self.first.len()
    }

    pub(super) fn row_of(&self, record: u32) -> Option<usize> {
        let among_the_rest = || Some(self.first.len() + self.rest.binary_search(&record).ok()?);
        self.first.iter().position(|&(found, _)| found == record).or_else(among_the_rest)
    }
}

/// A longer query is cut, which bounds the work for each byte of the file.
const MOST_QUERY_CHARS: usize = 256;

fn folded(query: &str) -> String {
    query.trim().to_lowercase().chars().take(MOST_QUERY_CHARS).collect()
}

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
        strings.find(|string| self.is_in_string(string.raw()))?.written_text()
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
        let text = folded(query);
        let needle = Needle { graph: &self.graph, text: &text };
        let matches = at_once(async |pace| self.matches(query, pace).await);
        let total = matches.first.len() + matches.rest.len();
        let hit = |index: usize| {
            let of_the_rest = || (matches.rest[index - matches.first.len()], matches.rest[index - matches.first.len()]);
            let (record, matched) = matches.first.get(index).copied().unwrap_or_else(of_the_rest);
            let via = (matched != record).then(|| self.facts.reference(&self.graph.at(matched)));
            Hit { item: self.facts.reference(&self.graph.at(record)), text: needle.excerpt(matched), via }
        };
        Page { total, items: window.range(total).map(hit).collect() }
    }

    pub(crate) async fn matches(&self, query: &str, pace: &Pace) -> Arc<Kept<String, Matches>> {
        let text = folded(query);
        let work = async {
            if text.is_empty() {
                Matches::default()
            } else {
                self.look_for(&Needle { graph: &self.graph, text: &text }, pace).await
            }
        };
        self.cache.get_in_steps(&text, work).await
    }

    async fn look_for(&self, needle: &Needle<'_>, pace: &Pace) -> Matches {
        use AssignmentKind::{Alias, ExternalIdentification, Identification, Name};
        let graph = &self.graph;
        let by_id =
            needle.text.strip_prefix('#').unwrap_or(needle.text).parse().ok().and_then(|id| graph.record_of(id));
        let (mut first, mut rest) = (Vec::new(), Vec::new());
        pace.each(graph.records.len(), 0.0..0.7, &mut |record| {
            let record = record as u32;
            if needle.is_in_record(record) && graph.shadowed().binary_search(&record).is_err() && Some(record) != by_id
            {
                if graph.lookup(record).is_a(entity!(product)) {
                    first.push((record, record))
                } else {
                    rest.push(record)
                }
            }
        })
        .await;
        let mut listed: FxHashSet<u32> = first.iter().map(|&(product, _)| product).chain(by_id).collect();
        pace.each(rest.len(), 0.7..0.85, &mut |index| {
            let kind = self.facts.assignments.kind(&graph.at(rest[index]));
            if matches!(kind, Some(Alias | Identification | ExternalIdentification | Name)) {
                let products = self.products_of_items(rest[index]).into_iter();
                first.extend(products.filter(|&product| listed.insert(product)).map(|product| (product, rest[index])));
            }
        })
        .await;
        let shown = self.shown_as(needle.text, pace).await.into_iter();
        first.extend(shown.filter(|record| !listed.contains(record)).map(|record| (record, record)));
        // Bare digits are more likely a part number than an id.
        let place = if needle.text.starts_with('#') { 0 } else { first.len() };
        first.splice(place..place, by_id.map(|record| (record, record)));
        Matches { first, rest }
    }

    /// What is shown with this text though no one string holds it: a product's number with its name, or a date.
    async fn shown_as(&self, needle: &str, pace: &Pace) -> Vec<u32> {
        let (mut found, products, assignments) = (Vec::new(), &self.facts.products, &self.facts.assignments);
        if needle.split_once('-').is_some_and(|(year, _)| year.len() == 4 && year.parse::<u16>().is_ok()) {
            pace.each(assignments.records.len(), 0.85..1.0, &mut |place| {
                let (dating, kind) = assignments.entry(&self.graph, place);
                let begins = |value: &str| value.to_lowercase().starts_with(needle);
                if kind == AssignmentKind::Date
                    && self.facts.headline(&dating, kind).value.as_deref().is_some_and(begins)
                {
                    found.push(dating.record);
                }
            })
            .await;
        } else if needle.contains(' ') {
            let name = needle.split(", rev ").next().unwrap_or(needle);
            pace.each(products.len(), 0.85..1.0, &mut |index| {
                if self.facts.label(&self.graph.at(products[index])).to_lowercase().contains(name) {
                    found.push(products[index]);
                }
            })
            .await;
        }
        found
    }
}
