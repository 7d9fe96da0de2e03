use crate::support::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};
use std::collections::BTreeSet;
use step_inspector::internals::locate;
use step_inspector::{AssignmentKind, StepFile};

/// The shape #7, its features #20 and #21 on the faces #30 and #31, the datums A to C as #41 to #43, and some lengths.
const BASE: &str = "#7=PRODUCT_DEFINITION_SHAPE('','',#6);
    #8=(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.));
    #9=(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.));
    #10=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#8);
    #11=(CONVERSION_BASED_UNIT('inch',#10) LENGTH_UNIT() NAMED_UNIT(*));
    #12=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.01745329252),#9);
    #13=(CONVERSION_BASED_UNIT('degree',#12) NAMED_UNIT(*) PLANE_ANGLE_UNIT());
    #14=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.1),#8);
    #15=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(-0.1),#8);
    #16=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.),#8);
    #17=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.),#8);
    #20=SHAPE_ASPECT('','',#7,.T.);
    #21=SHAPE_ASPECT('','',#7,.T.);
    #30=ADVANCED_FACE('',(),$,.T.);
    #31=ADVANCED_FACE('',(),$,.T.);
    #32=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#20,$,#30);
    #33=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#21,$,#31);
    #41=DATUM('Simple Datum.1','',#7,.F.,'A');
    #42=DATUM('','',#7,.F.,'B');
    #43=DATUM('','',#7,.F.,'C');";

fn file(records: &str) -> StepFile {
    with_part(AP242, &format!("{BASE}\n{records}"))
}

fn measure(id: u32, name: &str, value: &str, unit: u32) -> String {
    format!("#{id}=MEASURE_REPRESENTATION_ITEM('{name}',LENGTH_MEASURE({value}),#{unit});\n")
}

/// The dimension #99, whose representation has those of #60 to #69 that the records have.
fn dimension(name: &str, records: &str) -> StepFile {
    let items = (60..70).map(|id| format!("#{id}")).filter(|id| records.contains(&format!("{id}=")));
    file(&format!(
        "{records}
        #97=SHAPE_DIMENSION_REPRESENTATION('',({}),$);
        #98=DIMENSIONAL_CHARACTERISTIC_REPRESENTATION(#99,#97);
        #99=DIMENSIONAL_SIZE(#20,'{name}');",
        items.collect::<Vec<_>>().join(",")
    ))
}

fn ranged(range: &str) -> String {
    format!("{}#70={range};\n#71=PLUS_MINUS_TOLERANCE(#70,#99);", measure(60, "nominal value", "35.", 8))
}

fn pmi_on(file: &StepFile, id: u64) -> Vec<u64> {
    file.about(id, ALL, ALL).unwrap().facts.iter().map(|fact| fact.assignment.id).collect()
}

#[test]
fn a_dimension_reads_as_on_a_drawing() {
    let nominal = measure(60, "nominal value", "35.", 8);
    let note = |text: &str| format!("{nominal}#61=DESCRIPTIVE_REPRESENTATION_ITEM('dimensional note','{text}');");
    let limits = measure(61, "upper limit", "35.2", 8) + &measure(62, "lower limit", "34.8", 8);
    let listed = "#61=COMPOUND_REPRESENTATION_ITEM('',SET_REPRESENTATION_ITEM((#72,#73)));
        #72=DESCRIPTIVE_REPRESENTATION_ITEM('','controlled radius');
        #73=DESCRIPTIVE_REPRESENTATION_ITEM('','statistical');";
    for (name, records, want) in [
        ("diameter", ranged("TOLERANCE_VALUE(#15,#14)"), json!({"value": "⌀35 ±0.1", "lower": -0.1, "upper": 0.1})),
        ("radius", ranged("TOLERANCE_VALUE(#14,#16)"), json!({"value": "R35 +0.1/0", "lower": 0, "upper": 0.1})),
        ("thickness", ranged("TOLERANCE_VALUE($,#14)"), json!({"value": "35 +0.1/?", "lower": null})),
        ("diameter", ranged("LIMITS_AND_FITS('G6','hole','','')"), json!({"value": "⌀35 G6", "fit": "G6"})),
        ("diameter", ranged("LIMITS_AND_FITS('h','shaft','IT7','')"), json!({"fit": "h7", "lowerLimit": null})),
        ("spherical radius", measure(60, "", "0.309999999999", 11), json!({"value": "SR0.31", "unit": "inch"})),
        ("diameter", nominal.clone() + &limits, json!({"value": "⌀34.8 – 35.2", "number": 35, "lowerLimit": 34.8})),
        ("radius", measure(60, "upper limit", "2.", 8), json!({"value": "R2 MAX", "number": null, "upperLimit": 2})),
        ("thickness", note("theoretical"), json!({"value": "[35]", "basic": true, "reference": false})),
        ("diameter", note("auxiliary"), json!({"value": "(⌀35)", "reference": true})),
        ("radius", nominal.clone() + listed, json!({"value": "CR35 ⟨ST⟩"})),
        ("diameter", note("THRU ALL, M6x1-6H"), json!({"value": "⌀35 THRU ALL, M6x1-6H"})),
        ("diameter", note("Common_Tolerance"), json!({"value": "⌀35 CT"})),
        (
            "thickness",
            nominal.clone() + "#61=AXIS2_PLACEMENT_3D('orientation',$,$,$);",
            json!({"value": "35", "notes": ["measured in a stated direction"]}),
        ),
        ("diameter", String::new(), json!({"role": "diameter", "value": null, "number": null, "geometry": [30]})),
    ] {
        assert_99(&dimension(name, &records), want);
    }
}

