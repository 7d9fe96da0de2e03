//! gzip.

use super::archive::{Archive, ArchiveFormat};
use super::inflate::{accept, inflate};
use super::names::name_of;
use crate::diagnostic::Findings;
use crate::error::Error;
use flate2::bufread::MultiGzDecoder;

pub(super) fn gunzip(packed: &[u8], findings: &mut Findings) -> Result<(Vec<u8>, Archive), Error> {
    let stated = packed.last_chunk().map_or(0, |&size| u32::from_le_bytes(size) as usize);
    let (bytes, whole) = inflate(&|| Box::new(MultiGzDecoder::new(packed)), packed.len(), stated)?;
    accept(&bytes, whole, findings)?;
    let decoder = MultiGzDecoder::new(packed);
    let member = decoder.header().and_then(|header| header.filename()).map(name_of);
    Ok((bytes, Archive { format: ArchiveFormat::Gzip, members: member.iter().cloned().collect(), member }))
}
