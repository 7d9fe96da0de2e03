//! How arguments, results and errors cross between JavaScript and Rust.

use super::memory::{WORKING_ROOM, keep_room};
use super::wire::Wire;
use crate::error::Error;
use js_sys::{Array, Float64Array, Uint32Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

/// A result as words and text, or a value to throw.
pub(super) type Answer = Result<JsValue, JsValue>;

pub(super) fn to_js(value: &impl Serialize) -> Answer {
    written(&mut |wire| value.serialize(wire))
}

pub(super) fn written(write: &mut dyn FnMut(&mut Wire) -> std::fmt::Result) -> Answer {
    keep_room(WORKING_ROOM);
    let mut wire = Wire::new();
    write(&mut wire).map_err(|_| "A result could not be written.")?;
    Ok(Array::of2(&Uint32Array::from(&wire.words[..]), &JsValue::from_str(&wire.text)).into())
}

pub(super) fn with_numbers(answer: Answer, numbers: &[f64]) -> Answer {
    let answer: Array = answer?.unchecked_into();
    answer.push(&Float64Array::from(numbers));
    Ok(answer.into())
}

pub(super) fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, JsValue> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        serde_wasm_bindgen::to_value(&error).unwrap_or_else(JsValue::from)
    }
}
