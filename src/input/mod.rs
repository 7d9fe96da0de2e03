//! From the bytes that a user brings to the bytes of a Part 21 file: unpacking, wide encodings, and refusals.

mod archive;
#[cfg(target_arch = "wasm32")]
pub(crate) mod bundle;
mod encoding;
mod foreign;
mod guess;
mod gzip;
mod inflate;
mod names;
mod unpack;
mod wide;
mod zip;

pub use archive::{Archive, ArchiveFormat};
pub use encoding::EncodingSource;
pub(crate) use encoding::{Charset, UTF8_MARK, encoding_named};
pub(crate) use foreign::{is_markup, refusal};

use crate::diagnostic::Findings;
use crate::error::Error;
use crate::limits::MAX_FILE_BYTES;
use encoding_rs::Encoding;

/// Text in an encoding that keeps ASCII as it is.
pub(crate) struct Input {
    pub bytes: Vec<u8>,
    pub archive: Option<Archive>,
    /// Set where the file's own marks or the user settle it.
    pub charset: Option<Charset>,
    /// Whether the bytes were neither unpacked nor recoded.
    pub is_as_given: bool,
}

pub(crate) fn prepare(
    bytes: Vec<u8>,
    member: Option<&str>,
    chosen: Option<&'static Encoding>,
    findings: &mut Findings,
) -> Result<Input, Error> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(Error::file_too_large());
    }
    let (mut bytes, archive) = unpack::unpack(bytes, member, findings)?;
    let width = wide::detect(&bytes, chosen);
    let is_as_given = archive.is_none() && width.is_none();
    let charset = if let Some(width) = width {
        bytes = wide::to_utf8(&bytes, width)?;
        Some(Charset::transcoded(width.name()))
    } else {
        chosen.map(|chosen| Charset::of(chosen, EncodingSource::Chosen))
    };
    Ok(Input { bytes, archive, charset, is_as_given })
}
