//! From a dimension, tolerance or datum to its faces and edges, and back. Both ways follow one table of links, which is
//! made when it is first needed.

use crate::graph::{Attribute, Entity, Graph, Instance, attr, entity};
use crate::limits::MAX_LOCATED;
use crate::resolve::model::{Context, Ref};
use crate::resolve::values::validation::is_validation;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::OnceLock;

pub(crate) const HOLES: Entity = entity!(
    basic_round_hole_occurrence
        | counterbore_hole_occurrence
        | countersink_hole_occurrence
        | counterdrill_hole_occurrence
);
pub(crate) const ITEMS: Entity = entity!(
    dimensional_size
        | dimensional_location
        | geometric_tolerance
        | datum
        | datum_target
        | basic_round_hole_occurrence
        | counterbore_hole_occurrence
        | countersink_hole_occurrence
        | counterdrill_hole_occurrence
);
pub(crate) const RELATING: Attribute = attr!(shape_aspect_relationship.relating_shape_aspect);
pub(crate) const RELATED: Attribute = attr!(shape_aspect_relationship.related_shape_aspect);
pub(crate) const USAGE_OF: Attribute = attr!(item_identified_representation_usage.definition);
pub(crate) const USED_ITEM: Attribute = attr!(item_identified_representation_usage.identified_item);
const APPLIES_TO: Attribute = attr!(
    dimensional_size.applies_to
        | geometric_tolerance.toleranced_shape_aspect
        | shape_aspect_relationship.relating_shape_aspect
);

type Table = FxHashMap<u32, Vec<u32>>;

#[derive(Default)]
struct Links {
    /// From an item to its features, from a group to its members, and from a feature to its geometry.
    down: Table,
    /// Each link as it was read, from which the way back is made when it is first needed.
    all: Vec<(u32, u32)>,
    up: OnceLock<Table>,
    /// From a product's shape to all of its items.
    of_shape: Table,
}

#[derive(Clone, PartialEq)]
struct TheLinks;

#[inline(never)]
fn add(table: &mut Table, from: u32, to: u32) {
    table.entry(from).or_default().push(to);
}

/// The representations of an aspect's properties, other than a writer's test figures.
pub(crate) fn representations<'g>(aspect: &Instance<'g>) -> Vec<Instance<'g>> {
    let mut found = Vec::new();
    for property in aspect.users(attr!(property_definition.definition)).filter(|it| !is_validation(it)) {
        for link in property.users(attr!(property_definition_representation.definition)) {
            found.extend(link.follow(attr!(property_definition_representation.used_representation)));
        }
    }
    found
}

impl Links {
    #[inline(never)]
    fn link(&mut self, from: &Instance, to: &Instance) {
        add(&mut self.down, from.record, to.record);
        self.all.push((from.record, to.record));
    }

    fn up(&self) -> &Table {
        self.up.get_or_init(|| {
            let mut up = Table::default();
            self.all.iter().for_each(|&(from, to)| add(&mut up, to, from));
            up
        })
    }

    fn relationship(&mut self, it: &Instance) {
        let (Some(relating), Some(related)) = (it.follow(RELATING), it.follow(RELATED)) else { return };
        // A feature establishes a datum, and a target lies on a feature. Neither is a member of that feature.
        let establishes = related.is_a(entity!(datum)) && !relating.is_a(entity!(datum));
        if establishes || it.is_a(entity!(feature_for_datum_target_relationship)) {
            self.link(&related, &relating);
        } else {
            self.link(&relating, &related);
        }
    }

    fn read(&mut self, it: &Instance, shapes_seen: &mut FxHashSet<u32>) {
        if it.is_a(ITEMS) {
            for end in [APPLIES_TO, RELATED] {
                it.follow(end).inspect(|feature| self.link(it, feature));
            }
            shape_of(it).inspect(|shape| add(&mut self.of_shape, shape.record, it.record));
        } else if it.has(RELATING) {
            self.relationship(it);
        } else if !it.is_a(entity!(draughting_model_item_association))
            && let Some(feature) = it.follow(USAGE_OF)
        {
            it.get(USED_ITEM).targets().for_each(|item| self.link(&feature, &item));
        }
        // An assembly's feature stands for one of a component's.
        it.follow(attr!(component_path_shape_aspect.component_shape_aspect)).inspect(|own| self.link(it, own));
        // Before AP242, a feature had its faces in a representation of its own.
        for shape in if it.is_a(entity!(shape_aspect)) { representations(it) } else { Vec::new() } {
            if shape.is_a(entity!(shape_representation)) {
                self.link(it, &shape);
                if shapes_seen.insert(shape.record) {
                    shape.targets_among(entity!(face | edge | vertex)).for_each(|item| self.link(&shape, &item));
                }
            }
        }
    }

