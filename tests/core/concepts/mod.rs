//! One file a concept.

mod contract;
mod effectivity;
mod hole;
mod other;
mod pmi;
mod project;
mod work;
