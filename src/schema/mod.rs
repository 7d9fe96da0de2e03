//! EXPRESS declarations: the built-in dictionary, a reader for supplied schemas, and the layout of a record.

mod catalogue;
mod choice;
mod declaration;
mod dictionary;
pub(crate) mod express;
mod layout;
mod packed;
mod protocols;

#[cfg(feature = "internals")]
pub(crate) mod compile;

pub(crate) use catalogue::Schema;
pub(crate) use choice::choose;
pub(crate) use declaration::{Declaration, Name, Simple, Type};
pub(crate) use layout::{Layout, Slot, Usage};
pub(crate) use protocols::Edition;
pub use protocols::{Form, Protocol, ProtocolSource};
