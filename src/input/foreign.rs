//! Tells what a file is when it is not Part 21.

use super::encoding::UTF8_MARK;
use crate::error::{Error, ErrorCode};

const EXPORT: &str = "Export it as STEP (.stp) and open that.";

fn opening(bytes: &[u8]) -> String {
    let bytes = bytes.strip_prefix(UTF8_MARK).unwrap_or(bytes).trim_ascii_start();
    String::from_utf8_lossy(&bytes[..bytes.len().min(2048)]).to_ascii_lowercase()
}

/// A web page or XML document may quote a STEP file without being one.
pub(crate) fn is_markup(bytes: &[u8]) -> bool {
    let opening = opening(bytes);
    ["<!doctype", "<html", "<?xml", "<head", "<body"].iter().any(|tag| opening.starts_with(tag))
}

#[inline(never)]
pub(crate) fn refusal(bytes: &[u8]) -> Error {
    let text = opening(bytes);
    if text.is_empty() {
        return Error::new(ErrorCode::Empty, "The file is empty. If it was downloaded or copied, fetch it again.");
    }
    let message = match likeness(bytes, &text) {
        Some((what, advice)) => format!("This is not a STEP file (ISO 10303-21): it looks like {what}. {advice}"),
        None => "This is not a STEP file (ISO 10303-21): it has no \"ISO-10303-21;\" line and no records.".into(),
    };
    Error::new(ErrorCode::NotStep, message)
}

fn likeness(bytes: &[u8], text: &str) -> Option<(&'static str, &'static str)> {
    let starts = |prefix: &str| text.starts_with(prefix);
    let has = |words: &[&str]| words.iter().any(|word| text.contains(word));
    Some(if starts("version https://git-lfs") {
        ("a Git LFS pointer", "Run \"git lfs pull\" to fetch the file itself.")
    } else if starts("<") && has(&["<html", "<!doctype html", "<body", "<head>"]) {
        ("an HTML page", "A server probably sent an error or login page in place of the file: download it again.")
    } else if starts("<") && has(&["10303", "<uos", ":uos", "ifcxml", "ap242"]) {
        ("STEP XML (ISO 10303-28 or AP242 XML)", EXPORT)
    } else if starts("<") {
        ("an XML document", EXPORT)
    } else if starts("solid") || is_binary_stl(bytes) {
        ("an STL mesh", EXPORT)
    } else if is_iges(bytes) {
        ("an IGES file", EXPORT)
    } else if starts("%pdf") {
        ("a PDF document", "If it has a STEP file attached, save the attachment and open that.")
    } else if starts("schema ") || starts("(*") || has(&["end_entity"]) {
        ("an EXPRESS schema", "Open a STEP file, and supply this as its schema.")
    } else if starts("7z") || starts("rar!") || starts("bzh") || bytes.starts_with(b"\xFD7zXZ") {
        ("a 7z, RAR, bzip2 or xz archive", "Unpack it first: only ZIP and gzip are read.")
    } else if starts("{") || starts("[") {
        ("JSON", "A server may have sent an error in place of the file: download it again.")
    } else if starts("**abcdefghijklmnopqrstuvwxyz") {
        ("a Parasolid file", EXPORT)
    } else if starts("version 8") || starts("version 9") || starts("version 10") {
        ("a JT file", EXPORT)
    } else if bytes.starts_with(b"\0\x05\x16\x07") {
        ("the attributes that macOS keeps beside a file", "Open the file of the same name without \"._\".")
    } else if starts("v5_cfv2") || starts("#ugc") || starts("ac10") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        ("a CAD or office program's own file", EXPORT)
    } else if bytes.iter().take(2048).any(|&byte| byte == 0) {
        ("binary data", "It may be encrypted, or in a CAD program's own format.")
    } else {
        return None;
    })
}

/// An 80-byte title, a count, and 50 bytes a triangle.
fn is_binary_stl(bytes: &[u8]) -> bool {
    let count = bytes.get(80..).and_then(|rest| rest.first_chunk()).map(|&count| u32::from_le_bytes(count));
    count.is_some_and(|count| 84 + 50 * u64::from(count) == bytes.len() as u64)
}

/// Punched-card lines, whose last eight columns hold a section letter and a number.
fn is_iges(bytes: &[u8]) -> bool {
    matches!(bytes.get(72..80), Some([b'S' | b'G' | b'C', padding @ .., b'1']) if padding.iter().all(|byte| b" 0".contains(byte)))
}
