//! The words and signs of EXPRESS text, without its comments.

use crate::error::{Error, ErrorCode};
use crate::schema::declaration::Name;
use crate::words::shorten;

pub(super) struct Tokens<'t> {
    /// In lower case.
    text: &'t str,
    start: usize,
    /// Empty at the end of the text.
    pub current: &'t str,
}

impl<'t> Tokens<'t> {
    pub fn new(text: &'t str) -> Self {
        let mut tokens = Self { text, start: 0, current: "" };
        tokens.take();
        tokens
    }

    pub fn take(&mut self) -> &'t str {
        let taken = self.current;
        self.start = self.after_comments(self.start + taken.len());
        let rest = &self.text[self.start..];
        let length = match rest.chars().next() {
            None => 0,
            Some(quote @ ('\'' | '"')) => rest[1..].find(quote).map_or(rest.len(), |end| end + 2),
            Some(first) if is_word(first) => rest.find(|next| !is_word(next)).unwrap_or(rest.len()),
            Some(sign) => sign.len_utf8(),
        };
        self.current = &rest[..length];
        taken
    }

    fn after_comments(&self, mut at: usize) -> usize {
        let bytes = self.text.as_bytes();
        let mut depth = 0_usize;
        loop {
            match bytes[at..] {
                [] => return at,
                [b'(', b'*', ..] => (depth, at) = (depth + 1, at + 2),
                [b'*', b')', ..] if depth > 0 => (depth, at) = (depth - 1, at + 2),
                [b'-', b'-', ..] if depth == 0 => {
                    at = memchr::memchr2(b'\n', b'\r', &bytes[at..]).map_or(bytes.len(), |end| at + end)
                }
                [byte, ..] if depth > 0 || byte <= b' ' || !byte.is_ascii() => at += 1,
                _ => return at,
            }
        }
    }

    pub fn eat(&mut self, token: &str) -> bool {
        let found = self.current == token;
        if found {
            self.take();
        }
        found
    }

    pub fn expect(&mut self, token: &str) -> Result<(), Error> {
        if self.eat(token) { Ok(()) } else { Err(self.unexpected(&format!("\"{}\"", token.to_ascii_uppercase()))) }
    }

    pub fn name(&mut self) -> Result<&'t str, Error> {
        if self.current.starts_with(|first: char| first.is_ascii_alphabetic()) {
            Ok(self.take())
        } else {
            Err(self.unexpected("a name"))
        }
    }

    /// `(a, b)`
    pub fn names(&mut self) -> Result<Vec<Name>, Error> {
        self.expect("(")?;
        let mut names = Vec::new();
        while !self.eat(")") {
            if !names.is_empty() {
                self.expect(",")?;
            }
            names.push(self.name()?.into());
        }
        Ok(names)
    }

    /// Moves to the first of `stops`.
    pub fn skip_to(&mut self, stops: &[&str]) -> Result<(), Error> {
        while !stops.contains(&self.current) {
            if self.take().is_empty() {
                return Err(self.unexpected(&format!("\"{}\"", stops[0].to_ascii_uppercase())));
            }
        }
        Ok(())
    }

    pub fn skip_past(&mut self, stop: &str) -> Result<(), Error> {
        self.skip_to(&[stop])?;
        self.expect(stop)
    }

    pub fn unexpected(&self, expected: &str) -> Error {
        let line = 1 + self.text[..self.start].matches('\n').count();
        let found = if self.current.is_empty() {
            "the end of the text".into()
        } else {
            format!("\"{}\"", shorten(self.current))
        };
        Error::new(
            ErrorCode::BadSchema,
            format!("The EXPRESS schema cannot be read at line {line}: expected {expected}, found {found}."),
        )
    }
}

fn is_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}
