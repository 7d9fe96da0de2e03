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

/// The findings on `records`, by a schema of these declarations.
fn faults(declarations: &str, records: &str) -> Vec<String> {
    codes(&with_schema(&format!("SCHEMA s; {declarations} END_SCHEMA;"), &text("S", records)).unwrap())
}

#[test]
fn a_redeclaration_means_the_attribute_that_its_supertype_inherits() {
    let schema = r"ENTITY a; name : STRING; END_ENTITY;
        ENTITY b; name : STRING; END_ENTITY;
        ENTITY b2 SUBTYPE OF (b); END_ENTITY;
        ENTITY c SUBTYPE OF (a, b2); DERIVE SELF\b2.name : STRING := 'x'; END_ENTITY;
        ENTITY d; DERIVE name : STRING := 'x'; END_ENTITY;
        ENTITY e SUBTYPE OF (a, d); DERIVE SELF\d.name : STRING := 'y'; END_ENTITY;";
    let records = "#1=C('n',*);
        #2=C(*,'n');
        #3=(A('n')B(*)B2()C());
        #4=E(*);";
    assert_eq!(faults(schema, records), ["attribute-type #2", "attribute-type #4"]);
}

#[test]
fn an_extensible_type_has_its_extensions_members_and_an_extension_its_bases() {
    let schema = "TYPE warm = EXTENSIBLE ENUMERATION BASED_ON colour WITH (orange); END_TYPE;
        TYPE colour = EXTENSIBLE ENUMERATION OF (red); END_TYPE;
        TYPE hot = ENUMERATION BASED_ON warm WITH (white); END_TYPE;
        TYPE cold = ENUMERATION BASED_ON colour WITH (blue); END_TYPE;
        TYPE item = EXTENSIBLE GENERIC_ENTITY SELECT; END_TYPE;
        TYPE more = SELECT BASED_ON item WITH (paint); END_TYPE;
        TYPE free = EXTENSIBLE GENERIC_ENTITY SELECT; END_TYPE;
        TYPE foreign = SELECT BASED_ON elsewhere WITH (paint); END_TYPE;
        TYPE circle = EXTENSIBLE ENUMERATION BASED_ON circle WITH (round); END_TYPE;
        ENTITY paint; any : colour; some : hot; END_ENTITY;
        ENTITY tin; holds : item; near : free; far : foreign; END_ENTITY;";
    let records = "#1=PAINT(.WHITE.,.RED.);
        #2=PAINT(.BLUE.,.ORANGE.);
        #3=TIN(#1,#3,#3);
        #4=PAINT(.PINK.,.RED.);
        #5=PAINT(.RED.,.BLUE.);
        #6=TIN(#3,#3,#3);
        #7=TIN(#1,42,#3);";
    assert_eq!(faults(schema, records), [4, 5, 6, 7].map(|id| format!("attribute-type #{id}")));
}

#[test]
fn an_arrays_bounds_may_be_negative() {
    let schema = "ENTITY a; x : ARRAY [-1:+1] OF INTEGER; y : ARRAY [-3:-2] OF INTEGER; z : ARRAY [-n:1] OF INTEGER; END_ENTITY;";
    let records = "#1=A((1,2,3),(1,2),());
        #2=A((1),(1,2),());
        #3=A((1,2,3),(1,2,3),());";
    assert_eq!(faults(schema, records), ["aggregate-size #2", "aggregate-size #3"]);
}

#[test]
fn a_subtype_constraint_can_make_an_entity_abstract() {
    let schema = "SUBTYPE_CONSTRAINT one FOR a; ABSTRACT SUPERTYPE; END_SUBTYPE_CONSTRAINT;
        ENTITY a; END_ENTITY; ENTITY b; END_ENTITY; ENTITY c; END_ENTITY; ENTITY d SUBTYPE OF (a, b, c); END_ENTITY;
        SUBTYPE_CONSTRAINT two FOR b; TOTAL_OVER (d); END_SUBTYPE_CONSTRAINT;
        SUBTYPE_CONSTRAINT three FOR c; ONEOF (d); END_SUBTYPE_CONSTRAINT;";
    assert_eq!(faults(schema, "#1=A();\n#2=B();\n#3=C();\n#4=D();"), ["abstract-entity #1", "abstract-entity #2"]);
}

#[test]
fn a_generalized_attribute_is_what_a_subtype_makes_it() {
    let schema = r"ENTITY g ABSTRACT; things : AGGREGATE:k OF GENERIC_ENTITY:t; size : GENERIC:u; END_ENTITY;
        ENTITY h SUBTYPE OF (g); SELF\g.things : SET [1:?] OF h; SELF\g.size : INTEGER; END_ENTITY;";
    let records = "#1=H((#1),2);
        #2=H((),2);
        #3=H((#1),'two');";
    assert_eq!(faults(schema, records), ["aggregate-size #2", "attribute-type #3"]);
}

#[test]
fn a_schemas_constants_may_be_used() {
    let schema = "CONSTANT unit : REAL := 1.0; origin : a := a(0.0); END_CONSTANT; ENTITY a; x : REAL; END_ENTITY;
        FUNCTION f : REAL; CONSTANT inner : REAL := 2.0; END_CONSTANT; RETURN (inner); END_FUNCTION;";
    assert_eq!(faults(schema, "#1=A(@UNIT);\n#2=A(@INNER);"), ["dangling-reference #2"]);
}
