//! Reads a record that is plainly written, as nearly all are. `None` anywhere means "not sure": the parser then starts
//! over. Whatever is read here, the parser would read in the same way and without a fault.
//!
//! A token is read from one window without a loop. One that is longer takes a call.

use super::lanes::{Lanes, Native, in_halves, window_at};
use super::lexer::ends_with_shift;
use super::node::Node;
use super::space::{is_space, next_visible, visible_after_space};
use super::token::Kind;
use super::word::{after_digits, after_name};
use std::mem::replace;
use std::ops::Range;

const MOST_DEPTH: usize = 8;

type Window = [u8; 32];

/// Returns whether the record is complex. A backslash in a string clears `is_plain`.
#[inline(always)]
pub(super) fn record(bytes: &[u8], span: Range<usize>, nodes: &mut Vec<Node>, is_plain: &mut bool) -> Option<bool> {
    // Only a string can reach past the semicolon, so the other tokens need no bound but the file's.
    let last = span.end.checked_sub(1).filter(|&last| bytes.get(last) == Some(&b';'))?;
    let after_id = span.start + id(window_at(bytes, span.start)?)?;
    let (equals, b'=') = visible_after_space(bytes, after_id)? else { return None };
    let (mut at, mut next) = visible_after_space(bytes, equals + 1)?;
    let complex = next == b'(';
    if complex {
        (at, next) = next_visible(bytes, at + 1)?;
    }
    while next.is_ascii_alphabetic() {
        (at, next) = next_visible(bytes, part(bytes, at, last, nodes, is_plain)?)?;
        if !complex {
            return (at == last).then_some(false);
        } else if next == b')' {
            return (next_visible(bytes, at + 1)?.0 == last).then_some(true);
        }
    }
    None
}

/// A keyword with its parameters. Returns the offset after them.
#[inline(always)]
fn part(bytes: &[u8], mut at: usize, last: usize, nodes: &mut Vec<Node>, is_plain: &mut bool) -> Option<usize> {
    // Until a node is closed, it holds its parent's index in place of the number of its descendants.
    let (mut parent, mut depth) = (0, 0);
    loop {
        let (start, window): (_, &Window) = (at, window_at(bytes, at)?);
        let first = window[0];
        if first.is_ascii_alphabetic() || first == b'(' {
            let (kind, end) = if first == b'(' {
                (Kind::Open, start + 1)
            } else {
                (Kind::Keyword, name_end(bytes, start, window, 0))
            };
            let descendants = replace(&mut parent, nodes.len() as u32);
            nodes.push(Node { kind, start: start as u32, end: end as u32, descendants });
            depth = Some(depth + 1).filter(|&depth| depth <= MOST_DEPTH)?;
            let (open, b'(') = (if first == b'(' { (start, first) } else { next_visible(bytes, end)? }) else {
                return None;
            };
            let next;
            (at, next) = next_visible(bytes, open + 1)?;
            if next != b')' {
                continue;
            }
        } else if is_space(first) {
            at = next_visible(bytes, at + 1)?.0;
            continue;
        } else {
            let (kind, end) = match first {
                b'#' => (Kind::Reference, start + id(window)?),
                b'\'' => (Kind::String, closing_quote(bytes, start, window, last, is_plain)?),
                _ => other(bytes, start, window)?,
            };
            let quote = usize::from(first == b'\'');
            nodes.push(Node { kind, start: (start + quote) as u32, end: end as u32, descendants: 0 });
            at = end + quote;
        }
        loop {
            let next;
            (at, next) = next_visible(bytes, at)?;
            at += 1;
            if next == b',' {
                break;
            }
            let [closed, children @ ..] = nodes.get_mut(parent as usize..).filter(|_| next == b')')? else {
                return None;
            };
            parent = replace(&mut closed.descendants, children.len() as u32);
            depth -= 1;
            if depth == 0 {
                return Some(at);
            }
            if closed.kind == Kind::Keyword && children.first()?.descendants + 1 != closed.descendants {
                return None;
            }
        }
    }
}

/// The length of an id that is too short to be past the limit.
#[inline(always)]
fn id(window: &Window) -> Option<usize> {
    let length = (Native::digit_ends(window.first_chunk()?) & !1).trailing_zeros() as usize;
    (window[0] == b'#' && (2..16).contains(&length)).then_some(length)
}

/// The end of a name that begins `skipped` bytes into the window.
#[inline(always)]
fn name_end(bytes: &[u8], start: usize, window: &Window, skipped: u32) -> usize {
    match in_halves(window, Native::name_ends) & (!0 << skipped) {
        0 => long_name_end(bytes, start + window.len()),
        ends => start + ends.trailing_zeros() as usize,
    }
}

#[inline(never)]
fn long_name_end(bytes: &[u8], at: usize) -> usize {
    after_name(bytes, at)
}

/// The kind and the end of a value that is neither a reference nor a string, and holds no others.
#[inline(always)]
fn other(bytes: &[u8], start: usize, window: &Window) -> Option<(Kind, usize)> {
    if window[0] == b'$' {
        Some((Kind::Unset, start + 1))
    } else if window[0] == b'.' {
        let end = name_end(bytes, start, window, 1);
        (end > start + 1 && bytes.get(end) == Some(&b'.')).then_some((Kind::Enumeration, end + 1))
    } else if window[0] == b'*' {
        Some((Kind::Derived, start + 1))
    } else {
        let ends = u64::from(in_halves(window, Native::digit_ends)) | !0 << 32;
        match number(window, |at| at + (ends >> at).trailing_zeros() as usize) {
            Some((kind, length)) if length < window.len() - 1 => Some((kind, start + length)),
            _ => long_number(bytes, start),
        }
    }
}

#[inline(never)]
fn long_number(bytes: &[u8], start: usize) -> Option<(Kind, usize)> {
    let text = &bytes[start..];
    number(text, |at| after_digits(text, at)).map(|(kind, length)| (kind, start + length))
}

/// The kind and the length of a number that is too short, and has too few digits of exponent, to overflow.
#[inline(always)]
fn number(text: &[u8], after_digits: impl Fn(usize) -> usize) -> Option<(Kind, usize)> {
    let first = usize::from(*text.first()? == b'-');
    let whole = Some(after_digits(first)).filter(|whole| (1..32).contains(&(whole - first)))?;
    if *text.get(whole)? != b'.' {
        return Some((Kind::Integer, whole));
    }
    let mut end = after_digits(whole + 1);
    if text.get(end)? | 0x20 == b'e' {
        let exponent = end + 1 + usize::from(matches!(text.get(end + 1)?, b'+' | b'-'));
        end = after_digits(exponent);
        if !matches!((end - exponent, text.get(exponent)), (1 | 2, _) | (3, Some(b'0'))) {
            return None;
        }
    }
    Some((Kind::Real, end))
}

#[inline(always)]
fn closing_quote(bytes: &[u8], start: usize, window: &Window, last: usize, is_plain: &mut bool) -> Option<usize> {
    let length = (in_halves(window, Native::specials) & !1).trailing_zeros() as usize;
    if start + length < last && window.get(length) == Some(&b'\'') {
        Some(start + length)
    } else {
        quote_after_specials(&bytes[..last], start + 1, is_plain)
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
