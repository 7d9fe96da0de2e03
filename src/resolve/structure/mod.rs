//! Products, and how they are put together.

pub(crate) mod assembly;
pub(crate) mod containment;
pub(crate) mod cycle;
pub(crate) mod documents;
pub(crate) mod external;
pub(crate) mod hierarchy;
pub(crate) mod naming;
pub(crate) mod occurrence;
pub(crate) mod product;
pub(crate) mod record;
pub(crate) mod totals;
