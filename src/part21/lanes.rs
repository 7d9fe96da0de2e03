//! The few questions that the scan asks of many bytes at once. In each mask, bit `n` stands for byte `n`.

use std::ops::Range;

/// What one block of the file holds.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    pub line_ends: u32,
    pub beyond_ascii: bool,
}

pub(crate) trait Lanes {
    /// The bytes `# ' / ; < =`, and with `PARENS` also `( )`.
    fn events<const PARENS: bool>(window: &[u8; 64]) -> u64;
    /// The bytes up to `(` in ASCII's order, one of which follows every keyword, and those beyond ASCII.
    fn keyword_ends(window: &[u8; 32]) -> u32;
    fn differences(a: &[u8; 32], b: &[u8; 32]) -> u32;
    /// The bytes that are no digit.
    fn digit_ends(window: &[u8; 16]) -> u16;
    /// The bytes that are no letter, digit or underscore.
    fn name_ends(window: &[u8; 16]) -> u16;
    /// The bytes that a string does not hold as they are: quotes, backslashes, and all but visible ASCII and the space.
    fn specials(window: &[u8; 16]) -> u16;
    /// Counts in the first `length` bytes, at most 4032. The byte after them tells whether a last CR ends a line.
    fn tally(bytes: &[u8], length: usize) -> Tally;
}

pub(super) fn count(bytes: &[u8], wanted: u8) -> usize {
    memchr::memchr_iter(wanted, bytes).count()
}

/// The `N` bytes from `at` on.
#[inline(always)]
pub(super) fn window_at<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    bytes.get(at..at.wrapping_add(N))?.first_chunk()
}

#[inline(always)]
pub(super) fn in_halves(window: &[u8; 32], test: impl Fn(&[u8; 16]) -> u16) -> u32 {
    let halves = window.as_chunks().0;
    u32::from(test(&halves[0])) | u32::from(test(&halves[1])) << 16
}

/// The offset of the first byte from `at` on that `test` finds, or the length.
#[inline(always)]
pub(super) fn first_of(bytes: &[u8], mut at: usize, test: impl Fn(&[u8; 16]) -> u16) -> usize {
    loop {
        let found = match window_at(bytes, at) {
            Some(window) => test(window),
            None => test(&padded(bytes, at)),
        };
        if found != 0 {
            return at + found.trailing_zeros() as usize;
        }
        at += 16;
    }
}

/// The span as text, if it has none of `Lanes::specials`.
#[inline(always)]
#[allow(unsafe_code)]
pub(super) fn plain_text(bytes: &[u8], span: Range<usize>) -> Option<&str> {
    let reach = &bytes[..bytes.len().min(span.end + 16)];
    if first_of(reach, span.start, Native::specials) < span.end {
        return None;
    }
    debug_assert!(bytes[span.clone()].is_ascii());
    // SAFETY: every byte beyond ASCII is a special. Testing for UTF-8 again would take a twentieth of a list's time.
    Some(unsafe { std::str::from_utf8_unchecked(&bytes[span]) })
}

/// With zeros, which every test finds.
#[cold]
#[inline(never)]
fn padded(bytes: &[u8], at: usize) -> [u8; 16] {
    std::array::from_fn(|index| bytes.get(at + index).copied().unwrap_or(0))
}

/// Plain Rust: serves native builds, and is the oracle for the SIMD twin.
pub(crate) struct Portable;

fn mask_of(hits: impl Iterator<Item = bool>) -> u64 {
    hits.enumerate().fold(0, |mask, (index, hit)| mask | u64::from(hit) << index)
}

impl Lanes for Portable {
    fn events<const PARENS: bool>(window: &[u8; 64]) -> u64 {
        let is_event =
            |&byte: &u8| matches!(byte, b'#' | b'\'' | b'/' | b';'..=b'=') || (PARENS && matches!(byte, b'(' | b')'));
        mask_of(window.iter().map(is_event))
    }

    fn keyword_ends(window: &[u8; 32]) -> u32 {
        mask_of(window.iter().map(|&byte| byte <= b'(' || !byte.is_ascii())) as u32
    }

    fn digit_ends(window: &[u8; 16]) -> u16 {
        mask_of(window.iter().map(|byte| !byte.is_ascii_digit())) as u16
    }

    fn differences(a: &[u8; 32], b: &[u8; 32]) -> u32 {
        mask_of(a.iter().zip(b).map(|(a, b)| a != b)) as u32
    }

    fn name_ends(window: &[u8; 16]) -> u16 {
        mask_of(window.iter().map(|&byte| !byte.is_ascii_alphanumeric() && byte != b'_')) as u16
    }

    fn specials(window: &[u8; 16]) -> u16 {
        mask_of(window.iter().map(|byte| matches!(byte, ..b' ' | b'\'' | b'\\' | 0x7F..))) as u16
    }

    fn tally(bytes: &[u8], length: usize) -> Tally {
        let block = &bytes[..length];
        let lone_returns = memchr::memchr_iter(b'\r', block).filter(|at| bytes.get(at + 1) != Some(&b'\n')).count();
        let line_ends = (count(block, b'\n') + lone_returns) as u32;
        Tally { line_ends, beyond_ascii: !block.is_ascii() }
    }
}

