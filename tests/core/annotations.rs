//! Graphic annotations and saved views.

use crate::support::*;
use serde_json::json;
use step_inspector::StepFile;
use step_inspector::internals::{annotations, locate};

/// A model in inches, whose one annotation #22 holds #50.
fn drawing(records: &str) -> StepFile {
    let base = "#7=PRODUCT_DEFINITION_SHAPE('','',#6);
        #8=(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.));
        #9=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#8);
        #10=(CONVERSION_BASED_UNIT('inch',#9) LENGTH_UNIT() NAMED_UNIT(*));
        #11=(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT((#10)) REPRESENTATION_CONTEXT('',''));
        #12=SHAPE_REPRESENTATION('',(#16),#11);
        #13=SHAPE_DEFINITION_REPRESENTATION(#7,#12);
        #14=CARTESIAN_POINT('',(0.,0.,0.));
        #15=CARTESIAN_POINT('',(1.,0.,0.));
        #16=AXIS2_PLACEMENT_3D('',#14,$,$);
        #17=AXIS2_PLACEMENT_3D('',#15,$,$);
        #20=DRAUGHTING_MODEL('',(#21),#11);
        #21=ANNOTATION_PLANE('',(),$,(#22));
        #22=DRAUGHTING_CALLOUT('Note',(#23));
        #23=ANNOTATION_OCCURRENCE('',(),#50);";
    with_part(AP242, &format!("{base}\n{records}"))
}

fn in_inches(numbers: &[f32]) -> Vec<f32> {
    numbers.iter().map(|it| (it / 25.4 * 1e3).round() / 1e3).collect()
}

#[test]
fn a_tessellation_is_placed_and_in_millimetres() {
    let file = drawing(
        "#50=(GEOMETRIC_REPRESENTATION_ITEM() REPOSITIONED_TESSELLATED_ITEM(#17) REPRESENTATION_ITEM('') TESSELLATED_GEOMETRIC_SET((#52,#53)) TESSELLATED_ITEM());
        #51=COORDINATES_LIST('',3,((0.,0.,0.),(1.,0.,0.),(0.,2.,0.)));
        #52=TESSELLATED_CURVE_SET('',#51,((1,3)));
        #53=COMPLEX_TRIANGULATED_SURFACE_SET('',#51,3,(),(3,2,1),((1,2,3)),());",
    );
    let found = annotations(&file).0;
    assert_has(&found, json!([{"id": 22, "name": "Note", "definition": 6, "items": [], "complete": true}]));
    assert_eq!(in_inches(&found[0].lines), [1., 0., 0., 1., 2., 0.]);
    assert_eq!(in_inches(&found[0].triangles), [1., 2., 0., 2., 0., 0., 1., 0., 0.]);
}

#[test]
fn polylines_and_arcs_become_segments() {
    let file = drawing(
        "#50=GEOMETRIC_CURVE_SET('',(#51,#53));
        #51=POLYLINE('',(#14,#15));
        #52=CIRCLE('',#16,1.);
        #53=TRIMMED_CURVE('',#52,(#15),(PARAMETER_VALUE(1.5707963)),.T.,.UNSPECIFIED.);",
    );
    let lines = in_inches(&annotations(&file).0[0].lines);
    assert_eq!(lines.len(), 6 * 13);
    assert_eq!(lines[..9], [0., 0., 0., 1., 0., 0., 1., 0., 0.]);
    assert_eq!(lines[lines.len() - 3..], [0., 1., 0.]);
}

#[test]
fn what_cannot_be_drawn_is_owned_up_to_and_a_loop_ends() {
    for (broken, complete) in [
        ("TESSELLATED_CURVE_SET('',#53,((1,2)))", false),
        ("TESSELLATED_CURVE_SET('',#53,((0,1)))", false),
        ("POLYLINE('',(#14,#404))", false),
        ("TEXT_LITERAL('','A',#16,'',.RIGHT.,$)", false),
        ("GEOMETRIC_SET('',(#50,#52))", true),
    ] {
        let file = drawing(&format!(
            "#50=GEOMETRIC_SET('',(#52,#51));
            #51=POLYLINE('',(#14,#15));
            #52={broken};
            #53=COORDINATES_LIST('',1,((0.,0.,0.)));"
        ));
        let found = annotations(&file).0;
        assert_eq!((found[0].complete, found[0].lines.len()), (complete, 6), "{broken}");
    }
}

#[test]
fn a_frame_on_a_datum_feature_is_not_the_symbol_of_that_datum() {
    let file = drawing(
        "#30=DATUM_FEATURE('','',#7,.T.);
        #31=DATUM('','',#7,.F.,'A');
        #32=SHAPE_ASPECT_RELATIONSHIP('','',#30,#31);
        #33=FLATNESS_TOLERANCE('','',#9,#30);
        #34=ADVANCED_FACE('',(),$,.T.);
        #35=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#30,#12,#34);
        #40=DRAUGHTING_MODEL_ITEM_ASSOCIATION('','',#30,#20,#22);
        #41=DRAUGHTING_MODEL_ITEM_ASSOCIATION('','',#33,#20,#23);
        #42=DRAUGHTING_MODEL_ITEM_ASSOCIATION('','',#30,#20,#43);
        #43=ANNOTATION_CURVE_OCCURRENCE('',(),#50);
        #50=POLYLINE('',(#14,#15));",
    );
    assert_has(annotations(&file).0, json!([{"id": 22, "items": [33]}, {"id": 43, "items": [31]}]));
    let items = json!([{"id": 31, "annotations": [43], "geometry": [34]}, {"id": 33, "annotations": [22]}]);
    assert_has(assignments(&file), items);
    assert_eq!(locate(&file, 22).faces, [34]);
}

#[test]
fn a_saved_view_has_its_camera_in_the_coordinates_of_the_part() {
    let file = drawing(
        "#50=POLYLINE('',(#14,#15));
        #60=PLANAR_BOX('',2.,1.,#16);
        #61=VIEW_VOLUME(.CENTRAL.,#14,10.,0.,.F.,0.,.F.,.F.,#60);
        #62=CAMERA_MODEL_D3('Front',#16,#61);
        #63=REPRESENTATION_MAP(#16,#12);
        #64=MAPPED_ITEM('',#63,#17);
        #65=DRAUGHTING_MODEL('',(#62,#64,#21),#11);
        #66=CAMERA_MODEL_D3('',#16,$);
        #67=DRAUGHTING_MODEL('Broken',(#66,#21,#22),#11);",
    );
    let camera = json!({"position": [-25.4, 0, 0], "direction": [0, 0, 1], "up": [0, 1, 0], "distance": 254,
        "width": 50.8, "height": 25.4, "perspective": true});
    let want = json!([{"id": 62, "name": "Front", "definition": 6, "annotations": [22], "camera": camera},
        {"name": "Broken", "annotations": [22], "camera": null}]);
    assert_has(annotations(&file).1, want);
}

#[test]
fn the_annotations_of_public_files_are_all_drawn_and_on_a_part() {
    let Some(folder) = shared("pmi") else { return };
    for (name, bytes) in files_in(&folder) {
        let found = annotations(&open_bytes(bytes)).0;
        assert!(!found.is_empty(), "{name}");
        for it in found {
            assert!(it.complete && it.definition.is_some(), "{name} #{}", it.id);
            assert!(it.lines.len() + it.triangles.len() > 0, "{name} #{}", it.id);
        }
    }
}
