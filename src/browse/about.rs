//! All that a file says about one instance or one product, and about those statements in turn.

use super::geometry::Geometry;
use crate::file::StepFile;
use crate::graph::{Instance, Instances, attr, entity};
use crate::limits::MAX_RECORD_ENTRIES;
use crate::resolve::model::{Assignment, AssignmentKind, Context, Product, Ref, Relation};
use crate::resolve::structure::{occurrence, product, record};
use crate::resolve::values::holder;
use crate::resolve::values::pmi::features::ITEMS as PMI;
use crate::resolve::values::validation::is_validation;
use crate::shape::contents;
use rustc_hash::FxHashMap;
use serde::Serialize;

/// An assignment, with what is said about it and about the thing that it assigns.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Fact {
    /// The assignment.
    pub assignment: Assignment,
    /// Those of its items through which it was found.
    pub on: Vec<Ref>,
    /// Such as a certificate's expiry date, or a state's properties.
    pub facts: Vec<Fact>,
    /// For an observed or predicted state: its assertions, assessments and other relations.
    pub links: Vec<Link>,
}

/// A relation, with what is said about it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Link {
    /// The relation.
    pub relation: Relation,
    /// Such as the condition of a transition.
    pub facts: Vec<Fact>,
}

/// What a file says about one instance.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct About {
    /// What the instance itself assigns.
    pub assignment: Option<Assignment>,
    /// What the instance itself links.
    pub relation: Option<Relation>,
    /// What is assigned to it.
    pub facts: Vec<Fact>,
    /// The relations that have it at one end.
    pub links: Vec<Link>,
    /// Whether entries were left out for the limit.
    pub truncated: bool,
}

/// What a file says about one product, its versions, their definitions and their shapes.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ProductRecord {
    /// The product, with its versions and definitions.
    pub product: Product,
    /// What is assigned to any of them.
    pub facts: Vec<Fact>,
    /// The relations that have any of them at one end.
    pub links: Vec<Link>,
    /// Whether entries were left out for the limit.
    pub truncated: bool,
    /// The own shape of each of its definitions.
    pub geometry: Vec<Geometry>,
}

/// Deep enough for the language of a translation of a state of a product.
const MAX_DEPTH: usize = 4;

struct Gathering<'f> {
    file: &'f StepFile,
    max_items: usize,
    entries_left: usize,
    truncated: bool,
    /// The assignments and relations that lead here.
    path: Vec<u32>,
}

impl<'f> Gathering<'f> {
    fn new(file: &'f StepFile, max_items: usize, max_entries: usize) -> Self {
        Self { file, max_items, entries_left: max_entries.min(MAX_RECORD_ENTRIES), truncated: false, path: Vec::new() }
    }

