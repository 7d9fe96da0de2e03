//! The bindings, and the only place that knows JavaScript. `pkg/src/` is their only caller.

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

/// A value for JavaScript, or one to throw.
type Answer = Result<JsValue, JsValue>;

/// Plain objects, with `null` for `None`, so that a result survives `JSON.stringify` unchanged.
fn to_js(value: &impl Serialize) -> Answer {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, JsValue> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}

impl From<crate::Error> for JsValue {
    fn from(error: crate::Error) -> Self {
        to_js(&error).unwrap_or_else(|failure| failure)
    }
}
