//! Schemas that a user supplies.

use crate::support::*;
use serde_json::json;
use step_inspector::{Error, ErrorCode, Options, StepFile};

const SHOP: &str = "(* nested (* comment *) ENTITY no; *) SCHEMA Shop 'version 1'; -- ENTITY neither;
    CONSTANT none : STRING := 'END_SCHEMA; (*'; END_CONSTANT;
    TYPE size = ENUMERATION OF (small, large); END_TYPE;
    TYPE price = REAL(4); WHERE positive : SELF > 0; END_TYPE;
    TYPE offer = SELECT (price, thing); END_TYPE;
    TYPE anything = EXTENSIBLE GENERIC_ENTITY SELECT; END_TYPE;
    ENTITY thing ABSTRACT SUPERTYPE OF (ONEOF(pen, box)); name, colour : STRING(20) FIXED; END_ENTITY;
    ENTITY priced; cost : OPTIONAL offer; END_ENTITY;
    ENTITY pen SUBTYPE OF (thing, priced); nib : size; DERIVE SELF\\thing.colour : STRING := 'blue'; END_ENTITY;
    ENTITY box SUBTYPE OF (thing); slots : ARRAY [0:1] OF OPTIONAL UNIQUE pen; rest : LIST [1:SIZEOF(slots[0])] OF anything;
      INVERSE held : SET OF box FOR rest; UNIQUE one : name; WHERE fine : TRUE; END_ENTITY;
    FUNCTION f(x : INTEGER) : BOOLEAN; TYPE price = STRING; END_TYPE; RETURN (TRUE); END_FUNCTION;
    END_SCHEMA;";

fn with_schema(schema: &str, file: &str) -> Result<StepFile, Error> {
    let mut options = Options::default();
    options.schema = Some(schema.into());
    StepFile::open(file.into(), &options)
}

#[test]
fn gives_names_and_checks() {
    let records = "#1=PEN('a',*,PRICE(2.),.SMALL.); #2=BOX('b','red',(#1,$),(#1,#2));
        #3=PEN('c',*,$,.HUGE.); #4=BOX('d','red',(#1),(#1)); #5=THING('e','f'); #6=BOX('g','h',(#2,$),(#1)); #7=CRAYON();";
    let file = with_schema(SHOP, &text("SHOP", records)).unwrap();
    assert_has(file.summary().protocol, json!({"name": "SHOP", "source": "supplied"}));
    assert_has(
        file.instance(1, ALL).unwrap().attributes,
        json!([{"name": "name"}, {"name": "colour"}, {"name": "cost", "declaredBy": "PRICED"}, {"name": "nib"}]),
    );
    assert_eq!(
        codes(&file),
        ["attribute-type #3", "aggregate-size #4", "abstract-entity #5", "attribute-type #6", "unknown-entity #7"]
    );
}

#[test]
fn a_bad_schema_is_refused_with_its_line() {
    for (schema, words) in [
        ("SCHEMA s;\nENTITY a;\n  x STRING;\nEND_ENTITY; END_SCHEMA;", "line 3: expected \":\", found \"string\""),
        ("SCHEMA s; ENTITY a; END_ENTITY;", "END_SCHEMA"),
        ("SCHEMA s; USE FROM t; END_SCHEMA;", "long form"),
        ("ISO-10303-21;", "expected \"SCHEMA\""),
    ] {
        let error = with_schema(schema, &text("S", "")).err().unwrap();
        assert!(error.code == ErrorCode::BadSchema && error.message.contains(words), "{error}");
    }
}

#[test]
fn declarations_in_a_circle_end() {
    let schema = "SCHEMA s; TYPE t = u; END_TYPE; TYPE u = t; END_TYPE; TYPE v = SELECT (v, w); END_TYPE; TYPE w = LIST OF v; END_TYPE;
        ENTITY a SUBTYPE OF (b); x : t; END_ENTITY; ENTITY b SUBTYPE OF (a); y : v; END_ENTITY; END_SCHEMA;";
    assert_eq!(codes(&with_schema(schema, &text("S", "#1=A(W((W(()))),1);")).unwrap()), [""; 0]);
}

#[test]
fn the_dictionary_is_what_the_standards_schemas_give() {
    let Some(folder) = shared("express") else { return };
    let read = |name: &str| String::from_utf8_lossy(&std::fs::read(folder.join(name)).unwrap()).into_owned();
    let committed = |name: &str| std::fs::read_to_string(in_checkout("dictionary").join(name)).unwrap();
    assert!(
        step_inspector::internals::declarations(read).unwrap() == committed("declarations.txt"),
        "run `npm run dictionary`"
    );
    assert!(step_inspector::internals::short_names(&read("short-names.tsv")) == committed("short-names.txt"));
}
