//! The questions that only a comparison asks. It has its own words for products and their versions, so they get no labels.

use super::crossing::{Answer, to_js, with_numbers, written};
use super::inspector::Inspector;
use super::listing::Listing;
use super::memory::{WORKING_ROOM, keep_room};
use crate::browse::AssignmentQuery;
use crate::diagnostic::DiagnosticCode;
use crate::graph::Instance;
use crate::page::Window;
use crate::resolve::model::{Occurrence, Texts};
use crate::resolve::structure::product::DEFINITION_ENDS;
use crate::resolve::structure::{occurrence, record};
use crate::shape::drawing::scene::TO_BODIES;
use wasm_bindgen::prelude::*;

/// One call takes no further job once it has so many numbers.
const ENOUGH_WORDS: usize = 1 << 15;

/// With its description, and the id of what it names as its component.
fn usage(link: &Instance) -> (Occurrence, Option<String>, Option<u64>) {
    (occurrence::read(link), Texts::of(link).description, link.get(DEFINITION_ENDS[1]).id())
}

#[wasm_bindgen]
impl Inspector {
    #[wasm_bindgen(js_name = productsToCompare)]
    pub fn products_to_compare(&self, offset: usize, limit: usize) -> Answer {
        let (graph, facts) = (&self.file.graph, &self.file.facts);
        let read = |&record: &u32| record::unlabelled(&graph.at(record), facts, usize::MAX);
        to_js(&Window { offset, limit }.of(&facts.products, read))
    }

    /// The assembly's branches. `pkg/src/compare/lists.ts` names the members.
    #[wasm_bindgen(js_name = branchesToCompare)]
    pub fn branches_to_compare(&self, offset: usize, limit: usize) -> Answer {
        let graph = &self.file.graph;
        to_js(&Window { offset, limit }.of(self.file.facts.assembly(graph).branches(), |branch| {
            let ends = [branch.whole, branch.part].map(|record| graph.records.id(record));
            let usages = Vec::from_iter(branch.links.iter().map(|&link| usage(&graph.at(link))));
            (ends, branch.quantity.amount, branch.quantity.unit.clone(), branch.is_substitute, usages)
        }))
    }

    /// What an end of a branch is shown as, and the other file that holds it.
    #[wasm_bindgen(js_name = branchEnd)]
    pub fn branch_end(&self, id: f64) -> Answer {
        let graph = &self.file.graph;
        to_js(&graph.find(id as u64).map(|end| self.file.shown(self.file.facts.assembly(graph), &end)))
    }

    /// The next few jobs of these parts, from `start` in the first. Each comes with where its numbers end, and the
    /// numbers of all follow as a third member.
    #[wasm_bindgen(js_name = jobsToCompare)]
    pub fn jobs_to_compare(&self, sources: &[f64], mut start: usize) -> Answer {
        keep_room(WORKING_ROOM);
        let (graph, mut jobs, mut words) = (&self.file.graph, Vec::new(), Vec::new());
        let mut sources = graph.fetching(sources, TO_BODIES, |&source| graph.record_of(source as u64));
        let mut source = sources.next();
        while let Some(&id) = source.filter(|_| words.len() < ENOUGH_WORDS) {
            let mut job = self.file.job(id as u64, start);
            words.extend_from_slice(&std::mem::take(&mut job.words));
            (source, start) = if job.next < job.total { (source, job.next) } else { (sources.next(), 0) };
            jobs.push((job, words.len()));
        }
        with_numbers(to_js(&jobs), &words)
    }

    #[wasm_bindgen(js_name = isCutShort)]
    pub fn is_cut_short(&self) -> Answer {
        to_js(&self.file.findings.kept().any(|it| it.code == DiagnosticCode::Truncated))
    }

    #[wasm_bindgen(js_name = assignmentsToCompare)]
    pub fn assignments_to_compare(&self, offset: usize, limit: usize) -> Answer {
        written(&mut |wire| {
            let listing = Listing::new(&self.file, usize::MAX).without_products_labels();
            listing.write(wire, &AssignmentQuery::default(), Window { offset, limit })
        })
    }
}
