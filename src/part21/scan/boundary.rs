//! Finds the next record by its looks alone, where quotes and comments can no longer be trusted.

use crate::part21::lexer::Lexer;
use crate::part21::space::{is_break, is_space};
use crate::part21::token::Kind;

const SECTION_WORDS: [&[u8]; 6] = [b"ENDSEC", b"ENDSCOPE", b"FILE_NAME", b"FILE_SCHEMA", b"DATA", b"END-ISO-10303-21"];

/// The first offset in `from..to` at which one statement seems to end and another to follow.
pub(super) fn next_boundary(bytes: &[u8], from: usize, to: usize) -> Option<usize> {
    memchr::memchr2_iter(b';', b'=', &bytes[from..to]).map(|found| from + found).find_map(|at| {
        if bytes[at] == b';' {
            return statement_follows(bytes, at).then_some(at + 1);
        }
        id_before(bytes, from, at).filter(|&head| begins_line(bytes, head) && is_record_head(bytes, head))
    })
}

/// The first record head in `from..to`, wherever it stands in its line.
pub(super) fn next_head(bytes: &[u8], from: usize, to: usize) -> Option<usize> {
    let mut heads =
        memchr::memchr_iter(b'=', &bytes[from..to]).filter_map(|found| id_before(bytes, from, from + found));
    heads.find(|&head| is_record_head(bytes, head))
}

fn statement_follows(bytes: &[u8], semicolon: usize) -> bool {
    let mut lexer = Lexer::new(bytes, semicolon + 1);
    match lexer.skip_space() {
        None => true,
        Some(b'#') => is_record_head(bytes, lexer.at),
        Some(b'/') => bytes[..semicolon].trim_ascii_end().ends_with(b")") && lexer.eat_word(b"/*"),
        Some(_) => {
            SECTION_WORDS.iter().any(|word| lexer.eat_word(word))
                && lexer.skip_space().is_none_or(|next| b";(/".contains(&next))
        }
    }
}

/// Whether `#12=NAME(` or `#12=(` stands here.
pub(super) fn is_record_head(bytes: &[u8], head: usize) -> bool {
    // No real head is longer, and the bound keeps an unclosed comment or string from being followed.
    let mut lexer = Lexer::new(&bytes[..bytes.len().min(head + 512)], head);
    lexer.eat_id().is_some()
        && lexer.eat(b'=')
        && (matches!(lexer.peek(), Some(b'(' | b'&')) || (lexer.next().kind == Kind::Keyword && lexer.eat(b'(')))
}

/// Where the `#12` before the equals sign at `equals` begins, if it is not before `floor`.
pub(super) fn id_before(bytes: &[u8], floor: usize, equals: usize) -> Option<usize> {
    let text = &bytes[floor..equals];
    let last = text.iter().rposition(|&byte| !is_space(byte)).filter(|&last| text[last].is_ascii_digit())?;
    let hash = text[..last].iter().rposition(|&byte| !byte.is_ascii_digit() && !is_break(byte))?;
    (text[hash] == b'#').then_some(floor + hash)
}

pub(super) fn begins_line(bytes: &[u8], at: usize) -> bool {
    bytes[..at].iter().rfind(|byte| !matches!(byte, b' ' | b'\t')).is_none_or(|&byte| is_break(byte))
}
