//! Finds every record, its id, its keywords and its references, without decoding any value.
//!
//! `quick` takes the records that are plainly written. At the first thing that it is not sure of, it leaves the
//! record to `careful`, which settles where the record ends and reads it with the parser.

mod boundary;
mod careful;
mod quick;
mod sections;
mod start;

use super::lanes::Lanes;
use super::shapes::{Shape, Shapes};
use super::{Census, Header, Records, Tape};
use crate::diagnostic::{DiagnosticCode, Finding, Findings, Severity};
use crate::error::{Error, ErrorCode};
use crate::input::Charset;
use crate::limits::MAX_TYPES;
use rustc_hash::FxHashMap;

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
    pub signatures: u32,
    /// For a record that owns a scope, where its id stands. The record itself begins at ENDSCOPE.
    pub scope_heads: FxHashMap<u32, u32>,
    /// The record in which the file breaks off.
    pub cut_record: Option<u32>,
}

#[derive(Clone, Copy, PartialEq)]
enum Section {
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
    at: usize,
    section: Section,
    charset: Charset,
    records: Records,
    shapes: Shapes,
    outline: Outline,
    findings: Findings,
    /// The id and offset of each owner of a scope that is still open.
    scopes: Vec<(u64, usize)>,
    /// The standard header entries and keywords met so far.
    met: Vec<&'static str>,
    /// Bytes that were looked at past the end of damaged records. See `Scanner::horizon`.
    wasted: u64,
    tape: Tape,
    complex_key: Vec<u8>,
}

/// How much the quick path takes in one call. V8 optimizes a function only between calls.
const STRIDE: usize = 16 * 1024;

impl Scanner {
    pub fn new(bytes: &[u8], census: &Census, charset: Charset, mut findings: Findings) -> Result<Self, Error> {
        Ok(Self {
            at: start::find(bytes, &mut findings)?,
            section: Section::Header,
            charset,
            records: Records::sized_for(census, bytes.len())?,
            shapes: Shapes::new(),
            outline: Outline::default(),
            findings,
            scopes: Vec::new(),
            met: Vec::new(),
            wasted: 0,
            tape: Tape::default(),
            complex_key: Vec::new(),
        })
    }

    /// Scans about `amount` bytes further, and returns the offset reached.
    pub fn advance<L: Lanes>(&mut self, bytes: &[u8], amount: usize) -> Result<usize, Error> {
        let goal = self.at.saturating_add(amount).min(bytes.len());
        while self.at < goal {
            if self.section != Section::Data || !self.quick_records::<L>(bytes, goal.min(self.at + STRIDE)) {
                self.statement(bytes);
            }
            if self.shapes.list.len() > MAX_TYPES {
                let message = format!("The file has more than the limit of {MAX_TYPES} different entity names.");
                return Err(Error::new(ErrorCode::TooLarge, message));
            }
        }
        Ok(self.at)
    }

    /// Scans the rest without the quick path, as the oracle for it.
    #[cfg(feature = "internals")]
    pub fn advance_carefully(&mut self, bytes: &[u8]) {
        while self.at < bytes.len() {
            self.statement(bytes);
        }
    }

    pub fn finish(mut self, bytes: &[u8]) -> (Records, Vec<Shape>, Outline, Findings) {
        self.end_of_file(bytes);
        (self.records, self.shapes.list, self.outline, self.findings)
    }

    fn report(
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
