//! Products, and how they are put together.

pub(crate) mod assembly;
pub(crate) mod containment;
pub(crate) mod cycle;
pub(crate) mod hierarchy;
pub(crate) mod product;
