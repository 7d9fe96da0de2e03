//! The distinct ways in which a file's records are named, each with a number.

use super::lanes::{Lanes, window_at};
use super::lexer::name_of;
use super::word::after_name;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The keywords of a record as written, in upper case. A record too damaged to have one has none.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Shape {
    pub names: Vec<String>,
    pub complex: bool,
}

/// The beginning of a keyword met before.
#[derive(Clone, Copy, Default)]
struct Seen {
    bytes: [u8; 32],
    /// Where it stands in the file.
    start: u32,
    length: u32,
    shape: u32,
}

/// A complex record met before.
#[derive(Clone, Default)]
struct SeenComplex {
    /// Where they stand in the file.
    keywords: Vec<Range<usize>>,
    shape: u32,
}

const SEEN_BITS: u32 = 10;
const SEEN_COMPLEX: usize = 251;

pub(super) struct Shapes {
    pub list: Vec<Shape>,
    /// Keyed by the keywords, each followed by "(" in a complex record.
    numbers: FxHashMap<Vec<u8>, u32>,
    seen: Box<[Seen; 1 << SEEN_BITS]>,
    /// Each in the place that the lengths of its keywords decide.
    seen_complex: Vec<SeenComplex>,
}

impl Shapes {
    pub fn new() -> Self {
        Self {
            list: Vec::new(),
            numbers: FxHashMap::default(),
            seen: Box::new([Seen::default(); 1 << SEEN_BITS]),
            seen_complex: vec![SeenComplex::default(); SEEN_COMPLEX],
        }
    }

    pub fn number(&mut self, keywords: &mut dyn Iterator<Item = &[u8]>, complex: bool) -> u32 {
        let names: Vec<String> = keywords.map(name_of).collect();
        let key = names.iter().flat_map(|name| name.bytes().chain(complex.then_some(b'('))).collect();
        *self.numbers.entry(key).or_insert_with(|| {
            self.list.push(Shape { complex: complex && !names.is_empty(), names });
            self.list.len() as u32 - 1
        })
    }

    /// `key` is spelled as in `numbers`.
    #[inline(never)]
    fn known(&self, key: &[u8]) -> Option<u32> {
        self.numbers.get(key).copied().or_else(|| self.known_in_upper_case(key))
    }

    #[inline(never)]
    fn known_in_upper_case(&self, key: &[u8]) -> Option<u32> {
        key.iter().any(u8::is_ascii_lowercase).then(|| self.numbers.get(&key.to_ascii_uppercase()))?.copied()
    }

    /// The shape of a sound simple record whose keyword is new.
    #[inline(never)]
    pub fn learn(&mut self, keyword: &[u8]) -> Option<u32> {
        (keyword[0].is_ascii_alphabetic() && after_name(keyword, 0) == keyword.len())
            .then(|| self.number(&mut [keyword].into_iter(), false))
    }

    /// The shape of the simple record whose keyword begins at `start`, if that is known, and the keyword's end.
    #[inline(always)]
    pub fn simple<L: Lanes>(&mut self, bytes: &[u8], start: usize) -> Option<(Option<u32>, usize)> {
        let first = window_at(bytes, start)?;
        let length = L::keyword_ends(first).trailing_zeros() as usize;
        if !(1..32).contains(&length) {
            return self.long::<L>(bytes, start);
        }
        let seen = &self.seen[slot(first, length, length)];
        let is_seen = L::differences(first, &seen.bytes).trailing_zeros() >= length as u32;
        if is_seen && seen.length as usize == length {
            return Some((Some(seen.shape), start + length));
        }
        Some((self.look_up(bytes, first, start..start + length), start + length))
    }

    /// The same for a keyword of 32 bytes or more.
    #[inline(never)]
    fn long<L: Lanes>(&mut self, bytes: &[u8], start: usize) -> Option<(Option<u32>, usize)> {
        let halves = |at: usize| Some(window_at::<64>(bytes, at)?.as_chunks::<32>().0);
        let [first, second] = halves(start)? else { return None };
        let rest = L::keyword_ends(second).trailing_zeros();
        if rest == 32 || L::keyword_ends(first) != 0 {
            let length = bytes[start..].iter().take(256).position(|&byte| byte <= b'(').filter(|&length| length > 0)?;
            return Some((self.known(&bytes[start..start + length]), start + length));
        }
        let length = 32 + rest as usize;
        let seen = &self.seen[slot(first, 32, length)];
        let is_seen = seen.length as usize == length
            && L::differences(first, &seen.bytes) == 0
            && L::differences(second, halves(seen.start as usize)?.get(1)?).trailing_zeros() >= rest;
        Some((
            if is_seen { Some(seen.shape) } else { self.look_up(bytes, first, start..start + length) },
            start + length,
        ))
    }

    #[inline(never)]
    fn look_up(&mut self, bytes: &[u8], first: &[u8; 32], keyword: Range<usize>) -> Option<u32> {
        let (start, length, shape) = (keyword.start as u32, keyword.len(), self.known(&bytes[keyword])?);
        self.seen[slot(first, length.min(32), length)] = Seen { bytes: *first, start, length: length as u32, shape };
        Some(shape)
    }

    /// The shape of the complex record that has these keywords, each perhaps with space after it, if that is known.
    #[inline(never)]
    pub fn complex<L: Lanes>(&mut self, bytes: &[u8], keywords: &[Range<usize>]) -> Option<u32> {
        let mix = |mixed: usize, keyword: &Range<usize>| mixed.wrapping_mul(61).wrapping_add(keyword.len());
        let place = keywords.iter().fold(0, mix) % SEEN_COMPLEX;
        let seen = &self.seen_complex[place];
        let is_seen = seen.keywords.len() == keywords.len()
            && seen.keywords.iter().zip(keywords).all(|(a, b)| a.len() == b.len() && are_alike::<L>(bytes, a, b.start));
        match keywords {
            [] => None,
            _ if is_seen => Some(seen.shape),
            _ => self.look_up_complex(bytes, keywords, place),
        }
    }

    #[inline(never)]
    fn look_up_complex(&mut self, bytes: &[u8], keywords: &[Range<usize>], place: usize) -> Option<u32> {
        let mut key = Vec::new();
        for keyword in keywords {
            key.extend_from_slice(bytes[keyword.clone()].trim_ascii());
            key.push(b'(');
        }
        let shape = self.known(&key)?;
        self.seen_complex[place] = SeenComplex { keywords: keywords.to_vec(), shape };
        Some(shape)
    }
}

/// Whether the bytes of `span` stand again at `start`. Near the file's end it may say no although they do.
#[inline(always)]
fn are_alike<L: Lanes>(bytes: &[u8], span: &Range<usize>, start: usize) -> bool {
    let window = |at: usize| window_at(bytes, at);
    (0..span.len()).step_by(32).all(|done| {
        let differences = window(span.start + done).zip(window(start + done)).map(|(a, b)| L::differences(a, b));
        differences.is_some_and(|mask| mask.trailing_zeros() as usize >= (span.len() - done).min(32))
    })
}

/// From the first, the middle and the last of the `held` bytes, which tells nearly all real keywords apart.
#[inline(always)]
fn slot(first: &[u8; 32], held: usize, length: usize) -> usize {
    let picked = [length as u8, first[0], first[held / 2 % 32], first[(held - 1) % 32]];
    (u32::from_le_bytes(picked).wrapping_mul(0x9E37_79B9) >> (32 - SEEN_BITS)) as usize
}
