//! The names of an archive's members.

pub(super) fn name_of(raw: &[u8]) -> String {
    String::from_utf8_lossy(raw).into_owned()
}