#[test]
fn limits_are_found_in_a_range_and_in_representations_of_their_own() {
    let limits = measure(71, "lower limit", "9.9", 8) + &measure(72, "upper limit", "10.1", 8);
    let want = json!({"value": "⌀9.9 – 10.1", "lowerLimit": 9.9, "upperLimit": 10.1});
    for members in ["SET_REPRESENTATION_ITEM((#71,#72))", "(#71,#72)"] {
        assert_99(&dimension("diameter", &format!("{limits}#60=VALUE_RANGE('diameter',{members});")), want.clone());
    }
    let apart = "#73=SHAPE_DIMENSION_REPRESENTATION('',(#71),$);
        #74=SHAPE_DIMENSION_REPRESENTATION('',(#72),$);
        #75=INDEPENDENT_LIMITS_OF_LINEAR_DIMENSIONAL_SIZE_CHARACTERISTIC_REPRESENTATION(#99,#97,(#73,#74));";
    assert_99(&dimension("diameter", &(limits + apart)), want);
}

#[test]
fn two_limits_are_not_rounded_into_one() {
    let records = measure(60, "lower limit", "19.96", 8)
        + &measure(61, "upper limit", "20.04", 8)
        + "#70=VALUE_FORMAT_TYPE_QUALIFIER('NR2 2.1');
        #71=MEASURE_QUALIFICATION('','',#60,(#70));
        #72=MEASURE_QUALIFICATION('','',#61,(#70));";
    assert_99(&dimension("diameter", &records), json!({"value": "⌀19.96 – 20.04"}));
}

#[test]
fn a_representations_name_says_envelope_or_independency() {
    for (name, value) in [("envelope requirement", "⌀35 Ⓔ"), ("independency", "⌀35 Ⓘ"), ("size 1", "⌀35")] {
        let file = file(&format!(
            "{}#97=SHAPE_DIMENSION_REPRESENTATION('{name}',(#60),$);
            #98=DIMENSIONAL_CHARACTERISTIC_REPRESENTATION(#99,#97);
            #99=DIMENSIONAL_SIZE(#20,'diameter');",
            measure(60, "nominal value", "35.", 8)
        ));
        assert_99(&file, json!({"value": value}));
    }
}

#[test]
fn an_assemblys_feature_has_the_faces_of_its_components() {
    let file = file("#22=COMPONENT_PATH_SHAPE_ASPECT('','',#7,.T.,$,#21);\n#99=FLATNESS_TOLERANCE('','',#14,#22);");
    assert_99(&file, json!({"geometry": [31]}));
    assert_eq!(pmi_on(&file, 31), [99]);
}

