//! The names of an archive's members. Where they are not UTF-8, nothing in the archive says what they are.

use super::guess::guess;
use encoding_rs::{Encoding, IBM866};

/// The upper half of code page 850. It has all Latin letters of ZIP's own 437, and the rest of western Europe's.
const WESTERN_DOS: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
                           └┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{AD}±‗¾¶§÷¸°¨·¹³²■\u{A0}";

#[derive(Clone, Copy)]
enum CodePage {
    WesternDos,
    Other(&'static Encoding),
}

impl CodePage {
    /// Windows packs names in its DOS code page, which in East Asia is also its usual one. Other tools use the usual.
    fn of(names: &[Vec<u8>]) -> Self {
        let beyond_ascii = || names.iter().flatten().copied().filter(|byte| !byte.is_ascii());
        // DOS has its letters where Windows has signs. Its ß and ° come later.
        let has_dos_letter = beyond_ascii().any(|byte| matches!(byte, 0x80..=0xA5 | 0xE1 | 0xF8));
        if has_dos_letter && names.iter().all(|name| is_mostly_latin(name)) {
            return Self::WesternDos;
        }
        let guessed = guess(names);
        if !guessed.is_single_byte() || !beyond_ascii().any(|byte| matches!(byte, 0x80..=0xA7)) {
            Self::Other(guessed)
        } else if beyond_ascii().all(|byte| matches!(byte, 0x80..=0xAF | 0xE0..=0xF1 | 0xFC)) {
            Self::Other(IBM866)
        } else {
            Self::WesternDos
        }
    }

    fn decode(self, name: &[u8]) -> String {
        match self {
            Self::Other(encoding) => encoding.decode_without_bom_handling(name).0.into_owned(),
            Self::WesternDos => {
                let upper = |byte: u8| WESTERN_DOS.chars().nth(usize::from(byte.checked_sub(0x80)?));
                name.iter().map(|&byte| upper(byte).unwrap_or(byte.into())).collect()
            }
        }
    }
}

/// Whether what is not ASCII stands alone, or in pairs inside a word, as accented letters do.
fn is_mostly_latin(name: &[u8]) -> bool {
    // Each katakana is this byte and one more, which is often a Latin letter.
    let is_katakana = name.windows(3).any(|bytes| bytes[0] == 0x83 && bytes[2] == 0x83);
    let runs: Vec<&[u8]> = name.chunk_by(|a, b| a.is_ascii() == b.is_ascii()).collect();
    let follows_letter = |index: usize| index > 0 && runs[index - 1].last().is_some_and(u8::is_ascii_alphabetic);
    let fits =
        |(index, run): (usize, &&[u8])| run.is_ascii() || run.len() == 1 || run.len() == 2 && follows_letter(index);
    !is_katakana && runs.iter().enumerate().all(fits)
}

/// All names of a ZIP at once, since one machine wrote them and each is too short to guess from.
pub(super) fn zip_names(names: &[&[u8]]) -> Vec<String> {
    /// Enough for a sure guess, whatever the archive holds.
    const SAMPLES: usize = 256;
    let legacy = names.iter().filter(|name| str::from_utf8(name).is_err());
    let samples: Vec<Vec<u8>> = legacy.take(SAMPLES).map(|name| name[..name.len().min(SAMPLES)].to_vec()).collect();
    let code_page = CodePage::of(&samples);
    names.iter().map(|name| str::from_utf8(name).map_or_else(|_| code_page.decode(name), String::from)).collect()
}

/// gzip prescribes Latin-1, but its writers take the machine's own encoding.
pub(super) fn gzip_name(name: &[u8]) -> String {
    str::from_utf8(name).map_or_else(|_| CodePage::Other(guess(&[name.to_vec()])).decode(name), String::from)
}
