//! What is wrong with each record: its syntax, its references, its conformance to the schema, the modules' rules.

mod checker;
mod conformance;
mod expectation;
mod mismatch;
mod pass;
mod plan;
mod values;

pub(crate) use checker::Checker;
pub(crate) use pass::Pass;
