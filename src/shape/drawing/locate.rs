//! What any instance stands for in the model.

use super::annotation::list::stand_ins;
use super::frame::{self, Units};
use crate::graph::{Attribute, Entity, Instance, attr, entity};
use crate::limits::MAX_LOCATED;
use crate::resolve::structure::product::{self, DEFINITIONS};
use crate::resolve::values::holder;
use crate::shape::body::{self, FACES, LINES};
use crate::shape::contents::{self, Contents, DEFINED, PLACING};
use rustc_hash::FxHashSet;
use serde::Serialize;

/// What to light in the model for an instance. All lists are empty for one that has no place there.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
pub struct ShapeLocation {
    /// Definitions that are meant whole, with their components.
    pub definitions: Vec<u64>,
    /// Usages that are meant whole.
    pub usages: Vec<u64>,
    /// Ids that are found in a part's `faceIds`.
    pub faces: Vec<u64>,
    /// Ids that are found in a part's `edgeIds`.
    pub edges: Vec<u64>,
    /// Vertices, points and the origins of placements.
    pub points: Vec<ShapePoint>,
    /// Whether more was left out for the limit.
    pub truncated: bool,
}

/// A point in a part's coordinates.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
pub struct ShapePoint {
    /// The point's own id.
    pub id: u64,
    /// The representation whose coordinates these are. A part lists its own in `representations`.
    pub representation: u64,
    /// The definition whose shape that is, for a representation that no part lists.
    pub definition: Option<u64>,
    /// x, y and z, in millimetres.
    pub position: Vec<f64>,
}

/// An instance of these stands for what it refers to by that.
const FORWARD: [(Entity, Attribute); 4] = [
    (
        entity!(representation_item | presentation_layer_assignment | invisibility | representation_map),
        attr!(
            styled_item.item
                | face_bound.bound
                | path.edge_list
                | vertex_loop.loop_vertex
                | oriented_edge.edge_element
                | oriented_face.face_element
                | vertex_point.vertex_geometry
                | placement.location
                | mapped_item.mapping_source
                | representation_map.mapped_representation
                | presentation_layer_assignment.assigned_items
                | invisibility.invisible_items
        ),
    ),
    (
        entity!(property_definition | property_definition_representation | context_dependent_shape_representation),
        attr!(_.definition | _.represented_product_relation),
    ),
    (
        entity!(
            dimensional_size | geometric_tolerance | shape_aspect_relationship | item_identified_representation_usage
        ),
        attr!(_.applies_to | _.toleranced_shape_aspect | _.related_shape_aspect | _.identified_item),
    ),
    (entity!(dimensional_location), attr!(_.relating_shape_aspect)),
];

/// An instance of these stands for what refers to it by that.
const BACKWARD: [(Entity, Attribute); 7] = [
    (entity!(product), product::OF_PRODUCT),
    (product::VERSIONS, product::OF_VERSION),
    (entity!(product_definition_occurrence), product::DEFINITION_ENDS[1]),
    (entity!(representation_relationship), PLACING),
    (entity!(item_defined_transformation), attr!(_.transformation_operator)),
    (entity!(surface), attr!(face_surface.face_geometry | rectangular_trimmed_surface.basis_surface)),
    (entity!(curve), attr!(edge_curve.edge_geometry | surface_curve.curve_3d | trimmed_curve.basis_curve)),
];

fn point(point: &Instance) -> Option<ShapePoint> {
    let representation = holder::representation(point).filter(|it| !it.is_a(entity!(definitional_representation)))?;
    let position = frame::point(point, Units::of(&representation)).ok()?.to_array().into();
    let mut related = Contents::of_representation(&representation).representations;
    related.extend(
        representation.users(contents::ENDS[1]).take(8).filter_map(|it| Some(it.follow(contents::ENDS[0])?.record)),
    );
    let definition = related.iter().find_map(|&it| contents::definition_of(&point.graph.at(it)));
    Some(ShapePoint {
        id: point.id(),
        representation: representation.id(),
        definition: definition.map(|it| it.id()),
        position,
    })
}

