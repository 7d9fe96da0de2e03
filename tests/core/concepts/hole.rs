use crate::support::*;
use serde_json::json;
use step_inspector::StepFile;

/// The hole #99 on the face #30, defined by #50. #11 to #14 are 6.6, 11, 12 and 0.2 mm, #15 is 90°, #16 is +0.2/0.
fn hole(entity: &str, records: &str) -> StepFile {
    let length = |id, value| format!("#{id}=POSITIVE_LENGTH_MEASURE_WITH_UNIT(POSITIVE_LENGTH_MEASURE({value}),#8);\n");
    let lengths = [length(10, "0."), length(11, "6.6"), length(12, "11."), length(13, "12."), length(14, "0.2")];
    with_part(
        AP242,
        &format!(
            "#7=PRODUCT_DEFINITION_SHAPE('','',#6);
            #8=(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.));
            {}
            #15=POSITIVE_PLANE_ANGLE_MEASURE_WITH_UNIT(POSITIVE_PLANE_ANGLE_MEASURE(90.),#19);
            #16=TOLERANCE_VALUE(#10,#14);
            #17=(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.));
            #18=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.01745329252),#17);
            #19=(CONVERSION_BASED_UNIT('degree',#18) NAMED_UNIT(*) PLANE_ANGLE_UNIT());
            #20=LIMITS_AND_FITS('H','hole','13','');
            #30=ADVANCED_FACE('',(),$,.T.);
            #31=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#99,$,#30);
            {records}
            #99={entity}('','',#7,.T.,#50);",
            lengths.concat()
        ),
    )
}

#[test]
fn a_hole_has_its_sizes_and_leads_to_its_faces_and_back() {
    let file = hole(
        "BASIC_ROUND_HOLE_OCCURRENCE",
        "#50=BASIC_ROUND_HOLE('',$,#13,$,#11,#16,$,.F.);
        #51=ROUND_HOLE_BOTTOM_CONDITION(#50,.FLAT.,$,$,$,$,$);",
    );
    let diameter = json!({"name": "diameter", "number": 6.6, "unit": "mm", "lower": 0, "upper": 0.2, "fit": null});
    let sizes = json!([diameter, {"name": "depth", "text": "↧12", "upper": null}]);
    let want = json!({"kind": "hole", "role": "hole", "value": "⌀6.6 +0.2/0 ↧12", "sizes": sizes, "through": false,
        "notes": ["bottom flat"], "geometry": [30], "part": 6});
    assert_99(&file, want);
    assert_eq!(file.about(30, ALL, ALL).unwrap().facts[0].assignment.id, 99);
}

#[test]
fn each_form_of_hole_reads_as_on_a_drawing() {
    let step = "#51=EXPLICIT_ROUND_HOLE('',$,#11,$,#12,#20,$);\n#52=SPOTFACE_DEFINITION('',$,#14,$,#12,$,$,#14,$);";
    for (entity, definition, role, value) in [
        (
            "COUNTERBORE_HOLE_OCCURRENCE",
            "COUNTERBORE_HOLE_DEFINITION('',$,$,(#51),$,$,#11,#16,.T.)",
            "counterbored hole",
            "⌀6.6 +0.2/0 THRU ⌴⌀11 H13 ↧6.6",
        ),
        (
            "SPOTFACE_OCCURRENCE",
            "SPOTFACE_HOLE_DEFINITION('',$,$,(#52),#13,#16,#11,$,.F.)",
            "spotfaced hole",
            "⌀6.6 ↧12 +0.2/0 ⌴⌀11 ↧0.2 R0.2",
        ),
        (
            "COUNTERSINK_HOLE_OCCURRENCE",
            "COUNTERSINK_HOLE_DEFINITION('',$,$,#15,$,#12,$,$,$,#11,$,.T.)",
            "countersunk hole",
            "⌀6.6 THRU ⌵⌀11 × 90°",
        ),
        (
            "COUNTERDRILL_HOLE_OCCURRENCE",
            "COUNTERDRILL_HOLE_DEFINITION('',$,$,#51,#15,$,#13,$,#11,$,.F.)",
            "counterdrilled hole",
            "⌀6.6 ↧12 ⌴⌀11 H13 ↧6.6 ⌵90°",
        ),
    ] {
        assert_99(&hole(entity, &format!("{step}\n#50={definition};")), json!({"role": role, "value": value}));
    }
}

#[test]
fn what_a_hole_has_lost_is_marked() {
    assert_99(&hole("BASIC_ROUND_HOLE_OCCURRENCE", ""), json!({"value": null, "sizes": []}));
    let file = hole("BASIC_ROUND_HOLE_OCCURRENCE", "#50=BASIC_ROUND_HOLE('',$,#404,$,#11,#404,$,.F.);");
    assert_99(&file, json!({"value": "⌀6.6 ↧?", "notes": ["a tolerance cannot be read"]}));
}
