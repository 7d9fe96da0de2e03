//! The lists that a comparison reads whole. It has its own words for products and their versions, and labelling them
//! would be a fifth of the work.

use super::crossing::{Answer, to_js, written};
use super::inspector::Inspector;
use super::listing::Listing;
use crate::browse::AssignmentQuery;
use crate::page::Window;
use crate::resolve::structure::record;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Inspector {
    #[wasm_bindgen(js_name = productsToCompare)]
    pub fn products_to_compare(&self, offset: usize, limit: usize) -> Answer {
        let (graph, facts) = (&self.file.graph, &self.file.facts);
        let read = |&record: &u32| record::unlabelled(&graph.at(record), facts, usize::MAX);
        to_js(&Window { offset, limit }.of(&facts.products, read))
    }

    #[wasm_bindgen(js_name = assignmentsToCompare)]
    pub fn assignments_to_compare(&self, offset: usize, limit: usize) -> Answer {
        written(&mut |wire| {
            let listing = Listing::new(&self.file, usize::MAX).without_products_labels();
            listing.write(wire, &AssignmentQuery::default(), Window { offset, limit })
        })
    }
}
