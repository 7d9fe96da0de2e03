//! The path that nearly all records take. `None` anywhere means "not sure": the careful reader then starts over.
//!
//! What writers usually do is read from windows of a fixed size, which need no further checks, and by branches, which
//! let the processor run ahead. All else is a call.

use super::state::Scanner;
use crate::part21::lanes::{Lanes, window_at};
use crate::part21::space::next_visible;
use crate::part21::word::{digits, ends_value, short_number};

/// An event, with the two bytes before it and room for an id and its end after it.
type Around = [u8; 13];

impl Scanner {
    /// Takes records until `goal`, and tells whether it got there.
    #[inline(never)]
    pub(super) fn quick_records<L: Lanes>(&mut self, bytes: &[u8], goal: usize) -> bool {
        let mut at = self.at;
        while at < goal {
            let Some(end) = self.quick_record::<L>(bytes, at) else {
                self.records.drop_pending_references();
                break;
            };
            at = end;
        }
        self.at = at;
        at >= goal
    }

    #[inline(always)]
    fn quick_record<L: Lanes>(&mut self, bytes: &[u8], from: usize) -> Option<usize> {
        let (start, id, body) = match usual_head(window_at(bytes, from)?) {
            Some((start, id, body)) => (from + start, id.into(), from + body),
            None => any_head(bytes, from)?,
        };
        let (shape, end) = if *bytes.get(body)? == b'(' {
            self.quick_complex::<L>(bytes, body)?
        } else {
            let (known, after_keyword) = self.shapes.simple::<L>(bytes, body)?;
            let (_, b'(') = next_visible(bytes, after_keyword)? else { return None };
            // From the keyword on, so that it need not wait for the keyword's end. No sound one holds an event.
            let end = self.quick_body::<L, false>(bytes, body)?;
            (if let Some(shape) = known { shape } else { self.shapes.learn(&bytes[body..after_keyword])? }, end)
        };
        self.records.push(id, start..end, shape);
        Some(end)
    }

    #[inline(never)]
    fn quick_complex<L: Lanes>(&mut self, bytes: &[u8], open: usize) -> Option<(u32, usize)> {
        self.keywords.clear();
        let end = self.quick_body::<L, true>(bytes, open)?;
        Some((self.shapes.complex::<L>(bytes, &self.keywords)?, end))
    }

    /// Collects the references, and the keywords of a complex record. Returns the offset after the semicolon.
    #[inline(always)]
    fn quick_body<L: Lanes, const COMPLEX: bool>(&mut self, bytes: &[u8], start: usize) -> Option<usize> {
        let (mut base, mut in_string) = (start, false);
        let (mut depth, mut part_start) = (0_usize, start);
        loop {
            let window: &[u8; 63 + size_of::<Around>()] = window_at(bytes, base.wrapping_sub(2))?;
            let mut events = L::events::<COMPLEX>(window[2..].first_chunk()?);
            while events != 0 {
                let index = events.trailing_zeros() as usize % 64;
                let around: &Around = window[index..].first_chunk()?;
                let (at, byte, after) = (base + index, around[2], &around[3..]);
                events &= events - 1;
                if in_string {
                    // A missing quote always carries a string over the record's semicolon.
                    if byte == b';' || (byte == b'\'' && !closes_plainly(bytes, at, around)) {
                        return None;
                    }
                    in_string = byte != b'\'';
                } else if is_hash(byte) {
                    match short_number(after.first_chunk()?) {
                        Some((id, digits)) if ends_value(&after[digits..]) => self.records.references.push(id),
                        _ => self.any_reference(bytes, at)?,
                    }
                } else if byte == b'\'' {
                    // Most records begin with an empty name.
                    if after.starts_with(b"',") && events != 0 { events &= events - 1 } else { in_string = true }
                } else if byte == b';' {
                    return (matches!(around, [_, b')', ..] | [b')', b' ', ..]) || is_closed(&bytes[start..at]))
                        .then_some(at + 1);
                } else if COMPLEX && byte == b'(' {
                    if depth == 1 {
                        self.keywords.push(next_visible(bytes, part_start + 1)?.0..at);
                    }
                    depth += 1;
                } else if COMPLEX && byte == b')' {
                    (depth, part_start) = (depth.checked_sub(1)?, at);
                } else {
                    return None;
                }
            }
            base += 64;
        }
    }

    #[inline(never)]
    fn any_reference(&mut self, bytes: &[u8], hash: usize) -> Option<()> {
        let (id, after) = digits(bytes, hash + 1)?;
        ends_value_later(bytes, after).then(|| self.records.push_reference(id))
    }
}

/// Where a record's hash stands, its id, and where its keyword or parenthesis does.
#[inline(never)]
fn any_head(bytes: &[u8], from: usize) -> Option<(usize, u64, usize)> {
    let (start, b'#') = next_visible(bytes, from)? else { return None };
    let (id, after_id) = digits(bytes, start + 1)?;
    let (equals, b'=') = next_visible(bytes, after_id)? else { return None };
    Some((start, id, next_visible(bytes, equals + 1)?.0))
}

/// The same for a short id at the start of a line.
#[inline(always)]
fn usual_head(text: &[u8; 16]) -> Option<(usize, u32, usize)> {
    // As one number, since three bytes would be compared by a call.
    let has = |at: usize, &[a, b, c]: &[u8; 3]| {
        text[at..].first_chunk().is_some_and(|&four| u32::from_le_bytes(four) << 8 == u32::from_le_bytes([0, a, b, c]))
    };
    let start = match text[0] {
        _ if text.starts_with(b"\n#") => 1,
        _ if has(0, b"\r\n#") => 2,
        b'#' => 0,
        _ => return None,
    };
    let (id, digits) = short_number(text[start + 1..].first_chunk()?)?;
    let after = start + 1 + digits;
    let is_body = |gap: usize| text[after + gap] > b' ';
    let gap = match text[after..] {
        _ if text[after] == b'=' && is_body(1) => 1,
        _ if has(after, b" = ") && is_body(3) => 3,
        [b'=', b' ', ..] | [b' ', b'=', ..] if is_body(2) => 2,
        _ => return None,
    };
    Some((start, id, after + gap))
}

#[inline(never)]
fn is_closed(body: &[u8]) -> bool {
    body.trim_ascii_end().last() == Some(&b')')
}

/// Among the events. As a plain comparison it would become a table of jumps, which is slower.
#[inline(always)]
fn is_hash(event: u8) -> bool {
    event < b'\''
}

/// Whether a quote inside a string is surely not the argument of `\S\`, and is doubled or ends a value.
#[inline(always)]
fn closes_plainly(bytes: &[u8], quote: usize, [earlier, before, _, after @ ..]: &Around) -> bool {
    let may_be_shifted = *before < b' ' || (*before == b'\\' && matches!(earlier, b'S' | ..b' '));
    !may_be_shifted && (ends_value(after) || after[0] == b'\'' || ends_value_later(bytes, quote + 1))
}

#[inline(never)]
fn ends_value_later(bytes: &[u8], at: usize) -> bool {
    matches!(next_visible(bytes, at), Some((_, b',' | b')')))
}
