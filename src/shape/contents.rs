//! Which representations make up a definition's own shape, and what is in them.

use super::body::{self, BodyKind};
use crate::graph::{Attribute, Entity, Instance, attr, entity};
use crate::resolve::structure::hierarchy::Hierarchy;
use crate::resolve::structure::product::DEFINITIONS;
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) const ENDS: [Attribute; 2] =
    [attr!(representation_relationship.rep_1), attr!(representation_relationship.rep_2)];
pub(crate) const REPRESENTED: Attribute = attr!(property_definition_representation.definition);
pub(crate) const USED: Attribute = attr!(property_definition_representation.used_representation);
pub(crate) const DEFINED: Attribute = attr!(property_definition.definition);
pub(crate) const PLACING: Attribute = attr!(context_dependent_shape_representation.representation_relation);
const NOT_SHAPES: Entity = entity!(
    constructive_geometry_representation
        | tessellated_constructive_geometry_representation
        | draughting_model
        | presentation_representation
        | shape_dimension_representation
);

#[derive(Clone, Copy)]
pub(crate) struct Body {
    pub record: u32,
    pub kind: BodyKind,
    pub representation: u32,
}

/// A representation that is set into another, by a mapped item or by a relationship with a transformation.
#[derive(Clone, Copy)]
#[cfg_attr(not(any(target_arch = "wasm32", feature = "internals")), allow(dead_code))]
pub(crate) struct Inset {
    pub by: u32,
    pub inner: u32,
    pub outer: u32,
    /// The component's definition, where this is how an assembly places one.
    pub component: Option<u32>,
}

/// Representations that share one coordinate system.
#[derive(Default)]
pub(crate) struct Contents {
    pub representations: Vec<u32>,
    pub bodies: Vec<Body>,
    pub insets: Vec<Inset>,
    /// Each representation with the id of an item that the file lacks.
    pub missing: Vec<(u32, u64)>,
}

pub(crate) fn shapes<'g>(of: &Instance<'g>) -> impl Iterator<Item = Instance<'g>> + use<'g> {
    of.users_among(entity!(product_definition_shape), DEFINED)
}

/// The representations that a property has.
pub(crate) fn representing(property: &Instance) -> Vec<u32> {
    property.users(REPRESENTED).filter_map(|link| Some(link.follow(USED)?.record)).collect()
}

/// The definitions or usages whose shape this representation is said to be.
pub(crate) fn represented<'g>(representation: &Instance<'g>) -> impl Iterator<Item = Instance<'g>> + use<'g> {
    let shapes = representation.users(USED).filter_map(|link| link.follow(REPRESENTED));
    shapes.filter(|it| it.is_a(entity!(product_definition_shape))).filter_map(|shape| shape.follow(DEFINED))
}

/// Whether a relationship joins two shapes of one part, as against placing a component.
pub(crate) fn is_within_part(link: &Instance) -> bool {
    link.is_a(entity!(shape_representation_relationship)) && link.user(PLACING).is_none()
}

fn moves(link: &Instance) -> bool {
    link.is_a(entity!(representation_relationship_with_transformation))
}

/// The definition whose shape this representation is said to be.
pub(crate) fn definition_of<'g>(representation: &Instance<'g>) -> Option<Instance<'g>> {
    represented(representation).find(|owner| owner.is_a(DEFINITIONS))
}

/// The same, also for one that is joined to that, as a solid's own representation is.
pub(crate) fn owner_of<'g>(representation: &Instance<'g>) -> Option<Instance<'g>> {
    let graph = representation.graph;
    joined(representation, vec![representation.record]).into_iter().map(|it| graph.at(it)).find_map(|own| {
        let across = |near: usize| {
            let links = own.users(ENDS[near]).filter(is_within_part);
            links.filter_map(|link| link.follow(ENDS[1 - near])).find_map(|it| definition_of(&it))
        };
        definition_of(&own).or_else(|| across(0)).or_else(|| across(1))
    })
}

fn is_a_products(representation: &Instance) -> bool {
    definition_of(representation).is_some()
}

/// Whether another product's shape has this definition's as a mapped item.
#[cfg(any(target_arch = "wasm32", feature = "internals"))]
pub(crate) fn is_mapped_elsewhere(definition: &Instance) -> bool {
    let is_anothers = |holder: Instance| {
        !holder.is_a(NOT_SHAPES) && definition_of(&holder).is_some_and(|it| it.record != definition.record)
    };
    representations(definition).into_iter().any(|record| {
        let mut maps = definition.graph.at(record).users(attr!(representation_map.mapped_representation));
        maps.any(|map| {
            map.users(attr!(mapped_item.mapping_source))
                .any(|it| it.users(attr!(representation.items)).any(is_anothers))
        })
    })
}

