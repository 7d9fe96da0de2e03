//! The file's own text, in rows of bounded length, cut into tokens.

use crate::cache::Kept;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::Finding;
use crate::file::StepFile;
use crate::page::{Page, Window};
use crate::part21::{Kind, Lexer, id_of};
use serde::Serialize;
use std::ops::Range;
use std::sync::Arc;

/// A line of the file, or a piece of a long one.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SourceRow {
    /// The line that it is part of.
    pub line: u32,
    /// Whether the line began in an earlier row.
    pub continued: bool,
    /// The id of the first instance that has text in it.
    pub instance: Option<u64>,
    /// Its text, without the line end.
    pub tokens: Vec<SourceToken>,
    /// The findings whose place is in it. Each has a count of 1.
    pub diagnostics: Vec<Diagnostic>,
}

/// A stretch of a [`SourceRow`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SourceToken {
    /// What it is.
    pub kind: TokenKind,
    /// As written.
    pub text: String,
    /// For `#123`, the id.
    pub id: Option<u64>,
}

/// The kinds of [`SourceToken`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum TokenKind {
    /// Punctuation, numbers and space.
    Plain,
    /// `#123`.
    Id,
    /// An entity's or a section's name.
    Keyword,
    /// A string or a resource.
    String,
    /// `.T.` and the like.
    Enumeration,
    /// A comment.
    Comment,
}

/// A place in a file's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// Where the instance with this id begins.
    Instance(u64),
    /// A line and a column, as a [`Diagnostic`] has them.
    Position(u32, u32),
}

const ROW_BYTES: usize = 200;
const ROWS_A_MARK: usize = 64;
/// Further into a record than this, tokens are told from the row's own start, and may be coloured wrongly.
const MOST_LOOK_BACK: usize = 256 * 1024;

struct Rows {
    /// Where every 64th row begins.
    marks: Vec<u32>,
    total: usize,
}

/// Where the text of the row at `start` ends, and where the next row begins.
#[inline(never)]
fn row_end(bytes: &[u8], start: usize) -> (usize, usize) {
    let window = &bytes[start..bytes.len().min(start + ROW_BYTES)];
    let length = memchr::memchr2(b'\n', b'\r', window).unwrap_or_else(|| {
        if window.len() < ROW_BYTES {
            return window.len();
        }
        // No encoding has a second byte below '0', so a cut after one splits no character.
        let after = memchr::memchr(b';', window)
            .or_else(|| memchr::memrchr2(b',', b' ', window).filter(|&at| at >= ROW_BYTES / 2));
        after
            .map(|at| at + 1)
            .or_else(|| window.iter().rposition(|byte| byte & 0xC0 != 0x80).filter(|&at| at > 0))
            .unwrap_or(ROW_BYTES)
    });
    let end = start + length;
    match bytes[end..] {
        [b'\r', b'\n', ..] => (end, end + 2),
        [b'\r' | b'\n', ..] => (end, end + 1),
        _ => (end, end),
    }
}

fn rows_from(bytes: &[u8], mut start: usize) -> impl Iterator<Item = Range<usize>> {
    std::iter::from_fn(move || {
        let (end, next) = (start < bytes.len()).then(|| row_end(bytes, start))?;
        Some(std::mem::replace(&mut start, next)..end)
    })
}

struct Span {
    range: Range<usize>,
    kind: TokenKind,
    id: Option<u64>,
}

impl StepFile {
    fn rows(&self) -> Arc<Kept<(), Rows>> {
        self.cache.get(&(), || {
            let (text, mut rows) = (&self.graph.text, Rows { marks: Vec::new(), total: 0 });
            for row in rows_from(&text.bytes, text.census.line_start(&text.bytes, 1)) {
                rows.marks.extend(rows.total.is_multiple_of(ROWS_A_MARK).then_some(row.start as u32));
                rows.total += 1;
            }
            rows
        })
    }

    /// The number, from 0, of the row of [`source`](Self::source) that holds a place.
    pub fn source_row(&self, place: Place) -> Option<usize> {
        let (text, rows) = (&self.graph.text, self.rows());
        let offset = match place {
            Place::Instance(id) => self.graph.head(self.graph.record_of(id)?),
            Place::Position(line, column) => text.census.offset(&text.bytes, &text.charset, line, column),
        };
        let mark = rows.marks.partition_point(|&start| start as usize <= offset).saturating_sub(1);
        let before =
            rows_from(&text.bytes, *rows.marks.get(mark)? as usize).take_while(|row| row.start <= offset).count();
        Some(mark * ROWS_A_MARK + before.saturating_sub(1))
    }

