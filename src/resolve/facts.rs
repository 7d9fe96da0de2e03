//! The facts of one file, each read by its concept when it is asked for.

use super::concepts::ALL;
use super::index::Index;
use super::label;
use super::model::{
    Assignment, AssignmentKind, AssignmentReader, Broken, Context, Dating, Detail, Headline, Relation, RelationKind,
    RelationReader, Texts,
};
use super::structure::hierarchy::Hierarchy;
use super::structure::{assembly, containment};
use super::values::{assigned, dating, members, moment, pmi::features};
use crate::graph::{Graph, Instance, Instances, Lookup, ShortText, Value, attr, entity};
use std::sync::OnceLock;

pub(crate) struct Facts {
    pub assignments: Index<AssignmentKind>,
    pub relations: Index<RelationKind>,
    pub products: Vec<u32>,
    /// By kind.
    assignment_readers: Vec<&'static AssignmentReader>,
    relation_readers: Vec<&'static RelationReader>,
    /// By shape.
    labels: Vec<Vec<label::Label>>,
    assembly: OnceLock<Hierarchy>,
    containment: OnceLock<Hierarchy>,
}

impl Facts {
    pub fn new(graph: &Graph) -> Self {
        let mut assignment_readers: Vec<_> = ALL.iter().flat_map(|concept| concept.assignments).collect();
        let mut relation_readers: Vec<_> = ALL.iter().flat_map(|concept| concept.relations).collect();
        crate::order::sort_by(&mut assignment_readers, |a, b| a.kind.cmp(&b.kind));
        crate::order::sort_by(&mut relation_readers, |a, b| a.kind.cmp(&b.kind));
        debug_assert!((0..).zip(&assignment_readers).all(|(place, reader)| reader.kind as usize == place));
        debug_assert!((0..).zip(&relation_readers).all(|(place, reader)| reader.kind as usize == place));
        Self {
            assignments: Index::new(graph, &Vec::from_iter(ALL.iter().flat_map(|concept| concept.assignment_claims))),
            relations: Index::new(graph, &Vec::from_iter(ALL.iter().flat_map(|concept| concept.relation_claims))),
            products: graph.records_of(entity!(product)),
            assignment_readers,
            relation_readers,
            labels: graph.lookups.iter().map(label::for_shape).collect(),
            assembly: OnceLock::new(),
            containment: OnceLock::new(),
        }
    }

    pub fn assembly(&self, graph: &Graph) -> &Hierarchy {
        let usages = || self.relations.of_kind(graph, RelationKind::AssemblyUsage);
        self.assembly.get_or_init(|| assembly::hierarchy(graph, usages()))
    }

    pub fn containment(&self, graph: &Graph) -> &Hierarchy {
        self.containment
            .get_or_init(|| containment::hierarchy(self.relations.of_kind(graph, RelationKind::Containment)))
    }

