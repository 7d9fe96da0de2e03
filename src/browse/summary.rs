//! What a file is, at a glance.

use crate::file::StepFile;
use crate::input::{Archive, EncodingSource};
use crate::part21::Header;
use crate::resolve::Index;
use crate::resolve::model::{AssignmentKind, RelationKind};
use crate::resolve::values::unit;
use crate::schema::Protocol;
use serde::Serialize;

/// What a file is, and how much it holds.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Summary {
    /// The schema names as the header gives them.
    pub schemas: Vec<String>,
    /// The schema by which it is read.
    pub protocol: Protocol,
    /// Its header.
    pub header: Header,
    /// The name of its encoding, such as "UTF-8" or "Shift_JIS".
    pub encoding: String,
    /// How the encoding came to be known.
    pub encoding_source: EncodingSource,
    /// The archive that it came in.
    pub archive: Option<Archive>,
    /// Its length after unpacking.
    pub byte_length: usize,
    /// Its number of lines.
    pub line_count: u32,
    /// All records in its DATA sections, damaged and duplicate ones too.
    pub instance_count: usize,
    /// The distinct pairs of an instance and an existing one that it refers to.
    pub reference_count: usize,
    /// Its number of products.
    pub product_count: usize,
    /// The kinds of assignment that it has.
    pub assignment_counts: Vec<KindCount<AssignmentKind>>,
    /// The kinds of relation that it has.
    pub relation_counts: Vec<KindCount<RelationKind>>,
    /// The units that its contexts declare.
    pub units: Vec<String>,
    /// The name of each DATA section.
    pub sections: Vec<Option<String>>,
    /// The entries of its ANCHOR section.
    pub anchors: Vec<Anchor>,
    /// The entries of its REFERENCE section. They are never fetched.
    pub external_references: Vec<ExternalReference>,
    /// Its number of SIGNATURE sections. They are not verified.
    pub signature_count: u32,
}

/// How many facts there are of one kind.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct KindCount<K> {
    /// The kind.
    pub kind: K,
    /// At least one.
    pub count: usize,
}

/// A name by which other files can refer to a value in this one.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Anchor {
    /// The name.
    pub name: String,
    /// The value, as written.
    pub value: String,
}

/// An id that stands for an instance in another file.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ExternalReference {
    /// The id.
    pub id: u64,
    /// Where the instance is.
    pub address: String,
}

fn counts<K: Copy + Ord>(index: &Index<K>) -> Vec<KindCount<K>> {
    index.counts.iter().map(|&(kind, count)| KindCount { kind, count }).collect()
}

impl StepFile {
    /// What the file is, and how much it holds.
    pub fn summary(&self) -> Summary {
        let (graph, outline, text) = (&self.graph, &self.graph.outline, &self.graph.text);
        let mut external_references =
            outline.externals.iter().map(|(&id, address)| ExternalReference { id, address: address.clone() }).collect();
        crate::order::sort_by(&mut external_references, |a, b| a.id.cmp(&b.id));
        Summary {
            schemas: outline.schemas.clone(),
            protocol: graph.schema.protocol.clone(),
            header: outline.header.clone(),
            encoding: text.charset.name.into(),
            encoding_source: text.charset.source,
            archive: self.archive.clone(),
            byte_length: text.bytes.len(),
            line_count: text.census.line_count(&text.bytes),
            instance_count: graph.records.len(),
            reference_count: graph.records.references.len(),
            product_count: self.facts.products.len(),
            assignment_counts: counts(&self.facts.assignments),
            relation_counts: counts(&self.facts.relations),
            units: unit::declared(graph),
            sections: outline.sections.clone(),
            anchors: outline.anchors.iter().cloned().map(|(name, value)| Anchor { name, value }).collect(),
            external_references,
            signature_count: outline.signatures,
        }
    }
}
