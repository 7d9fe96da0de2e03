//! The records that were parsed last. One fact after another leads to the same role, unit or product.

use crate::part21::Tape;
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::sync::Arc;

/// Records from this length on are parsed once, since a million others may lead to them.
pub(super) const LONG_RECORD: usize = 2048;
const KEPT_LONG: usize = 256;
const KEPT_SHORT: usize = 128;
/// A stretch of the file whose records are mostly wanted together.
const REGION: usize = 1024;

/// With its record's number.
type Kept = (u32, Arc<Tape>);

pub(super) struct Tapes {
    /// Each in the place that its record's number decides, whose memory the next one there takes over.
    short: Box<[Option<Kept>; KEPT_SHORT]>,
    long: FxHashMap<u32, Arc<Tape>>,
    /// That of the record which was parsed last.
    region: usize,
}

impl Default for Tapes {
    fn default() -> Self {
        Self { short: Box::new([const { None }; KEPT_SHORT]), long: FxHashMap::default(), region: 0 }
    }
}

impl Tapes {
    #[inline(always)]
    pub fn get(&mut self, record: u32, bytes: &[u8], span: Range<usize>) -> Arc<Tape> {
        if span.len() >= LONG_RECORD {
            return self.long(record, bytes, span);
        }
        let (held, tape) = self.short[record as usize % KEPT_SHORT].get_or_insert_with(|| (u32::MAX, Arc::default()));
        if std::mem::replace(held, record) != record {
            let region = span.end / REGION;
            // After a leap, the rest of the region may well not be wanted.
            if matches!(std::mem::replace(&mut self.region, region).abs_diff(region), 1 | 2) {
                fetch(&bytes[region * REGION..]);
            }
            match Arc::get_mut(tape) {
                Some(unused) => unused.read(bytes, span),
                None => *tape = Arc::new(Tape::of(bytes, span)),
            }
        }
        tape.clone()
    }

    #[cold]
    fn long(&mut self, record: u32, bytes: &[u8], span: Range<usize>) -> Arc<Tape> {
        if self.long.len() >= KEPT_LONG && !self.long.contains_key(&record) {
            // The longest are the costliest to parse again.
            let average = self.long.values().map(|tape| tape.nodes.len() / KEPT_LONG).sum::<usize>();
            self.long.retain(|_, tape| tape.nodes.len() > 4 * (average + KEPT_LONG));
        }
        self.long.entry(record).or_insert_with(|| Arc::new(Tape::of(bytes, span))).clone()
    }
}

/// Loads from each of a region's cache lines, so that the processor waits for them all at once and not one by one.
#[inline(never)]
fn fetch(region: &[u8]) {
    std::hint::black_box(region.iter().step_by(64).take(REGION / 64).fold(0, |all, byte| all | byte));
}
