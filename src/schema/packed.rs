//! The built-in dictionary as `build/dictionary.rs` packs it. Only the names are unpacked at the start.

use std::sync::OnceLock;

macro_rules! stream {
    ($name:literal) => {
        include_bytes!(concat!(env!("OUT_DIR"), "/", $name))
    };
}

/// All names in order. Each is a byte of 128 plus the length that it shares with the one before, and then its rest.
static NAMES: &[u8] = stream!("names");
/// A line for each name: its short name, if it has one.
static SHORTS: &[u8] = stream!("shorts");
/// A line for each name: its lines of `declarations.txt` without the name, each ended by `|`. In them `@` stands for
/// the name whose number is next in `LINKS`, and `+` for the one that is the next of `STEPS` after the last `+`.
static ENTRIES: &[u8] = stream!("entries");
static LINKS: &[u8] = stream!("links");
static STEPS: &[u8] = stream!("steps");

/// Where one name's data begins in each stream.
#[derive(Clone, Copy, Default)]
struct Starts {
    name: usize,
    entry: usize,
    link: usize,
    step: usize,
}

struct Index {
    names: Vec<u8>,
    /// With one more at the end.
    starts: Vec<Starts>,
}

fn index() -> &'static Index {
    static INDEX: OnceLock<Index> = OnceLock::new();
    INDEX.get_or_init(unpacked_index)
}

#[inline(never)]
fn unpacked_index() -> Index {
    let mut index = Index { names: Vec::with_capacity(3 * NAMES.len()), starts: Vec::new() };
    let mut next = Starts::default();
    for coded in NAMES.chunk_by(|_, byte| byte.is_ascii()) {
        let previous = index.starts.last().map_or(0, |starts| starts.name);
        index.starts.push(next);
        index.names.extend_from_within(previous..previous + usize::from(coded[0] - 128));
        index.names.extend_from_slice(&coded[1..]);
        next.name = index.names.len();
        pass_entry(&mut next);
    }
    index.starts.push(next);
    index
}

#[inline(never)]
fn pass_entry(at: &mut Starts) {
    for &byte in &ENTRIES[at.entry..] {
        at.entry += 1;
        match byte {
            b'\n' => break,
            b'@' => at.link += 2,
            b'+' => _ = next_step(&mut at.step),
            _ => {}
        }
    }
}

fn next_link(at: &mut usize) -> usize {
    *at += 2;
    usize::from(LINKS[*at - 2]) << 8 | usize::from(LINKS[*at - 1])
}

/// One byte below 128, or else two with 128 added to the first.
fn next_step(at: &mut usize) -> usize {
    let high = STEPS[*at].checked_sub(128);
    *at += 1 + usize::from(high.is_some());
    usize::from(high.unwrap_or(0)) << 8 | usize::from(STEPS[*at - 1])
}

impl Index {
    fn name(&self, number: usize) -> &[u8] {
        &self.names[self.starts[number].name..self.starts[number + 1].name]
    }

    fn number(&self, name: &str) -> Option<usize> {
        let (mut low, mut high) = (0, self.starts.len() - 1);
        while low < high {
            let middle = (low + high) / 2;
            match self.name(middle).cmp(name.as_bytes()) {
                std::cmp::Ordering::Less => low = middle + 1,
                std::cmp::Ordering::Equal => return Some(middle),
                std::cmp::Ordering::Greater => high = middle,
            }
        }
        None
    }
}

/// The lines of `declarations.txt` for this name, without the name.
pub(super) fn lines(name: &str) -> String {
    let index = index();
    let Some(number) = index.number(name) else { return String::new() };
    let Starts { entry, mut link, mut step, .. } = index.starts[number];

    let (mut text, mut member) = (Vec::new(), 0);
    for &byte in &ENTRIES[entry..index.starts[number + 1].entry - 1] {
        match byte {
            b'@' => text.extend_from_slice(index.name(next_link(&mut link))),
            b'+' => {
                member += next_step(&mut step);
                text.extend_from_slice(index.name(member));
            }
            b'|' => {
                member = 0;
                text.push(b'\n');
            }
            _ => text.push(byte),
        }
    }
    String::from_utf8(text).unwrap_or_default()
}

/// Both in lower case.
pub(super) fn long_name(short: &str) -> Option<&'static str> {
    static BY_SHORT_NAME: OnceLock<Vec<(&[u8], usize)>> = OnceLock::new();
    let table = BY_SHORT_NAME.get_or_init(|| {
        let mut table = SHORTS.split(|&byte| byte == b'\n').zip(0..).filter(|(short, _)| !short.is_empty()).collect();
        crate::order::sort_by(&mut table, |a: &(&[u8], usize), b| a.0.cmp(b.0));
        table
    });
    let found = table.binary_search_by_key(&short.as_bytes(), |(short, _)| short).ok()?;
    std::str::from_utf8(index().name(table[found].1)).ok()
}

#[cfg(test)]
mod tests {
    #[test]
    fn unpacks_to_the_text_that_was_packed() {
        let text = include_str!("../../dictionary/declarations.txt");
        let mut names: Vec<&str> = text.lines().filter_map(|line| line.split(' ').next()).collect();
        names.dedup();
        let unpacked = names
            .iter()
            .flat_map(|name| super::lines(name).lines().map(|rest| format!("{name} {rest}\n")).collect::<Vec<_>>());
        assert!(unpacked.collect::<String>() == text);
        for (short, long) in
            include_str!("../../dictionary/short-names.txt").lines().filter_map(|line| line.split_once(' '))
        {
            assert_eq!(super::long_name(short), Some(long));
        }
    }
}
