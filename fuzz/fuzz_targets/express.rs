//! Any text as a schema, and what follows a `%` in it as records to read and check by that schema.
#![no_main]

use step_inspector::{Options, StepFile, internals};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (schema, records) = text.split_once('%').unwrap_or((text, ""));
    let mut options = Options::default();
    options.schema = Some(schema.into());
    if let Ok(file) =
        StepFile::open(format!("ISO-10303-21;FILE_SCHEMA(('PDM_SCHEMA'));DATA;{records}").into(), &options)
    {
        internals::exercise(&file);
    }
});