    /// The file's text. A line of more than 200 bytes takes several rows.
    pub fn source(&self, window: Window) -> Page<SourceRow> {
        let (graph, bytes, rows) = (&self.graph, &self.graph.text.bytes, self.rows());
        let wanted = window.range(rows.total);
        let mark = rows.marks.get(wanted.start / ROWS_A_MARK).map_or(bytes.len(), |&start| start as usize);
        let ranges: Vec<Range<usize>> =
            rows_from(bytes, mark).skip(wanted.start % ROWS_A_MARK).take(wanted.len()).collect();
        let (Some(first), Some(last)) = (ranges.first(), ranges.last()) else {
            return Page { total: rows.total, items: Vec::new() };
        };
        let (spans, findings) = (self.spans(first.start..last.end), self.findings_in(first.start..last.end));
        let mut line = graph.text.census.line(bytes, first.start);
        let row = |range: &Range<usize>| {
            let continued = line_goes_on(bytes, range.start);
            line += u32::from(!continued && range.start != first.start);
            let record = graph.records.first_reaching(range.start);
            let has_text_here = (record as usize) < graph.records.len() && graph.records.span(record).start < range.end;
            // A finding at a line's very end belongs to that line.
            let end = range.end + usize::from(!line_goes_on(bytes, range.end + 1) || range.end == bytes.len());
            let here = &findings[findings.partition_point(|it| it.offset < range.start)
                ..findings.partition_point(|it| it.offset < end)];
            SourceRow {
                line,
                continued,
                instance: has_text_here.then(|| graph.records.id(record)).filter(|&id| id != crate::part21::NO_ID),
                tokens: self.tokens(range.clone(), &spans),
                diagnostics: here
                    .iter()
                    .map(|finding| finding.place(1, |offset| graph.text.position(offset)))
                    .collect(),
            }
        };
        Page { total: rows.total, items: ranges.iter().map(row).collect() }
    }

    fn records_in(&self, range: Range<usize>) -> impl Iterator<Item = u32> {
        let records = &self.graph.records;
        (records.first_reaching(range.start.saturating_sub(1))..records.len() as u32)
            .take_while(move |&record| records.span(record).start <= range.end)
    }

    fn findings_in(&self, range: Range<usize>) -> Vec<Finding> {
        let on_records = self.records_in(range.clone()).flat_map(|record| self.findings_on(record));
        let mut findings = on_records
            .chain(self.findings.kept().filter(|finding| (range.start..=range.end).contains(&finding.offset)).cloned())
            .collect();
        crate::order::sort_by(&mut findings, |a: &Finding, b| a.offset.cmp(&b.offset));
        findings
    }

    /// The tokens other than plain ones. Each record and each gap is read by itself, so damage colours only its own.
    fn spans(&self, range: Range<usize>) -> Vec<Span> {
        let (records, bytes) = (&self.graph.records, &self.graph.text.bytes);
        let first = records.first_reaching(range.start);
        let mut start = first.checked_sub(1).map_or(0, |before| records.span(before).end);
        let cuts =
            (first..records.len() as u32).flat_map(|record| [records.span(record).start, records.span(record).end]);
        let mut spans = Vec::new();
        for end in cuts.chain([bytes.len()]) {
            let from = if start + MOST_LOOK_BACK < range.start { range.start.min(end) } else { start };
            let mut lexer = Lexer::new(&bytes[..end.min(range.end + MOST_LOOK_BACK)], from);
            while lexer.at < range.end.min(end) {
                let token = lexer.next_or_comment();
                let id = id_of(&bytes[token.start..token.end]).filter(|_| token.kind == Kind::Reference);
                let kind = match token.kind {
                    _ if id.is_some() => TokenKind::Id,
                    Kind::Keyword => TokenKind::Keyword,
                    Kind::String | Kind::UnclosedString | Kind::Resource => TokenKind::String,
                    Kind::Enumeration => TokenKind::Enumeration,
                    Kind::Comment | Kind::UnclosedComment => TokenKind::Comment,
                    _ => continue,
                };
                spans.extend((token.end > range.start).then_some(Span { range: token.start..token.end, kind, id }));
            }
            if end >= range.end {
                break;
            }
            start = end;
        }
        spans
    }

    fn tokens(&self, row: Range<usize>, spans: &[Span]) -> Vec<SourceToken> {
        let text = &self.graph.text;
        let (mut tokens, mut at) = (Vec::new(), row.start);
        let mut push = |end: usize, kind: TokenKind, id: Option<u64>| {
            let end = end.min(row.end);
            if end > at {
                tokens.push(SourceToken { kind, text: text.charset.decode(&text.bytes[at..end]).into_owned(), id });
                at = end;
            }
        };
        for span in spans[spans.partition_point(|span| span.range.end <= row.start)..]
            .iter()
            .take_while(|span| span.range.start < row.end)
        {
            push(span.range.start, TokenKind::Plain, None);
            push(span.range.end, span.kind, span.id);
        }
        push(row.end, TokenKind::Plain, None);
        tokens
    }
}

fn line_goes_on(bytes: &[u8], at: usize) -> bool {
    let before = &bytes[..at.min(bytes.len())];
    !matches!(before, [] | [.., b'\n' | b'\r']) && before != crate::input::UTF8_MARK
}