    fn new(graph: &Graph) -> Self {
        let (mut links, mut seen) = (Self::default(), FxHashSet::default());
        let linking = entity!(shape_aspect | shape_aspect_relationship | item_identified_representation_usage);
        let records = graph.records_where(&|lookup| lookup.is_a(ITEMS) || lookup.is_a(linking));
        for &record in &records {
            links.read(&graph.at(record), &mut seen);
        }
        seen.clear();
        for &record in &records {
            links.shorten_chain(record, &mut seen);
        }
        links
    }

    /// Makes each of a chain of groups of one lead straight to its end, so that many items on it do not each walk it.
    fn shorten_chain(&mut self, mut end: u32, seen: &mut FxHashSet<u32>) {
        let mut chain = Vec::new();
        while let Some(&[only]) = self.down.get(&end).map(Vec::as_slice) {
            let is_new = seen.insert(end);
            chain.push(std::mem::replace(&mut end, only));
            if !is_new {
                break;
            }
        }
        for group in chain {
            self.down.entry(group).and_modify(|only| only[0] = end);
        }
    }
}

/// All of `wanted` that the links lead to, depth first, each once.
fn walk(start: &Instance, table: &Table, wanted: Entity) -> Vec<u32> {
    let (mut found, mut seen, mut waiting) = (Vec::new(), FxHashSet::default(), vec![start.record]);
    while let Some(record) = waiting.pop().filter(|_| seen.len() < MAX_LOCATED) {
        if seen.insert(record) {
            if record != start.record && start.graph.lookup(record).is_a(wanted) {
                found.push(record);
            }
            waiting.extend(table.get(&record).map_or(&[][..], Vec::as_slice).iter().rev());
        }
    }
    found
}

#[inline(never)]
fn with_links(any: &Instance, ask: &dyn Fn(&Links) -> Vec<u32>) -> Vec<u32> {
    ask(&any.graph.cache.get(&TheLinks, || Links::new(any.graph)))
}

/// The records of the faces, edges and other geometry of an item or a feature.
pub(crate) fn geometry(item: &Instance) -> Vec<u32> {
    with_links(item, &|links| walk(item, &links.down, entity!(representation_item)))
}

/// The records of the items that apply to a face, an edge or a feature, or that belong to a product's shape.
pub(crate) fn items_on(subject: &Instance) -> Vec<u32> {
    let mut found = with_links(subject, &|links| {
        links.of_shape.get(&subject.record).cloned().unwrap_or_else(|| walk(subject, links.up(), ITEMS))
    });
    crate::order::sort_indices(&mut found, &|a, b| a.cmp(&b));
    found
}

/// The `product_definition_shape` of an item or a feature.
fn shape_of<'g>(item: &Instance<'g>) -> Option<Instance<'g>> {
    // From a tolerance to its dimension, to that one's feature, to the shape.
    let mut at = item.clone();
    for _ in 0..3 {
        at = at.follow(attr!(shape_aspect.of_shape)).or_else(|| at.follow(APPLIES_TO)).unwrap_or(at);
    }
    at.is_a(entity!(product_definition_shape)).then_some(at)
}

/// The definition of the part or assembly that it is on.
pub(crate) fn owner<'g>(item: &Instance<'g>) -> Option<Instance<'g>> {
    let owner = shape_of(item)?.follow(attr!(property_definition.definition))?;
    Some(owner.follow(attr!(product_definition_relationship.relating_product_definition)).unwrap_or(owner))
}

/// The fields that say where an item is.
pub(crate) struct Whereabouts {
    pub part: Option<Ref>,
    pub geometry: Vec<u64>,
    pub face_count: usize,
}

pub(crate) fn whereabouts(item: &Instance, context: &dyn Context, most: usize) -> Whereabouts {
    let part = owner(item).map(|it| context.reference(&it));
    let mut found = Whereabouts { part, geometry: Vec::new(), face_count: 0 };
    for record in geometry(item) {
        found.face_count += usize::from(item.graph.lookup(record).is_a(entity!(face | tessellated_face)));
        if found.geometry.len() < most {
            found.geometry.push(item.graph.records.id(record));
        }
    }
    found
}
