//! One file a concept.

mod contract;
