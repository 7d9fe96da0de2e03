//! Guesses a legacy encoding. chardetng knows prose; CAD names are a word or two, so some knowledge of them comes first.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::*;
use rustc_hash::FxHashSet;
use std::ops::Range;

/// Enough text for a sure guess; the detector reads only about 5 MB a second.
const SAMPLE_BYTES: usize = 32 * 1024;
/// How far a sample reaches to either side in search of its string's quotes.
const REACH: usize = 256;

/// The distinct stretches of non-ASCII text.
#[derive(Default)]
pub(super) struct Samples {
    pub utf8: Vec<Vec<u8>>,
    pub legacy: Vec<Vec<u8>>,
    legacy_bytes: usize,
}

impl Samples {
    /// Those of the strings, or of the comments if the strings have none.
    pub fn of(bytes: &[u8], regions: impl Iterator<Item = Range<usize>>) -> Self {
        let (mut strings, mut comments) = (Self::default(), Self::default());
        let (mut seen, mut at) = (FxHashSet::default(), 0);
        for region in regions {
            at = at.max(region.start);
            while at < region.end && strings.legacy_bytes < SAMPLE_BYTES {
                let found = at + Encoding::ascii_valid_up_to(&bytes[at..region.end]);
                if found == region.end {
                    break;
                }
                let floor = at.max(found.saturating_sub(REACH));
                let start = memchr::memrchr(b'\'', &bytes[floor..found]).map_or(floor, |quote| floor + quote + 1);
                // No encoding has a second byte below '0', so a sample that ends at one splits no character.
                let ends =
                    |(index, &byte): (usize, &u8)| byte == b'\'' || (index > REACH && (b' '..b'0').contains(&byte));
                at = bytes[found..].iter().enumerate().position(ends).map_or(bytes.len(), |length| found + length);
                let in_comment = bytes[start..found].windows(2).any(|pair| pair == b"/*");
                let samples = if in_comment { &mut comments } else { &mut strings };
                if !seen.contains(&bytes[start..at]) && samples.add(&bytes[start..at], at == bytes.len()) {
                    seen.insert(&bytes[start..at]);
                }
            }
        }
        if strings.utf8.is_empty() && strings.legacy.is_empty() { comments } else { strings }
    }

    /// Returns whether there was room.
    fn add(&mut self, raw: &[u8], at_the_end: bool) -> bool {
        let mut sample: Vec<u8> = raw.iter().copied().filter(|byte| !matches!(byte, b'\r' | b'\n')).collect();
        let is_utf8 = match std::str::from_utf8(&sample) {
            // Some Chinese words in GBK happen to be valid UTF-8, for archaic Greek and Hebrew chant marks.
            Ok(text) => !text.chars().any(|it| matches!(it, '\u{370}'..='\u{383}' | '\u{591}'..='\u{5AF}')),
            // A character that the file's end cuts in two says nothing of the encoding.
            Err(error) => error.error_len().is_none() && at_the_end,
        };
        sample.truncate(SAMPLE_BYTES);
        let has_room = if is_utf8 { self.utf8.len() } else { self.legacy_bytes } < SAMPLE_BYTES;
        if has_room {
            self.legacy_bytes += if is_utf8 { 0 } else { sample.len() };
            if is_utf8 { &mut self.utf8 } else { &mut self.legacy }.push(sample);
        }
        has_room
    }
}

/// Words that localized CAD systems put into every file: "any", "unknown", "part", "assembly" and the commonest features.
const CAD_WORDS: [(&Encoding, &str); 5] = [
    (GBK, "任何 未知 零件 装配 拉伸 圆角 实体 系统"),
    (SHIFT_JIS, "任意 未知 部品 組立 押し出し ﾌｨﾚｯﾄ ボディ"),
    (BIG5, "任何 未知 零件 組合件 伸長 圓角"),
    (EUC_KR, "임의 파트 부품 어셈블리 돌출 필렛"),
    (WINDOWS_1251, "ЛЮБОЙ Деталь Сборка Тело Вытянуть Скругление"),
];

#[inline(never)]
pub(super) fn guess(samples: &[Vec<u8>]) -> &'static Encoding {
    let text = samples.join(&b' ');
    let has_cad_word = |&(encoding, words): &(&'static Encoding, &str)| {
        let (decoded, is_malformed) = encoding.decode_without_bom_handling(&text);
        !is_malformed && words.split(' ').any(|word| decoded.contains(word))
    };
    if let Some((encoding, _)) = CAD_WORDS.into_iter().find(has_cad_word) {
        return encoding;
    }
    if is_plainly_western(&text) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&text, false);
    detector.feed(b" ", true);
    let guessed = detector.guess(None, Utf8Detection::Deny);
    // CAD writers run on Windows.
    let twins = [
        (ISO_8859_2, WINDOWS_1250),
        (ISO_8859_4, WINDOWS_1252),
        (ISO_8859_6, WINDOWS_1256),
        (ISO_8859_7, WINDOWS_1253),
        (ISO_8859_8, WINDOWS_1255),
        (ISO_8859_13, WINDOWS_1257),
    ];
    let guessed = twins.into_iter().find(|&(iso, _)| iso == guessed).map_or(guessed, |(_, windows)| windows);
    // Greek in lower case has an accent in nearly every word. Without any, it is more likely Russian.
    let is_unaccented = text.iter().any(|&byte| byte >= 0xE0)
        && !text.iter().any(|byte| matches!(byte, 0xA2 | 0xB8..=0xBF | 0xDC..=0xDF | 0xFC..=0xFE));
    if guessed == WINDOWS_1253 && is_unaccented { WINDOWS_1251 } else { guessed }
}

/// Whether all that is not ASCII is a lone drawing sign, such as Ø, °, ± or µ, or a French accent in a word. The
/// detector takes the former for letters, and "Pièce" for the Czech "Pičce".
fn is_plainly_western(text: &[u8]) -> bool {
    let beside = |index: Option<usize>| index.and_then(|index| text.get(index)).copied().unwrap_or(b' ');
    text.iter().enumerate().filter(|(_, byte)| !byte.is_ascii()).all(|(index, byte)| {
        let (before, after) = (beside(index.checked_sub(1)), beside(Some(index + 1)));
        let fits = match byte {
            0xD8 | 0xF8 | 0xD7 | 0xB1 | 0xBC..=0xBE => !after.is_ascii_alphabetic(),
            0xB2 | 0xB3 => before == b'm',
            0xB0 | 0xB5 | 0xA9 | 0xAE => !before.is_ascii_alphabetic() || !after.is_ascii_alphabetic(),
            0xC8 | 0xC9 | 0xE0 | 0xE2 | 0xE7..=0xE9 | 0xEE | 0xF4 => {
                before.is_ascii_alphabetic() || after.is_ascii_lowercase()
            }
            _ => false,
        };
        fits && before.is_ascii() && after.is_ascii()
    })
}
