//! Finds where a string with a missing or unescaped quote was meant to end.

use super::lexer::{Lexer, string_end};
use super::token::Kind;

pub(super) enum Repair {
    /// The quote at this offset closes it, and those before are part of the text.
    Closed(usize),
    /// The closing quote belongs at this offset.
    QuoteMissing(usize),
    /// The string is sound and ends before this offset, where a comma belongs.
    CommaMissing(usize),
}

/// Each candidate is tried against the rest of the record, so their number bounds the work.
const MAX_CANDIDATES: usize = 8;

/// `record` ends where the record does. The first end that leaves the rest of it sound wins.
pub(super) fn string(record: &[u8], start: usize) -> Option<Repair> {
    let next = |at: usize| Lexer::new(record, at).skip_space();
    if let Some(end) = string_end(record, start)
        && record.get(end).is_some_and(u8::is_ascii_whitespace)
        && matches!(next(end), Some(b'\'' | b'#' | b'$' | b'('))
        && is_sound(record, end)
    {
        return Some(Repair::CommaMissing(end));
    }
    let candidates = (start + 1..record.len()).filter_map(|at| match record[at] {
        b'\'' if matches!(next(at + 1), Some(b',' | b')')) => Some((Repair::Closed(at), at + 1)),
        b',' if matches!(next(at + 1), Some(b'\'' | b'#' | b'$' | b'(' | b'*' | b'.')) => {
            Some((Repair::QuoteMissing(at), at))
        }
        b')' if matches!(next(at + 1), Some(b')' | b';' | b',')) => Some((Repair::QuoteMissing(at), at)),
        _ => None,
    });
    let mut candidates: Vec<(Repair, usize)> = candidates.take(MAX_CANDIDATES).collect();
    // With more than one fault in the record no candidate leaves it sound, and the nearest is the best guess.
    let chosen = candidates.iter().position(|&(_, rest)| is_sound(record, rest)).unwrap_or(0);
    (chosen < candidates.len()).then(|| candidates.swap_remove(chosen).0)
}

fn is_sound(record: &[u8], from: usize) -> bool {
    let mut lexer = Lexer::new(record, from);
    loop {
        match lexer.next().kind {
            Kind::End | Kind::Semicolon => return true,
            Kind::Bad | Kind::UnclosedString | Kind::UnclosedComment => return false,
            Kind::String if !matches!(lexer.peek(), Some(b',' | b')')) => return false,
            Kind::Keyword if lexer.peek() != Some(b'(') => return false,
            _ => {}
        }
    }
}
