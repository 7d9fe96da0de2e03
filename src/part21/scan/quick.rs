//! The path that nearly all records take. `None` anywhere means "not sure": the careful reader then starts over.

use super::state::Scanner;
use crate::part21::lanes::Lanes;
use crate::part21::space::{next_visible, visible_after_gap, visible_after_space};
use crate::part21::word::digits;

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
        let (start, b'#') = visible_after_gap(bytes, from)? else { return None };
        let (id, after_id) = digits(bytes, start + 1)?;
        let (equals, b'=') = visible_after_space(bytes, after_id)? else { return None };
        let (body, first) = visible_after_space(bytes, equals + 1)?;
        let (shape, end) = if first == b'(' {
            self.quick_complex::<L>(bytes, body)?
        } else {
            let (known, after_keyword) = self.shapes.simple::<L>(bytes, body)?;
            let (open, b'(') = next_visible(bytes, after_keyword)? else { return None };
            let end = self.quick_body::<L, false>(bytes, open)?;
            (if let Some(shape) = known { shape } else { self.shapes.learn(&bytes[body..after_keyword])? }, end)
        };
        self.records.push(id, start..end, shape);
        Some(end)
    }

    #[inline(never)]
    fn quick_complex<L: Lanes>(&mut self, bytes: &[u8], open: usize) -> Option<(u32, usize)> {
        self.complex_key.clear();
        let end = self.quick_body::<L, true>(bytes, open)?;
        Some((self.shapes.known(&self.complex_key).filter(|_| !self.complex_key.is_empty())?, end))
    }

    /// Collects the references, and the keywords of a complex record. Returns the offset after the semicolon.
    #[inline(always)]
    fn quick_body<L: Lanes, const COMPLEX: bool>(&mut self, bytes: &[u8], open: usize) -> Option<usize> {
        let (mut base, mut in_string) = (open, false);
        let (mut depth, mut part_start) = (0_usize, open);
        loop {
            let window = bytes.get(base..)?.first_chunk::<64>()?;
            let mut events = L::events::<COMPLEX>(window);
            // Most records begin with an empty name.
            if base == open && window.starts_with(b"('',") && !COMPLEX {
                events &= !0b110;
            }
            while events != 0 {
                let index = events.trailing_zeros() as usize % 64;
                let (at, byte) = (base + index, window[index]);
                events &= events - 1;
                if in_string {
                    // A missing quote always carries a string over the record's semicolon.
                    if byte == b';' || (byte == b'\'' && !closes_plainly(bytes, at)?) {
                        return None;
                    }
                    in_string = byte != b'\'';
                } else if is_hash(byte) {
                    let (id, after) = digits(bytes, at + 1)?;
                    let (_, b',' | b')') = next_visible(bytes, after)? else { return None };
                    self.records.push_reference(id);
                } else if byte == b'\'' {
                    in_string = true;
                } else if byte == b';' {
                    return (matches!(bytes.get(at - 2..at)?, [_, b')'] | b") ") || is_closed(&bytes[open..at]))
                        .then_some(at + 1);
                } else if COMPLEX && byte == b'(' {
                    if depth == 1 {
                        add_keyword(&mut self.complex_key, &bytes[part_start + 1..at]);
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
}

#[inline(never)]
fn add_keyword(key: &mut Vec<u8>, keyword: &[u8]) {
    key.extend_from_slice(keyword.trim_ascii());
    key.push(b'(');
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
fn closes_plainly(bytes: &[u8], quote: usize) -> Option<bool> {
    let &[earlier, before, _, after] = bytes.get(quote.wrapping_sub(2)..)?.first_chunk()?;
    let may_be_shifted = before < b' ' || (before == b'\\' && (earlier == b'S' || earlier < b' '));
    Some(
        !may_be_shifted
            && (matches!(after, b',' | b')' | b'\'') || matches!(next_visible(bytes, quote + 1)?.1, b',' | b')')),
    )
}
