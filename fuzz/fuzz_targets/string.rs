//! Any bytes as the inside of a string. The first byte chooses the encoding.
#![no_main]

use step_inspector::{Options, StepFile, internals};

const ENCODINGS: [Option<&str>; 6] =
    [None, Some("utf-8"), Some("shift_jis"), Some("gbk"), Some("big5"), Some("cp1251")];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((choice, inner)) = bytes.split_first() else { return };
    let mut options = Options::default();
    options.encoding = ENCODINGS[usize::from(*choice) % ENCODINGS.len()].map(String::from);
    let start = b"ISO-10303-21;FILE_SCHEMA(('PDM_SCHEMA'));DATA;#1=DATE_ROLE('kept');\n#2=PRODUCT('";
    let file = StepFile::open([start, inner, b"','','',());\nENDSEC;"].concat(), &options)
        .expect("content never refuses a file");
    assert_eq!(file.instance(1, 0).map(|instance| instance.label).as_deref(), Some("kept"));
    internals::exercise(&file);
});