    pub fn headline<'g>(&self, assignment: &Instance<'g>, kind: AssignmentKind) -> Headline<'g> {
        (self.assignment_readers[kind as usize].headline)(assignment)
    }

    /// An assignment, with all whose facts belong to it.
    pub fn bearers<'g>(&self, assignment: &Instance<'g>, kind: AssignmentKind) -> Vec<Instance<'g>> {
        let companions = (self.assignment_readers[kind as usize].companions)(assignment);
        [assignment.clone()].into_iter().chain(self.headline(assignment, kind).subject).chain(companions).collect()
    }

    #[inline(always)]
    pub fn items_of<'i, 'g>(&self, assignment: &'i Instance<'g>, kind: AssignmentKind) -> Value<'i, 'g> {
        assignment.get(self.assignment_readers[kind as usize].items)
    }

    /// Unless that is the first item again.
    #[inline(always)]
    fn last_item<'i, 'g>(&self, assignment: &'i Instance<'g>, kind: AssignmentKind) -> Option<Value<'i, 'g>> {
        let last = assignment.get(self.assignment_readers[kind as usize].last_item?);
        (last.kind().is_some() && last.id() != self.items_of(assignment, kind).id()).then_some(last)
    }

    /// An assignment's place in the order of time.
    pub fn instant(&self, assignment: &Instance, kind: AssignmentKind) -> Option<f64> {
        match self.assignment_readers[kind as usize].instant {
            Some(instant) => instant(assignment),
            None => moment::earliest_on(assignment).map(|moment| moment.instant),
        }
    }

    /// Its own dates, and those that are assigned to it or to what it assigns.
    pub fn dates(&self, assignment: &Instance, kind: AssignmentKind) -> Vec<Dating> {
        let mut dates = (self.assignment_readers[kind as usize].own_dates)(assignment);
        dates.extend(self.bearers(assignment, kind).iter().flat_map(dating::assigned_to));
        dates.dedup();
        dates
    }

    /// `most` bounds the items and every other list that the file can make long.
    pub fn assignment(&self, instance: &Instance, kind: AssignmentKind, most: usize) -> Assignment {
        let mut ids = Vec::new();
        let item_count = self.item_ids(instance, kind, most, &mut ids);
        let items = ids.into_iter().map(|id| self.item(instance.graph, id)).collect();
        let (Headline { role, value, sources, .. }, detail) = self.read(instance, kind, most);
        debug_assert_eq!(kind, AssignmentKind::from(&detail));
        let (role, value) = (role.map(String::from), value.map(String::from));
        Assignment { id: instance.id(), kind, role, value, items, item_count, sources, detail }
    }

    /// All of an assignment but its items.
    #[inline(always)]
    pub fn read<'g>(&self, instance: &Instance<'g>, kind: AssignmentKind, most: usize) -> (Headline<'g>, Detail) {
        (self.assignment_readers[kind as usize].read)(instance, self, most)
    }

    /// Sets `ids` to those of the first items, and returns the number of all.
    #[inline(always)]
    pub fn item_ids(
        &self,
        instance: &Instance,
        kind: AssignmentKind,
        most: usize,
        ids: &mut Vec<Option<u64>>,
    ) -> usize {
        ids.clear();
        let count = members::add_distinct(ids, self.items_of(instance, kind), most);
        let last = self.last_item(instance, kind).inspect(|&last| _ = members::add_distinct(ids, last, most));
        count + usize::from(last.is_some())
    }

    /// "From", and then all that makes up "to".
    pub fn ends<'i, 'g>(&self, relation: &'i Instance<'g>, kind: RelationKind) -> impl Iterator<Item = Value<'i, 'g>> {
        self.relation_readers[kind as usize].ends.iter().map(|&end| relation.get(end))
    }

    pub fn relation(&self, instance: &Instance, kind: RelationKind, most: usize) -> Relation {
        let Texts { name, description, designator } = (self.relation_readers[kind as usize].texts)(instance);
        let name = name.or_else(|| {
            instance.get(attr!(_.name | _.relation_type)).is_placeholder().then(|| assigned::class(instance))?
        });
        let mut ends = self.ends(instance, kind).map(|end| self.references(end, most));
        let from = ends.next().unwrap_or_default();
        Relation {
            id: instance.id(),
            kind,
            name,
            description,
            designator,
            from,
            to: ends.flatten().take(most).collect(),
        }
    }

    /// The assignments that have `item` among their items, in file order.
    pub fn assigned_to<'g>(&self, item: &Instance<'g>) -> Instances<'g> {
        item.referrers_where("assignments", &|user| {
            self.assignments.kind(user).is_some_and(|kind| {
                user.refers_by(self.items_of(user, kind), item)
                    || self.last_item(user, kind).is_some_and(|last| last.id() == Some(item.id()))
            })
        })
    }

    /// The dimensions, tolerances and datums that apply to a face, an edge or a feature, or are on a product's shape.
    pub fn pmi_on<'g>(&self, subject: &Instance<'g>) -> Instances<'g> {
        use AssignmentKind::{Dimension, Hole};
        let has_any = self.assignments.counts.iter().any(|(kind, _)| (Dimension..=Hole).contains(kind));
        subject.graph.instances(if has_any { features::items_on(subject) } else { Vec::new() })
    }

    /// The relations that have `item` at either end, in file order.
    pub fn relating<'g>(&self, item: &Instance<'g>) -> Instances<'g> {
        item.referrers_where("relations", &|user| {
            self.relations.kind(user).is_some_and(|kind| self.ends(user, kind).any(|end| user.refers_by(end, item)))
        })
    }

    pub fn has_rules(lookup: &Lookup) -> bool {
        ALL.iter().flat_map(|concept| concept.rules).any(|(entities, _)| lookup.is_a(*entities))
    }

    pub fn broken_rules(&self, instance: &Instance) -> impl Iterator<Item = Broken> {
        let rules = ALL.iter().flat_map(|concept| concept.rules).filter(|(entities, _)| instance.is_a(*entities));
        rules.filter_map(|(_, rule)| rule(instance, self))
    }
}

impl Context for Facts {
    fn label(&self, instance: &Instance) -> String {
        let specific = || {
            let assignment = self.assignments.kind(instance).map(|kind| self.assignment_readers[kind as usize]);
            let relation = self.relations.kind(instance).map(|kind| self.relation_readers[kind as usize]);
            let shape = instance.graph.records.shapes[instance.record as usize];
            label::specific(instance, assignment, relation, &self.labels[shape as usize])
        };
        let kept = instance.graph.short_text(instance.record, ShortText::Label, &specific);
        kept.unwrap_or_else(|| label::general(instance))
    }

    fn cycle_closed_by(&self, link: &Instance) -> Option<(u32, u32)> {
        match self.relations.kind(link)? {
            RelationKind::Containment => self.containment(link.graph).cycle_closed_by(link.record),
            RelationKind::AssemblyUsage => self.assembly(link.graph).cycle_closed_by(link.record),
            _ => None,
        }
    }
}
