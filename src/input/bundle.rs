//! A ZIP archive of which every member is wanted.

use super::zip::{Member, damaged, is_zip, members_of};
use crate::diagnostic::Findings;
use crate::error::Error;
use rawzip::ZipArchive;

/// The archive's list is read once, however many members are taken.
pub(crate) struct Bundle(Vec<Member>);

impl Bundle {
    /// `None` for what is no ZIP archive, or a damaged one.
    pub fn of(packed: &[u8]) -> Option<Self> {
        let zip = ZipArchive::from_slice(Some(packed).filter(|packed| is_zip(packed))?).ok()?;
        members_of(&zip).ok().map(Self)
    }

    /// Each member's name, and its stated size.
    pub fn list(&self) -> Vec<(String, f64)> {
        self.0.iter().map(|member| (member.name.clone(), member.size as f64)).collect()
    }

    pub fn unpack(&self, packed: &[u8], index: usize, findings: &mut Findings) -> Result<Vec<u8>, Error> {
        self.0[index].unpacked(&ZipArchive::from_slice(packed).map_err(damaged)?, findings)
    }
}
