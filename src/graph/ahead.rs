//! Some writers scatter what belongs together over the whole file, and following it record by record then waits for
//! memory at each step. Loading a whole level of records at once lets the processor wait for many together.

use super::store::Graph;

/// The index and the text of so many records fit in a processor's second cache.
const MOST_FETCHED: usize = 1024;
/// A file of fewer records stays in its caches anyway.
const FEWEST_RECORDS: usize = 50_000;
const TOGETHER: usize = 16;
const RECENT: usize = 256;

/// Which records are fetched with the first ones.
#[derive(Clone, Copy)]
pub(crate) enum Reach {
    /// All that they lead to.
    Below,
    /// Those up to so many steps away, in either direction.
    Around(usize),
}

/// A longer list is that of something shared, such as a context, and leads away.
fn few(neighbours: &[u32]) -> &[u32] {
    if neighbours.len() <= 4 { neighbours } else { &[] }
}

impl Graph {
    /// The items in their order, with the records of a few at a time brought into the processor's cache beforehand.
    pub fn fetching<'a, T>(
        &'a self,
        items: &'a [T],
        reach: Reach,
        record_of: impl Fn(&T) -> Option<u32> + 'a,
    ) -> impl Iterator<Item = &'a T> {
        items.iter().enumerate().map(move |(at, item)| {
            if at % TOGETHER == 0 && self.records.len() >= FEWEST_RECORDS {
                self.fetch_from(&mut items[at..].iter().take(TOGETHER).filter_map(&record_of), reach);
            }
            item
        })
    }

    /// Loads the index of the records from `first` to `last`, if they are few. Read one by one, its many arrays move on
    /// too slowly for the processor to see what comes next.
    #[cfg(target_arch = "wasm32")]
    #[inline(never)]
    pub fn fetch_between(&self, first: u32, last: u32) {
        let (records, run) = (&self.records, first as usize..last as usize);
        if run.is_empty() || run.len() > MOST_FETCHED || records.len() < FEWEST_RECORDS {
            return;
        }
        let mut all = 0;
        for record in (first..last).step_by(5) {
            let at = record as usize;
            all |= records.places[at].end | records.shapes[at] | self.record_of(records.id(record)).unwrap_or(0);
            all |= self.referrers(record).first().unwrap_or(&0) | records.references_of(record).first().unwrap_or(&0);
        }
        std::hint::black_box(all);
    }

    #[inline(never)]
    fn fetch_from(&self, first: &mut dyn Iterator<Item = u32>, reach: Reach) {
        let (mut waiting, mut done, mut recent) = (Vec::with_capacity(MOST_FETCHED), 0, [u32::MAX; RECENT]);
        waiting.extend(first.inspect(|&record| recent[record as usize % RECENT] = record));
        let (mut steps, is_around) = if let Reach::Around(steps) = reach { (steps, true) } else { (usize::MAX, false) };
        while done < waiting.len() {
            let level = done..waiting.len();
            self.fetch(&waiting[level.clone()], is_around || done == 0);
            done = level.end;
            for at in level.filter(|_| steps > 0) {
                let below = self.records.references_of(waiting[at]);
                let lists = if is_around { [few(below), few(self.referrers(waiting[at]))] } else { [below, &[]] };
                for &next in lists.into_iter().flatten().take(MOST_FETCHED - waiting.len()) {
                    if std::mem::replace(&mut recent[next as usize % RECENT], next) != next {
                        waiting.push(next);
                    }
                }
            }
            steps = steps.saturating_sub(1);
        }
    }

    /// WebAssembly has no instruction for it, so these are loads whose values go nowhere.
    #[inline(never)]
    fn fetch(&self, level: &[u32], with_referrers: bool) {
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
        for &record in level.iter().filter(|_| with_referrers) {
            all |= self.referrers(record).first().unwrap_or(&0);
        }
        std::hint::black_box(all);
    }
}
