//! One file a concept.

mod contract;
mod effectivity;
mod other;
mod project;
mod work;
