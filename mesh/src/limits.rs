//! Every limit of the mesher. `docs/shape.md` tells users what happens past each.

/// The highest degree of a spline.
pub const MAX_DEGREE: usize = 32;
/// The most segments on one edge.
pub const MAX_EDGE_SEGMENTS: usize = 10_000;
/// The most points on the boundary of one face.
pub const MAX_BOUNDARY_POINTS: usize = 500_000;
/// The most points inside one face.
pub const MAX_INNER_POINTS: usize = 60_000;
/// The most knots and joints in one curve, counting those of all curves that it is made of.
pub const MAX_CURVE_PIECES: usize = 200_000;
/// The most curves and surfaces that are defined by one another in a row.
pub const MAX_NESTING: usize = 6;
