//! The bindings, and the only place that knows JavaScript. `pkg/src/` is their only caller.
#![allow(missing_docs)]

mod chores;
mod comparing;
mod crossing;
mod inspector;
mod listing;
mod loader;
mod member;
mod memory;
mod wire;

#[cfg(feature = "internals")]
pub use {inspector::Inspector, loader::Loader};
