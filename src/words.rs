//! Small helpers for the text of labels and messages.

use crate::limits::MAX_LABEL_CHARS;

/// Cuts a file's text to the length of a label.
pub(crate) fn shorten(text: &str) -> String {
    match text.char_indices().nth(MAX_LABEL_CHARS) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.into(),
    }
}

/// `PRODUCT_DEFINITION` as "product definition".
pub(crate) fn plain(name: &str) -> String {
    name.to_ascii_lowercase().replace('_', " ")
}

/// Compares a discriminator as writers really spell them: in any case, and with underscores for spaces.
pub(crate) fn says(text: &str, discriminator: &str) -> bool {
    let fold = |byte: u8| if byte == b'_' { b' ' } else { byte.to_ascii_lowercase() };
    text.trim().bytes().map(fold).eq(discriminator.bytes())
}

/// `==` for names. WebAssembly's `memcmp` goes byte by byte, and names are compared millions of times.
#[inline(always)]
pub(crate) fn same(a: &str, b: &str) -> bool {
    a.len() == b.len() && same_bytes(a.as_bytes(), b.as_bytes())
}

fn same_bytes(mut a: &[u8], mut b: &[u8]) -> bool {
    while let (Some((first, a_rest)), Some((second, b_rest))) = (a.split_first_chunk(), b.split_first_chunk()) {
        if u64::from_ne_bytes(*first) != u64::from_ne_bytes(*second) {
            return false;
        }
        (a, b) = (a_rest, b_rest);
    }
    a == b
}

/// The shortest text that reads back as this number.
pub(crate) fn number(value: f64) -> String {
    if value == 0.0 || (1e-6..1e15).contains(&value.abs()) { format!("{}", value + 0.0) } else { format!("{value:e}") }
}

/// "1 value", "3 values".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The text, unless it is blank.
pub(crate) fn filled(text: Option<String>) -> Option<String> {
    text.filter(|text| !text.trim().is_empty())
}
