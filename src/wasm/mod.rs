//! The bindings, and the only place that knows JavaScript. `pkg/src/` is their only caller.
#![allow(missing_docs)]

mod inspector;
mod loader;

#[cfg(feature = "internals")]
pub use {inspector::Inspector, loader::Loader};

use serde::Serialize;
use serde::de::DeserializeOwned;
use std::sync::atomic::{AtomicBool, Ordering};
use wasm_bindgen::prelude::*;

static PANICKED: AtomicBool = AtomicBool::new(false);

fn watch_for_panics() {
    std::panic::set_hook(Box::new(|info| {
        PANICKED.store(true, Ordering::Relaxed);
        console_error_panic_hook::hook(info);
    }));
}

/// After a trap: whether it was a bug. The other cause is an allocation that failed, which skips the hook.
#[wasm_bindgen]
pub fn panicked() -> bool {
    PANICKED.load(Ordering::Relaxed)
}

/// Growing the memory costs V8 milliseconds each time, and the allocator asks for 64 KB at a time. Taking and freeing a
/// large block leaves it room to work in. Pages that are never touched take no real memory.
fn keep_room(bytes: usize) {
    let mut block = Vec::<u8>::new();
    // Without the room it is only slower.
    let _ = block.try_reserve_exact(bytes);
    std::hint::black_box(&block);
}

/// What small allocations may use up between two calls of `keep_room`.
const WORKING_ROOM: usize = 8 << 20;

/// JSON text, or a value to throw.
type Answer = Result<String, JsValue>;

/// Results cross as one text. Parsing it is several times quicker than making each of its strings through a call.
fn to_json(value: &impl Serialize) -> Answer {
    keep_room(WORKING_ROOM);
    serde_json::to_string(value).map_err(|_| "A result could not be written.".into())
}

fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, JsValue> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}

impl From<crate::Error> for JsValue {
    fn from(error: crate::Error) -> Self {
        serde_wasm_bindgen::to_value(&error).unwrap_or_else(JsValue::from)
    }
}
