//! One file a concept.

mod contract;
mod effectivity;
mod project;
mod work;
