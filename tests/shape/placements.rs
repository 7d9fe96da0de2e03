//! Where parts stand, how single occurrences look, and what an instance stands for.

use crate::bodies::styled;
use crate::solids::part_with;
use crate::support::{AP214, assert_has, open_bytes, with_part};
use serde_json::{Value, json};
use step_inspector::{StepFile, internals};

/// The assembly #6, in millimetres, and the part #32, in inches. #50 is 100 mm along x, and #51 an inch up.
const TWO_PRODUCTS: &str = "
    #20=CARTESIAN_POINT('',(0.,0.,0.));
    #21=AXIS2_PLACEMENT_3D('',#20,$,$);
    #30=PRODUCT('pin','pin','',(#2));
    #31=PRODUCT_DEFINITION_FORMATION('','',#30);
    #32=PRODUCT_DEFINITION('design','',#31,#5);
    #33=PRODUCT_DEFINITION_SHAPE('','',#32);
    #34=SHAPE_DEFINITION_REPRESENTATION(#33,#35);
    #35=SHAPE_REPRESENTATION('',(#51,#37),#36);
    #36=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#14))REPRESENTATION_CONTEXT('',''));
    #37=MANIFOLD_SOLID_BREP('',#38);
    #38=CLOSED_SHELL('',(#39));
    #39=ADVANCED_FACE('',(),#40,.T.);
    #40=SPHERICAL_SURFACE('',#21,1.);
    #48=CARTESIAN_POINT('',(100.,0.,0.));
    #49=CARTESIAN_POINT('',(0.,0.,1.));
    #50=AXIS2_PLACEMENT_3D('',#48,$,$);
    #51=AXIS2_PLACEMENT_3D('',#49,$,$);
    #52=REPRESENTATION_MAP(#51,#35);
    #53=MAPPED_ITEM('',#52,#50);";

const USAGE: &str = "#60=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','','',#6,#32,$);\n";

fn by_relationship(representations: &str, items: &str) -> String {
    format!(
        "{USAGE}#61=PRODUCT_DEFINITION_SHAPE('','',#60);
        #62=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#63,#61);
        #63=(REPRESENTATION_RELATIONSHIP('','',{representations})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#64)SHAPE_REPRESENTATION_RELATIONSHIP());
        #64=ITEM_DEFINED_TRANSFORMATION('','',{items});\n"
    )
}

fn assembly(items: &str, records: &str) -> StepFile {
    with_part(AP214, &format!("{}{TWO_PRODUCTS}\n{records}", part_with("#10,#11", items)))
}

fn placed(usages: &[u64]) -> Value {
    let matrix = [1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 100.0, 0.0, -25.4, 1.0];
    json!({"parts": [{"definition": 32}], "placements": [{"matrix": matrix, "root": 6, "usages": usages}], "diagnostics": []})
}

#[test]
fn each_way_to_place_a_part_gives_it_once_and_in_the_same_place() {
    for (items, records) in [
        ("#50", by_relationship("#35,#19", "#51,#50")),
        ("#50", by_relationship("#19,#35", "#50,#51")),
        ("#50", by_relationship("#35,#19", "#50,#51")),
        ("#50,#53", by_relationship("#35,#19", "#51,#50")),
        ("#53", USAGE.into()),
    ] {
        assert_has(internals::scene(&assembly(items, &records), None), placed(&[60]));
    }
    assert_has(internals::scene(&assembly("#53", ""), None), placed(&[]));
}

#[test]
fn an_operator_scales_and_mirrors() {
    let records = "#70=MAPPED_ITEM('',#71,#72);
        #71=REPRESENTATION_MAP(#21,#35);
        #72=CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',$,#73,#48,2.,$);
        #73=DIRECTION('',(0.,-1.,0.));";
    let matrix = [2, 0, 0, 0, 0, -2, 0, 0, 0, 0, 2, 0, 100, 0, 0, 1];
    assert_has(internals::scene(&assembly("#70", records), None), json!({"placements": [{"matrix": matrix}]}));
}

#[test]
fn a_root_is_a_product_a_version_or_a_definition() {
    let file = assembly("#53", USAGE);
    for root in [30, 31, 32] {
        assert_has(internals::scene(&file, Some(root)), json!({"placements": [{"root": 32, "usages": []}]}));
    }
    assert_has(internals::scene(&file, Some(20)), json!({"placements": []}));
}

#[test]
fn a_cycle_or_a_broken_position_costs_that_placement() {
    let cycle = format!("{USAGE}#65=NEXT_ASSEMBLY_USAGE_OCCURRENCE('2','','',#32,#6,$);");
    let scene = internals::scene(&assembly("#53", &cycle), Some(6));
    assert_has(
        scene,
        json!({"placements": [{"usages": [60]}], "diagnostics": [{"severity": "warning"}, {"id": 65, "code": "placement", "severity": "error"}]}),
    );
    let scene = internals::scene(&assembly("#50", &by_relationship("#35,#19", "#51,#999")), None);
    assert_has(
        scene,
        json!({"placements": [], "diagnostics": [{"message": "#60 cannot be placed: #999 is not in the file."}]}),
    );
    let scene = internals::scene(&assembly("#50", USAGE), None);
    assert_has(scene, json!({"placements": [{"usages": [60]}], "diagnostics": [{"id": 60, "severity": "warning"}]}));
}

