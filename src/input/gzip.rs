//! gzip.

use super::archive::{Archive, ArchiveFormat};
use super::inflate::{accept, inflate};
use super::names::gzip_name;
use crate::diagnostic::{DiagnosticCode, Finding, Findings, Severity};
use crate::error::Error;
use crate::words::counted;
use flate2::bufread::GzDecoder;
use std::cell::Cell;
use std::io::{self, Read};

pub(super) fn is_gzip(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0x1F, 0x8B])
}

/// Reads streams that follow each other as one. Unlike flate2's own, it does not take what follows the last for damage.
struct Streams<'p> {
    stream: GzDecoder<&'p [u8]>,
    /// Set at the end to the number of bytes that are neither a stream nor padding.
    left_over: &'p Cell<usize>,
}

impl Read for Streams<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let length = self.stream.read(buffer)?;
            if length > 0 || buffer.is_empty() {
                return Ok(length);
            }
            // Tapes and databases fill the last block with zeros, and servers add a line end.
            let rest = *self.stream.get_ref();
            let rest = &rest[rest.iter().take_while(|&&byte| byte == 0 || byte.is_ascii_whitespace()).count()..];
            if !is_gzip(rest) {
                self.left_over.set(rest.len());
                return Ok(0);
            }
            self.stream = GzDecoder::new(rest);
        }
    }
}

#[inline(never)]
pub(super) fn gunzip(packed: &[u8], findings: &mut Findings) -> Result<(Vec<u8>, Archive), Error> {
    let stated = packed.last_chunk().map_or(0, |&size| u32::from_le_bytes(size) as usize);
    let left_over = Cell::new(0);
    let open = || -> Box<dyn Read> { Box::new(Streams { stream: GzDecoder::new(packed), left_over: &left_over }) };
    let (bytes, whole) = inflate(&open, packed.len(), stated)?;
    accept(&bytes, whole, findings)?;
    if left_over.get() > 0 {
        let rest = counted(left_over.get(), "byte");
        let message = format!("The gzip data is whole, but is followed by {rest} of something else, passed over here.");
        findings.add(Finding::new(Severity::Warning, DiagnosticCode::Archive, 0, "Bytes after the archive", message));
    }
    let member = GzDecoder::new(packed).header().and_then(|header| header.filename()).map(gzip_name);
    Ok((bytes, Archive { format: ArchiveFormat::Gzip, members: member.iter().cloned().collect(), member }))
}
