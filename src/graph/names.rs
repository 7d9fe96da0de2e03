//! The entities and attributes that the code asks for. `build/names.rs` finds each use of the two macros, fails the
//! build for a name that no built-in schema has, and gives the use a number.
//!
//! - `entity!(date | calendar_date)` is any of these entities, or a subtype. `*_assignment` is any with that ending.
//! - `attr!(product.id | product_version.id)` is the first of these that an instance has, each by the entity that
//!   declares it. That joins the MIM's and the ARM's names. In `_.items`, any entity may be the one.

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Entity(pub u16);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Attribute(pub u16);

// The tables are sorted by name. An attribute's row is its name, its owner, its number and its rank as an alternative.
include!(concat!(env!("OUT_DIR"), "/names.rs"));

pub(crate) use {attr, entity};
