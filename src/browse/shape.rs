//! The questions behind `shape()`, `measure()`, `locate()` and the annotations. The meshing is done by their caller.

use crate::file::StepFile;
use crate::graph::Instance;
use crate::page::{Page, Window};
use crate::resolve::model::Context;
use crate::shape::drawing::annotation::list::{self, Annotation};
use crate::shape::drawing::annotation::view::{self, SavedView};
use crate::shape::drawing::job::{Job, Plan};
use crate::shape::drawing::locate::{ShapeLocation, locate};
use crate::shape::drawing::scene::{Scene, contents_of, scene};
use crate::shape::drawing::storey::{Storey, storeys};

#[derive(Clone, PartialEq)]
struct AllAnnotations;

impl StepFile {
    pub(crate) fn scene(&self, root: Option<u64>, is_in_set: bool) -> Scene {
        scene(&self.graph, self.facts.assembly(&self.graph), root, is_in_set, &|instance| self.facts.label(instance))
    }

    pub(crate) fn storeys(&self, sources: &[f64]) -> Vec<Storey> {
        storeys(&self.graph, self.facts.assembly(&self.graph), sources)
    }

    /// The job that starts at `start` in the part whose source has this id.
    pub(crate) fn job(&self, source: u64, start: usize) -> Job {
        let Some(source) = self.graph.find(source) else { return Job::default() };
        let plan = || Plan::new(&self.graph, contents_of(&source, self.facts.assembly(&self.graph)));
        self.cache.get(&source.record, plan).job(&self.graph, start)
    }

    pub(crate) fn annotations(&self, window: Window) -> Page<Annotation> {
        let records = self.cache.get(&AllAnnotations, || list::records(&self.graph));
        Page { total: records.len(), items: list::read(&self.graph, &records[window.range(records.len())]) }
    }

    pub(crate) fn saved_views(&self) -> Vec<SavedView> {
        view::read(&self.graph)
    }

    pub(crate) fn locate(&self, id: u64) -> ShapeLocation {
        let items = |instance: &Instance| {
            let items = self.facts.assignments.kind(instance).map(|kind| self.facts.items_of(instance, kind));
            items.iter().flat_map(|items| items.targets()).map(|item| item.record).collect()
        };
        self.graph.find(id).map(|instance| locate(&instance, &items)).unwrap_or_default()
    }
}
