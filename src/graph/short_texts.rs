//! The texts that are worked out from several records, and that one assignment after another asks for.

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ShortText {
    Label,
    Unit,
    LengthUnit,
    Product,
}

const PLACE_BITS: u32 = 11;

#[derive(Clone, Default)]
struct Kept {
    key: Option<(u32, ShortText)>,
    text: Option<String>,
}

/// Each in the place that its key decides, whose memory the next one there takes over. Empty until one is kept.
#[derive(Default)]
pub(super) struct ShortTexts(Vec<Kept>);

fn place(record: u32, which: ShortText) -> usize {
    ((record << 2 | which as u32).wrapping_mul(0x9E37_79B9) >> (32 - PLACE_BITS)) as usize
}

impl ShortTexts {
    pub fn get(&self, record: u32, which: ShortText) -> Option<&Option<String>> {
        self.0.get(place(record, which)).filter(|kept| kept.key == Some((record, which))).map(|kept| &kept.text)
    }

    pub fn keep(&mut self, record: u32, which: ShortText, text: &Option<String>) {
        if self.0.is_empty() {
            self.0 = vec![Kept::default(); 1 << PLACE_BITS];
        }
        let kept = &mut self.0[place(record, which)];
        kept.key = Some((record, which));
        kept.text.clone_from(text);
    }
}
