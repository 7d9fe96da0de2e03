//! The format of a job: the numbers in which the core hands faces to the mesher. Both crates compile this file.
//!
//! A job is a list of doubles, in millimetres and radians. Each entry starts with its tag. Curves, surfaces, edges and
//! lists of points are each numbered from 0 in their order, and an entry refers only to earlier ones. A *frame* is an
//! origin and three unit axes, a *list* is its length and then its members, and a flag is 0 or 1.

/// Stands for a curve or a surface that could not be read. The core has reported it.
pub(crate) const BROKEN: f64 = -1.0;

macro_rules! tags {
    ($($(#[$doc:meta])* $name:ident = $number:literal,)*) => {$($(#[$doc])* pub(crate) const $name: u8 = $number;)*};
}

tags! {
    /// Starts a body, or the rest of one: whether it should enclose a volume.
    BODY = 0,
    /// Curve, and whether it has ends. If so: start, end, and whether it runs with the curve.
    EDGE = 1,
    /// Surface, whether it faces as that does, whether it is reversed in its shell, whether it bounds a void, and a
    /// list of loops, each a list of pairs: an edge, and whether it is run forwards.
    FACE = 2,
    /// A face that is a rectangle of parameters: surface, whether it faces as that does, u from and to, v from and to.
    PATCH = 3,
    /// List of points, whether it is reversed, and lists of the points used, of normals and of triangles.
    TRIANGLES = 4,
    /// A list of points.
    POINTS = 5,

    /// A point, and the step for one unit of the parameter.
    LINE = 10,
    /// Frame, and the two half axes.
    ELLIPSE = 11,
    /// Frame, and the two half axes.
    HYPERBOLA = 12,
    /// Frame, and the focal distance.
    PARABOLA = 13,
    /// Knots, and control points.
    ///
    /// *Knots* are the degree, the number of control points, and one of the `…_KNOTS`. *Control points* are whether
    /// they have weights, the points, and then any weights.
    SPLINE_CURVE = 14,
    /// Curve, whether it runs with that, and for each end either 0 and a parameter, or 1 and a point.
    TRIMMED = 15,
    /// A list of pairs: a curve, and whether it is run forwards.
    COMPOSITE = 16,
    /// Surface, a curve in its parameters, and the factors for u and v.
    ON_SURFACE = 17,
    /// Curve, distance, and the direction that the offset is square to.
    OFFSET_CURVE = 18,
    /// List of points, and a list of those that it runs through, counted from 1.
    STRIP = 19,

    /// Frame.
    PLANE = 20,
    /// The plane that the face's loops lie in.
    ANY_PLANE = 21,
    /// Frame, radius and half angle. A cylinder's is 0.
    CONE = 22,
    /// Frame and radius.
    SPHERE = 23,
    /// Frame, major and minor radius, and for one that cuts itself 1 for the outer part, -1 for the inner, or else 0.
    TORUS = 24,
    /// Knots in u, knots in v, and control points, with v running fastest.
    SPLINE_SURFACE = 25,
    /// Curve, and the step for one unit of v.
    EXTRUSION = 26,
    /// The frame of the axis, and a curve.
    REVOLUTION = 27,
    /// Surface and distance.
    OFFSET_SURFACE = 28,

    /// Followed by a list of pairs: a multiplicity and a knot.
    LISTED_KNOTS = 30,
    UNIFORM_KNOTS = 31,
    QUASI_UNIFORM_KNOTS = 32,
    BEZIER_KNOTS = 33,
}
