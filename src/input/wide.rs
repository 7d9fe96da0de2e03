//! UTF-16 and UTF-32, which are turned into UTF-8 before anything else looks at them.

use crate::error::Error;
use crate::limits::MAX_FILE_BYTES;
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

#[derive(Clone, Copy)]
pub(super) enum Width {
    Utf16 { big_endian: bool },
    Utf32 { big_endian: bool },
}

impl Width {
    pub fn name(self) -> &'static str {
        match self {
            Self::Utf16 { big_endian: false } => "UTF-16LE",
            Self::Utf16 { big_endian: true } => "UTF-16BE",
            Self::Utf32 { big_endian: false } => "UTF-32LE",
            Self::Utf32 { big_endian: true } => "UTF-32BE",
        }
    }
}

/// Goes by the byte-order mark, or by the zeros that the file's first ASCII characters carry.
pub(super) fn detect(bytes: &[u8], chosen: Option<&'static Encoding>) -> Option<Width> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=127, 0, 0, 0, 1..=127, 0, 0, 0, ..] => Some(Width::Utf32 { big_endian: false }),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=127, 0, 0, 0, 1..=127, ..] => Some(Width::Utf32 { big_endian: true }),
        [0xFF, 0xFE, ..] | [1..=127, 0, 1..=127, 0, ..] => Some(Width::Utf16 { big_endian: false }),
        [0xFE, 0xFF, ..] | [0, 1..=127, 0, 1..=127, ..] => Some(Width::Utf16 { big_endian: true }),
        _ if chosen == Some(UTF_16LE) => Some(Width::Utf16 { big_endian: false }),
        _ if chosen == Some(UTF_16BE) => Some(Width::Utf16 { big_endian: true }),
        _ => None,
    }
}

#[inline(never)]
pub(super) fn to_utf8(bytes: &[u8], width: Width) -> Result<Vec<u8>, Error> {
    let mut text = String::new();
    text.try_reserve_exact(bytes.len() / 2 + bytes.len() / 64)?;
    match width {
        Width::Utf16 { big_endian } => {
            let read = if big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
            let units = bytes.as_chunks().0.iter().map(|&unit| read(unit));
            text.extend(char::decode_utf16(units).map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER)));
        }
        Width::Utf32 { big_endian } => {
            let read = if big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
            let units = bytes.as_chunks().0.iter().map(|&unit| read(unit));
            text.extend(units.map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER)));
        }
    }
    if text.len() > MAX_FILE_BYTES { Err(Error::file_too_large()) } else { Ok(text.into_bytes()) }
}
