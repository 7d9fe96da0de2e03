//! Instances by id and by type, and the references between them in both directions.
//!
//! Inside the crate an instance is known by its record number: its place among the file's records.

#[cfg(any(target_arch = "wasm32", feature = "internals"))]
mod ahead;
mod groups;
mod ids;
mod instance;
mod links;
mod lookup;
pub(crate) mod names;
mod short_texts;
mod store;
mod tapes;
mod value;

#[cfg(any(target_arch = "wasm32", feature = "internals"))]
pub(crate) use ahead::Reach;
pub(crate) use groups::in_strides;
pub(crate) use instance::{Instance, Instances};
pub(crate) use lookup::Lookup;
pub(crate) use names::{Attribute, Entity, attr, entity};
pub(crate) use short_texts::ShortText;
pub(crate) use store::{Graph, Text};
pub(crate) use value::Value;
