//! One file a concept.

mod contract;
mod work;
