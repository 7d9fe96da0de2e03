//! How arguments, results and errors cross between JavaScript and Rust.

use super::memory::{WORKING_ROOM, keep_room};
use crate::error::Error;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

/// JSON text, or a value to throw.
pub(super) type Answer = Result<String, JsValue>;

/// Results cross as one text. Parsing it is several times quicker than making each of its strings through a call.
pub(super) fn to_json(value: &impl Serialize) -> Answer {
    keep_room(WORKING_ROOM);
    serde_json::to_string(value).map_err(|_| "A result could not be written.".into())
}

pub(super) fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, JsValue> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        serde_wasm_bindgen::to_value(&error).unwrap_or_else(JsValue::from)
    }
}
