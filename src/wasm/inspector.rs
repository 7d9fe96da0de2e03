//! The questions to an open file. Ids arrive as doubles, which `pkg/src/` has checked to be whole and exact.

use super::chores::{Chore, Chores};
use super::crossing::{Answer, from_js, to_js, with_numbers, written};
use super::listing::Listing;
use super::memory::{WORKING_ROOM, keep_room};
use crate::browse::Place;
use crate::browse::{AssignmentQuery, List};
use crate::file::StepFile;
use crate::page::Window;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Inspector {
    pub(super) file: Rc<StepFile>,
    chores: Chores,
}

impl Inspector {
    pub(super) fn new(file: StepFile) -> Self {
        Self { file: Rc::new(file), chores: Chores::default() }
    }

    /// Until the chore is done, the answer is how much of it is, and the question is to be asked again.
    fn after(&mut self, chore: Chore, answer: &dyn Fn(&StepFile) -> Answer) -> Answer {
        keep_room(WORKING_ROOM);
        self.chores.advance(&self.file, chore).map_or_else(|| answer(&self.file), |done| Ok(done.into()))
    }
}

#[wasm_bindgen]
impl Inspector {
    pub fn summary(&self) -> Answer {
        to_js(&self.file.summary())
    }

    pub fn instance(&self, id: f64, max_items: usize) -> Answer {
        to_js(&self.file.instance(id as u64, max_items))
    }

    pub fn referrers(&self, id: f64, offset: usize, limit: usize) -> Answer {
        to_js(&self.file.referrers(id as u64, Window { offset, limit }))
    }

    pub fn references(&self, id: f64, offset: usize, limit: usize) -> Answer {
        to_js(&self.file.references(id as u64, Window { offset, limit }))
    }

    pub fn owners(&self, id: f64) -> Answer {
        to_js(&self.file.owners(id as u64))
    }

    pub fn types(&self, filter: &str, subtypes: bool, offset: usize, limit: usize) -> Answer {
        to_js(&self.file.types(filter, subtypes, Window { offset, limit }))
    }

    pub fn instances(
        &self,
        entity: Option<String>,
        subtypes: bool,
        offset: usize,
        limit: usize,
        max_items: usize,
    ) -> Answer {
        to_js(&self.file.instances(entity.as_deref(), subtypes, Window { offset, limit }, max_items))
    }

    pub fn assignments(&mut self, query: JsValue, offset: usize, limit: usize, max_items: usize) -> Answer {
        let query: AssignmentQuery = from_js(query)?;
        self.after(Chore::Assignments(query.clone()), &|file| {
            written(&mut |wire| Listing::new(file, max_items).write(wire, &query, Window { offset, limit }))
        })
    }

    /// One list for each id.
    pub fn dates(&self, ids: &[f64]) -> Answer {
        to_js(&Vec::from_iter(ids.iter().map(|&id| self.file.dates(id as u64))))
    }

    pub fn roles(&mut self, query: JsValue, offset: usize, limit: usize) -> Answer {
        let query: AssignmentQuery = from_js(query)?;
        self.after(Chore::Roles(query.clone()), &|file| to_js(&file.roles(&query, Window { offset, limit })))
    }

    pub fn relations(&self, query: JsValue, offset: usize, limit: usize, max_items: usize) -> Answer {
        to_js(&self.file.relations(&from_js(query)?, Window { offset, limit }, max_items))
    }

    pub fn about(&self, id: f64, max_items: usize, max_entries: usize) -> Answer {
        to_js(&self.file.about(id as u64, max_items, max_entries))
    }

    pub fn products(&self, offset: usize, limit: usize, max_items: usize) -> Answer {
        to_js(&self.file.products(Window { offset, limit }, max_items))
    }

    #[wasm_bindgen(js_name = productRecord)]
    pub fn product_record(&self, id: f64, max_items: usize, max_entries: usize) -> Answer {
        to_js(&self.file.product_record(id as u64, max_items, max_entries))
    }

