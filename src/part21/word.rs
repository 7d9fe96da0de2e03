//! The tokens that no sign closes: names, numbers, ids and enumerations.

use super::lanes::{Lanes, Native, first_of, window_at};
use super::space::{after_breaks, is_break, is_space, without_breaks};
use super::token::Kind;

/// A table that tells for each byte whether it passes the test.
macro_rules! class {
    (|$byte:ident| $test:expr) => {{
        let (mut table, mut index) = ([false; 256], 0);
        while index < 256 {
            let $byte = index as u8;
            table[index] = $test;
            index += 1;
        }
        table
    }};
}

static IN_WORD: [bool; 256] =
    class!(|byte| !is_space(byte) && !matches!(byte, b'(' | b')' | b',' | b';' | b'=' | b'/' | b'\'' | b'\\'));
static ENDS_VALUE: [bool; 256] = class!(|byte| matches!(byte, b',' | b')'));
static IN_NAME: [bool; 256] = class!(|byte| byte.is_ascii_alphanumeric() || byte == b'_');

#[inline(always)]
fn after_all(bytes: &[u8], mut at: usize, class: &[bool; 256]) -> usize {
    while at < bytes.len() && class[bytes[at] as usize] {
        at += 1;
    }
    at
}

#[inline(always)]
pub(super) fn after_name(bytes: &[u8], at: usize) -> usize {
    first_of(bytes, at, Native::name_ends)
}

const EACH: u64 = 0x0101_0101_0101_0101;

/// `values` is eight bytes, each less the digit zero.
#[inline(always)]
fn leading_digits(values: u64) -> usize {
    // A byte above 9 gets its top bit set. A carry can only spoil bytes after the first such one.
    ((values.wrapping_add(EACH * 0x76) | values) & (EACH * 0x80)).trailing_zeros() as usize / 8
}

#[inline(always)]
pub(super) fn after_digits(bytes: &[u8], mut at: usize) -> usize {
    while let Some(&eight) = window_at(bytes, at) {
        let count = leading_digits(u64::from_le_bytes(eight) ^ (EACH * 0x30));
        at += count;
        if count < 8 {
            return at;
        }
    }
    at + bytes.iter().skip(at).take_while(|byte| byte.is_ascii_digit()).count()
}

/// The number that the first `count` of eight digits make, which must be at least one.
#[inline(always)]
fn number_of(values: u64, count: usize) -> u64 {
    let singles = values << (64 - 8 * count);
    let pairs = (singles.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}

/// The number that up to eight digits make, and how many they are.
#[inline(always)]
pub(super) fn short_number(text: &[u8; 8]) -> Option<(u32, usize)> {
    let values = u64::from_le_bytes(*text) ^ (EACH * 0x30);
    let count = leading_digits(values);
    (count > 0).then(|| (number_of(values, count) as u32, count))
}

/// Whether a comma or a closing parenthesis comes next, or after one space.
#[inline(always)]
pub(super) fn ends_value(text: &[u8]) -> bool {
    let ends = |byte: u8| ENDS_VALUE[usize::from(byte)];
    matches!(*text, [first, second, ..] if ends(first) || (first == b' ' && ends(second)))
}

/// Reads up to 15 digits, the first eight of them at once.
#[inline(always)]
pub(super) fn digits(bytes: &[u8], start: usize) -> Option<(u64, usize)> {
    let (id, count) = short_number(window_at(bytes, start)?)?;
    let id = u64::from(id);
    if count == 8 && bytes.get(start + 8)?.is_ascii_digit() {
        return further_digits(bytes, start, id);
    }
    Some((id, start + count))
}

#[inline(never)]
fn further_digits(bytes: &[u8], start: usize, mut id: u64) -> Option<(u64, usize)> {
    for at in start + 8..start + 16 {
        let digit @ b'0'..=b'9' = *bytes.get(at)? else { return Some((id, at)) };
        id = id * 10 + u64::from(digit - b'0');
    }
    None
}

/// The kind and the end of the word at `start`.
#[inline]
pub(super) fn word(bytes: &[u8], start: usize) -> (Kind, usize) {
    let first_end = after_all(bytes, start, &IN_NAME);
    // An entity's name needs no second look.
    if first_end > start && bytes.get(first_end) == Some(&b'(') && !bytes[start].is_ascii_digit() {
        return (Kind::Keyword, first_end);
    }
    let first_end = after_all(bytes, first_end, &IN_WORD);
    let mut end = first_end;
    while bytes.get(end).is_some_and(|&byte| is_break(byte)) {
        let resumed = after_breaks(bytes, end);
        match after_all(bytes, resumed, &IN_WORD) {
            further if further > resumed => end = further,
            _ => break,
        }
    }
    (if end == first_end { classify(&bytes[start..end]) } else { classify(&without_breaks(&bytes[start..end])) }, end)
}

fn is_name(word: &[u8]) -> bool {
    word.first().is_some_and(|first| !first.is_ascii_digit()) && is_enumeration_name(word)
}

fn is_enumeration_name(word: &[u8]) -> bool {
    !word.is_empty() && after_all(word, 0, &IN_NAME) == word.len()
}

fn is_digits(word: &[u8]) -> bool {
    !word.is_empty() && after_digits(word, 0) == word.len()
}

fn classify(word: &[u8]) -> Kind {
    match word {
        [b'#', digits @ ..] if is_digits(digits) => Kind::Reference,
        [b'0'..=b'9' | b'+' | b'-', ..] => number(word),
        [b'$'] => Kind::Unset,
        [b'*'] => Kind::Derived,
        [b'.', name @ .., b'.'] if is_enumeration_name(name) => Kind::Enumeration,
        [b'.', ..] => number(word),
        [b'#' | b'@', name @ ..] if is_enumeration_name(name) && (word[0] == b'@' || is_name(name)) => Kind::Constant,
        [b'"', b'0'..=b'3', digits @ .., b'"'] if digits.iter().all(u8::is_ascii_hexdigit) => Kind::Binary,
        _ if is_name(word.strip_prefix(b"!").unwrap_or(word)) => Kind::Keyword,
        _ => Kind::Bad,
    }
}

/// Also takes what C's `printf` writes and the standard does not: `3E-09`, `1.e+02`, `-.5`.
fn number(word: &[u8]) -> Kind {
    let after_sign = |at: usize| at + usize::from(matches!(word.get(at), Some(b'+' | b'-')));

    let start = after_sign(0);
    let whole = after_digits(word, start);
    if whole == word.len() && whole > start {
        return Kind::Integer;
    }
    let mantissa = if word.get(whole) == Some(&b'.') { after_digits(word, whole + 1) } else { whole };
    let has_digits = whole > start || mantissa > whole + 1;
    let well_ended = match word.get(mantissa) {
        None => true,
        Some(b'E' | b'e') => is_digits(&word[after_sign(mantissa + 1)..]),
        Some(_) => false,
    };
    if has_digits && well_ended { Kind::Real } else { Kind::Bad }
}
