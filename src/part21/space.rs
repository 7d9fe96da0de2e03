//! White space, and the line breaks that may fall inside any token.

use std::borrow::Cow;

#[inline(always)]
pub(super) const fn is_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// Control characters count as space: old writers pad with NUL and end with Ctrl-Z.
#[inline(always)]
pub(super) const fn is_space(byte: u8) -> bool {
    byte <= b' '
}

#[inline]
pub(super) fn after_breaks(bytes: &[u8], mut at: usize) -> usize {
    while bytes.get(at).is_some_and(|&byte| is_break(byte)) {
        at += 1;
    }
    at
}

pub(crate) fn without_breaks(bytes: &[u8]) -> Cow<'_, [u8]> {
    if bytes.iter().any(|&byte| is_break(byte)) {
        bytes.iter().copied().filter(|&byte| !is_break(byte)).collect()
    } else {
        bytes.into()
    }
}

#[inline(always)]
pub(super) fn next_visible(bytes: &[u8], mut at: usize) -> Option<(usize, u8)> {
    loop {
        let byte = *bytes.get(at)?;
        if !is_space(byte) {
            return Some((at, byte));
        }
        at += 1;
    }
}
