//! Surfaces: the point at two parameters, the parameters of a point, and where they close or shrink to a point.

mod form;
mod lines;
mod project;

pub(crate) use form::{Form, Pole, Surface, pair};
