//! The encoding of text that a writer put into strings without escaping it.

use super::UTF8_MARK;
use crate::error::{Error, ErrorCode};
use crate::words::shorten;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::*;
use rustc_hash::FxHashSet;
use serde::Serialize;
use std::borrow::Cow;

/// How a file's encoding came to be known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum EncodingSource {
    /// The file is plain ASCII, so no encoding matters.
    Ascii,
    /// A byte-order mark or the bytes themselves leave no doubt.
    Certain,
    /// It is the likeliest of the legacy encodings.
    Guessed,
    /// The user chose it.
    Chosen,
}

#[derive(Clone, Copy)]
pub(crate) struct Charset {
    pub name: &'static str,
    pub source: EncodingSource,
    encoding: &'static Encoding,
    /// For the odd legacy string in a file that is otherwise UTF-8.
    pub fallback: Option<&'static Encoding>,
}

/// Enough text for a sure guess; the detector reads only about 5 MB a second.
const SAMPLE_BYTES: usize = 32 * 1024;
/// How far a sample reaches to either side in search of its string's quotes.
const REACH: usize = 256;

impl Charset {
    pub fn of(encoding: &'static Encoding, source: EncodingSource) -> Self {
        Self { name: encoding.name(), source, encoding, fallback: None }
    }

    pub(super) fn transcoded(name: &'static str) -> Self {
        Self { name, ..Self::of(UTF_8, EncodingSource::Certain) }
    }

    /// `regions` are the parts of `bytes` that hold anything beyond ASCII.
    pub fn detect(bytes: &[u8], regions: impl Iterator<Item = std::ops::Range<usize>>) -> Self {
        let (utf8, legacy) = samples(bytes, regions);
        let marked = bytes.starts_with(UTF8_MARK);
        if legacy.is_empty() {
            return Self::of(UTF_8, if utf8.is_empty() { EncodingSource::Ascii } else { EncodingSource::Certain });
        }
        if marked || utf8.len() >= legacy.len() {
            return Self { fallback: Some(guess(&legacy)), ..Self::of(UTF_8, EncodingSource::Guessed) };
        }
        Self::of(guess(&legacy), EncodingSource::Guessed)
    }

    /// The text, and whether some bytes had no meaning in the encoding.
    pub fn decode_checked<'b>(&self, bytes: &'b [u8]) -> (Cow<'b, str>, bool) {
        match (self.encoding.decode_without_bom_handling(bytes), self.fallback) {
            ((_, true), Some(fallback)) => fallback.decode_without_bom_handling(bytes),
            (decoded, _) => decoded,
        }
    }

    pub fn decode<'b>(&self, bytes: &'b [u8]) -> Cow<'b, str> {
        self.decode_checked(bytes).0
    }
}

pub(crate) fn encoding_named(label: &str) -> Result<&'static Encoding, Error> {
    let known = match label.trim().to_ascii_lowercase().as_str() {
        "cp932" | "windows-932" => Some(SHIFT_JIS),
        "cp936" | "windows-936" => Some(GBK),
        "cp949" => Some(EUC_KR),
        "cp950" | "windows-950" => Some(BIG5),
        "cp874" => Some(WINDOWS_874),
        "latin-1" => Some(WINDOWS_1252),
        label => Encoding::for_label_no_replacement(label.as_bytes()),
    };
    known.filter(|&encoding| encoding != ISO_2022_JP).ok_or_else(|| {
        let message = format!(
            "\"{}\" is not a supported encoding. Use a name such as utf-8, windows-1252, shift_jis or gbk.",
            shorten(label)
        );
        Error::new(ErrorCode::BadEncoding, message)
    })
}

