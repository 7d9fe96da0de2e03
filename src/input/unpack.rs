//! Takes off the layers that a file is packed in.

use super::archive::{Archive, ArchiveFormat};
use super::gzip::{gunzip, is_gzip};
use super::inflate::bad;
use super::zip::{is_zip, no_member, unzip};
use crate::diagnostic::Findings;
use crate::error::Error;
use crate::limits::MAX_ARCHIVE_LAYERS;

/// A member of an inner ZIP is named like a file in a folder: `parts.zip/nut.stp`.
pub(super) fn unpack(
    mut bytes: Vec<u8>,
    mut wanted: Option<&str>,
    findings: &mut Findings,
) -> Result<(Vec<u8>, Option<Archive>), Error> {
    let mut archive: Option<Archive> = None;
    for layer in 0.. {
        if !is_zip(&bytes) && !is_gzip(&bytes) {
            break;
        }
        if layer == MAX_ARCHIVE_LAYERS {
            return Err(bad(format!("The file is packed more than {MAX_ARCHIVE_LAYERS} times over. Unpack it first.")));
        }
        let inner;
        if is_gzip(&bytes) {
            (bytes, inner) = gunzip(&bytes, findings)?;
            archive.get_or_insert(inner);
        } else {
            (bytes, inner) = unzip(&bytes, wanted, findings)?;
            wanted = wanted.and_then(|path| path.strip_prefix(inner.member.as_deref()?)?.strip_prefix('/'));
            archive = Some(match archive {
                Some(outer) if outer.format == ArchiveFormat::Zip => nested(outer, inner),
                _ => inner,
            });
        }
    }
    match wanted {
        Some(rest) if archive.as_ref().is_some_and(|archive| archive.format == ArchiveFormat::Zip) => {
            Err(no_member(rest))
        }
        _ => Ok((bytes, archive)),
    }
}

/// Where the member read is a ZIP that offers a choice, its own members are listed in its place.
fn nested(mut outer: Archive, inner: Archive) -> Archive {
    let place = outer.members.iter().position(|name| Some(name) == outer.member.as_ref());
    if let Some(place) = place.filter(|_| inner.members.len() > 1) {
        let folder = outer.members[place].clone();
        let path = |name: String| format!("{folder}/{name}");
        outer.member = inner.member.map(path);
        outer.members.splice(place..=place, inner.members.into_iter().map(path));
    }
    outer
}
