//! The questions that a [`crate::StepFile`] answers, one file a topic.
//!
//! Where a method takes `max_items`, that bounds each list inside a result, such as an assignment's items.

mod about;
mod assignments;
mod instance;
mod owners;
mod products;
mod search;
mod source;
mod summary;
mod types;

pub use about::{About, Fact, Link, ProductRecord};
pub use assignments::{AssignmentOrder, AssignmentQuery, RelationQuery, RoleCount};
pub use instance::{Attribute, Instance, Neighbour, Value};
pub use products::{Mark, MaterialsRow, Tree, TreeNode};
pub use search::Hit;
pub use source::{Place, SourceRow, SourceToken, TokenKind};
pub use summary::{Anchor, ExternalReference, KindCount, Summary};
pub use types::{InstanceRow, InstanceTable, TypeCount};
