//! The native tests of shapes: reading them in the core, and meshing what was read.
#![cfg(not(target_arch = "wasm32"))]

mod bodies;
mod generated;
mod kinds;
mod meshed;
mod placements;
mod solids;
#[allow(dead_code, reason = "it serves the core's tests as well")]
#[path = "../core/support.rs"]
mod support;
