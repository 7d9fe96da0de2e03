//! The distinct ways in which a file's records are named, each with a number.

use super::lanes::Lanes;
use super::lexer::name_of;
use rustc_hash::FxHashMap;

/// The keywords of a record as written, in upper case. A record too damaged to have one has none.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Shape {
    pub names: Vec<String>,
    pub complex: bool,
}

/// A keyword met before, known by a place where it stands in the file.
#[derive(Clone, Copy, Default)]
struct Seen {
    start: u32,
    length: u32,
    shape: u32,
}

const SEEN_BITS: u32 = 12;

pub(super) struct Shapes {
    pub list: Vec<Shape>,
    /// Keyed by the keywords, each followed by "(" in a complex record.
    numbers: FxHashMap<Vec<u8>, u32>,
    seen: Box<[Seen; 1 << SEEN_BITS]>,
}

impl Shapes {
    pub fn new() -> Self {
        Self { list: Vec::new(), numbers: FxHashMap::default(), seen: Box::new([Seen::default(); 1 << SEEN_BITS]) }
    }

    pub fn number<'k>(&mut self, keywords: impl Iterator<Item = &'k [u8]>, complex: bool) -> u32 {
        let names: Vec<String> = keywords.map(name_of).collect();
        let key = names.iter().flat_map(|name| name.bytes().chain(complex.then_some(b'('))).collect();
        *self.numbers.entry(key).or_insert_with(|| {
            self.list.push(Shape { complex: complex && !names.is_empty(), names });
            self.list.len() as u32 - 1
        })
    }

    /// `key` is spelled as in `numbers`. Anything new is left to the careful reader, which validates it.
    #[inline(never)]
    pub fn known(&self, key: &[u8]) -> Option<u32> {
        let in_upper_case =
            || key.iter().any(u8::is_ascii_lowercase).then(|| self.numbers.get(&key.to_ascii_uppercase()))?;
        self.numbers.get(key).or_else(in_upper_case).copied()
    }

    /// The shape of the simple record whose keyword begins at `start`, and the keyword's end.
    #[inline(always)]
    pub fn simple<L: Lanes>(&mut self, bytes: &[u8], start: usize) -> Option<(u32, usize)> {
        let halves = |at: usize| Some(bytes.get(at..)?.first_chunk::<64>()?.as_chunks::<32>().0);
        let [first, second] = halves(start)? else { return None };
        let mut length = L::keyword_ends(first).trailing_zeros() as usize;
        if length == 32 {
            length += L::keyword_ends(second).trailing_zeros() as usize;
        }
        if length == 64 || length == 0 {
            let length = bytes[start..].iter().take(256).position(|&byte| byte <= b'(').filter(|&length| length > 0)?;
            return Some((self.known(&bytes[start..start + length])?, start + length));
        }
        let head = u64::from_le_bytes(*first.first_chunk()?) << (64 - 8 * length.min(8));
        let tail = u64::from(first[(length - 1) % 32]) << 8 | u64::from(first[length / 2]) << 16 | length as u64;
        let slot = ((head ^ tail).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - SEEN_BITS)) as usize;
        let seen = self.seen[slot];
        if seen.length as usize == length
            && let [seen_first, seen_second] = halves(seen.start as usize)?
            && L::differences(first, seen_first).trailing_zeros() >= seen.length.min(32)
            && (length <= 32 || L::differences(second, seen_second).trailing_zeros() >= seen.length - 32)
        {
            return Some((seen.shape, start + length));
        }
        let shape = self.known(&bytes[start..start + length])?;
        self.seen[slot] = Seen { start: start as u32, length: length as u32, shape };
        Some((shape, start + length))
    }
}
