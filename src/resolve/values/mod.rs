//! The small things that facts are made of.

pub(crate) mod assigned;
pub(crate) mod dating;
pub(crate) mod holder;
pub(crate) mod identifier;
pub(crate) mod item;
pub(crate) mod measure;
pub(crate) mod members;
pub(crate) mod moment;
pub(crate) mod name;
pub(crate) mod party;
pub(crate) mod pmi;
pub(crate) mod role;
pub(crate) mod scale;
pub(crate) mod state;
pub(crate) mod unit;
pub(crate) mod validation;
