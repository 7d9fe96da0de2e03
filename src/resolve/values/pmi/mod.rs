//! What dimensions, tolerances and datums have in common.

pub(crate) mod datum_system;
pub(crate) mod features;
pub(crate) mod figure;
pub(crate) mod signs;
pub(crate) mod size;
pub(crate) mod text;
pub(crate) mod ties;
