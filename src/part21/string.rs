//! From a string token to its text.

use super::lanes::plain_text;
use super::space::without_breaks;
use crate::input::Charset;
use encoding_rs::*;
use std::borrow::Cow;
use std::ops::Range;

/// `inner` is what stands between the quotes.
#[inline(never)]
pub(crate) fn decode_string<'b>(inner: &'b [u8], charset: &Charset) -> Cow<'b, str> {
    string_at(inner, 0..inner.len(), charset)
}

/// The same for a span of the file, in which a short string too can be tested as a whole window.
#[inline(always)]
pub(crate) fn string_at<'b>(bytes: &'b [u8], inner: Range<usize>, charset: &Charset) -> Cow<'b, str> {
    match plain_text(bytes, inner.clone()) {
        Some(text) => text.into(),
        None => decode_escaped(&bytes[inner], charset).into(),
    }
}

#[inline(never)]
fn decode_escaped(inner: &[u8], charset: &Charset) -> String {
    // Characters come before escapes, because a second byte in Shift JIS, GBK or Big5 may equal a backslash.
    let bytes = without_breaks(inner);
    let text = charset.decode(&bytes);
    if memchr::memchr2(b'\\', b'\'', text.as_bytes()).is_none() {
        return text.into_owned();
    }
    // One backslash that is no escape shows a writer that does not double them, so `\\server` keeps both.
    unescape(&text, Backslashes::Doubled).or_else(|| unescape(&text, Backslashes::Lone)).unwrap_or_default()
}

/// What can be wrong with a string's backslashes.
pub(crate) enum EscapeFault {
    /// One is not doubled, as in a path.
    LoneBackslash,
    /// An `\X` escape is incomplete, or stands for no character.
    Malformed,
}

pub(crate) fn escape_fault(inner: &[u8], charset: &Charset) -> Option<EscapeFault> {
    memchr::memchr(b'\\', inner)?;
    let bytes = without_breaks(inner);
    let text = charset.decode(&bytes);
    let Some(decoded) = unescape(&text, Backslashes::Doubled) else {
        // What is left of an escape after decoding could not be read. A folder named X2 has no digits after it.
        let left = unescape(&text, Backslashes::Lone).unwrap_or_default();
        let is_escape = |(at, _)| {
            matches!(
                left.as_bytes()[at..],
                [_, b'X', b'2' | b'4', b'\\', b'0'..=b'9', b'0'..=b'9' | b'A'..=b'F', ..] | [_, b'X', b'0', b'\\', ..]
            )
        };
        let is_malformed = left.match_indices('\\').any(is_escape);
        return Some(if is_malformed { EscapeFault::Malformed } else { EscapeFault::LoneBackslash });
    };
    let has_mark = |text: &str| text.contains(char::REPLACEMENT_CHARACTER);
    let is_meant = || has_mark(&text) || text.as_bytes().windows(4).any(|four| four.eq_ignore_ascii_case(b"FFFD"));
    (has_mark(&decoded) && !is_meant()).then_some(EscapeFault::Malformed)
}

#[derive(Clone, Copy, PartialEq)]
enum Backslashes {
    Doubled,
    Lone,
}

fn unescape(mut rest: &str, backslashes: Backslashes) -> Option<String> {
    let mut text = String::with_capacity(rest.len());
    let mut page = b'A';
    while let Some(special) = memchr::memchr2(b'\\', b'\'', rest.as_bytes()) {
        text.push_str(&rest[..special]);
        rest = &rest[special..];
        let taken = match (rest.as_bytes(), backslashes) {
            ([b'\'', b'\'', ..], _) | ([b'\\', b'\\', ..], Backslashes::Doubled) => {
                text.push_str(&rest[..1]);
                2
            }
            ([b'\\', b'N' | b'F', b'\\', ..], Backslashes::Doubled) => 3,
            // In a path these are folders named S, PA or X, unless what follows the X is the code of a letter.
            ([b'\\', b'S' | b'P', ..] | [b'\\', b'X', b'\\', ..=b'@' | b'G'.., ..], Backslashes::Lone) => {
                text.push('\\');
                1
            }
            (bytes, _) => match directive(bytes, &mut page, &mut text) {
                Some(taken) => taken,
                None if bytes[0] == b'\\' && backslashes == Backslashes::Doubled => return None,
                None => {
                    text.push_str(&rest[..1]);
                    1
                }
            },
        };
        rest = &rest[taken..];
    }
    text.push_str(rest);
    Some(text)
}

/// Reads one escape into `text`, and returns its length.
fn directive(bytes: &[u8], page: &mut u8, text: &mut String) -> Option<usize> {
    match *bytes {
        [b'\\', b'S', b'\\', low @ b' '..=b'~', ..] => {
            text.push(upper_half(*page, low + 128));
            // Some writers double the quote here too. In a valid file a second one begins a pair or ends the string.
            let quotes = bytes[3..].iter().take_while(|&&byte| byte == b'\'').count();
            Some(4 + usize::from(quotes > 0 && quotes % 2 == 0))
        }
        [b'\\', b'P', chosen @ b'A'..=b'I', b'\\', ..] => {
            *page = chosen;
            Some(4)
        }
        [b'\\', b'X', b'\\', high, low, ..] => {
            text.push(char::from_u32(hex(&[high, low])?)?);
            Some(5)
        }
        [b'\\', b'X' | b'x', width @ (b'2' | b'4'), b'\\', ref rest @ ..] => {
            let length = rest.iter().take_while(|byte| byte.is_ascii_hexdigit()).count();
            let digits = if width == b'2' { 4 } else { 8 };
            if length % digits != 0 || !rest.get(length..length + 4)?.eq_ignore_ascii_case(br"\X0\") {
                return None;
            }
            let units = rest[..length].chunks(digits).filter_map(hex);
            let or_mark = |character: Option<char>| character.unwrap_or(char::REPLACEMENT_CHARACTER);
            if width == b'2' {
                text.extend(char::decode_utf16(units.map(|unit| unit as u16)).map(|decoded| or_mark(decoded.ok())));
            } else {
                text.extend(units.map(|unit| or_mark(char::from_u32(unit))));
            }
            Some(length + 8)
        }
        _ => None,
    }
}

fn hex(digits: &[u8]) -> Option<u32> {
    digits.iter().try_fold(0, |value, &digit| Some(value << 4 | char::from(digit).to_digit(16)?))
}

/// Pages A to I are ISO 8859-1 to -9. From 0xA0 up, the first and last equal Windows' 1252 and 1254.
fn upper_half(page: u8, byte: u8) -> char {
    let pages = [
        WINDOWS_1252,
        ISO_8859_2,
        ISO_8859_3,
        ISO_8859_4,
        ISO_8859_5,
        ISO_8859_6,
        ISO_8859_7,
        ISO_8859_8,
        WINDOWS_1254,
    ];
    let bytes = [byte];
    let decoded = pages[usize::from(page - b'A')].decode_without_bom_handling(&bytes).0;
    decoded.chars().next().unwrap_or(char::REPLACEMENT_CHARACTER)
}