/// The distinct stretches of non-ASCII text: those that are valid UTF-8, and the others.
fn samples(bytes: &[u8], regions: impl Iterator<Item = std::ops::Range<usize>>) -> (Vec<Vec<u8>>, Vec<Vec<u8>>) {
    let (mut utf8, mut legacy) = (Vec::new(), Vec::new());
    let mut seen = FxHashSet::default();
    let (mut at, mut legacy_bytes) = (0, 0);
    for region in regions {
        at = at.max(region.start);
        while at < region.end && legacy_bytes < SAMPLE_BYTES {
            let found = at + Encoding::ascii_valid_up_to(&bytes[at..region.end]);
            if found == region.end {
                break;
            }
            let floor = at.max(found.saturating_sub(REACH));
            let start = memchr::memrchr(b'\'', &bytes[floor..found]).map_or(floor, |quote| floor + quote + 1);
            // No encoding has a second byte below '0', so a sample that ends at one splits no character.
            let ends = |(index, &byte): (usize, &u8)| byte == b'\'' || (index > REACH && (b' '..b'0').contains(&byte));
            at = bytes[found..].iter().enumerate().position(ends).map_or(bytes.len(), |length| found + length);
            let raw = &bytes[start..at];
            if seen.contains(raw) {
                continue;
            }
            let sample: Vec<u8> = raw.iter().copied().filter(|byte| !matches!(byte, b'\r' | b'\n')).collect();
            match std::str::from_utf8(&sample) {
                // A character that the file's end cuts in two says nothing of the encoding.
                Err(error) if error.error_len().is_some() || at < bytes.len() => {
                    legacy_bytes += sample.len();
                    legacy.push(sample[..sample.len().min(SAMPLE_BYTES)].to_vec());
                }
                _ if utf8.len() < SAMPLE_BYTES => utf8.push(sample),
                _ => continue,
            }
            seen.insert(raw);
        }
    }
    (utf8, legacy)
}

fn guess(samples: &[Vec<u8>]) -> &'static Encoding {
    // With only these accents, the detector takes "Pièce" for the Czech "Pičce".
    let is_french = |sample: &Vec<u8>| {
        sample.windows(2).all(|pair| pair[0].is_ascii() || pair[1].is_ascii())
            && sample.iter().all(|byte| byte.is_ascii() || b"\xE0\xE7\xE8\xE9\xEA".contains(byte))
    };
    let has_latin_letters = samples.iter().all(|sample| sample.iter().any(u8::is_ascii_lowercase));
    if samples.iter().all(|sample| only_drawing_signs(sample)) || (has_latin_letters && samples.iter().all(is_french)) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    for sample in samples {
        detector.feed(sample, false);
        detector.feed(b" ", false);
    }
    detector.feed(b"", true);
    let guessed = detector.guess(None, Utf8Detection::Deny);
    // CAD writers run on Windows.
    let preferred = [(ISO_8859_2, WINDOWS_1250), (ISO_8859_7, WINDOWS_1253), (ISO_8859_8, WINDOWS_1255)]
        .into_iter()
        .chain([(ISO_8859_4, WINDOWS_1252), (ISO_8859_13, WINDOWS_1257), (ISO_8859_6, WINDOWS_1256)]);
    preferred.into_iter().find(|&(iso, _)| iso == guessed).map_or(guessed, |(_, windows)| windows)
}

/// Whether all that is not ASCII is a lone Ø, °, ±, µ or the like. The detector knows prose, and takes them for letters.
fn only_drawing_signs(sample: &[u8]) -> bool {
    let beside = |index: Option<usize>| index.and_then(|index| sample.get(index)).copied().unwrap_or(b' ');
    sample.iter().enumerate().filter(|(_, byte)| !byte.is_ascii()).all(|(index, byte)| {
        let (before, after) = (beside(index.checked_sub(1)), beside(Some(index + 1)));
        let alone = before.is_ascii() && after.is_ascii();
        match byte {
            0xD8 | 0xF8 | 0xD7 | 0xB1 | 0xBC..=0xBE => alone && !after.is_ascii_alphabetic(),
            0xB2 | 0xB3 => alone && before == b'm',
            0xB0 | 0xB5 | 0xA9 | 0xAE => alone && (!before.is_ascii_alphabetic() || !after.is_ascii_alphabetic()),
            _ => false,
        }
    })
}
