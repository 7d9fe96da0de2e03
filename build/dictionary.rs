//! Packs `dictionary/*.txt`, which are made for reading and diffing, into streams that gzip makes a third smaller.
//! `src/schema/packed.rs` describes the streams and reads them.

use std::collections::{BTreeMap, BTreeSet};

/// Each stream with its name.
pub fn pack(declarations: &str, short_names: &str) -> [(&'static str, Vec<u8>); 5] {
    let mut variants: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for (name, variant) in declarations.lines().filter_map(|line| line.split_once(' ')) {
        variants.entry(name).or_default().push(variant);
    }
    let short_of: BTreeMap<&str, &str> =
        short_names.lines().filter_map(|line| line.split_once(' ')).map(|(short, long)| (long, short)).collect();
    let names: Vec<&str> =
        variants.keys().chain(short_of.keys()).copied().collect::<BTreeSet<_>>().into_iter().collect();

    let mut packer = Packer { names: &names, entries: Vec::new(), links: Vec::new(), steps: Vec::new() };
    let (mut front_coded, mut shorts, mut previous) = (Vec::new(), String::new(), "");
    for name in &names {
        let shared = previous.bytes().zip(name.bytes()).take_while(|(a, b)| a == b).count().min(127);
        front_coded.push(128 + shared as u8);
        front_coded.extend(&name.as_bytes()[shared..]);
        previous = name;
        shorts.extend([short_of.get(name).unwrap_or(&""), "\n"]);
        variants.get(name).into_iter().flatten().for_each(|variant| packer.variant(variant));
        packer.entries.push(b'\n');
    }
    [
        ("names", front_coded),
        ("shorts", shorts.into()),
        ("entries", packer.entries),
        ("links", packer.links),
        ("steps", packer.steps),
    ]
}

struct Packer<'n> {
    names: &'n [&'n str],
    entries: Vec<u8>,
    links: Vec<u8>,
    steps: Vec<u8>,
}

impl Packer<'_> {
    fn variant(&mut self, variant: &str) {
        let is_select = variant.split(' ').nth(1) == Some("select");
        let is_word = |character: char| character.is_ascii_alphanumeric() || character == '_';
        let mut previous = 0;
        // Each piece is a word and the sign after it. The first two are the editions and the sort of declaration.
        for (index, piece) in variant.split_inclusive(|character| !is_word(character)).enumerate() {
            let (word, sign) = piece.split_at(piece.trim_end_matches(|character| !is_word(character)).len());
            match self.names.binary_search(&word).ok().filter(|_| index > 1 && sign != ":") {
                Some(number) if is_select && number >= previous => {
                    let [high, low] = ((number - previous) as u16).to_be_bytes();
                    self.steps.extend((high > 0 || low >= 128).then_some(128 + high).into_iter().chain([low]));
                    self.entries.push(b'+');
                    previous = number;
                }
                Some(number) => {
                    self.links.extend((number as u16).to_be_bytes());
                    self.entries.push(b'@');
                }
                None => self.entries.extend(word.bytes()),
            }
            self.entries.extend(sign.bytes());
        }
        self.entries.push(b'|');
    }
}