/// Adds those that plain relationships lead to, in either direction, short of another product's.
fn joined(any: &Instance, starts: Vec<u32>) -> Vec<u32> {
    let mut seen = FxHashSet::default();
    let is_shape = |record: u32| !any.graph.at(record).is_a(NOT_SHAPES);
    let mut found: Vec<u32> = starts.into_iter().filter(|&start| seen.insert(start) && is_shape(start)).collect();
    let mut next = 0;
    while let Some(&record) = found.get(next) {
        next += 1;
        for [near, far] in [ENDS, [ENDS[1], ENDS[0]]] {
            for link in any.graph.at(record).users(near).filter(|link| !moves(link) && is_within_part(link)) {
                let other =
                    link.follow(far).filter(|it| seen.insert(it.record) && is_shape(it.record) && !is_a_products(it));
                found.extend(other.map(|it| it.record));
            }
        }
    }
    found
}

pub(crate) fn representations(definition: &Instance) -> Vec<u32> {
    let mut starts = Vec::new();
    for shape in shapes(definition) {
        starts.extend(representing(&shape));
    }
    joined(definition, starts)
}

impl Contents {
    pub fn of_definition(definition: &Instance, assembly: &Hierarchy) -> Self {
        let mut contents = Self::of(definition, representations(definition));
        let components = assembly.parts(definition.record);
        if contents.bodies.is_empty() && contents.insets.is_empty() && components.is_empty() {
            // Early writers hang each body on an aspect of the shape.
            let aspects = shapes(definition).flat_map(|shape| shape.users(attr!(shape_aspect.of_shape)));
            let mut starts = contents.representations;
            for aspect in aspects.filter(|it| it.layout().lineage.len() == 1) {
                aspect.users(DEFINED).for_each(|property| starts.extend(representing(&property)));
            }
            starts.retain(|&start| definition.graph.at(start).is_a(entity!(shape_representation)));
            contents = Self::of(definition, joined(definition, starts));
        }
        if !contents.insets.is_empty() {
            let mut owners = FxHashMap::default();
            for component in components {
                owners.extend(
                    representations(&definition.graph.at(component.part)).iter().map(|&it| (it, component.part)),
                );
            }
            contents.insets.iter_mut().for_each(|inset| inset.component = owners.get(&inset.inner).copied());
        }
        contents
    }

    pub fn of_representation(representation: &Instance) -> Self {
        Self::of(representation, joined(representation, vec![representation.record]))
    }

    fn of(any: &Instance, representations: Vec<u32>) -> Self {
        let (mut contents, mut seen) = (Self::default(), FxHashSet::default());
        for &outer in &representations {
            let representation = any.graph.at(outer);
            for id in representation.get(attr!(representation.items)).ids().filter(|&id| seen.insert(id)) {
                let Some(item) = any.graph.find(id) else {
                    contents.missing.push((outer, id));
                    continue;
                };
                if let Some(kind) = body::kind(&item) {
                    contents.bodies.push(Body { record: item.record, kind, representation: outer });
                } else if item.is_a(entity!(mapped_item)) {
                    let map = item.follow(attr!(mapped_item.mapping_source));
                    match map.and_then(|map| map.follow(attr!(representation_map.mapped_representation))) {
                        Some(inner) => {
                            contents.insets.push(Inset { by: item.record, inner: inner.record, outer, component: None })
                        }
                        None => contents.missing.push((outer, id)),
                    }
                }
            }
            for link in representation.users(ENDS[1]).filter(|link| moves(link) && is_within_part(link)) {
                let inner = link.follow(ENDS[0]).filter(|inner| !is_a_products(inner));
                contents.insets.extend(inner.map(|it| Inset {
                    by: link.record,
                    inner: it.record,
                    outer,
                    component: None,
                }));
            }
        }
        // Triangles beside exact faces are a second copy of them.
        if contents.bodies.iter().any(|body| matches!(body.kind, BodyKind::Solid | BodyKind::Surface)) {
            contents.bodies.retain(|body| body.kind != BodyKind::Mesh);
        }
        Self { representations, ..contents }
    }

    /// Adds the bodies of all that is set into it, other than components, each once.
    pub fn with_insets(mut self, any: &Instance) -> Self {
        let mut seen: FxHashSet<u32> = self.representations.iter().copied().collect();
        let mut bodies: FxHashSet<u32> = self.bodies.iter().map(|body| body.record).collect();
        self.insets.reverse();
        while let Some(inset) = self.insets.pop() {
            if inset.component.is_none() && seen.insert(inset.inner) {
                let inner = Self::of_representation(&any.graph.at(inset.inner));
                self.bodies.extend(inner.bodies.into_iter().filter(|body| bodies.insert(body.record)));
                self.insets.extend(inner.insets.into_iter().rev());
            }
        }
        self
    }
}