#[test]
fn notes_name_planes_ends_and_related_frames_without_ids() {
    let datum = "#50=DATUM_REFERENCE_COMPARTMENT('','',#7,.F.,#42,$);\n#51=DATUM_SYSTEM('','',#7,.F.,(#50));\n";
    for (records, note) in [
        ("#52=DIRECTED_TOLERANCE_ZONE('','',#7,.F.,(#99),$,#51,.PARALLEL.);", "intersection plane parallel (datum B)"),
        (
            "#52=TOLERANCE_ZONE('','',#7,.F.,(#99),$);
            #53=SHAPE_ASPECT_RELATIONSHIP('affected plane association','',#52,#21);",
            "in a stated plane",
        ),
        (
            "#52=SHAPE_ASPECT('K','',#7,.T.);
            #53=SHAPE_ASPECT('L','',#7,.T.);
            #54=SHAPE_ASPECT_RELATIONSHIP('end feature','',#22,#53);
            #55=SHAPE_ASPECT_RELATIONSHIP('start feature','',#22,#52);",
            "from K to L",
        ),
        (
            "#52=GEOMETRIC_TOLERANCE_RELATIONSHIP('simultaneity','',#53,#99);
            #53=FLATNESS_TOLERANCE('','',#17,#20);",
            "simultaneity with ⏥ | 25",
        ),
    ] {
        let own = "#22=BETWEEN_SHAPE_ASPECT('','',#7,.T.);\n#99=LINE_PROFILE_TOLERANCE('','',#14,#22);";
        assert_99(&file(&[datum, records, own].concat()), json!({"notes": [note]}));
    }
}

#[test]
fn a_datums_size_is_in_the_frames_unit_and_a_common_datum_needs_no_inner_parentheses() {
    let file = file(
        "#50=DATUM_REFERENCE_ELEMENT($,$,$,$,#43,$);
        #51=DATUM_REFERENCE_ELEMENT($,$,$,$,#42,$);
        #52=DATUM_REFERENCE_MODIFIER_WITH_VALUE(.CIRCULAR_OR_CYLINDRICAL.,#57);
        #53=DATUM_REFERENCE_COMPARTMENT('','',#7,.F.,#41,(#52));
        #54=DATUM_REFERENCE_COMPARTMENT('','',#7,.F.,COMMON_DATUM_LIST(#51,#50),$);
        #56=DATUM_SYSTEM('','',#7,.F.,(#53,#54));
        #57=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.),#11);
        #99=SYMMETRY_TOLERANCE('','',#14,#20,(#56));",
    );
    assert_99(&file, json!({"datums": ["A[⌀25.4]", "B-C"]}));
}

#[test]
fn decimals_are_as_asked_unless_they_would_mislead() {
    for (value, format, text) in [
        ("1.925", "NR2 1.2", "1.93"),
        ("0.562500000002", "NR2S 0.3", "0.563"),
        ("2.", "NR2 1.3", "2.000"),
        ("0.05", "NR2 1.1", "0.05"),
        ("120.", "NR2 3.0", "120"),
        ("1.25E-5", "", "0.0000125"),
        ("1.E300", "NR2 1.9", "1e300"),
    ] {
        let records = measure(60, "nominal value", value, 8)
            + &format!("#70=VALUE_FORMAT_TYPE_QUALIFIER('{format}');\n#71=MEASURE_QUALIFICATION('','',#60,(#70));");
        assert_99(&dimension("thickness", &records), json!({"value": text}));
    }
}

#[test]
fn qualifiers_mark_one_measure_and_tell_several_apart() {
    let qualified = |id: u32, value, name| {
        let qualifier = format!("#{}=TYPE_QUALIFIER('{name}');\n", id + 10);
        measure(id, "", value, 8)
            + &qualifier
            + &format!("#{}=MEASURE_QUALIFICATION('','',#{id},(#{}));", id + 20, id + 10)
    };
    assert_99(&dimension("radius", &qualified(60, "2.", "maximum")), json!({"value": "R2 MAX", "number": 2}));
    let limit = qualified(60, "2.", "maximum").replace("ITEM(''", "ITEM('upper limit'");
    assert_99(&dimension("radius", &limit), json!({"value": "R2 MAX", "upperLimit": 2, "modifiers": []}));
    let three = qualified(60, "5.5", "minimum") + &qualified(61, "5.9", "average") + &qualified(62, "6.2", "maximum");
    assert_99(&dimension("width", &three), json!({"value": "5.5 – 6.2", "number": 5.9, "modifiers": []}));
}