#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
pub(crate) use Portable as Native;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub(crate) use simd::Simd as Native;

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd {
    use super::{Lanes, Portable, Tally};
    use core::arch::wasm32::*;

    pub(crate) struct Simd;

    #[inline(always)]
    #[allow(unsafe_code)]
    fn load(bytes: &[u8], index: usize) -> v128 {
        let bytes = &bytes[16 * index..16 * index + 16];
        // SAFETY: the slice covers the 16 bytes read, and `v128_load` needs no alignment.
        unsafe { v128_load(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn quarters(window: &[u8; 64]) -> [v128; 4] {
        [load(window, 0), load(window, 1), load(window, 2), load(window, 3)]
    }

    #[inline(always)]
    fn found_in(table: v128, bytes: v128) -> v128 {
        u8x16_eq(u8x16_swizzle(table, v128_and(bytes, u8x16_splat(15))), bytes)
    }

    /// By a signed comparison, since an unsigned one takes four instructions on x86.
    #[inline(always)]
    fn within(bytes: v128, low: u8, high: u8) -> v128 {
        i8x16_lt(u8x16_add(bytes, u8x16_splat(128 - low)), u8x16_splat(128 + (high - low + 1)))
    }

    #[inline(always)]
    fn mask(low: v128, high: v128) -> u32 {
        u32::from(u8x16_bitmask(low)) | u32::from(u8x16_bitmask(high)) << 16
    }

    #[inline(always)]
    fn sum(counters: v128) -> u32 {
        let sums = u32x4_extadd_pairwise_u16x8(u16x8_extadd_pairwise_u8x16(counters));
        u32x4_extract_lane::<0>(sums)
            + u32x4_extract_lane::<1>(sums)
            + u32x4_extract_lane::<2>(sums)
            + u32x4_extract_lane::<3>(sums)
    }

    impl Lanes for Simd {
        #[inline(always)]
        fn events<const PARENS: bool>(window: &[u8; 64]) -> u64 {
            // No two of the bytes share their low four bits, so one look-up finds them all. A filler never
            // has the low bits of its place, and so equals no byte.
            let (open, close) = if PARENS { (b'(', b')') } else { (0, 0) };
            let table = u8x16(1, 0, 0, b'#', 0, 0, 0, b'\'', open, close, 0, b';', b'<', b'=', 0, b'/');
            let [a, b, c, d] = quarters(window);
            u64::from(mask(found_in(table, a), found_in(table, b)))
                | u64::from(mask(found_in(table, c), found_in(table, d))) << 32
        }

        #[inline(always)]
        fn keyword_ends(window: &[u8; 32]) -> u32 {
            let after_open = u8x16_splat(b'(' + 1);
            mask(i8x16_lt(load(window, 0), after_open), i8x16_lt(load(window, 1), after_open))
        }

        #[inline(always)]
        fn digit_ends(window: &[u8; 16]) -> u16 {
            !u8x16_bitmask(within(load(window, 0), b'0', b'9'))
        }

        #[inline(always)]
        fn differences(a: &[u8; 32], b: &[u8; 32]) -> u32 {
            !mask(u8x16_eq(load(a, 0), load(b, 0)), u8x16_eq(load(a, 1), load(b, 1)))
        }

        #[inline(always)]
        fn name_ends(window: &[u8; 16]) -> u16 {
            let bytes = load(window, 0);
            let letters = within(v128_or(bytes, u8x16_splat(0x20)), b'a', b'z');
            !u8x16_bitmask(v128_or(v128_or(letters, within(bytes, b'0', b'9')), u8x16_eq(bytes, u8x16_splat(b'_'))))
        }

        #[inline(always)]
        fn specials(window: &[u8; 16]) -> u16 {
            let bytes = load(window, 0);
            let signs = v128_or(u8x16_eq(bytes, u8x16_splat(b'\'')), u8x16_eq(bytes, u8x16_splat(b'\\')));
            !u8x16_bitmask(v128_andnot(within(bytes, b' ', b'~'), signs))
        }

        #[inline(never)]
        fn tally(bytes: &[u8], length: usize) -> Tally {
            let Some(ahead) = bytes.get(1..=length).filter(|_| length.is_multiple_of(64)) else {
                return Portable::tally(bytes, length);
            };
            let (windows, nothing) = (bytes[..length].as_chunks::<64>().0, u8x16_splat(0));
            let is = |bytes: v128, byte: u8| u8x16_eq(bytes, u8x16_splat(byte));
            let [mut line_ends, mut all] = [nothing; 2];
            // A CR, or an LF one byte on. So a pair counts once, and the LFs are those of the block moved by one.
            for (window, next) in windows.iter().zip(ahead.as_chunks::<64>().0) {
                let ([a, b, c, d], [e, f, g, h]) = (quarters(window), quarters(next));
                let ends = |chunk: v128, next: v128| v128_or(is(chunk, b'\r'), is(next, b'\n'));
                // A hit is all ones, which is -1.
                let hits = u8x16_add(u8x16_add(ends(a, e), ends(b, f)), u8x16_add(ends(c, g), ends(d, h)));
                line_ends = u8x16_sub(line_ends, hits);
                all = v128_or(all, v128_or(v128_or(a, b), v128_or(c, d)));
            }
            let line_ends = sum(line_ends) + u32::from(bytes[0] == b'\n') - u32::from(bytes[length] == b'\n');
            Tally { line_ends, beyond_ascii: u8x16_bitmask(all) != 0 }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::plain_text;

    #[test]
    fn only_visible_ascii_is_taken_as_text() {
        for (length, byte) in (1..40).flat_map(|length| (0..=u8::MAX).map(move |byte| (length, byte))) {
            let is_plain = (b' '..=b'~').contains(&byte) && !b"'\\".contains(&byte);
            for at in 0..length + 2 {
                let mut bytes = vec![b'a'; length + 2];
                bytes[at] = byte;
                let expected = (is_plain || at == 0 || at > length).then_some(&bytes[1..=length]);
                assert_eq!(plain_text(&bytes, 1..length + 1).map(str::as_bytes), expected);
            }
        }
    }
}
