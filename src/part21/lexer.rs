//! Tokens. A line break may fall inside any of them, and means nothing.

use super::space::{after_breaks, is_break, is_space, without_breaks};
use super::token::{Kind, Token};
use super::word::{digits, word};
use crate::limits::MAX_ID;
use memchr::memchr;
use std::borrow::Cow;
use std::ops::Range;

#[derive(Clone)]
pub(crate) struct Lexer<'b> {
    /// The file up to the end of what may be read.
    pub bytes: &'b [u8],
    pub at: usize,
}

/// The longest `<resource>`. The bound keeps a file of stray `<` from being read over and over.
const MAX_RESOURCE: usize = 2048;

impl<'b> Lexer<'b> {
    pub fn new(bytes: &'b [u8], at: usize) -> Self {
        Self { bytes, at }
    }

    /// Passes over white space and the print directives `\N\` and `\F\`, and returns the byte after it.
    #[inline(always)]
    pub fn skip_space(&mut self) -> Option<u8> {
        loop {
            let byte = *self.bytes.get(self.at)?;
            if is_space(byte) {
                self.at += 1;
            } else if byte != b'\\' || !(self.eat_word(br"\N\") || self.eat_word(br"\F\")) {
                return Some(byte);
            }
        }
    }

    /// Passes over white space and comments, and returns the byte after them.
    #[inline(always)]
    pub fn peek(&mut self) -> Option<u8> {
        match self.bytes.get(self.at) {
            Some(&byte) if !is_space(byte) && byte != b'/' && byte != b'\\' => Some(byte),
            _ => self.peek_further(),
        }
    }

    #[inline(never)]
    fn peek_further(&mut self) -> Option<u8> {
        loop {
            let byte = self.skip_space()?;
            if byte != b'/' {
                return Some(byte);
            }
            match comment_body(self.bytes, self.at).and_then(|body| comment_end(self.bytes, body)) {
                Some(end) => self.at = end,
                None => return Some(byte),
            }
        }
    }

    #[inline(always)]
    pub fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    /// Takes `word`, given in upper case, if the text goes on with it here.
    pub fn eat_word(&mut self, word: &[u8]) -> bool {
        let mut at = self.at;
        for &wanted in word {
            at = after_breaks(self.bytes, at);
            if self.bytes.get(at).map(u8::to_ascii_uppercase) != Some(wanted) {
                return false;
            }
            at += 1;
        }
        self.at = at;
        true
    }

    /// Takes `#123` here. An id past the limit comes back as some number above it.
    pub fn eat_id(&mut self) -> Option<u64> {
        if self.bytes.get(self.at) != Some(&b'#') {
            return None;
        }
        let (mut id, mut at, mut end) = (0, self.at + 1, None);
        while let Some(&byte) = self.bytes.get(at) {
            at += 1;
            if byte.is_ascii_digit() {
                id = if id > MAX_ID { id } else { id * 10 + u64::from(byte - b'0') };
                end = Some(at);
            } else if !is_break(byte) {
                break;
            }
        }
        self.at = end?;
        Some(id)
    }

    #[inline]
    pub fn next(&mut self) -> Token {
        self.peek();
        self.next_or_comment()
    }

    #[inline]
    pub fn next_or_comment(&mut self) -> Token {
        let first = self.skip_space();
        let (bytes, start) = (self.bytes, self.at);
        let (kind, end) = match first {
            None => (Kind::End, start),
            Some(b'(') => (Kind::Open, start + 1),
            Some(b')') => (Kind::Close, start + 1),
            Some(b',') => (Kind::Comma, start + 1),
            Some(b';') => (Kind::Semicolon, start + 1),
            Some(b'=') => (Kind::Equals, start + 1),
            Some(b'\'') => {
                string_end(bytes, start).map_or((Kind::UnclosedString, bytes.len()), |end| (Kind::String, end))
            }
            Some(b'/') => match comment_body(bytes, start) {
                None => (Kind::Slash, start + 1),
                Some(body) => {
                    comment_end(bytes, body).map_or((Kind::UnclosedComment, bytes.len()), |end| (Kind::Comment, end))
                }
            },
            Some(b'<') => resource_end(bytes, start).map_or((Kind::Bad, start + 1), |end| (Kind::Resource, end)),
            Some(b'\\') => (Kind::Bad, start + 1),
            Some(_) => word(bytes, start),
        };
        self.at = end;
        Token { kind, start, end }
    }
}

/// The offset after the quote that closes the string opened at `start`.
pub(crate) fn string_end(bytes: &[u8], start: usize) -> Option<usize> {
    let mut at = start + 1;
    loop {
        let quote = if bytes.get(at) == Some(&b'\'') { at } else { at + memchr(b'\'', bytes.get(at..)?)? };
        let next = after_breaks(bytes, quote + 1);
        if ends_with_shift(&bytes[at..quote]) {
            at = quote + 1;
        } else if bytes.get(next) == Some(&b'\'') {
            at = next + 1;
        } else {
            return Some(quote + 1);
        }
    }
}

/// After `\S\` a quote is the escape's argument, and closes nothing.
pub(super) fn ends_with_shift(text: &[u8]) -> bool {
    matches!(text.last(), Some(b'\\' | b'\r' | b'\n'))
        && text.iter().rev().filter(|&&byte| !is_break(byte)).take(3).eq(br"\S\")
}

/// The offset after `/*`, if that stands at `start`.
pub(super) fn comment_body(bytes: &[u8], start: usize) -> Option<usize> {
    let star = after_breaks(bytes, start + 1);
    (bytes.get(start) == Some(&b'/') && bytes.get(star) == Some(&b'*')).then_some(star + 1)
}

pub(super) fn comment_end(bytes: &[u8], body: usize) -> Option<usize> {
    let after_stars = memchr::memchr_iter(b'*', bytes.get(body..)?).map(|star| after_breaks(bytes, body + star + 1));
    after_stars.into_iter().find(|&next| bytes.get(next) == Some(&b'/')).map(|slash| slash + 1)
}

pub(super) fn resource_end(bytes: &[u8], start: usize) -> Option<usize> {
    let rest = &bytes[start + 1..bytes.len().min(start + MAX_RESOURCE)];
    let stop = memchr::memchr3(b'>', b'<', b' ', rest)?;
    (rest[stop] == b'>').then_some(start + stop + 2)
}

/// The id of a `Kind::Reference`, unless it is past the limit.
#[inline(never)]
pub(crate) fn id_of(token: &[u8]) -> Option<u64> {
    Lexer::new(token, 0).eat_id().filter(|&id| id <= MAX_ID)
}

/// The same for a token in the file, whose digits can be read eight at once.
#[inline(always)]
pub(crate) fn id_in(bytes: &[u8], token: Range<usize>) -> Option<u64> {
    match digits(bytes, token.start + 1) {
        Some((id, end)) if end == token.end => Some(id),
        _ => id_of(&bytes[token]),
    }
}

pub(crate) fn real_of(token: &[u8]) -> Option<f64> {
    crate::decimal::read_short(token).or_else(|| any_real_of(token))
}

#[inline(never)]
fn any_real_of(token: &[u8]) -> Option<f64> {
    std::str::from_utf8(&without_breaks(token)).ok()?.parse().ok().filter(|real: &f64| real.is_finite())
}

/// A keyword or an enumeration's name, in upper case and without dots.
pub(crate) fn name_of(token: &[u8]) -> String {
    let mut name = String::with_capacity(token.len());
    let letters = token.iter().filter(|&&byte| !is_break(byte) && byte != b'.');
    name.extend(letters.map(|byte| byte.to_ascii_uppercase() as char));
    name
}

/// The same, which nearly all files have just so.
#[inline(never)]
pub(crate) fn name_in(token: &[u8]) -> Cow<'_, str> {
    let inner = if let [b'.', inner @ .., b'.'] = token { inner } else { token };
    match inner.iter().all(|byte| (b'0'..=b'_').contains(byte)).then(|| std::str::from_utf8(inner)) {
        Some(Ok(name)) => name.into(),
        _ => name_of(token).into(),
    }
}

/// A `Kind::Constant` in upper case, with its sign and without leading zeros.
pub(crate) fn constant_name(token: &[u8]) -> String {
    let name = name_of(token);
    let (sign, rest) = name.split_at_checked(1).unwrap_or_default();
    [sign, rest.trim_start_matches('0')].concat()
}
