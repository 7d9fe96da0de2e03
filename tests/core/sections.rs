//! What stands around the records.

use crate::support::*;
use serde_json::json;

fn with_section(section: &str) -> String {
    text(AP214, "#1=DATE_ROLE('x');").replace("DATA;", &format!("{section}\nENDSEC;\nDATA;"))
}

#[test]
fn an_anchor_may_hold_any_address() {
    let file = open_bytes(std::fs::read(in_checkout("tests/cases/facts/anchor-with-url.stp")).unwrap());
    assert_has(file.summary().anchors, json!([{"name": "a", "value": "#1{link:<http://example.com/x?a=1>}"}]));
    assert_eq!(codes(&file), [""; 0]);
    for value in ["#1{a:<x;y>}{b:<it's/*>}", "(#1,<x?a=1>){c:('=;',<y;z>)}", "#1 /* a=b; */{d:1}", "<x?a=1;b>"] {
        let file = open_bytes(with_section(&format!("ANCHOR;\n<a>={value};\n<b>=#1;")));
        assert_has(file.summary().anchors, json!([{"name": "a", "value": value}, {"name": "b", "value": "#1"}]));
        assert_eq!(codes(&file), [""; 0], "{value}");
    }
}

#[test]
fn it_is_an_error_only_where_data_may_be_lost() {
    let clean = text(AP214, "#1=DATE_ROLE('x');");
    for (variant, severity, code) in [
        (text(AP214, "#1=DATE_ROLE('x');;"), "warning", "syntax"),
        (text(AP214, "2=DATE_ROLE('x');"), "error", "syntax"),
        (with_section("ANCHOR;\n<a> #1;"), "error", "syntax"),
        (with_section("REFERENCE;\n#9='other.stp';"), "error", "syntax"),
        (with_section("stray words"), "warning", "syntax"),
        (format!("{clean}Regards"), "warning", "extra-text"),
        (format!("{clean}/* open"), "warning", "syntax"),
        (clean.repeat(2), "error", "extra-text"),
        (clean.replace("END-ISO-10303-21;", ""), "warning", "truncated"),
        (clean.replace("ENDSEC;\nEND-ISO-10303-21;", ""), "error", "truncated"),
    ] {
        assert_has(open_bytes(variant).problems(), json!([{"severity": severity, "code": code}]));
    }
}
