//! Graphic annotations and saved views, in millimetres and in the coordinates of their part or assembly.

pub(crate) mod list;
mod pen;
mod space;
pub(crate) mod view;
