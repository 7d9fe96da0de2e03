//! The questions to an open file. Ids arrive as doubles, which `pkg/src/` has checked to be whole and exact.

use super::crossing::{Answer, from_js, to_json};
use super::memory::{WORKING_ROOM, keep_room};
use crate::browse::Place;
use crate::file::StepFile;
use crate::page::Window;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Inspector {
    file: StepFile,
}

impl Inspector {
    pub(super) fn new(file: StepFile) -> Self {
        Self { file }
    }
}

#[wasm_bindgen]
impl Inspector {
    pub fn summary(&self) -> Answer {
        to_json(&self.file.summary())
    }

    pub fn instance(&self, id: f64, max_items: usize) -> Answer {
        to_json(&self.file.instance(id as u64, max_items))
    }

    pub fn referrers(&self, id: f64, offset: usize, limit: usize) -> Answer {
        to_json(&self.file.referrers(id as u64, Window { offset, limit }))
    }

    pub fn references(&self, id: f64, offset: usize, limit: usize) -> Answer {
        to_json(&self.file.references(id as u64, Window { offset, limit }))
    }

    pub fn owners(&self, id: f64) -> Answer {
        to_json(&self.file.owners(id as u64))
    }

    pub fn types(&self, filter: &str, subtypes: bool, offset: usize, limit: usize) -> Answer {
        to_json(&self.file.types(filter, subtypes, Window { offset, limit }))
    }

    pub fn instances(
        &self,
        entity: Option<String>,
        subtypes: bool,
        offset: usize,
        limit: usize,
        max_items: usize,
    ) -> Answer {
        to_json(&self.file.instances(entity.as_deref(), subtypes, Window { offset, limit }, max_items))
    }

    pub fn assignments(&self, query: JsValue, offset: usize, limit: usize, max_items: usize) -> Answer {
        to_json(&self.file.assignments(&from_js(query)?, Window { offset, limit }, max_items))
    }

    pub fn roles(&self, query: JsValue, offset: usize, limit: usize) -> Answer {
        to_json(&self.file.roles(&from_js(query)?, Window { offset, limit }))
    }

    pub fn relations(&self, query: JsValue, offset: usize, limit: usize, max_items: usize) -> Answer {
        to_json(&self.file.relations(&from_js(query)?, Window { offset, limit }, max_items))
    }

    pub fn about(&self, id: f64, max_items: usize, max_entries: usize) -> Answer {
        to_json(&self.file.about(id as u64, max_items, max_entries))
    }

    pub fn products(&self, offset: usize, limit: usize, max_items: usize) -> Answer {
        to_json(&self.file.products(Window { offset, limit }, max_items))
    }

    #[wasm_bindgen(js_name = productRecord)]
    pub fn product_record(&self, id: f64, max_items: usize, max_entries: usize) -> Answer {
        to_json(&self.file.product_record(id as u64, max_items, max_entries))
    }

    #[wasm_bindgen(js_name = findProducts)]
    pub fn find_products(&self, key: &str) -> Answer {
        to_json(&self.file.find_products(key))
    }

    pub fn tree(&self, tree: JsValue, parent: Option<f64>, offset: usize, limit: usize, max_items: usize) -> Answer {
        to_json(&self.file.tree(from_js(tree)?, parent.map(|id| id as u64), Window { offset, limit }, max_items))
    }

    #[wasm_bindgen(js_name = billOfMaterials)]
    pub fn bill_of_materials(&self, root: Option<f64>, offset: usize, limit: usize) -> Answer {
        to_json(&self.file.bill_of_materials(root.map(|id| id as u64), Window { offset, limit }))
    }

    pub fn search(&self, query: &str, offset: usize, limit: usize) -> Answer {
        to_json(&self.file.search(query, Window { offset, limit }))
    }

    pub fn source(&self, offset: usize, limit: usize) -> Answer {
        to_json(&self.file.source(Window { offset, limit }))
    }

    #[wasm_bindgen(js_name = sourceRow)]
    pub fn source_row(&self, id: Option<f64>, line: u32, column: u32) -> Answer {
        to_json(&self.file.source_row(id.map_or(Place::Position(line, column), |id| Place::Instance(id as u64))))
    }

    /// Checks about `amount` further bytes, and returns the offset reached.
    #[wasm_bindgen(js_name = advanceCheck)]
    pub fn advance_check(&self, amount: usize) -> usize {
        keep_room(WORKING_ROOM);
        self.file.advance_check(amount)
    }

    pub fn problems(&self) -> Answer {
        to_json(&self.file.problems())
    }

    pub fn check(&self) -> Answer {
        to_json(&self.file.check())
    }
}
