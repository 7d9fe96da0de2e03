//! What a product's record says of its geometry.

use crate::support::{ALL, AP214, assert_has, open_bytes, with_part};
use serde_json::json;
use step_inspector::{Geometry, StepFile};

const TWO_FACES: &str = "
    #10=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
    #11=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
    #12=UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.00100000000002),#10,'','');
    #13=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#12))GLOBAL_UNIT_ASSIGNED_CONTEXT((#10,#11))REPRESENTATION_CONTEXT('',''));
    #14=PRODUCT_DEFINITION_SHAPE('','',#6);
    #15=SHAPE_DEFINITION_REPRESENTATION(#14,#16);
    #16=SHAPE_REPRESENTATION('',(#20),#13);
    #20=MANIFOLD_SOLID_BREP('NONE',#21);
    #21=CLOSED_SHELL('',(#22,#23));
    #22=ADVANCED_FACE('seat',(),$,.T.);
    #23=ADVANCED_FACE('',(),$,.T.);";

/// The styled item is #`first`, and its style assignment the next.
pub fn styled(first: u32, item: u32, colour: &str, transparency: f64) -> String {
    let id = |offset| first + offset;
    [
        format!("#{}=STYLED_ITEM('',(#{}),#{item});", id(0), id(1)),
        format!("#{}=PRESENTATION_STYLE_ASSIGNMENT((#{}));", id(1), id(2)),
        format!("#{}=SURFACE_STYLE_USAGE(.BOTH.,#{});", id(2), id(3)),
        format!("#{}=SURFACE_SIDE_STYLE('',(#{}));", id(3), id(4)),
        format!("#{}=SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,#{},(#{}));", id(4), id(5), id(6)),
        format!("#{}=DRAUGHTING_PRE_DEFINED_COLOUR('{colour}');", id(5)),
        format!("#{}=SURFACE_STYLE_TRANSPARENT({transparency:?});\n", id(6)),
    ]
    .join("\n")
}

fn geometry(file: &StepFile, id: u64, max_items: usize) -> Geometry {
    file.product_record(id, max_items, ALL).expect("a product").geometry.remove(0)
}

fn two_faces(more: &str) -> Geometry {
    geometry(&with_part(AP214, &format!("{TWO_FACES}\n{more}")), 3, ALL)
}

#[test]
fn bodies_are_found_through_a_relationship_and_bounded() {
    let file = open_bytes(include_bytes!("../cases/facts/body-names.stp"));
    let bodies = json!([{"name": "Hinge leaf", "kind": "solid", "faceCount": 1}, {"name": "Hinge pin"}]);
    assert_has(geometry(&file, 10, ALL), json!({"definition": 12, "bodies": bodies, "lengthUnit": "mm"}));
    assert_has(geometry(&file, 10, 1), json!({"bodies": [30], "bodyCount": 2, "faceCount": 2}));
}

#[test]
fn a_body_has_its_colour_and_layer() {
    let file = open_bytes(include_bytes!("../cases/facts/colour-and-layer.stp"));
    let body = json!({"name": null, "colour": "#ff8000", "layers": ["Sheet metal"], "hidden": false});
    assert_has(geometry(&file, 10, ALL), json!({"bodies": [body], "layers": [{"id": 49, "count": 1}]}));
}

#[test]
fn units_accuracy_and_named_faces() {
    let named = json!([{"id": 22, "name": "seat"}]);
    assert_has(two_faces(""), json!({"angleUnit": "rad", "accuracy": "0.001 mm", "namedFaces": named}));
}

#[test]
fn a_face_beats_its_solid_and_an_override_beats_both() {
    let styles = styled(100, 20, "red", 0.5) + &styled(110, 23, "blue", 0.0);
    let red = json!({"colour": "#ff0000", "name": "red", "transparency": 0.5, "count": 1});
    assert_has(two_faces(&styles), json!({"colours": [red, {"colour": "#0000ff", "transparency": null}]}));
    let overridden = format!("#99=OVER_RIDING_STYLED_ITEM('',(#101),#23,#110);\n{styles}");
    assert_has(two_faces(&overridden), json!({"colours": [{"colour": "#ff0000", "count": 2}]}));
}

#[test]
fn hidden_by_a_style_or_by_a_layer() {
    let by_style = styled(100, 20, "red", 0.0) + "#110=INVISIBILITY((#100));";
    assert_has(two_faces(&by_style), json!({"bodies": [{"hidden": true}], "hiddenCount": 1}));
    let by_layer = "#100=PRESENTATION_LAYER_ASSIGNMENT('9','',(#22,#23));
        #101=INVISIBILITY((#100));";
    let layers = json!([{"name": "9", "count": 2, "hidden": true}]);
    assert_has(two_faces(by_layer), json!({"bodies": [{"hidden": false}], "hiddenCount": 2, "layers": layers}));
}

#[test]
fn cycles_end_and_construction_geometry_is_left_out() {
    let records = "#30=SHAPE_REPRESENTATION('',(#31),#13);
        #31=MAPPED_ITEM('',#32,$);
        #32=REPRESENTATION_MAP($,#16);
        #33=SHAPE_REPRESENTATION_RELATIONSHIP('','',#16,#30);
        #34=SHAPE_REPRESENTATION_RELATIONSHIP('','',#30,#16);
        #35=CONSTRUCTIVE_GEOMETRY_REPRESENTATION('',(#22),#13);
        #36=SHAPE_REPRESENTATION_RELATIONSHIP('','',#16,#35);";
    assert_has(two_faces(records), json!({"bodies": [20], "faceCount": 2}));
}

#[test]
fn a_definition_without_a_shape_is_listed_empty() {
    assert_has(geometry(&with_part(AP214, ""), 3, ALL), json!({"definition": 6, "bodyCount": 0, "lengthUnit": null}));
}
