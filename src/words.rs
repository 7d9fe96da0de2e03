//! Small helpers for the text of labels and messages.

use crate::limits::MAX_LABEL_CHARS;

/// Cuts a file's text to the length of a label.
pub(crate) fn shorten(text: &str) -> String {
    match (text.len() > MAX_LABEL_CHARS).then(|| text.char_indices().nth(MAX_LABEL_CHARS)).flatten() {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.into(),
    }
}

/// The same for a text that is not needed any more.
pub(crate) fn shortened(text: String) -> String {
    if text.len() <= MAX_LABEL_CHARS { text } else { shorten(&text) }
}

#[inline(always)]
fn fold(byte: u8) -> u8 {
    if byte == b'_' { b' ' } else { byte.to_ascii_lowercase() }
}

/// `PRODUCT_DEFINITION` as "product definition".
pub(crate) fn plain(name: &str) -> String {
    let folded = name.bytes().map(fold).collect();
    String::from_utf8(folded).unwrap_or_default()
}

/// Whether this end of a text surely has no white space, which spares decoding it.
#[inline(always)]
fn is_solid(end: Option<&u8>) -> bool {
    end.is_some_and(u8::is_ascii_graphic)
}

/// Compares a discriminator as writers really spell them: in any case, and with underscores for spaces.
pub(crate) fn says(text: &str, discriminator: &str) -> bool {
    is_folded(trimmed(text).as_bytes(), discriminator)
}

/// The same for the end of a text.
pub(crate) fn ends_by_saying(text: &str, ending: &str) -> bool {
    let text = trimmed(text).as_bytes();
    is_folded(&text[text.len().saturating_sub(ending.len())..], ending)
}

fn is_folded(text: &[u8], folded: &str) -> bool {
    text.len() == folded.len() && text.iter().zip(folded.bytes()).all(|(&own, other)| fold(own) == other)
}

#[inline(never)]
pub(crate) fn trimmed(text: &str) -> &str {
    if is_solid(text.as_bytes().first()) && is_solid(text.as_bytes().last()) { text } else { text.trim() }
}

/// The shortest text that reads back as this number.
pub(crate) fn number(value: f64) -> String {
    // With room for a unit after it.
    let mut text = String::with_capacity(32);
    crate::decimal::write(&mut text, value);
    text
}

/// "1 value", "3 values".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[inline]
fn is_blank(text: &str) -> bool {
    !is_solid(text.as_bytes().first()) && text.trim_start().is_empty()
}

/// The text, unless it is blank.
pub(crate) fn filled<T: AsRef<str>>(text: Option<T>) -> Option<T> {
    text.filter(|text| !is_blank(text.as_ref()))
}

/// A letter or two at the start may well be chance.
fn begins_with_words(text: &str, start: &str) -> bool {
    let fold = |byte: u8| if matches!(byte, b'_' | b'-') { b' ' } else { byte };
    text.split_at_checked(start.len()).is_some_and(|(first, rest)| {
        first.bytes().map(fold).eq(start.bytes().map(fold))
            && (rest.is_empty() || (start.len() > 2 && rest.starts_with([' ', '_'])))
    })
}

/// An identifier and a name, either of which may be blank or repeat the other.
pub(crate) fn joined<T: AsRef<str>>(identifier: Option<T>, name: Option<T>) -> Option<String> {
    let (identifier, name) = (filled(identifier), filled(name));
    let (identifier, name) = (identifier.as_ref().map(T::as_ref), name.as_ref().map(T::as_ref));
    match identifier.map(trimmed).zip(name.map(trimmed)) {
        Some((identifier, name)) if begins_with_words(name, identifier) => Some(name.into()),
        Some((identifier, name)) if !begins_with_words(identifier, name) => Some([identifier, " ", name].concat()),
        _ => identifier.or(name).map(String::from),
    }
}
