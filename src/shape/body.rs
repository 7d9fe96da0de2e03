//! The items of a representation that have a shape, and the faces and curves that they are made of.

use crate::graph::{Attribute, Entity, Instance, Value, attr, entity};
use crate::words::filled;
use rustc_hash::FxHashSet;
use serde::Serialize;

/// What a body is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum BodyKind {
    /// Faces that enclose a volume.
    Solid,
    /// Faces that need not.
    Surface,
    /// Curves only.
    Wireframe,
    /// Triangles that the file gives ready-made.
    Mesh,
    /// A solid that is given by primitives, sweeps or Boolean operations, and has no faces.
    Constructed,
}

pub(crate) const FACES: Entity = entity!(face | surface | tessellated_face | tessellated_surface_set);
pub(crate) const LINES: Entity = entity!(edge | curve | tessellated_edge | tessellated_curve_set);

/// What leads from a body down to its faces and curves.
const INSIDE: Attribute = attr!(
    manifold_solid_brep.outer
        | shell_based_surface_model.sbsm_boundary
        | face_based_surface_model.fbsm_faces
        | shell_based_wireframe_model.sbwm_boundary
        | edge_based_wireframe_model.ebwm_boundary
        | oriented_closed_shell.closed_shell_element
        | oriented_open_shell.open_shell_element
        | oriented_face.face_element
        | connected_face_set.cfs_faces
        | connected_edge_set.ces_edges
        | wire_shell.wire_shell_extent
        | path.edge_list
        | geometric_set.elements
        | tessellated_solid.items
        | tessellated_shell.items
        | tessellated_wire.items
        | tessellated_geometric_set.children
);

/// `None` for an item that is no body, such as a placement or a set of points.
pub(crate) fn kind(item: &Instance) -> Option<BodyKind> {
    let holds = |entity| {
        item.is_a(entity!(geometric_set | tessellated_geometric_set)) && item.targets_among(entity).next().is_some()
    };
    let meshes = entity!(tessellated_solid | tessellated_shell | tessellated_face | tessellated_surface_set);
    Some(if item.is_a(entity!(manifold_solid_brep)) {
        BodyKind::Solid
    } else if item.is_a(meshes) || holds(meshes) {
        BodyKind::Mesh
    } else if item.is_a(entity!(shell_based_surface_model | face_based_surface_model | connected_face_set | face))
        || holds(entity!(bounded_surface))
    {
        BodyKind::Surface
    } else if item.is_a(entity!(shell_based_wireframe_model | edge_based_wireframe_model | tessellated_wire))
        || item.is_a(entity!(bounded_curve | tessellated_curve_set))
        || holds(LINES)
    {
        BodyKind::Wireframe
    } else if item.is_a(entity!(solid_model)) {
        BodyKind::Constructed
    } else {
        return None;
    })
}

/// Writers put 'NONE' where they have no name.
pub(crate) fn name(item: &Instance) -> Option<String> {
    let name = filled(item.get(attr!(representation_item.name)).brief_text())?;
    (!name.eq_ignore_ascii_case("none")).then(|| crate::words::shorten(&name))
}

/// A flag that is broken counts as true, which is what most are.
pub(crate) fn is_false(flag: Value) -> bool {
    matches!(flag.bare().raw(), [b'.', b'F' | b'f', ..] | [b'F' | b'f', ..])
}

/// One face or curve of a body.
#[derive(Clone, Copy)]
pub(crate) struct Member {
    /// The file may lack it.
    pub id: u64,
    /// The record of the shell or set that lists it.
    pub holder: u32,
    pub is_reversed: bool,
    pub bounds_void: bool,
}

/// In the file's order, each once.
pub(crate) fn members(body: &Instance) -> Vec<Member> {
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    let mut waiting = vec![Member { id: body.id(), holder: body.record, is_reversed: false, bounds_void: false }];
    while let Some(member) = waiting.pop() {
        if !seen.insert(member.id) {
            continue;
        }
        match body.graph.find(member.id) {
            Some(holder) if holder.has(INSIDE) => {
                let inner = Member {
                    holder: if holder.is_a(FACES) { member.holder } else { holder.record },
                    is_reversed: member.is_reversed != is_false(holder.get(attr!(_.orientation))),
                    ..member
                };
                let start = waiting.len();
                for (list, bounds_void) in [(INSIDE, member.bounds_void), (attr!(brep_with_voids.voids), true)] {
                    waiting.extend(holder.get(list).ids().map(|id| Member { id, bounds_void, ..inner }));
                }
                waiting[start..].reverse();
            }
            // A set's points and endless surfaces are there for construction, and its styled curves for annotation.
            Some(other)
                if other.is_a(entity!(point | placement | vertex | vertex_shell | elementary_surface | line)) => {}
            Some(other)
                if other.is_a(entity!(tessellated_vertex | tessellated_point_set | coordinates_list | styled_item)) => {
            }
            _ => found.push(member),
        }
    }
    found
}
