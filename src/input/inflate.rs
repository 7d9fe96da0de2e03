//! Unpacking one stream, in no more memory than it proves to need.

use crate::diagnostic::{DiagnosticCode, Finding, Findings, Severity};
use crate::error::{Error, ErrorCode};
use crate::limits::MAX_FILE_BYTES;
use std::io::{self, Read};

/// An archive's stated size is believed up to this ratio. Past it the size is measured before memory is taken.
const PLAUSIBLE_RATIO: usize = 40;

pub(super) fn bad(message: impl Into<String>) -> Error {
    Error::new(ErrorCode::BadArchive, message)
}

/// What could be unpacked, and whether that was all.
pub(super) fn inflate<'p>(
    open: &dyn Fn() -> Box<dyn Read + 'p>,
    packed: usize,
    stated: usize,
) -> Result<(Vec<u8>, bool), Error> {
    let read = |size: usize| -> Result<(Vec<u8>, bool), Error> {
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(size + 1)?;
        let whole = open().take(size as u64 + 1).read_to_end(&mut bytes).is_ok();
        Ok((bytes, whole))
    };
    if stated <= MAX_FILE_BYTES && stated / PLAUSIBLE_RATIO <= packed {
        let unpacked = read(stated)?;
        if unpacked.0.len() <= stated {
            return Ok(unpacked);
        }
    }
    let mut measured = open().take(MAX_FILE_BYTES as u64 + 1);
    // A read error only ends the measuring; the second pass meets it again and reports it.
    let _ = io::copy(&mut measured, &mut io::sink());
    match measured.limit() as usize {
        0 => Err(Error::file_too_large()),
        left => read((MAX_FILE_BYTES + 1 - left + (1 << 16)).min(MAX_FILE_BYTES)),
    }
}

pub(super) fn accept(bytes: &[u8], whole: bool, findings: &mut Findings) -> Result<(), Error> {
    if whole {
        return Ok(());
    }
    if memchr::memmem::find(bytes, b"10303-21").is_none() {
        return Err(bad("The archive is damaged or cut off, and no STEP text could be unpacked. Fetch it again."));
    }
    let message =
        "The archive is damaged or cut off. What could be unpacked is shown, and may differ from the original.";
    findings.add(Finding::new(Severity::Error, DiagnosticCode::Archive, 0, "Damaged archive", message.into()));
    Ok(())
}