#[test]
fn a_projected_zone_is_shown_once_for_a_whole_pattern() {
    let file = file(
        "#51=TOLERANCE_ZONE('','',#7,.F.,(#99),$);
        #52=PROJECTED_ZONE_DEFINITION(#51,(),#20,#17);
        #53=PROJECTED_ZONE_DEFINITION(#51,(),#21,#17);
        #99=POSITION_TOLERANCE('','',#14,#20);",
    );
    assert_99(&file, json!({"value": "⌖ | 0.1 Ⓟ 25"}));
}

#[test]
fn a_tolerance_in_another_unit_is_brought_to_that_of_the_nominal() {
    let records = measure(60, "nominal value", "2.", 11)
        + "#70=TOLERANCE_VALUE(#16,#10);
        #71=PLUS_MINUS_TOLERANCE(#70,#99);";
    assert_99(&dimension("thickness", &records), json!({"value": "2 +1/0", "unit": "inch"}));
}

#[test]
fn an_angle_goes_by_its_type_and_lies_between_two_features() {
    let file = file(
        "#60=MEASURE_REPRESENTATION_ITEM('nominal value',PLANE_ANGLE_MEASURE(60.),#13);
        #97=SHAPE_DIMENSION_REPRESENTATION('',(#60),$);
        #98=DIMENSIONAL_CHARACTERISTIC_REPRESENTATION(#99,#97);
        #99=ANGULAR_LOCATION('Angular Size.1','',#20,#21,.LARGE.);",
    );
    let want = json!({"role": "angle", "value": "60°", "items": [20, 21], "itemCount": 2, "geometry": [30, 31],
        "faceCount": 2, "part": 6, "notes": ["the larger of the two angles"]});
    assert_99(&file, want);
    assert_eq!([pmi_on(&file, 21), pmi_on(&file, 31)], [[99], [99]]);
}

#[test]
fn all_fifteen_characteristics_have_their_names_and_symbols() {
    let names = "straightness flatness roundness cylindricity line_profile surface_profile parallelism perpendicularity \
        angularity position concentricity coaxiality symmetry circular_runout total_runout";
    for (name, symbol) in names.split(' ').zip("⏤⏥○⌭⌒⌓∥⊥∠⌖◎◎⌯↗⌰".chars()) {
        let file = file(&format!("#99=(GEOMETRIC_TOLERANCE('','',#14,#20) {}_TOLERANCE());", name.to_uppercase()));
        assert_99(&file, json!({"characteristic": name.replace('_', " "), "value": format!("{symbol} | 0.1")}));
    }
}