    /// The distinct records that `find` gives for the subjects, each with the subjects that led to it.
    fn distinct<'s>(
        &mut self,
        subjects: &'s [Instance<'f>],
        find: &dyn Fn(&Instance<'f>) -> Instances<'f>,
        is_wanted: &dyn Fn(&Instance) -> bool,
    ) -> Vec<(u32, Vec<&'s Instance<'f>>)> {
        let (mut found, mut places): (Vec<(u32, Vec<&Instance>)>, _) = (Vec::new(), FxHashMap::<u32, usize>::default());
        for subject in subjects.iter().filter(|_| self.path.len() < MAX_DEPTH) {
            for record in
                find(subject).filter(is_wanted).map(|found| found.record).filter(|record| !self.path.contains(record))
            {
                if let Some(&place) = places.get(&record) {
                    found[place].1.push(subject);
                } else if self.entries_left == 0 {
                    self.truncated = true;
                    return found;
                } else {
                    self.entries_left -= 1;
                    places.insert(record, found.len());
                    found.push((record, vec![subject]));
                }
            }
        }
        found
    }

    fn facts(&mut self, subjects: &[Instance<'f>]) -> Vec<Fact> {
        self.facts_where(subjects, &|fact| !fact.is_a(PMI))
    }

    fn facts_where(&mut self, subjects: &[Instance<'f>], is_wanted: &dyn Fn(&Instance) -> bool) -> Vec<Fact> {
        let file = self.file;
        let found = self.distinct(subjects, &|subject| file.facts.assigned_to(subject), is_wanted);
        self.read(found)
    }

    /// The dimensions, tolerances and datums, which reach their faces and their product through features.
    fn pmi(&mut self, subjects: &[Instance<'f>]) -> Vec<Fact> {
        let file = self.file;
        let found = self.distinct(subjects, &|subject| file.facts.pmi_on(subject), &|_| true);
        self.read(found)
    }

    /// The tolerances that hold all over the part of a face.
    fn all_over(&mut self, face: &Instance<'f>) -> Vec<Fact> {
        let has_any = self.file.facts.assignments.counts.iter().any(|(kind, _)| *kind == AssignmentKind::Tolerance);
        let face = Some(face).filter(|face| has_any && face.is_a(entity!(face)));
        let owner = face.and_then(holder::representation).and_then(|it| contents::owner_of(&it));
        let shapes: Vec<_> = owner.iter().flat_map(contents::shapes).collect();
        let target = attr!(geometric_tolerance.toleranced_shape_aspect);
        let found = self.distinct(&shapes, &|shape| shape.users(target), &|_| true);
        self.read(found)
    }

    fn read(&mut self, found: Vec<(u32, Vec<&Instance<'f>>)>) -> Vec<Fact> {
        let file = self.file;
        let fact = |(record, on): (u32, Vec<&Instance>)| {
            let (instance, kind) = file.assigning(record);
            let headline = file.facts.headline(&instance, kind);
            let linked = headline.subject.filter(|_| headline.has_subject_links);
            self.path.push(record);
            // Writers put test figures on each dimension and tolerance. Only that one's own record has them.
            let is_wanted = |fact: &Instance| !(fact.is_a(PMI) || instance.is_a(PMI) && is_validation(fact));
            let facts = self.facts_where(&file.facts.bearers(&instance, kind), &is_wanted);
            let links = self.links(linked.as_slice());
            self.path.pop();
            Fact {
                assignment: file.assignment(record, self.max_items),
                on: on.into_iter().take(self.max_items).map(|item| file.facts.reference(item)).collect(),
                facts,
                links,
            }
        };
        found.into_iter().map(fact).collect()
    }

    fn links(&mut self, subjects: &[Instance<'f>]) -> Vec<Link> {
        let file = self.file;
        let found = self.distinct(subjects, &|subject| file.facts.relating(subject), &|_| true);
        let link = |(record, _)| {
            self.path.push(record);
            let facts = self.facts(&[file.graph.at(record)]);
            self.path.pop();
            Link { relation: file.relation(record, self.max_items), facts }
        };
        found.into_iter().map(link).collect()
    }
}

impl StepFile {
    /// What the file says about the instance with this id, in at most `max_entries` facts and links.
    pub fn about(&self, id: u64, max_items: usize, max_entries: usize) -> Option<About> {
        let instance = self.graph.find(id)?;
        let record = instance.record;
        let (assignment, relation) = (self.facts.assignments.kind(&instance), self.facts.relations.kind(&instance));
        let subjects = assignment.map_or_else(|| vec![instance.clone()], |kind| self.facts.bearers(&instance, kind));
        let mut gathering = Gathering::new(self, max_items, max_entries);
        gathering.path.push(record);
        let (mut facts, links) = (gathering.facts(&subjects), gathering.links(&subjects));
        facts.append(&mut gathering.pmi(std::slice::from_ref(&instance)));
        facts.append(&mut gathering.all_over(&instance));
        Some(About {
            assignment: assignment.map(|kind| self.facts.assignment(&instance, kind, max_items)),
            relation: relation.map(|kind| self.facts.relation(&instance, kind, max_items)),
            facts,
            links,
            truncated: gathering.truncated,
        })
    }

    /// The whole record of a product, given its id or that of one of its versions or definitions.
    pub fn product_record(&self, id: u64, max_items: usize, max_entries: usize) -> Option<ProductRecord> {
        let product = product::product_of(&self.graph.find(id)?)?;
        let mut subjects = vec![product.clone()];
        for version in product::versions(&product) {
            subjects.push(version.clone());
            for definition in product::definitions(&version) {
                subjects.push(definition.clone());
                subjects.extend(definition.users(product::OCCURS_AS));
                for shape in definition.users_among(entity!(product_definition_shape), attr!(_.definition)) {
                    // Volume, area and centroid hang on the shape, or on a plain aspect that stands for all of it.
                    let aspects =
                        shape.users(attr!(shape_aspect.of_shape)).filter(|aspect| aspect.layout().lineage.len() == 1);
                    subjects.push(shape);
                    subjects.extend(aspects);
                }
            }
        }
        let mut gathering = Gathering::new(self, max_items, max_entries);
        // Where not all fit, the writer's own test figures are the first to go.
        let mut facts = gathering.facts_where(&subjects, &|fact| !is_validation(fact) && !fact.is_a(PMI));
        let usages = subjects
            .iter()
            .flat_map(occurrence::usages_of)
            .filter(|usage| usage.user(occurrence::BASE).is_some() || usage.user(occurrence::SUBSTITUTE).is_some());
        let mut links = gathering.links(&usages.collect::<Vec<_>>());
        links.splice(..0, gathering.links(&subjects));
        facts.extend(gathering.facts_where(&subjects, &is_validation));
        // A part may have hundreds of these, so they take only the room that is left.
        subjects.retain(|it| it.is_a(entity!(product_definition_shape)));
        facts.append(&mut gathering.pmi(&subjects));
        Some(ProductRecord {
            product: record::read(&product, &self.facts, max_items),
            facts,
            links,
            truncated: gathering.truncated,
            geometry: self.geometry(&product, max_items),
        })
    }
}
