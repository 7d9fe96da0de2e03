//! Any bytes as a file, through unpacking, resolving, checking and every question.
#![no_main]

use step_inspector::{Options, StepFile, internals};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(file) = StepFile::open(bytes.to_vec(), &Options::default()) {
        internals::exercise(&file);
    }
});