    #[wasm_bindgen(js_name = findProducts)]
    pub fn find_products(&mut self, key: &str) -> Answer {
        self.after(Chore::FindProducts(key.into()), &|file| to_js(&file.find_products(key)))
    }

    pub fn tree(&self, tree: JsValue, parent: Option<f64>, offset: usize, limit: usize, max_items: usize) -> Answer {
        to_js(&self.file.tree(from_js(tree)?, parent.map(|id| id as u64), Window { offset, limit }, max_items))
    }

    pub fn occurrences(&self, link: f64, offset: usize, limit: usize) -> Answer {
        to_js(&self.file.occurrences(link as u64, Window { offset, limit }))
    }

    #[wasm_bindgen(js_name = pathTo)]
    pub fn path_to(&mut self, id: f64, list: JsValue) -> Answer {
        let list = from_js(list)?;
        let answer = |file: &StepFile| to_js(&file.path_to(id as u64, &list));
        match &list {
            List::Assignments(query) => self.after(Chore::Assignments(query.clone()), &answer),
            List::Search(query) => self.after(Chore::Search(query.clone()), &answer),
            _ => answer(&self.file),
        }
    }

    #[wasm_bindgen(js_name = billOfMaterials)]
    pub fn bill_of_materials(&self, root: Option<f64>, offset: usize, limit: usize) -> Answer {
        to_js(&self.file.bill_of_materials(root.map(|id| id as u64), Window { offset, limit }))
    }

    pub fn search(&mut self, query: &str, offset: usize, limit: usize) -> Answer {
        self.after(Chore::Search(query.into()), &|file| to_js(&file.search(query, Window { offset, limit })))
    }

    pub fn source(&self, offset: usize, limit: usize) -> Answer {
        to_js(&self.file.source(Window { offset, limit }))
    }

    #[wasm_bindgen(js_name = sourceRow)]
    pub fn source_row(&self, id: Option<f64>, line: u32, column: u32) -> Answer {
        to_js(&self.file.source_row(id.map_or(Place::Position(line, column), |id| Place::Instance(id as u64))))
    }

    pub fn scene(&self, root: Option<f64>, is_in_set: Option<bool>) -> Answer {
        to_js(&self.file.scene(root.map(|id| id as u64), is_in_set == Some(true)))
    }

    pub fn storeys(&self, sources: &[f64]) -> Answer {
        to_js(&self.file.storeys(sources))
    }

    /// The numbers for the mesher follow the words and the text, as a third member.
    #[wasm_bindgen(js_name = meshJob)]
    pub fn mesh_job(&self, source: f64, start: usize) -> Answer {
        keep_room(WORKING_ROOM);
        let job = self.file.job(source as u64, start);
        with_numbers(to_js(&job), &job.words)
    }

    /// Each annotation's lines and triangles follow the words and the text, as two further members.
    pub fn annotations(&self, offset: usize, limit: usize) -> Answer {
        keep_room(WORKING_ROOM);
        let page = self.file.annotations(Window { offset, limit });
        let answer: js_sys::Array = to_js(&page)?.unchecked_into();
        for annotation in &page.items {
            answer.push(&js_sys::Float32Array::from(&annotation.lines[..]));
            answer.push(&js_sys::Float32Array::from(&annotation.triangles[..]));
        }
        Ok(answer.into())
    }

    #[wasm_bindgen(js_name = savedViews)]
    pub fn saved_views(&self) -> Answer {
        to_js(&self.file.saved_views())
    }

    pub fn locate(&self, id: f64) -> Answer {
        to_js(&self.file.locate(id as u64))
    }

    /// Checks about `amount` further bytes, and returns the offset reached.
    #[wasm_bindgen(js_name = advanceCheck)]
    pub fn advance_check(&self, amount: usize) -> usize {
        keep_room(WORKING_ROOM);
        self.file.advance_check(amount)
    }

    pub fn problems(&self) -> Answer {
        to_js(&self.file.problems())
    }

    pub fn check(&self) -> Answer {
        to_js(&self.file.check())
    }
}
