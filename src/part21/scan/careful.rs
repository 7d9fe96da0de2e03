//! Records that are unusual or damaged. A valid record is always read as the standard says.

use super::boundary::{begins_line, id_before, is_record_head, next_boundary};
use super::state::Scanner;
use crate::diagnostic::{DiagnosticCode, Finding, Severity};
use crate::limits::MAX_ID;
use crate::part21::lexer::{Lexer, comment_body, comment_end, id_of, resource_end, string_end};
use crate::part21::records::NO_ID;
use crate::part21::token::Kind;

/// How far the standard's rules carry a statement.
struct Walk {
    /// Where it ends, or where it went wrong.
    reached: usize,
    /// Where the string or comment begins that is not properly closed.
    broken_at: Option<usize>,
    /// The first string or comment that holds what looks like the statement's end, and that end.
    swallowed: Option<(usize, usize)>,
}

impl Scanner {
    /// Reads the record at the cursor, whose id has been taken up to `after_id`.
    pub(super) fn record(&mut self, bytes: &[u8], id: u64, after_id: usize) {
        let id = if id > MAX_ID { NO_ID } else { id };
        let mut lexer = Lexer::new(&bytes[..bytes.len().min(after_id + 4096)], after_id);
        lexer.eat(b'=');
        if lexer.peek() == Some(b'&') && lexer.eat_word(b"&SCOPE") {
            self.scopes.push((id, self.at));
            self.at = lexer.at;
        } else {
            self.record_body(bytes, id, after_id);
        }
    }

    /// Reads the body of a scope's owner. The cursor is at ENDSCOPE.
    pub(super) fn scope_owner(&mut self, bytes: &[u8], (id, head): (u64, usize)) {
        self.outline.scope_heads.insert(self.records.len() as u32, head as u32);
        self.record_body(bytes, id, self.at);
    }

    fn record_body(&mut self, bytes: &[u8], id: u64, from: usize) {
        let span = self.at..self.statement_end(bytes, from, Some(id));
        self.tape.read(bytes, span.clone());
        for node in self.tape.nodes.iter().filter(|node| node.kind == Kind::Reference) {
            self.records.push_reference(id_of(&bytes[node.span()]).unwrap_or(NO_ID));
        }
        let shape = self.shapes.number(&mut self.tape.parts().map(|part| &bytes[part[0].span()]), self.tape.complex);
        if span.end == bytes.len() && !bytes.trim_ascii_end().ends_with(b";") {
            self.outline.cut_record = Some(self.records.len() as u32);
        }
        self.at = span.end;
        self.records.push(id, span, shape);
    }

    /// Where the statement at the cursor ends. The search begins at `from`.
    pub(super) fn statement_end(&mut self, bytes: &[u8], from: usize, instance: Option<u64>) -> usize {
        let walk = walk(&bytes[..self.horizon(bytes, from)], from, instance);
        let end = match (walk.swallowed, walk.broken_at) {
            (None, None) => walk.reached,
            (None, Some(broken)) => next_boundary(bytes, broken, bytes.len()).unwrap_or(bytes.len()),
            (Some((_, boundary)), Some(_)) => boundary,
            (Some((opening, boundary)), None) => {
                self.tape.read(bytes, self.at..walk.reached);
                let valid = self.tape.faults.is_empty();
                if valid
                    && bytes[opening] == b'\''
                    && memchr::memchr2(b'\n', b'\r', &bytes[opening..walk.reached]).is_some()
                {
                    let message = "A string runs on over what looks like other records. If they are records, two quotes are missing.";
                    let finding = Finding::new(
                        Severity::Warning,
                        DiagnosticCode::Syntax,
                        opening,
                        "Records inside a string",
                        message.into(),
                    );
                    self.findings.add(finding.on(instance.filter(|&id| id != NO_ID)));
                }
                if valid { walk.reached } else { boundary }
            }
        };
        self.wasted += walk.reached.saturating_sub(end) as u64;
        end.max(self.at + 1)
    }

    /// How far a string or comment may reach. Only damage wastes work; once it has wasted several times the file's
    /// length, nothing is followed past the next record, which keeps the scan linear.
    pub(super) fn horizon(&self, bytes: &[u8], from: usize) -> usize {
        let spent = self.wasted > 4 * bytes.len() as u64 + (1 << 24);
        spent.then(|| next_boundary(bytes, from, bytes.len())).flatten().unwrap_or(bytes.len())
    }
}

fn walk(bytes: &[u8], from: usize, instance: Option<u64>) -> Walk {
    let mut walk = Walk { reached: bytes.len(), broken_at: None, swallowed: None };
    let mut at = from;
    while let Some(skipped) = bytes[at..].iter().position(|byte| matches!(byte, b';' | b'=' | b'\'' | b'/' | b'<')) {
        let start = at + skipped;
        at = start + 1;
        let (end, sound) = match bytes[start] {
            b';' => return Walk { reached: before_section_end(bytes, from, start).unwrap_or(at), ..walk },
            b'=' => match id_before(bytes, from, start).filter(|&head| !is_remnant(bytes, head, instance)) {
                Some(head) => return Walk { reached: bytes[..head].trim_ascii_end().len(), ..walk },
                None => continue,
            },
            b'<' => {
                at = resource_end(bytes, start).filter(|&end| next_boundary(bytes, start, end).is_none()).unwrap_or(at);
                continue;
            }
            b'/' => match comment_body(bytes, start) {
                Some(body) => (comment_end(bytes, body), true),
                None => continue,
            },
            _ => {
                let end = string_end(bytes, start);
                (end, end.is_some_and(|end| matches!(Lexer::new(bytes, end).skip_space(), Some(b',' | b')' | b'/'))))
            }
        };
        let Some(end) = end.filter(|_| sound) else {
            return Walk { reached: end.unwrap_or(bytes.len()), broken_at: Some(start), ..walk };
        };
        let swallowed = || next_boundary(bytes, start, end).map(|boundary| (start, boundary));
        walk.swallowed = walk.swallowed.or_else(swallowed);
        at = end;
    }
    walk
}

/// In `#80=FOO(#64=BAR(…` two records are spliced together, and the second id is what is left of a reference. An id
/// that goes on counting upward is taken to be whole, if a record follows it.
fn is_remnant(bytes: &[u8], head: usize, instance: Option<u64>) -> bool {
    !begins_line(bytes, head)
        && matches!(bytes[..head].trim_ascii_end().last(), Some(b'(' | b','))
        && (Lexer::new(bytes, head).eat_id() <= instance || !is_record_head(bytes, head))
}

/// A statement that lacks its own semicolon must not take the one of the ENDSEC after it.
fn before_section_end(bytes: &[u8], from: usize, semicolon: usize) -> Option<usize> {
    let text = bytes[from..semicolon].trim_ascii_end();
    let start = text.len().checked_sub(6)?;
    text[start..].eq_ignore_ascii_case(b"ENDSEC").then_some(from + start)
}
