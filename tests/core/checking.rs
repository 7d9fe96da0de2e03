//! Conformance to the schema.

use crate::support::*;
use serde_json::json;

#[test]
fn each_fault_says_what_was_expected_and_found() {
    let file = with_part(AP242, "#10=FLUX_WIDGET('x');
        #11=DATE_ASSIGNMENT(#77,#77);
        #12=PRODUCT('P','Lid',(#2));
        #13=PRODUCT($,12,'',());
        #14=PRODUCT_DEFINITION_FORMATION('A',*,#1);
        #15=CARTESIAN_POINT('',(1.,2.,3.,4.));
        #16=CARTESIAN_POINT('',(1,2.,'z'));
        #17=DIRECTION('',(1,0.));
        #18=(LENGTH_UNIT()SI_UNIT(.MILLI.,.INCH.));
        #19=MEASURE_WITH_UNIT(2.5,#3);
        #20=MEASURE_WITH_UNIT(LENGTH_MEASURE('long'),#18);
        #21=MEASURE_WITH_UNIT(LABEL('x'),#18);
        #22=ROLE_ASSOCIATION(#24,#25); #23=ROLE_ASSOCIATION(#24,#25); #24=OBJECT_ROLE('r',$); #25=APPLIED_APPROVAL_ASSIGNMENT(#26,(#1));
        #26=APPROVAL(#27,LABEL('l')); #27=APPROVAL_STATUS('s');
        #28=PRODUCT_AS_INDIVIDUAL('T','',$,(#2));
        #29=CALENDAR_DATE(2024,3,25);
        #29=!MINE();");
    let lines: Vec<String> = file
        .check()
        .iter()
        .map(|it| format!("{}:{} {} {} {}", it.line, it.column, json(it.severity), json(it.code), it.message))
        .collect();
    insta::assert_snapshot!(lines.join("\n"));
}

#[test]
fn what_the_schema_allows_passes() {
    let file = with_part(AP242, "#10=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.)); #11=MEASURE_WITH_UNIT(POSITIVE_LENGTH_MEASURE(1.),#10);
        #12=INTEGER_REPRESENTATION_ITEM('',44.); #13=PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.))); #14=DIRECTION('',(1E-09,0.));
        #15=COMPOUND_REPRESENTATION_ITEM('',SET_REPRESENTATION_ITEM((#12))); #16=CRTPNT('',(0.,0.)); #17=STYLED_ITEM('',(),#16);");
    assert_eq!(codes(&file), [""; 0]);
}

#[test]
fn editions_that_share_a_name_cause_no_false_alarm() {
    for usage in ["NEXT_ASSEMBLY_USAGE($,$,$,#6,#12,$,'here')", "NEXT_ASSEMBLY_USAGE(#6,#12,'here',$)"] {
        let file = with_part(
            ARM,
            &format!(
                "#10=PART('P2','n',$); #11=PART_VERSION('',$,#10); #12=PART_VIEW_DEFINITION('',$,$,#5,(),#11); #99={usage};"
            ),
        );
        assert_eq!(codes(&file), [""; 0], "{usage}");
        assert_99(&file, json!({"kind": "assembly-usage", "from": [6], "to": [12]}));
    }
}

#[test]
fn against_an_assumed_schema_a_mismatch_is_only_a_note() {
    let file = with_part("AUTOMOTIVE_DESIGN_CC2", "#10=DIRECTION('',());");
    assert_has(
        file.check(),
        json!([{"severity": "note", "code": "assumed-schema", "line": 5}, {"severity": "note", "code": "aggregate-size"}]),
    );
    assert_has(file.summary().protocol, json!({"name": "AP214", "source": "similar"}));
}

#[test]
fn a_foreign_entity_borrows_no_wrong_names() {
    let file = open("SHOP", "#1=PRODUCT('pen',3.5); #2=BASKET((#1)); #3=TILL(); #4=SHELF();");
    assert_has(file.instance(1, ALL), json!({"attributes": [{"name": null}, {"name": null}]}));
    assert_eq!((file.summary().product_count, codes(&file)), (0, vec!["assumed-schema".into()]));
}

#[test]
fn repeats_are_grouped_and_counted() {
    let file = open(AP214, &(1..=5000).map(|id| format!("#{id}=CARTESIAN_POINT($,(0.));\n")).collect::<String>());
    assert_has(
        file.problems(),
        json!([{"code": "missing-value", "cause": "CARTESIAN_POINT.name is required, but unset", "count": 5000}]),
    );
    assert_eq!(file.check().len(), 100);
    assert_has(file.instance(5000, 0), json!({"diagnostics": [{"code": "missing-value", "line": 5007}]}));

    let varied = open(AP214, &(1..=5000).map(|id| format!("#{id}=ODD{id}();\n")).collect::<String>()).problems();
    assert_eq!((varied.len(), varied.iter().map(|problem| problem.count).sum::<u32>()), (501, 5000));
}

#[test]
fn an_ifc_file_is_read_by_the_edition_that_it_names() {
    for (spellings, name, source) in [
        (&["IFC2X3", "IFC2x3_TC1"][..], "IFC2X3", "named"),
        (&["IFC4", "IFC4_ADD1", "IFC4ADD2", "IFC4_ADD2_TC1"], "IFC4", "named"),
        (&["IFC4X3", "IFC4X3_TC1", "IFC4X3_ADD2"], "IFC4X3", "named"),
        (&["IFC2X2_FINAL", "IFC2X_FINAL"], "IFC2X3", "similar"),
        (&["IFC4X1", "IFC2X4_RC3"], "IFC4", "similar"),
        (&["IFC4X3_RC2", "IFC4X4"], "IFC4X3", "similar"),
    ] {
        for spelling in spellings {
            let file = open(spelling, "#1=IFCCARTESIANPOINT((0.,0.));");
            assert_has(file.summary().protocol, json!({"name": name, "source": source}));
        }
    }
    for (schema, record) in [
        ("IFC2X3", "#1=IFCCALENDARDATE(5,3,2024);"),
        ("IFC4", "#1=IFCINDEXEDPOLYGONALFACE((1,2,3));"),
        ("IFC4X3_ADD2", "#1=IFCROAD('0abcdefghijklmnopqrstu',$,'A1',$,$,$,$,$,$,$);"),
    ] {
        assert_eq!(codes(&open(schema, record)), [""; 0], "{schema}");
    }
}

fn causes(file: &step_inspector::StepFile) -> Vec<String> {
    let line =
        |it: &step_inspector::Diagnostic| format!("#{} {:?} {}", it.instance.unwrap_or(0), it.severity, it.cause);
    file.check().iter().map(line).collect()
}

#[test]
fn parts_must_be_in_the_order_of_their_long_or_their_short_names() {
    let records = "#1=(SI_UNIT(.MILLI.,.METRE.)NAMED_UNIT(*)LENGTH_UNIT());
        #2=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
        #3=(LNGUNT()NMDUNT(*)SUNT(.MILLI.,.METRE.));
        #4=(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT());
        #5=(NMDUNT(*)SUNT($,.STERADIAN.)SLANUN());
        #6=(NMDUNT(*)SLANUN()SUNT($,.STERADIAN.));";
    assert_eq!(causes(&open(AP214, records)), ["#1 Warning Parts out of order"]);
    let unknown = open("SHOP", "#1=(BOX()B_SIDE());\n#2=(B_SIDE()BOX());");
    assert_eq!(codes(&unknown), ["assumed-schema", "complex-instance #2"]);
}

#[test]
fn a_constant_must_be_defined_by_express_the_schema_or_the_reference_section() {
    let records = "#1=VECTOR('',#l,1.);
        #2=DIRECTION('',(@77,1.));
        #3=DIRECTION('',(@012,@PI));
        #4=GEOMETRIC_SET('',(#DUMMY_GRI));";
    let file = |schema| open_bytes(text(schema, records).replace("DATA;", "REFERENCE;@12=<a.stp#x>;ENDSEC;DATA;"));
    assert_eq!(causes(&file(AP214)), ["#1 Error A constant is not defined", "#2 Error A constant is not defined"]);
    assert_eq!(
        causes(&file("AP214"))[1..],
        ["#1 Note A constant is not defined", "#2 Error A constant is not defined"]
    );
}

#[test]
fn the_name_of_a_type_or_constant_is_no_entity() {
    assert_eq!(codes(&open(AP214, "#1=LABEL('x');\n#2=DUMMY_GRI();")), ["unknown-entity #1", "unknown-entity #2"]);
}

#[test]
fn faulty_escapes_are_warnings() {
    for (strings, cause) in [
        (
            &[r"caf\X2\00E\X0\", r"\X2\00E9", r"\X2\D83D\X0\", r"\X4\00110000\X0\", r"a\X0\"][..],
            Some("Malformed escape"),
        ),
        (&[r"C:\parts\nut.stp", r"D:\X2\Bolt", r"a\", r"C:\caf\X2\00E9\X0\.stp", r"\X\G1"], Some("Lone backslash")),
        (&[r"C:\\parts", r"\X2\00E9FFFD\X0\", r"\S\i\X\E9", r"it''s \\", "\\X2\\00\nE9\\X0\\"], None),
    ] {
        for string in strings {
            let wanted = Vec::from_iter(cause.map(|cause| format!("#1 Warning {cause}")));
            assert_eq!(causes(&open(AP214, &format!("#1=DATE_ROLE('{string}');"))), wanted, "{string}");
        }
    }
}
