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

/// The loop is a call, because V8 unrolls every small loop, and is then long in optimizing the callers.
#[inline(always)]
pub(super) fn next_visible(bytes: &[u8], at: usize) -> Option<(usize, u8)> {
    let byte = *bytes.get(at)?;
    if !is_space(byte) {
        return Some((at, byte));
    }
    let at = after_space(bytes, at + 1);
    Some((at, *bytes.get(at)?))
}

/// The same where some writers put a space.
#[inline(always)]
pub(super) fn visible_after_space(bytes: &[u8], at: usize) -> Option<(usize, u8)> {
    let byte = *bytes.get(at)?;
    if is_space(byte) { next_visible(bytes, at + 1) } else { Some((at, byte)) }
}

#[inline(never)]
fn after_space(bytes: &[u8], mut at: usize) -> usize {
    while bytes.get(at).is_some_and(|&byte| is_space(byte)) {
        at += 1;
    }
    at
}
