//! Some writers scatter a face's records over the whole file, and following them one by one then waits for memory at
//! each step. Loading a whole level of them at once lets the processor wait for many together.

use super::store::Graph;

/// The index and the text of so many records fit in a processor's second cache.
const MOST_FETCHED: usize = 1024;
/// A file of fewer records stays in its caches anyway.
const FEWEST_RECORDS: usize = 50_000;
const RECENT: usize = 256;

impl Graph {
    /// Brings the instances with these ids, and those that they lead to, into the processor's cache.
    #[inline(never)]
    pub fn fetch_ahead(&self, ids: &mut dyn Iterator<Item = u64>) {
        if self.records.len() < FEWEST_RECORDS {
            return;
        }
        let mut waiting = Vec::with_capacity(MOST_FETCHED);
        waiting.extend(ids.filter_map(|id| self.record_of(id)));
        let (mut done, mut recent) = (0, [u32::MAX; RECENT]);
        while done < waiting.len() {
            let level = done..waiting.len();
            done = level.end;
            self.fetch(&waiting[level.clone()]);
            for at in level {
                let room = MOST_FETCHED.saturating_sub(waiting.len());
                for &target in self.records.references_of(waiting[at]).iter().take(room) {
                    if std::mem::replace(&mut recent[target as usize % RECENT], target) != target {
                        waiting.push(target);
                    }
                }
            }
        }
    }

    /// WebAssembly has no instruction for it, so these are loads whose values go nowhere.
    #[inline(never)]
    fn fetch(&self, level: &[u32]) {
        let (records, mut all) = (&self.records, 0);
        for &record in level {
            let at = record as usize;
            all |= records.places[at].references_end | records.shapes[at] | records.low_ids[at];
        }
        for &record in level {
            let (span, bytes) = (records.span(record), &self.text.bytes);
            all |= u32::from(bytes[span.start] | bytes[span.start.midpoint(span.end)] | bytes[span.end - 1]);
            all |= self.record_of(records.id(record)).unwrap_or(0);
            all |= records.references_of(record).first().unwrap_or(&0);
        }
        std::hint::black_box(all);
    }
}