#[test]
fn a_shape_that_doubles_at_each_level_stops_at_the_limit() {
    for (innermost, count) in [("#37", step_inspector::limits::MAX_PLACEMENTS), ("#21", 0)] {
        let mut records = format!("#1400=SHAPE_REPRESENTATION('',({innermost}),#16);\n");
        for id in (1000..1400).step_by(10) {
            records += &format!("#{id}=SHAPE_REPRESENTATION('',(#{},#{}),#16);\n", id + 1, id + 2);
            records += &format!("#{}=REPRESENTATION_MAP(#21,#{});\n", id + 3, id + 10);
            records.extend([1, 2].map(|offset| format!("#{}=MAPPED_ITEM('',#{},#50);\n", id + offset, id + 3)));
        }
        let scene = internals::scene(&assembly("#1001", &records), Some(6));
        assert_eq!(scene.placements.len(), count);
        assert_has(scene.diagnostics, json!([{"id": 6, "code": "limit"}]));
    }
}

#[test]
fn a_style_for_one_occurrence_leaves_the_part_as_it_is() {
    let styles = by_relationship("#35,#19", "#51,#50") + &styled(100, 37, "red", 0.0) + &styled(110, 21, "blue", 0.5);
    for (item, context, id) in [(37, 60, None), (39, 63, Some(39))] {
        let file = assembly(
            "#50",
            &format!("{styles}#120=CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(#111),#{item},#100,(#{context}));"),
        );
        let overrides = json!([{"id": id, "style": {"colour": "#0000ff", "transparency": 0.5, "hidden": false}}]);
        assert_has(internals::scene(&file, None), json!({"placements": [{"overrides": overrides}]}));
        assert_has(&internals::jobs(&file, 32)[0].styles[0], json!({"colour": "#ff0000"}));
    }
}

#[test]
fn stated_measures_are_in_millimetres() {
    let records = "#70=PROPERTY_DEFINITION('geometric_validation_property','',#33);
        #71=PROPERTY_DEFINITION_REPRESENTATION(#70,#72);
        #72=REPRESENTATION('',(#73,#74,#75,#76),#36);
        #73=MEASURE_REPRESENTATION_ITEM('volume measure',VOLUME_MEASURE(2.),#77);
        #74=MEASURE_REPRESENTATION_ITEM('independent surface area',AREA_MEASURE(9.),#10);
        #75=MEASURE_REPRESENTATION_ITEM('surface area measure',AREA_MEASURE(3.),#10);
        #76=CARTESIAN_POINT('centre point',(0.,1.,0.));
        #77=DERIVED_UNIT((#78));
        #78=DERIVED_UNIT_ELEMENT(#14,3.);";
    let stated = internals::scene(&assembly("#50", records), Some(32)).stated;
    let rounded =
        Vec::from_iter(stated.iter().map(|it| (it.property, Vec::from_iter(it.value.iter().map(|it| it.round())))));
    assert_eq!(rounded, [("volume", vec![32774.0]), ("area", vec![3.0]), ("centroid", vec![0.0, 25.0, 0.0])]);
}

#[test]
fn instances_of_an_assembly_are_located() {
    let records = "#70=SHAPE_ASPECT('seat','',#33,.T.);
        #71=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#70,#35,#39);
        #72=APPLIED_IDENTIFICATION_ASSIGNMENT('A',#73,(#70,#60));
        #73=IDENTIFICATION_ROLE('mark',$);\n";
    let file = assembly("#50", &(by_relationship("#35,#19", "#51,#50") + records + &styled(100, 37, "red", 0.0)));
    let at =
        |ids: &[u64], want: Value| ids.iter().for_each(|&id| assert_has(internals::locate(&file, id), want.clone()));
    at(&[30, 31, 32, 33, 34, 35], json!({"definitions": [32], "usages": [], "faces": []}));
    at(&[60, 61, 62, 63, 64], json!({"definitions": [], "usages": [60]}));
    at(&[37, 38, 39, 40, 70, 71, 100], json!({"definitions": [], "faces": [39]}));
    at(&[72], json!({"usages": [60], "faces": [39]}));
    at(
        &[49, 51],
        json!({"points": [{"id": 49, "representation": 35, "definition": 32, "position": [0.0, 0.0, 25.4]}]}),
    );
    at(&[1, 73, 999], json!({"definitions": [], "usages": [], "faces": [], "edges": [], "points": []}));
}

#[test]
fn loops_edges_and_curves_are_located_and_labelled() {
    let file = open_bytes(include_bytes!("kinds.stp"));
    for id in [31, 32, 33, 34, 310] {
        assert_has(internals::locate(&file, id), json!({"faces": [], "edges": [31]}));
    }
    assert_has(internals::locate(&file, 30), json!({"edges": [31, 281]}));
    assert_has(internals::locate(&file, 29), json!({"points": [{"position": [10, 0, 0]}]}));
    for (id, label) in [
        (36, "plane"),
        (31, "circle, ⌀20 mm"),
        (102, "sphere, ⌀20 mm"),
        (112, "torus, ⌀16 × R2 mm"),
        (182, "cylinder, ⌀20 mm"),
        (256, "ellipse, 12 × 6 mm"),
    ] {
        assert_has(file.instance(id, 0), json!({"label": label}));
    }
}
