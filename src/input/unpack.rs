//! Takes off the layers that a file is packed in.

use super::archive::Archive;
use super::gzip::gunzip;
use super::zip::unzip;
use crate::diagnostic::Findings;
use crate::error::Error;

pub(super) fn unpack(
    bytes: Vec<u8>,
    member: Option<&str>,
    findings: &mut Findings,
) -> Result<(Vec<u8>, Option<Archive>), Error> {
    let (bytes, archive) = match bytes[..] {
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => unzip(&bytes, member, findings)?,
        [0x1F, 0x8B, ..] => gunzip(&bytes, findings)?,
        _ => return Ok((bytes, None)),
    };
    // A .stpZ inside a ZIP, or a file that a server compressed once more.
    let bytes = if bytes.starts_with(&[0x1F, 0x8B]) { gunzip(&bytes, findings)?.0 } else { bytes };
    Ok((bytes, Some(archive)))
}