#[test]
fn a_frame_has_all_that_the_schema_allows() {
    let zone = "#50=TOLERANCE_ZONE_FORM('within a cylinder');\n#51=TOLERANCE_ZONE('','',#7,.F.,(#99),#50);\n";
    let most = "GEOMETRIC_TOLERANCE_WITH_MAXIMUM_TOLERANCE(#17)
        GEOMETRIC_TOLERANCE_WITH_MODIFIERS((.FREE_STATE.,.MAXIMUM_MATERIAL_REQUIREMENT.))";
    let area =
        |form| format!("GEOMETRIC_TOLERANCE_WITH_DEFINED_AREA_UNIT({form}) GEOMETRIC_TOLERANCE_WITH_DEFINED_UNIT(#17)");
    let runout = "#52=RUNOUT_ZONE_ORIENTATION(#53);
        #53=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(45.),#13);
        #54=RUNOUT_ZONE_DEFINITION(#51,(),#52);";
    let oriented = "#50=DATUM_REFERENCE_COMPARTMENT('','',#7,.F.,#42,$);
        #51=DATUM_SYSTEM('','',#7,.F.,(#50));
        #52=ORIENTED_TOLERANCE_ZONE('','',#7,.F.,(#99),$,#51,.PARALLEL.,$);";
    let cases: [(&str, String, Value); 11] = [
        (most, zone.into(), json!({"compartment": "⌀0.1 Ⓜ Ⓕ ⌀25 MAX", "zone": "diameter", "maximum": 25})),
        (
            "",
            format!("{zone}#52=PROJECTED_ZONE_DEFINITION(#51,(),#21,#17);"),
            json!({"compartment": "⌀0.1 Ⓟ 25", "projectedLength": 25, "modifiers": []}),
        ),
        (
            "",
            format!("{zone}#52=PROJECTED_ZONE_DEFINITION_WITH_OFFSET(#51,(),#21,#17,#14);"),
            json!({"compartment": "⌀0.1 Ⓟ 25-0.1"}),
        ),
        ("", format!("{zone}#52=NON_UNIFORM_ZONE_DEFINITION(#51,());"), json!({"compartment": "⌀0.1 NON-UNIFORM"})),
        ("", format!("{zone}{runout}"), json!({"notes": ["runout measured at 45°"]})),
        ("", oriented.into(), json!({"notes": ["orientation plane parallel (datum B)"]})),
        (
            "UNEQUALLY_DISPOSED_GEOMETRIC_TOLERANCE(#16)",
            String::new(),
            json!({"compartment": "0.1 Ⓤ 0", "displacement": 0}),
        ),
        ("GEOMETRIC_TOLERANCE_WITH_DEFINED_UNIT(#17)", String::new(), json!({"compartment": "0.1/25"})),
        (&area(".RECTANGULAR.,#10"), String::new(), json!({"perUnit": "25×25.4"})),
        (&area(".CIRCULAR.,$"), String::new(), json!({"perUnit": "⌀25"})),
        ("", "#50=GEOMETRIC_TOLERANCE_AUXILIARY_CLASSIFICATION(.ALL_OVER.,#99);".into(), json!({"extent": "all over"})),
    ];
    for (parts, records, want) in cases {
        assert_99(
            &file(&format!("{records}\n#99=(GEOMETRIC_TOLERANCE('','',#14,#20) {parts} POSITION_TOLERANCE());")),
            want,
        );
    }
}

#[test]
fn a_frame_says_how_far_it_reaches_and_what_stands_above_it() {
    for (target, extent) in [(50, "all around"), (51, "between"), (7, "all over")] {
        let file = file(&format!(
            "#50=ALL_AROUND_SHAPE_ASPECT('','',#7,.T.);
            #51=BETWEEN_SHAPE_ASPECT('','',#7,.T.);
            #97=GEOMETRIC_TOLERANCE_RELATIONSHIP('composite','',#98,#99);
            #98=SURFACE_PROFILE_TOLERANCE('','',#17,#20);
            #99=SURFACE_PROFILE_TOLERANCE('','',$,#{target});"
        ));
        assert_99(&file, json!({"value": "⌓ | ?", "number": null, "extent": extent, "upperFrame": 98, "part": 6}));
    }
}

#[test]
fn compartments_have_common_datums_and_modifiers_and_survive_a_loop() {
    let file = file(
        "#50=DATUM_REFERENCE_ELEMENT($,$,$,$,#42,(SIMPLE_DATUM_REFERENCE_MODIFIER(.MAXIMUM_MATERIAL_REQUIREMENT.)));
        #51=DATUM_REFERENCE_ELEMENT($,$,$,$,#43,$);
        #52=DATUM_REFERENCE_MODIFIER_WITH_VALUE(.CIRCULAR_OR_CYLINDRICAL.,#17);
        #53=DATUM_REFERENCE_COMPARTMENT('','',#7,.F.,#41,(#52,SIMPLE_DATUM_REFERENCE_MODIFIER(.DEGREE_OF_FREEDOM_CONSTRAINT_X.)));
        #54=DATUM_REFERENCE_COMPARTMENT('','',#7,.F.,COMMON_DATUM_LIST((#50,#51)),$);
        #55=DATUM_REFERENCE_COMPARTMENT('','',#7,.F.,#404,$);
        #56=DATUM_SYSTEM('','',#7,.F.,(#53,#54,#55));
        #57=DATUM_REFERENCE_ELEMENT($,$,$,$,COMMON_DATUM_LIST((#57,#57)),$);
        #58=DATUM_SYSTEM('','',#7,.F.,(#57));
        #98=SYMMETRY_TOLERANCE('','',#14,#20,(#58));
        #99=SYMMETRY_TOLERANCE('','',#14,#20,(#56));",
    );
    assert_99(&file, json!({"datums": ["A[⌀25,x]", "BⓂ-C", "?"], "datumIds": [41, 42, 43]}));
    assert_has(file.about(98, ALL, ALL).unwrap().assignment, json!({"datums": ["?"], "datumIds": []}));
}

