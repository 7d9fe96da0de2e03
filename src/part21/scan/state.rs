//! Where the scan is, and what it has found so far.

use crate::diagnostic::{DiagnosticCode, Finding, Findings, Severity};
use crate::input::Charset;
use crate::part21::header::Header;
use crate::part21::parser::Tape;
use crate::part21::records::Records;
use crate::part21::shapes::Shapes;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

/// All that the scan learns besides the records.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Outline {
    pub header: Header,
    pub schemas: Vec<String>,
    /// Where FILE_SCHEMA stands.
    pub schemas_offset: usize,
    /// The name of each DATA section.
    pub sections: Vec<Option<String>>,
    /// Each anchor's name and its value as written.
    pub anchors: Vec<(String, String)>,
    /// The ids that the REFERENCE section binds to other files.
    pub externals: FxHashMap<u64, String>,
    /// The `@12` that it binds, as `constant_name` gives them.
    pub external_values: FxHashSet<String>,
    pub signatures: u32,
    /// For a record that owns a scope, where its id stands. The record itself begins at ENDSCOPE.
    pub scope_heads: FxHashMap<u32, u32>,
    /// The record in which the file breaks off.
    pub cut_record: Option<u32>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Section {
    /// Before the header's end, whether or not it was opened properly.
    Header,
    Anchor,
    Reference,
    Data,
    Between,
    /// After END-ISO-10303-21.
    Ended,
}

pub(crate) struct Scanner {
    pub(super) at: usize,
    pub(super) section: Section,
    pub(super) charset: Charset,
    pub(super) records: Records,
    pub(super) shapes: Shapes,
    pub(super) outline: Outline,
    pub(super) findings: Findings,
    /// The id and offset of each owner of a scope that is still open.
    pub(super) scopes: Vec<(u64, usize)>,
    /// The standard header entries and keywords met so far.
    pub(super) met: Vec<&'static str>,
    /// Bytes that were looked at past the end of damaged records. See `Scanner::horizon`.
    pub(super) wasted: u64,
    pub(super) tape: Tape,
    /// Those of the complex record in hand.
    pub(super) keywords: Vec<Range<usize>>,
}

impl Scanner {
    pub(super) fn report(
        &mut self,
        severity: Severity,
        code: DiagnosticCode,
        offset: usize,
        cause: &str,
        message: impl Into<String>,
    ) {
        self.findings.add(Finding::new(severity, code, offset, cause, message.into()));
    }
}
