//! What a product's shape is made of: its representations, bodies, faces and styles.
//!
//! The files here serve a product's record. Those in `drawing/` go on to the numbers that the mesher needs.

pub(crate) mod body;
pub(crate) mod contents;
#[cfg(any(target_arch = "wasm32", feature = "internals"))]
pub(crate) mod drawing;
pub(crate) mod style;
pub(crate) mod units;
