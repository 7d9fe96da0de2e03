//! What a file tells of the archive that it came in.

use serde::Serialize;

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
