//! ZIP, and the choice of its member.

use super::archive::{Archive, ArchiveFormat};
use super::inflate::{accept, bad, inflate};
use super::names::name_of;
use crate::diagnostic::{DiagnosticCode, Finding, Findings, Severity};
use crate::error::{Error, ErrorCode};
use crate::limits::{MAX_ARCHIVE_MEMBERS, MAX_FILE_BYTES};
use crate::words::{counted, shorten};
use flate2::bufread::DeflateDecoder;
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder};
use std::io::Read;

const STEP_ENDINGS: [&str; 8] = [".stp", ".step", ".p21", ".ifc", ".210", ".spf", ".stpz", ".stpnc"];

struct Member {
    name: String,
    place: ZipArchiveEntryWayfinder,
    method: CompressionMethod,
    size: u64,
    crc: u32,
    encrypted: bool,
}

pub(super) fn unzip(packed: &[u8], wanted: Option<&str>, findings: &mut Findings) -> Result<(Vec<u8>, Archive), Error> {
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
