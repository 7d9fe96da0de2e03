//! Finds every record, its id, its keywords and its references, without decoding any value.
//!
//! `quick` takes the records that are plainly written. At the first thing that it is not sure of, it leaves the
//! record to `careful`, which settles where the record ends and reads it with the parser.

mod boundary;
mod careful;
mod driver;
mod quick;
mod sections;
mod start;
mod state;

pub(crate) use state::{Outline, Scanner};
