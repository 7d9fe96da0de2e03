//! One file a concept.

mod contract;
mod effectivity;
mod work;
