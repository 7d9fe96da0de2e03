//! The result types, and what a concept is.

mod assignment;
mod concept;
mod context;
mod headline;
mod parts;
mod product;
mod reference;
mod relation;

pub use assignment::{Assignment, AssignmentKind, Detail};
pub(crate) use concept::{AssignmentReader, Broken, Claim, Concept, RelationReader, Texts, Verdict};
pub(crate) use context::Context;
pub(crate) use headline::Headline;
pub use parts::{ApprovalDate, Approver, Dating, HoleSize, Parameter, Precision, PropertyValue, StateDetail};
pub use product::{Definition, Occurrence, Product, Version};
pub use reference::{Item, Ref};
pub use relation::{Relation, RelationKind};
