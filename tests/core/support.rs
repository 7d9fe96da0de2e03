//! Small files from a few records, and their results as JSON.

use serde_json::Value;
use std::path::{Path, PathBuf};
use step_inspector::{AssignmentQuery, Options, RelationQuery, StepFile, Window};

pub const ALL: usize = usize::MAX;
pub const AP203: &str = "CONFIG_CONTROL_DESIGN";
pub const AP214: &str = "AUTOMOTIVE_DESIGN";
pub const AP242: &str = "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF";
pub const MIM: &str = "AP239_PRODUCT_LIFE_CYCLE_SUPPORT_MIM_LF";
pub const ARM: &str = "AP239_PRODUCT_LIFE_CYCLE_SUPPORT_ARM_LF";

/// The records begin on line 8.
pub fn text(schema: &str, records: &str) -> String {
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('t','',(''),(''),'','','');\n\
         FILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;\n{records}\nENDSEC;\nEND-ISO-10303-21;\n"
    )
}

pub fn open_bytes(bytes: impl Into<Vec<u8>>) -> StepFile {
    StepFile::open(bytes.into(), &Options::default()).expect("the file opens")
}

pub fn open(schema: &str, records: &str) -> StepFile {
    open_bytes(text(schema, records))
}

/// With the product #3, its version #4 and its definition #6 before the records, in the schema's own form.
pub fn with_part(schema: &str, records: &str) -> StepFile {
    let part = if schema.contains("_ARM") {
        "#3=PART('VLV-100','Relief valve',$); #4=PART_VERSION('B',$,#3);
         #5=VIEW_DEFINITION_CONTEXT('support','design',$); #6=PART_VIEW_DEFINITION('design',$,$,#5,(),#4);"
    } else {
        "#1=APPLICATION_CONTEXT('design'); #2=PRODUCT_CONTEXT('',#1,'mechanical');
         #3=PRODUCT('VLV-100','Relief valve','',(#2)); #4=PRODUCT_DEFINITION_FORMATION('B','',#3);
         #5=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design'); #6=PRODUCT_DEFINITION('design','',#4,#5);"
    };
    open(schema, &format!("{part}\n{records}"))
}

pub fn json(value: impl serde::Serialize) -> Value {
    serde_json::to_value(value).expect("results are JSON")
}

/// Whether `got` has all that `want` names. A number stands for an object with that id.
fn has(got: &Value, want: &Value) -> bool {
    match (got, want) {
        (Value::Object(got), Value::Object(want)) => {
            want.iter().all(|(key, want)| got.get(key).is_some_and(|got| has(got, want)))
        }
        (Value::Array(got), Value::Array(want)) => {
            got.len() == want.len() && got.iter().zip(want).all(|(got, want)| has(got, want))
        }
        (Value::Object(got), Value::Number(_)) => got.get("id") == Some(want),
        (Value::Number(got), Value::Number(want)) => got.as_f64() == want.as_f64(),
        _ => got == want,
    }
}

#[track_caller]
pub fn assert_has(got: impl serde::Serialize, want: Value) {
    let got = json(got);
    assert!(has(&got, &want), "wanted {want}\n   got {got}");
}

pub fn assignments(file: &StepFile) -> Vec<step_inspector::Assignment> {
    file.assignments(&AssignmentQuery::default(), Window::ALL, ALL).items
}

pub fn relations(file: &StepFile) -> Vec<step_inspector::Relation> {
    file.relations(&RelationQuery::default(), Window::ALL, ALL).items
}

/// The assignment or the relation that the instance #99 is.
#[track_caller]
pub fn assert_99(file: &StepFile, want: Value) {
    let about = file.about(99, ALL, ALL).expect("the file has #99");
    assert_has(about.assignment.map_or_else(|| json(about.relation), json), want);
}

/// Each diagnostic as "code #instance".
pub fn codes(file: &StepFile) -> Vec<String> {
    let line = |found: &step_inspector::Diagnostic| {
        let code = json(found.code).as_str().unwrap_or_default().to_string();
        found.instance.map_or(code.clone(), |id| format!("{code} #{id}"))
    };
    file.check().iter().map(line).collect()
}

/// An instance's values, written back in Part 21's manner with their strings decoded.
pub fn values(file: &StepFile, id: u64) -> String {
    fn write(value: &step_inspector::Value) -> String {
        use step_inspector::Value::*;
        match value {
            String { value } => format!("'{value}'"),
            Integer { value, .. } => format!("{value}"),
            Real { value, .. } => format!("{value:?}"),
            Enumeration { value } => format!(".{value}."),
            Binary { value } => format!("\"{value}\""),
            Reference(target) => format!("#{}", target.id),
            List { items, .. } => format!("({})", items.iter().map(write).collect::<Vec<_>>().join(",")),
            Typed { name, value } => format!("{name}({})", write(value)),
            External { text } => text.clone(),
            Unset => "$".into(),
            Derived => "*".into(),
            _ => "?".into(),
        }
    }
    let instance = file.instance(id, ALL).unwrap_or_else(|| panic!("#{id} is lost"));
    instance.attributes.iter().map(|attribute| write(&attribute.value)).collect::<Vec<_>>().join(",")
}

pub fn in_checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A folder of third-party files beside the checkout, which the project may not hold.
pub fn shared(folder: &str) -> Option<PathBuf> {
    let path = in_checkout("../shared").join(folder);
    if !path.is_dir() {
        // Past the test runner's capture, so that the skip is seen.
        let _ = std::io::Write::write_all(
            &mut std::io::stderr(),
            format!("skipped: ../shared/{folder} is not there\n").as_bytes(),
        );
    }
    path.is_dir().then_some(path)
}

pub fn files_in(folder: &Path) -> Vec<(String, Vec<u8>)> {
    let mut paths: Vec<PathBuf> =
        std::fs::read_dir(folder).expect("the folder exists").map(|entry| entry.expect("it lists").path()).collect();
    paths.sort();
    let is_input = |path: &&PathBuf| {
        path.extension().is_none_or(|end| !["json", "tsv", "ts", "md"].contains(&end.to_str().unwrap_or_default()))
    };
    let read = |path: &PathBuf| {
        (path.file_name().unwrap_or_default().to_string_lossy().into(), std::fs::read(path).expect("it reads"))
    };
    paths.iter().filter(|path| path.is_file()).filter(is_input).map(read).collect()
}
