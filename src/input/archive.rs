//! gzip and ZIP.

use crate::diagnostic::{DiagnosticCode, Finding, Findings, Severity};
use crate::error::{Error, ErrorCode};
use crate::limits::{MAX_ARCHIVE_MEMBERS, MAX_FILE_BYTES};
use crate::words::{counted, shorten};
use flate2::bufread::{DeflateDecoder, MultiGzDecoder};
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder};
use serde::Serialize;
use std::io::{self, Read};

/// The archive that a file came in.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Archive {
    /// Its format.
    pub format: ArchiveFormat,
    /// The name of the member that was read. gzip may give none.
    pub member: Option<String>,
    /// The names of all files in it.
    pub members: Vec<String>,
}

/// The formats of [`Archive`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ArchiveFormat {
    /// One compressed file.
    Gzip,
    /// Any number of files.
    Zip,
}

const STEP_ENDINGS: [&str; 8] = [".stp", ".step", ".p21", ".ifc", ".210", ".spf", ".stpz", ".stpnc"];
/// An archive's stated size is believed up to this ratio. Past it the size is measured before memory is taken.
const PLAUSIBLE_RATIO: usize = 40;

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

fn bad(message: impl Into<String>) -> Error {
    Error::new(ErrorCode::BadArchive, message)
}

fn gunzip(packed: &[u8], findings: &mut Findings) -> Result<(Vec<u8>, Archive), Error> {
    let stated = packed.last_chunk().map_or(0, |&size| u32::from_le_bytes(size) as usize);
    let (bytes, whole) = inflate(&|| Box::new(MultiGzDecoder::new(packed)), packed.len(), stated)?;
    accept(&bytes, whole, findings)?;
    let decoder = MultiGzDecoder::new(packed);
    let member = decoder.header().and_then(|header| header.filename()).map(name_of);
    Ok((bytes, Archive { format: ArchiveFormat::Gzip, members: member.iter().cloned().collect(), member }))
}

struct Member {
    name: String,
    place: ZipArchiveEntryWayfinder,
    method: CompressionMethod,
    size: u64,
    crc: u32,
    encrypted: bool,
}

fn unzip(packed: &[u8], wanted: Option<&str>, findings: &mut Findings) -> Result<(Vec<u8>, Archive), Error> {
    let damaged = |_| bad("The ZIP archive is damaged or cut off. Fetch it again.");
    let zip = ZipArchive::from_slice(packed).map_err(damaged)?;
    let mut members = Vec::new();
    for (index, entry) in zip.entries().enumerate() {
        if index == MAX_ARCHIVE_MEMBERS {
            let message = format!("The archive has more than the limit of {MAX_ARCHIVE_MEMBERS} members.");
            return Err(Error::new(ErrorCode::TooLarge, message));
        }
        let entry = entry.map_err(damaged)?;
        let name = name_of(entry.file_path().as_ref());
        if !entry.is_dir() && !name.starts_with("__MACOSX/") {
            let (place, method, size) = (entry.wayfinder(), entry.compression_method(), entry.uncompressed_size_hint());
            members.push(Member {
                name,
                place,
                method,
                size,
                crc: entry.crc32(),
                encrypted: entry.flags().is_encrypted(),
            });
        }
    }
    let reader = |member: &Member| -> Result<(&[u8], bool), Error> {
        let name = shorten(&member.name);
        if member.encrypted {
            return Err(bad(format!("\"{name}\" is encrypted. Unpack it with its password first.")));
        }
        if ![CompressionMethod::STORE, CompressionMethod::DEFLATE].contains(&member.method) {
            return Err(bad(format!("\"{name}\" is packed with a method other than Deflate. Unpack it first.")));
        }
        Ok((zip.get_entry(member.place).map_err(damaged)?.data(), member.method == CompressionMethod::DEFLATE))
    };
    let member =
        choose(&members, wanted, |member| reader(member).is_ok_and(|(data, deflated)| opens_as_step(data, deflated)))?;
    if member.size > MAX_FILE_BYTES as u64 {
        return Err(Error::file_too_large());
    }
    let (data, deflated) = reader(member)?;
    let (bytes, whole) = inflate(&|| member_reader(data, deflated), data.len(), member.size as usize)?;
    let mut crc = flate2::Crc::new();
    crc.update(&bytes);
    accept(&bytes, whole && crc.sum() == member.crc, findings)?;
    if members.len() > 1 && wanted.is_none() {
        let others = counted(members.len() - 1, "other file");
        let message = format!("\"{}\" was read from the archive, which holds {others}.", shorten(&member.name));
        findings.add(Finding::new(
            Severity::Note,
            DiagnosticCode::Archive,
            0,
            "The archive holds further files",
            message,
        ));
    }
    let member = Some(member.name.clone());
    let members = members.into_iter().map(|member| member.name).collect();
    Ok((bytes, Archive { format: ArchiveFormat::Zip, member, members }))
}

fn name_of(raw: &[u8]) -> String {
    String::from_utf8_lossy(raw).into_owned()
}

fn member_reader(data: &[u8], deflated: bool) -> Box<dyn Read + '_> {
    if deflated { Box::new(DeflateDecoder::new(data)) } else { Box::new(data) }
}

fn opens_as_step(data: &[u8], deflated: bool) -> bool {
    let mut opening = Vec::new();
    let read = member_reader(data, deflated).take(1024).read_to_end(&mut opening);
    read.is_ok() && memchr::memmem::find(&opening, b"10303-21").is_some()
}

/// The member asked for; else edition 3's root file; else the first that is named, or begins, like a STEP file.
fn choose<'m>(
    members: &'m [Member],
    wanted: Option<&str>,
    is_step: impl Fn(&Member) -> bool,
) -> Result<&'m Member, Error> {
    if let Some(wanted) = wanted {
        let found = members.iter().find(|member| member.name == wanted);
        return found.ok_or_else(|| bad(format!("The archive has no member \"{}\".", shorten(wanted))));
    }
    let named_like_step =
        |member: &&Member| STEP_ENDINGS.iter().any(|end| member.name.to_ascii_lowercase().ends_with(end));
    (members.iter().find(|member| member.name.eq_ignore_ascii_case("ISO-10303.p21")))
        .or_else(|| members.iter().find(named_like_step))
        .or_else(|| members.iter().find(|member| is_step(member)))
        .or_else(|| members.first().filter(|_| members.len() == 1))
        .ok_or_else(|| match members.first() {
            None => Error::new(ErrorCode::Empty, "The ZIP archive is empty."),
            Some(first) => {
                let (count, name) = (members.len(), shorten(&first.name));
                let message =
                    format!("This ZIP archive holds no STEP file: it has {count} others, such as \"{name}\".");
                Error::new(ErrorCode::NotStep, message)
            }
        })
}

/// What could be unpacked, and whether that was all.
fn inflate<'p>(open: &dyn Fn() -> Box<dyn Read + 'p>, packed: usize, stated: usize) -> Result<(Vec<u8>, bool), Error> {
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

fn accept(bytes: &[u8], whole: bool, findings: &mut Findings) -> Result<(), Error> {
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
