//! The questions that a [`crate::StepFile`] answers, one file a topic.
//!
//! Where a method takes `max_items`, that bounds each list inside a result, such as an assignment's items.

mod about;
mod assignments;
mod find;
mod geometry;
mod instance;
#[cfg(target_arch = "wasm32")]
pub(crate) mod joined;
mod marks;
#[cfg(target_arch = "wasm32")]
mod member;
mod owners;
mod pace;
mod path;
mod products;
mod query;
mod search;
#[cfg(any(target_arch = "wasm32", feature = "internals"))]
mod shape;
mod sorter;
mod source;
mod summary;
mod trees;
mod types;

pub use about::{About, Fact, Link, ProductRecord};
pub use assignments::RoleCount;
pub use geometry::{Body, ColourUse, Geometry, Layer, NamedFace};
pub use instance::{Attribute, Instance, Neighbour, Value};
pub use marks::Mark;
#[cfg(target_arch = "wasm32")]
pub(crate) use pace::{Pace, step};
pub use path::List;
pub use products::MaterialsRow;
pub use query::{AssignmentOrder, AssignmentQuery, RelationQuery};
pub use search::Hit;
pub use source::{Place, SourceRow, SourceToken, TokenKind};
pub use summary::{Anchor, ExternalReference, KindCount, Summary};
pub use trees::{Tree, TreeNode};
pub use types::{InstanceRow, InstanceTable, TypeCount};
