//! The encoding of text that a writer put into strings without escaping it.

use super::guess::{Samples, guess};
use crate::error::{Error, ErrorCode};
use crate::words::shorten;
use encoding_rs::*;
use serde::Serialize;
use std::borrow::Cow;

pub(crate) const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";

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

impl Charset {
    pub fn of(encoding: &'static Encoding, source: EncodingSource) -> Self {
        Self { name: encoding.name(), source, encoding, fallback: None }
    }

    pub(super) fn transcoded(name: &'static str) -> Self {
        Self { name, ..Self::of(UTF_8, EncodingSource::Certain) }
    }

    /// `regions` are the parts of `bytes` that hold anything beyond ASCII.
    pub fn detect(bytes: &[u8], regions: impl Iterator<Item = std::ops::Range<usize>>) -> Self {
        let Samples { utf8, legacy, .. } = Samples::of(bytes, regions);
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