#[test]
fn the_older_entities_are_read_too() {
    let file = with_part(
        AP214,
        &format!(
            "{BASE}
            #22=SHAPE_ASPECT('','',#7,.T.);
            #23=PROPERTY_DEFINITION('','',#22);
            #24=SHAPE_REPRESENTATION('',(#30,#31),$);
            #25=SHAPE_DEFINITION_REPRESENTATION(#23,#24);
            #44=COMMON_DATUM('','',#7,.F.,'');
            #45=SHAPE_ASPECT_RELATIONSHIP('','',#44,#41);
            #46=SHAPE_ASPECT_RELATIONSHIP('','',#44,#42);
            #50=REFERENCED_MODIFIED_DATUM(2,#43,.LEAST_MATERIAL_CONDITION.);
            #51=DATUM_REFERENCE(1,#44);
            #99=(GEOMETRIC_TOLERANCE('position','',#14,#22) GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE((#50,#51)) MODIFIED_GEOMETRIC_TOLERANCE(.MAXIMUM_MATERIAL_CONDITION.));"
        ),
    );
    assert_99(&file, json!({"value": "⌖ | 0.1 Ⓜ | A-B | CⓁ", "geometry": [30, 31], "datumIds": [43, 44, 41, 42]}));
}

#[test]
fn a_datum_has_the_faces_of_its_features_and_targets_but_lends_them_to_none() {
    let file = file(&format!(
        "#50=SHAPE_ASPECT_RELATIONSHIP('','',#20,#41);
        #51=SHAPE_ASPECT_RELATIONSHIP('','',#99,#41);
        #52=FEATURE_FOR_DATUM_TARGET_RELATIONSHIP('','',#21,#99);
        #53=PROPERTY_DEFINITION('','',#99);
        #54=SHAPE_REPRESENTATION_WITH_PARAMETERS('',(#60,#61),$);
        #55=SHAPE_DEFINITION_REPRESENTATION(#53,#54);
        {}{}
        #98=FLATNESS_TOLERANCE('','',#14,#20);
        #99=PLACED_DATUM_TARGET_FEATURE('','rectangle',#7,.T.,'1');",
        measure(60, "target width", "5.", 8),
        measure(61, "target length", "10.", 8)
    ));
    assert_99(&file, json!({"value": "A1", "datumId": 41, "shape": "rectangle", "size": "10×5", "geometry": [31]}));
    assert_has(file.about(41, ALL, ALL).unwrap().assignment, json!({"value": "A", "geometry": [30, 31]}));
    assert_eq!([pmi_on(&file, 30), pmi_on(&file, 31)], [[41, 98], [41, 99]]);
    assert_eq!([locate(&file, 98).faces, locate(&file, 99).faces], [[30], [31]]);
}

#[test]
fn a_record_has_its_other_facts_first() {
    let file = file(
        "#97=DIMENSIONAL_SIZE_WITH_DATUM_FEATURE('','',#7,.T.,#97,'diameter');
        #98=POSITION_TOLERANCE('','',#14,#97);
        #99=MATERIAL_DESIGNATION('Steel',(#6));",
    );
    let ids = |most| Vec::from_iter(file.product_record(3, ALL, most).unwrap().facts.iter().map(|it| it.assignment.id));
    assert_eq!(ids(ALL), [99, 41, 42, 43, 97, 98]);
    assert_eq!(ids(1), [99]);
    assert_has(file.owners(98).last(), json!(3));
}

