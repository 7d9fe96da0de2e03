//! What is wrong with each record: its syntax, its references, its conformance to the schema, the modules' rules.

mod attributes;
mod checker;
mod conformance;
mod excuse;
mod expectation;
mod fit;
mod flaw;
mod mismatch;
mod pass;
mod plan;
mod shape_fault;
mod values;

pub(crate) use checker::Checker;
pub(crate) use pass::Pass;
