//! Reads a record that is plainly written, as nearly all are. `None` anywhere means "not sure": the parser then starts
//! over. Whatever is read here, the parser would read in the same way and without a fault.

use super::lanes::{Lanes, Native, first_of};
use super::lexer::ends_with_shift;
use super::node::Node;
use super::space::{next_visible, visible_after_space};
use super::token::Kind;
use super::word::{after_digits, after_name};
use std::ops::Range;

const MOST_DEPTH: usize = 8;

/// Returns whether the record is complex. A backslash in a string clears `is_plain`.
pub(super) fn record(bytes: &[u8], span: Range<usize>, nodes: &mut Vec<Node>, is_plain: &mut bool) -> Option<bool> {
    // Only a string can reach past the semicolon, so the other tokens need no bound but the file's.
    let last = span.end.checked_sub(1).filter(|&last| bytes.get(last) == Some(&b';'))?;
    let after_id = id(bytes, span.start)?;
    let (equals, b'=') = visible_after_space(bytes, after_id)? else { return None };
    let (mut at, mut next) = visible_after_space(bytes, equals + 1)?;
    let complex = next == b'(';
    if complex {
        at = next_visible(bytes, at + 1)?.0;
    }
    loop {
        (at, next) = next_visible(bytes, part(bytes, at, last, nodes, is_plain)?)?;
        if !complex {
            return (at == last).then_some(false);
        } else if next == b')' {
            return (next_visible(bytes, at + 1)?.0 == last).then_some(true);
        }
    }
}

/// A keyword with its parameters. Returns the offset after them.
#[inline(always)]
fn part(bytes: &[u8], mut at: usize, last: usize, nodes: &mut Vec<Node>, is_plain: &mut bool) -> Option<usize> {
    let (mut open, mut depth) = ([0; MOST_DEPTH], 0);
    let mut byte = *bytes.get(at).filter(|first| first.is_ascii_alphabetic())?;
    loop {
        let start = at;
        let (kind, span) = match byte {
            b'#' => (Kind::Reference, start..id(bytes, start)?),
            b'0'..=b'9' | b'-' => number(bytes, start)?,
            b'\'' => (Kind::String, start + 1..closing_quote(bytes, start + 1, last, is_plain)?),
            b'$' => (Kind::Unset, start..start + 1),
            b'*' => (Kind::Derived, start..start + 1),
            b'.' => {
                let end = after_name(bytes, start + 1);
                (end > start + 1 && bytes.get(end) == Some(&b'.')).then_some((Kind::Enumeration, start..end + 1))?
            }
            b'(' => (Kind::Open, start..start + 1),
            b'A'..=b'Z' | b'a'..=b'z' => (Kind::Keyword, start..after_name(bytes, start)),
            _ => return None,
        };
        nodes.push(Node { kind, start: span.start as u32, end: span.end as u32, descendants: 0 });
        (at, byte) = next_visible(bytes, span.end + usize::from(kind == Kind::String))?;
        if matches!(kind, Kind::Open | Kind::Keyword) {
            if kind == Kind::Keyword {
                (at, byte) = next_visible(bytes, (byte == b'(').then_some(at + 1)?)?;
            }
            *open.get_mut(depth)? = nodes.len() - 1;
            depth += 1;
            if byte != b')' {
                continue;
            }
        }
        while byte == b')' {
            depth -= 1;
            let [parent, children @ ..] = nodes.get_mut(*open.get(depth)?..)? else { return None };
            parent.descendants = children.len() as u32;
            if depth == 0 {
                return Some(at + 1);
            }
            if parent.kind == Kind::Keyword && children.first()?.descendants + 1 != parent.descendants {
                return None;
            }
            (at, byte) = next_visible(bytes, at + 1)?;
        }
        (at, byte) = next_visible(bytes, (byte == b',').then_some(at + 1)?)?;
    }
}

/// The offset after an id that is too short to be past the limit.
#[inline(always)]
fn id(bytes: &[u8], start: usize) -> Option<usize> {
    let end = after_digits(bytes, start + 1);
    (bytes.get(start) == Some(&b'#') && (2..16).contains(&(end - start))).then_some(end)
}

/// A number that is too short, and has too few digits of exponent, to overflow.
#[inline(always)]
fn number(bytes: &[u8], start: usize) -> Option<(Kind, Range<usize>)> {
    let first = start + usize::from(bytes[start] == b'-');
    let whole = Some(after_digits(bytes, first)).filter(|whole| (1..32).contains(&(whole - first)))?;
    if bytes.get(whole) != Some(&b'.') {
        return Some((Kind::Integer, start..whole));
    }
    let mut end = after_digits(bytes, whole + 1);
    if let [b'E' | b'e', sign, ..] = *bytes.get(end..)? {
        let exponent = end + 1 + usize::from(matches!(sign, b'+' | b'-'));
        end = after_digits(bytes, exponent);
        if !matches!((end - exponent, bytes.get(exponent)), (1 | 2, _) | (3, Some(b'0'))) {
            return None;
        }
    }
    Some((Kind::Real, start..end))
}

#[inline(always)]
fn closing_quote(bytes: &[u8], inner: usize, last: usize, is_plain: &mut bool) -> Option<usize> {
    let first = first_of(bytes, inner, Native::specials);
    if first < last && bytes[first] == b'\'' {
        Some(first)
    } else {
        quote_after_specials(&bytes[..last], inner, is_plain)
    }
}

/// A quote that is doubled, or may be the argument of `\S\`, is the parser's.
#[inline(never)]
fn quote_after_specials(bytes: &[u8], inner: usize, is_plain: &mut bool) -> Option<usize> {
    let first = inner + memchr::memchr2(b'\'', b'\\', bytes.get(inner..)?)?;
    if bytes[first] == b'\'' {
        return Some(first);
    }
    *is_plain = false;
    let quote = first + memchr::memchr(b'\'', &bytes[first..])?;
    (!ends_with_shift(&bytes[inner..quote])).then_some(quote)
}
