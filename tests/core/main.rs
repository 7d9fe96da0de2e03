//! The native tests, in one program so that the crate is linked once.
#![cfg(not(target_arch = "wasm32"))]

mod annotations;
mod archives;
mod checking;
mod concepts;
mod corpus;
mod dating;
mod encodings;
mod express;
mod header;
mod mappings;
mod occurrences;
mod plcs;
mod products;
mod properties;
mod reading;
mod released;
mod scale;
mod sections;
mod severity;
mod states;
mod support;
mod units;
mod views;
mod windows;