#[test]
fn many_tolerances_along_a_deep_chain_of_groups_are_all_read() {
    const DEPTH: usize = 30_000;
    let mut records = String::new();
    for level in 0..DEPTH {
        let id = 100 + 3 * level;
        let member = if level + 1 == DEPTH { 20 } else { id + 3 };
        records += &format!("#{id}=COMPOSITE_SHAPE_ASPECT('','',#7,.T.);\n");
        records += &format!("#{}=SHAPE_ASPECT_RELATIONSHIP('','',#{id},#{member});\n", id + 1);
        records += &format!("#{}=FLATNESS_TOLERANCE('','',#14,#{id});\n", id + 2);
    }
    let all = assignments(&file(&records));
    let is_on_the_face = |it: &&step_inspector::Assignment| matches!(&it.detail, step_inspector::Detail::Tolerance { geometry, .. } if *geometry == [30]);
    assert_eq!(all.iter().filter(is_on_the_face).count(), DEPTH);
}

#[test]
fn public_files_lead_from_each_item_to_its_faces_and_back() {
    let Some(folder) = shared("pmi") else { return };
    let mut faces = 0;
    for (name, bytes) in files_in(&folder) {
        let file = open_bytes(bytes);
        for item in assignments(&file).iter().filter(|it| it.kind == AssignmentKind::Tolerance) {
            for face in locate(&file, item.id).faces.into_iter().take(2) {
                assert!(pmi_on(&file, face).contains(&item.id), "{name} #{} #{face}", item.id);
                faces += 1;
            }
        }
    }
    assert!(faces > 300, "{faces}");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(242), failure_persistence: None, ..ProptestConfig::default() })]

    /// Group `n` is #100 + n, with the tolerance #200 + n, and perhaps the face #300 + n.
    #[test]
    fn groups_of_any_shape_give_the_faces_that_they_reach(
        links in prop::collection::vec((0..12_u64, 0..12_u64), 0..20),
        has_face in prop::collection::vec(prop::bool::weighted(0.3), 12),
    ) {
        let mut records = String::new();
        for (group, &is_on_a_face) in has_face.iter().enumerate() {
            records += &format!("#{}=COMPOSITE_SHAPE_ASPECT('','',#7,.T.);\n", 100 + group);
            records += &format!("#{}=FLATNESS_TOLERANCE('','',#14,#{});\n", 200 + group, 100 + group);
            records += &format!("#{}=ADVANCED_FACE('',(),$,.T.);\n", 300 + group);
            if is_on_a_face {
                records += &format!("#{}=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#{},$,#{});\n", 400 + group, 100 + group, 300 + group);
            }
        }
        for (at, (group, member)) in links.iter().enumerate() {
            records += &format!("#{}=SHAPE_ASPECT_RELATIONSHIP('','',#{},#{});\n", 500 + at, 100 + group, 100 + member);
        }
        let file = file(&records);
        for group in 0..12 {
            let mut reached = BTreeSet::from([group]);
            for _ in 0..12 {
                reached.extend(Vec::from_iter(links.iter().filter(|link| reached.contains(&link.0)).map(|link| link.1)));
            }
            let want = Vec::from_iter(reached.iter().filter(|&&it| has_face[it as usize]).map(|it| 300 + it));
            let item = json(file.about(200 + group, ALL, 0).unwrap().assignment);
            let mut got: Vec<u64> = serde_json::from_value(item["geometry"].clone()).unwrap();
            got.sort();
            prop_assert_eq!(&got, &want);
            for face in 300..312 {
                prop_assert_eq!(pmi_on(&file, face).contains(&(200 + group)), want.contains(&face));
            }
        }
    }
}

#[test]
fn a_face_has_the_tolerances_that_hold_all_over_its_part() {
    let file = file(
        "#50=CLOSED_SHELL('',(#30));
        #51=MANIFOLD_SOLID_BREP('',#50);
        #52=ADVANCED_BREP_SHAPE_REPRESENTATION('',(#51),$);
        #53=SHAPE_REPRESENTATION('',(),$);
        #54=SHAPE_REPRESENTATION_RELATIONSHIP('','',#53,#52);
        #55=SHAPE_DEFINITION_REPRESENTATION(#7,#53);
        #97=FLATNESS_TOLERANCE('','',#14,#21);
        #98=FLATNESS_TOLERANCE('','',#14,#20);
        #99=SURFACE_PROFILE_TOLERANCE('','',#17,#7);",
    );
    let on = |face| file.about(face, ALL, ALL).unwrap().facts.iter().map(|it| it.assignment.id).collect::<Vec<_>>();
    assert_eq!((on(30), on(31)), (vec![98, 99], vec![97]));
}
