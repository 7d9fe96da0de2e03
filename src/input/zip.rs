//! ZIP, and the choice of its member.

use super::archive::{Archive, ArchiveFormat};
use super::inflate::{accept, bad, inflate};
use super::names::zip_names;
use crate::diagnostic::{DiagnosticCode, Finding, Findings, Severity};
use crate::error::{Error, ErrorCode};
use crate::limits::{MAX_ARCHIVE_MEMBERS, MAX_FILE_BYTES};
use crate::words::{counted, shorten};
use flate2::bufread::DeflateDecoder;
use rawzip::extra_fields::{ExtraFieldId, ExtraFields};
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder, ZipSliceArchive};
use std::io::Read;

const STEP_ENDINGS: [&str; 8] = [".stp", ".step", ".p21", ".ifc", ".210", ".spf", ".stpz", ".stpnc"];
const PACKED_STEP_ENDINGS: [&str; 2] = [".stepz", ".ifczip"];
const PACKINGS: [&str; 2] = [".gz", ".zip"];

pub(super) fn is_zip(bytes: &[u8]) -> bool {
    // A writer that was ready to split the archive puts a marker first, even if one part was enough.
    let unmarked = bytes.strip_prefix(b"PK\x07\x08").or(bytes.strip_prefix(b"PK00")).unwrap_or(bytes);
    matches!(unmarked, [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..])
}

pub(super) struct Member {
    pub name: String,
    place: ZipArchiveEntryWayfinder,
    method: CompressionMethod,
    pub size: u64,
    crc: u32,
    encrypted: bool,
}

impl Member {
    /// With whether it is deflated.
    fn data<'z>(&self, zip: &'z ZipSliceArchive<&[u8]>) -> Result<(&'z [u8], bool), Error> {
        let name = shorten(&self.name);
        if self.encrypted {
            return Err(bad(format!("\"{name}\" is encrypted. Unpack it with its password first.")));
        }
        if ![CompressionMethod::STORE, CompressionMethod::DEFLATE].contains(&self.method) {
            return Err(bad(format!("\"{name}\" is packed with a method other than Deflate. Unpack it first.")));
        }
        Ok((zip.get_entry(self.place).map_err(damaged)?.data(), self.method == CompressionMethod::DEFLATE))
    }

    pub(super) fn unpacked(&self, zip: &ZipSliceArchive<&[u8]>, findings: &mut Findings) -> Result<Vec<u8>, Error> {
        if self.size > MAX_FILE_BYTES as u64 {
            return Err(Error::file_too_large());
        }
        let (data, deflated) = self.data(zip)?;
        let (bytes, whole) = inflate(&|| member_reader(data, deflated), data.len(), self.size as usize)?;
        accept(&bytes, whole && crc_of(&bytes) == self.crc, findings)?;
        Ok(bytes)
    }
}

pub(super) fn damaged(_: rawzip::Error) -> Error {
    bad("The ZIP archive is damaged, cut off, or one part of several. Fetch it again, or unpack it first.")
}

pub(super) fn no_member(name: &str) -> Error {
    bad(format!("The archive has no member \"{}\".", shorten(name)))
}

fn crc_of(bytes: &[u8]) -> u32 {
    let mut crc = flate2::Crc::new();
    crc.update(bytes);
    crc.sum()
}

/// The name in UTF-8 that some writers add. Its checksum of the plain name shows that nobody has renamed it since.
fn unicode_name<'z>(plain: &[u8], mut fields: ExtraFields<'z>) -> Option<&'z [u8]> {
    let (_, field) = fields.find(|&(id, _)| id == ExtraFieldId::INFO_ZIP_UNICODE_PATH)?;
    let (&crc, name) = field.strip_prefix(&[1])?.split_first_chunk()?;
    (u32::from_le_bytes(crc) == crc_of(plain) && !name.is_empty()).then_some(name)
}

/// macOS keeps the attributes of `a.stp` in `._a.stp`.
fn is_companion(name: &str) -> bool {
    name.starts_with("__MACOSX/") || name.rsplit(['/', '\\']).next().is_some_and(|last| last.starts_with("._"))
}

pub(super) fn members_of(zip: &ZipSliceArchive<&[u8]>) -> Result<Vec<Member>, Error> {
    let mut entries = Vec::new();
    for (index, entry) in zip.entries().enumerate() {
        if index == MAX_ARCHIVE_MEMBERS {
            let message = format!("The archive has more than the limit of {MAX_ARCHIVE_MEMBERS} members.");
            return Err(Error::new(ErrorCode::TooLarge, message));
        }
        entries.push(entry.map_err(damaged)?);
    }
    let names: Vec<&[u8]> = (entries.iter())
        .map(|entry| (entry.file_path().as_bytes(), entry.extra_fields()))
        .map(|(plain, fields)| unicode_name(plain, fields).unwrap_or(plain))
        .collect();
    let files = entries.iter().zip(zip_names(&names)).filter(|(entry, name)| !entry.is_dir() && !is_companion(name));
    let members = files.map(|(entry, name)| Member {
        name,
        place: entry.wayfinder(),
        method: entry.compression_method(),
        size: entry.uncompressed_size_hint(),
        crc: entry.crc32(),
        encrypted: entry.flags().is_encrypted(),
    });
    Ok(members.collect())
}

#[inline(never)]
pub(super) fn unzip(packed: &[u8], wanted: Option<&str>, findings: &mut Findings) -> Result<(Vec<u8>, Archive), Error> {
    let zip = ZipArchive::from_slice(packed).map_err(damaged)?;
    let members = members_of(&zip)?;
    let is_step = |member: &Member| member.data(&zip).is_ok_and(|(data, deflated)| opens_as_step(data, deflated));
    let member = choose(&members, wanted, is_step)?;
    let bytes = member.unpacked(&zip, findings)?;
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

/// The member asked for; else edition 3's root file; else the first that is named, or begins, like a STEP file;
/// else the likeliest archive.
fn choose<'m>(
    members: &'m [Member],
    wanted: Option<&str>,
    is_step: impl Fn(&Member) -> bool,
) -> Result<&'m Member, Error> {
    if let Some(wanted) = wanted {
        let holds_it = |member: &&Member| wanted.strip_prefix(&member.name).is_some_and(|rest| rest.starts_with('/'));
        let found = members.iter().find(|member| member.name == wanted).or_else(|| members.iter().find(holds_it));
        return found.ok_or_else(|| no_member(wanted));
    }
    let named = |endings: &[&str], packings: &[&str]| {
        members.iter().find(|member| {
            let name = member.name.to_ascii_lowercase();
            let mut stems = packings.iter().filter_map(|packing| name.strip_suffix(packing));
            stems.any(|stem| endings.iter().any(|end| stem.ends_with(end)))
        })
    };
    (members.iter().find(|member| member.name.eq_ignore_ascii_case("ISO-10303.p21")))
        .or_else(|| named(&STEP_ENDINGS, &[""]))
        .or_else(|| members.iter().find(|member| is_step(member)))
        .or_else(|| named(&PACKED_STEP_ENDINGS, &[""]))
        .or_else(|| named(&STEP_ENDINGS, &PACKINGS))
        .or_else(|| named(&PACKINGS, &[""]))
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
