//! What can be wrong with a face or an edge. `pkg/src/shape/faults.ts` has the words for each number.

/// Why a face or an edge is left out, or is less than it should be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum Fault {
    /// The core could not read it, and has said why.
    Unread,
    /// A radius, an angle or a direction is zero, or beyond all measure.
    Degenerate,
    /// A spline's degree, knots, weights and points do not fit together.
    BadSpline,
    /// One of the face's edges has a fault.
    BrokenEdge,
    /// Nothing says where it ends.
    Unbounded,
    /// The edges of a loop do not join up.
    OpenLoop,
    /// The edges do not lie on the surface.
    OffSurface,
    /// The loops cross, or enclose no region of the surface.
    Tangled,
    /// The triangles fold over, or stray from the surface.
    Misfit,
    /// It is past a limit, and left out.
    TooLarge,
    /// A triangle names a point that is not there.
    BadIndex,
    /// The mesher stopped on it.
    Crashed,
    /// It is past a limit, and drawn less finely than was asked for.
    Coarse,
    /// It faced the other way from its neighbours, and was turned.
    Turned,
    /// The edge's ends do not lie on its curve.
    OffCurve,
}
