//! Reads what it takes to draw and measure a shape: where each part is placed, and its faces and edges as jobs for the
//! mesher, which is a crate and a wasm of its own.

pub(crate) mod annotation;
mod frame;
mod geometry;
pub(crate) mod job;
pub(crate) mod locate;
pub(crate) mod overrides;
pub(crate) mod placing;
pub(crate) mod problem;
pub(crate) mod scene;
mod stated;
pub(crate) mod storey;
mod tag;
mod tessellated;
mod topology;
mod writer;
