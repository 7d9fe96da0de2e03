//! The questions that only a set asks of its files.

use super::crossing::{Answer, from_js, to_js};
use super::inspector::Inspector;
use crate::browse::joined;
use crate::page::Window;
use crate::shape::drawing::placing::into_frame;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Inspector {
    pub fn skeleton(&self) -> Answer {
        to_js(&self.file.skeleton())
    }

    #[wasm_bindgen(js_name = rowsOf)]
    pub fn rows_of(&self, node: f64, index: Option<usize>, max_items: usize) -> Answer {
        to_js(&self.file.rows_of(node as u64, index, max_items))
    }

    #[wasm_bindgen(js_name = sortKeys)]
    pub fn sort_keys(&self, query: JsValue, offset: usize, limit: usize) -> Answer {
        to_js(&self.file.sort_keys(&from_js(query)?, Window { offset, limit }))
    }

    #[wasm_bindgen(js_name = leadingHits)]
    pub fn leading_hits(&self, query: &str) -> Answer {
        to_js(&self.file.leading_hits(query))
    }

    #[wasm_bindgen(js_name = intoFrame)]
    pub fn frame_entered(&self, id: f64) -> Answer {
        to_js(&self.file.graph.find(id as u64).and_then(|item| into_frame(&item)))
    }

    /// The set's tree, or with `roots` its bill of materials. Any member can work them out.
    pub fn join(&self, tops: &[u32], links: &[f64], unknown: &[u8], roots: Option<Vec<u32>>) -> Answer {
        let hierarchy = joined::hierarchy(links, tops, unknown);
        match roots {
            Some(roots) => to_js(&joined::materials(&hierarchy, &roots)),
            None => to_js(&joined::tree(&hierarchy, unknown.len())),
        }
    }

    /// Gives up what only makes the next question quicker, since thousands of files may each hold that.
    pub fn rest(&self) {
        self.file.rest();
    }
}
