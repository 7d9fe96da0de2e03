//! Putting texts together. The standard library's own ways are copied into each caller, which the download pays for.

#[inline(never)]
pub(crate) fn put(text: &mut String, pieces: &[&str]) {
    for piece in pieces {
        text.push_str(piece);
    }
}

#[inline(never)]
pub(crate) fn text_of(pieces: &[&str]) -> String {
    pieces.concat()
}

/// Adds a word to a text, after a space.
#[inline(never)]
pub(crate) fn append(text: &mut String, word: &str) {
    put(text, &[if text.is_empty() { "" } else { " " }, word]);
}

#[inline(never)]
pub(crate) fn has(list: &[String], word: &str) -> bool {
    list.iter().any(|it| it == word)
}

/// Adds a word to a list that lacks it.
#[inline(never)]
pub(crate) fn keep(list: &mut Vec<String>, word: Option<&str>) {
    if let Some(word) = word.filter(|word| list.len() < crate::limits::MAX_PMI_LIST && !has(list, word)) {
        list.push(word.into());
    }
}
