//! What a product's shape is made of: its representations, bodies, faces and styles.

pub(crate) mod body;
pub(crate) mod contents;
pub(crate) mod style;
pub(crate) mod units;
