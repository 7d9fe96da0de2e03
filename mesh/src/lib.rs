//! Turns the faces that the core has read into triangles, and measures them. It knows nothing of STEP's syntax.
//!
//! A [`Job`] passes through these phases:
//! 1. `input` checks the numbers and builds `curve`s and `surface`s from them.
//! 2. `edge` samples each edge once, so that the faces on both sides meet without a crack.
//! 3. `face` meshes each face, and tests the triangles against its boundary and its surface.
//! 4. `orient` turns faces that disagree with their neighbours, and `output` gathers the arrays.

mod curve;
mod edge;
#[cfg(target_arch = "wasm32")]
mod exports;
mod face;
mod fault;
mod input;
mod job;
pub mod limits;
mod orient;
mod output;
mod spacing;
mod spline;
mod surface;
#[path = "../../src/shape/drawing/tag.rs"]
mod tag;
mod totals;

pub use fault::Fault;
pub use job::{Job, Settings};
pub use output::Output;
pub use totals::Totals;
