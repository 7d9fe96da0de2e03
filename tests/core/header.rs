//! Headers that lack something, or have too much.

use crate::support::*;
use serde_json::{Value, json};
use step_inspector::{DiagnosticCode, Severity, StepFile};

const DESCRIPTION: &str = "FILE_DESCRIPTION(('d'),'2;1');";
const NAME: &str = "FILE_NAME('n','',(''),(''),'','','');";
const SCHEMA: &str = "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));";
const TIME: &str = "2024-03-05T10:00:00";

/// The first entry is on line 3.
fn with_header(entries: &[&str]) -> StepFile {
    open_bytes(format!("ISO-10303-21;\nHEADER;\n{}\nENDSEC;\nDATA;\nENDSEC;\nEND-ISO-10303-21;\n", entries.join("\n")))
}

/// Each as "line: message". They must all be warnings about the header.
fn warnings(file: &StepFile) -> Vec<String> {
    let found = file.check();
    assert!(found.iter().all(|it| (it.severity, it.code) == (Severity::Warning, DiagnosticCode::Header)), "{found:?}");
    found.iter().map(|it| format!("{}: {}", it.line, it.message)).collect()
}

fn case(name: &str) -> StepFile {
    open_bytes(std::fs::read(in_checkout("tests/cases/facts").join(name)).unwrap())
}

fn name_fields(file: &StepFile) -> Value {
    let it = file.summary().header;
    json((
        it.name,
        it.time_stamp,
        it.authors,
        it.organizations,
        it.preprocessor_version,
        it.originating_system,
        it.authorization,
    ))
}

fn with_name(values: &str) -> StepFile {
    with_header(&[DESCRIPTION, &format!("FILE_NAME({});", values.replace('T', &format!("'{TIME}'"))), SCHEMA])
}

#[test]
fn a_missing_time_shifts_nothing() {
    let file = case("header-without-time.stp");
    assert_eq!(name_fields(&file), json!(["demo", null, ["A. Author"], ["Example Ltd"], "Writer 1", "System 1", ""]));
    assert_eq!(warnings(&file), ["4: The header's FILE_NAME has 6 values, but needs 7."]);
}

#[test]
fn values_are_placed_by_their_form_and_only_where_that_is_sure() {
    for (values, fields) in [
        ("T,('a'),('o'),'p','s','z'", json!([null, TIME, ["a"], ["o"], "p", "s", "z"])),
        ("('a'),('o'),'p','s','z'", json!([null, null, ["a"], ["o"], "p", "s", "z"])),
        ("'',('a'),('o'),'p','s','z'", json!([null, null, ["a"], ["o"], "p", "s", "z"])),
        ("'m8.stp',('a'),('o'),'p','s','z'", json!(["m8.stp", null, ["a"], ["o"], "p", "s", "z"])),
        ("'5 March 2024',('a'),('o'),'p','s','z'", json!([null, null, ["a"], ["o"], "p", "s", "z"])),
        ("'n',T,('a'),1,('o'),'p','s','z'", json!(["n", TIME, ["a"], ["o"], "p", "s", "z"])),
        ("'n',T,('a'),'p','s','z'", json!(["n", TIME, [], [], "p", "s", "z"])),
        ("'n',T,('a'),('o'),'p','s'", json!(["n", TIME, ["a"], ["o"], null, null, null])),
        ("'n',T,('a'),('o')", json!(["n", TIME, ["a"], ["o"], null, null, null])),
        ("'n',T,'a','o','p','s'", json!(["n", TIME, [], [], null, null, null])),
        ("'n',T,'x',('a'),('o'),'p','s','z'", json!(["n", TIME, ["a"], ["o"], "p", "s", "z"])),
        ("'n',T,('a'),('o'),'p','s','z','x'", json!(["n", TIME, ["a"], ["o"], null, null, null])),
        ("'n',('a'),('o'),'p','s','z','x'", json!(["n", null, ["a"], ["o"], null, null, null])),
        ("", json!([null, null, [], [], null, null, null])),
    ] {
        let file = with_name(values);
        assert_eq!((name_fields(&file), warnings(&file).len()), (fields, 1), "{values}");
    }
    assert_eq!(
        warnings(&with_name("'n',T,('a'),('o'),'p','s'")),
        ["4: The header's FILE_NAME has 6 values, but needs 7. No field is sure for 'p', 's'."]
    );
    for (values, description, level) in [("'2;1'", json!([]), json!("2;1")), ("('d')", json!(["d"]), json!(null))] {
        let header = with_header(&[&format!("FILE_DESCRIPTION({values});"), NAME, SCHEMA]).summary().header;
        assert_has(header, json!({"description": description, "implementationLevel": level}));
    }
}

#[test]
fn a_full_entry_is_read_by_position_however_loosely_it_is_written() {
    for (values, fields) in [
        ("'n','today','a','o','p','s','z'", json!(["n", "today", ["a"], ["o"], "p", "s", "z"])),
        ("('n'),(T),('a'),('o'),('p'),('s'),('z')", json!(["n", TIME, ["a"], ["o"], "p", "s", "z"])),
        ("T,'',('a'),'o','p 1:00','s 1:00',$", json!([TIME, "", ["a"], ["o"], "p 1:00", "s 1:00", null])),
        ("$,$,$,$,'p',$,$", json!([null, null, [], [], "p", null, null])),
    ] {
        let file = with_name(values);
        assert_eq!((name_fields(&file), warnings(&file)), (fields, vec![]), "{values}");
    }
}

#[test]
fn a_header_that_breaks_off_keeps_its_first_values() {
    let file = open_bytes(format!("ISO-10303-21;HEADER;FILE_NAME('n','{TIME}',('a'),('o'),'p',"));
    assert_eq!(name_fields(&file), json!(["n", TIME, ["a"], ["o"], "p", null, null]));
}

#[test]
fn unknown_repeated_and_misordered_entries_are_warnings() {
    let unknown = warnings(&case("unknown-header-entity.ifc"));
    assert_eq!(unknown, ["6: FILE_INFO is no header entry of Part 21, and was passed over."]);
    for (entries, warning) in [
        (&[NAME, DESCRIPTION, SCHEMA][..], "4: The header's FILE_DESCRIPTION must come before FILE_NAME."),
        (&[DESCRIPTION, SCHEMA, NAME], "5: The header's FILE_NAME must come before FILE_SCHEMA."),
        (
            &[DESCRIPTION, NAME, "!OWN(1);", SCHEMA],
            "6: The header's FILE_SCHEMA must come before a user-defined entry.",
        ),
        (&[DESCRIPTION, NAME, SCHEMA, "FILE_NAME('m');"], "6: The header has another FILE_NAME. The first one counts."),
    ] {
        let file = with_header(entries);
        assert_eq!(warnings(&file), [warning]);
        assert_has(file.summary(), json!({"header": {"name": "n", "description": ["d"]}, "schemas": [AP214]}));
    }
}

#[test]
fn optional_and_user_defined_entries_are_legal() {
    let file = with_header(&[
        DESCRIPTION,
        NAME,
        SCHEMA,
        "SECTION_LANGUAGE('a','en');",
        "section_language('b','de');",
        "SECTION_CONTEXT($,('c'));",
        "FILE_POPULATION('AUTOMOTIVE_DESIGN','SECTION_BOUNDARY',$);",
        "SCHEMA_POPULATION((('b.stp',$,$)));",
        "!OWN('x');",
    ]);
    assert_eq!(warnings(&file), [""; 0]);
}
