//! What the instances mean, in both the MIM and the ARM form. Each floor knows only those below it:
//!
//! 4. `index` finds every assignment and relation and settles its kind, `facts` reads them, and `label` names anything.
//! 3. `concepts/` has one file a concept. None knows another.
//! 2. `values/` and `structure/` have what several concepts need.
//! 1. `model/` has the result types, and says what a concept is.

mod concepts;
mod facts;
mod index;
mod label;
pub(crate) mod model;
pub(crate) mod structure;
pub(crate) mod values;

#[cfg(feature = "internals")]
pub(crate) use concepts::ALL as CONCEPTS;
pub(crate) use facts::Facts;
pub(crate) use index::Index;