/// Adds what a shape aspect is tied to: its items, and the aspects that it is made of or that give it its place.
fn of_aspect(aspect: &Instance, next: &mut Vec<u32>) {
    let usages = aspect.users(attr!(item_identified_representation_usage.definition));
    next.extend(usages.filter(|it| !it.is_a(entity!(draughting_model_item_association))).map(|it| it.record));
    for property in aspect.users(DEFINED) {
        for representation in contents::representing(&property).into_iter().map(|it| aspect.graph.at(it)) {
            let is_shape = representation.is_a(entity!(shape_representation));
            next.extend(
                representation
                    .targets_among(entity!(geometric_representation_item))
                    .filter(|_| is_shape)
                    .map(|it| it.record),
            );
        }
    }
    let mut ends = [attr!(_.relating_shape_aspect), attr!(_.related_shape_aspect)];
    if aspect.is_a(entity!(datum)) && !aspect.is_a(entity!(common_datum)) {
        ends.reverse();
    }
    let links = aspect.users(ends[0]).filter(|link| !link.is_a(entity!(dimensional_location)));
    let is_meant = |other: &Instance| aspect.is_a(entity!(datum)) || !other.is_a(entity!(datum));
    next.extend(links.filter_map(|link| link.follow(ends[1])).filter(is_meant).map(|it| it.record));
}

/// `items` gives the items of an assignment, and nothing for any other instance.
pub(crate) fn locate(start: &Instance, items: &dyn Fn(&Instance) -> Vec<u32>) -> ShapeLocation {
    const MOST_POINTS: usize = 1000;
    let (mut found, mut seen, mut next) = (ShapeLocation::default(), FxHashSet::default(), stand_ins(start));
    next.extend(next.is_empty().then_some(start.record));
    while let Some(instance) = next.pop().map(|record| start.graph.at(record)) {
        if !seen.insert(instance.record) {
            continue;
        }
        let (id, before) = (instance.id(), next.len());
        for (_, attribute) in FORWARD.iter().filter(|rule| instance.is_a(rule.0)) {
            next.extend(instance.get(*attribute).targets().map(|it| it.record));
        }
        for (_, attribute) in BACKWARD.iter().filter(|rule| instance.is_a(rule.0)) {
            next.extend(instance.users(*attribute).map(|it| it.record));
        }
        let is_leaf = next.len() == before;
        if instance.is_a(DEFINITIONS) {
            found.definitions.push(id);
        } else if instance.is_a(entity!(assembly_component_usage | assembly_component_relationship)) {
            found.usages.push(id);
        } else if instance.is_a(FACES) {
            found.faces.extend(Some(id).filter(|_| is_leaf));
        } else if instance.is_a(LINES) || instance.is_a(entity!(poly_loop)) {
            found.edges.extend(Some(id).filter(|_| is_leaf));
        } else if instance.is_a(entity!(cartesian_point)) {
            found.truncated |= found.points.len() >= MOST_POINTS;
            found.points.extend(Some(&instance).filter(|_| found.points.len() < MOST_POINTS).and_then(point));
        } else if instance.is_a(entity!(shape_aspect)) {
            of_aspect(&instance, &mut next);
        } else if instance.is_a(entity!(shape_representation)) {
            next.extend(contents::represented(&instance).map(|it| it.record));
            if next.len() == before {
                next.extend(
                    Contents::of_representation(&instance).with_insets(&instance).bodies.iter().map(|it| it.record),
                );
            }
        } else if is_leaf && instance.is_a(entity!(representation_item)) {
            next.extend(body::members(&instance).iter().filter_map(|member| start.graph.record_of(member.id)));
        }
        if next.len() == before {
            next.extend(items(&instance));
        }
        next[before..].reverse();
        if seen.len() + next.len() > MAX_LOCATED {
            found.truncated = true;
            next.truncate(MAX_LOCATED.saturating_sub(seen.len()));
        }
    }
    found
}
