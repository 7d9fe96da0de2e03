//! Occurrences, substitutes, other files, and what products are called.

use crate::support::*;
use serde_json::json;
use step_inspector::{List, StepFile, Tree, Window};

/// The product #n0 with its version #n1 and its definition #n2.
fn part(number: u32, identifier: &str, name: &str) -> String {
    format!(
        "#{number}0=PRODUCT('{identifier}','{name}','',(#2));
         #{number}1=PRODUCT_DEFINITION_FORMATION('','',#{number}0);
         #{number}2=PRODUCT_DEFINITION('','',#{number}1,#5);\n"
    )
}

/// The parts #12, #22 and #32 beside the top, #6.
fn assembly(records: &str) -> StepFile {
    with_part(AP242, &[&part(1, "BOLT", ""), &part(2, "PIN", ""), &part(3, "RIVET", ""), records].concat())
}

fn children(file: &StepFile, parent: u64) -> serde_json::Value {
    json(file.tree(Tree::Assembly, Some(parent), Window::ALL, ALL).items)
}

#[test]
fn a_usages_name_is_what_is_left_without_the_writers_fillers() {
    for (id, name, wanted) in [
        ("1", "left", Some("left")),
        ("Bolt.left", "", Some("Bolt.left")),
        ("BOLT:1", "BOLT", Some("BOLT:1")),
        ("NAUO12", " ", None),
        ("12", "Next assembly relationship", None),
        ("instance id 6", "single instance usage", None),
        ("bolt", "bolt", None),
    ] {
        let file = assembly(&format!("#99=NEXT_ASSEMBLY_USAGE_OCCURRENCE('{id}','{name}','',#6,#12,' ');"));
        assert_99(&file, json!({"name": wanted, "designator": null}));
    }
}

#[test]
fn a_node_opens_into_its_uses_and_each_can_be_found() {
    let file = assembly(
        "#90=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','','',#6,#22,$);
         #91=NEXT_ASSEMBLY_USAGE_OCCURRENCE('2','','',#6,#12,'B1');
         #92=NEXT_ASSEMBLY_USAGE_OCCURRENCE('3','top','',#6,#12,'B2');
         #93=NEXT_ASSEMBLY_USAGE_OCCURRENCE('4','','',#12,#32,$);",
    );
    let second = json!({"id": 12, "quantity": 1, "childCount": 1, "occurrences": [{"id": 92, "name": "top", "designator": "B2"}]});
    assert_has(file.occurrences(91, Window { offset: 1, limit: 5 }), json!({"total": 2, "items": [second]}));
    assert_has(file.instance(92, 0), json!({"label": "use of BOLT (B2) in VLV-100 Relief valve"}));
    assert_has(file.bill_of_materials(None, Window::ALL).items, json!([22, {"occurrences": ["B1", "B2"]}, 32]));
    for (id, list, path) in [
        (92, List::Tree(Tree::Assembly), vec![0, 1, 1]),
        (30, List::Tree(Tree::Assembly), vec![0, 1, 0]),
        (30, List::Tree(Tree::Containment), vec![]),
        (31, List::Materials(None), vec![2]),
        (22, List::Products, vec![2]),
        (22, List::Instances(Some("product_definition".into()), false), vec![2]),
        (92, List::Search("b2".into()), vec![0]),
    ] {
        assert_eq!(file.path_to(id, &list), path, "#{id} in {list:?}");
    }
}

#[test]
fn of_parts_that_stand_in_for_each_other_one_is_counted() {
    let usages = "#90=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','','',#6,#12,$);
        #91=NEXT_ASSEMBLY_USAGE_OCCURRENCE('2','','',#6,#22,$);
        #92=ASSEMBLY_COMPONENT_USAGE_SUBSTITUTE('',$,#90,#91);
        #93=PRODUCT_DEFINITION_SUBSTITUTE($,#90,#32);";
    for back in ["", "#94=ASSEMBLY_COMPONENT_USAGE_SUBSTITUTE('',$,#91,#90);"] {
        let file = assembly(&format!("{usages}\n{back}"));
        assert_has(file.tree(Tree::Assembly, None, Window::ALL, ALL).items, json!([{"id": 6, "partCount": 1}]));
        assert_has(children(&file, 6), json!([{"substitute": false}, {"substitute": true, "substituteFor": 12}]));
        assert_has(file.bill_of_materials(None, Window::ALL).items, json!([{"id": 12, "substitutes": [22, 32]}]));
    }
}

#[test]
fn an_external_file_is_named_wherever_the_writer_puts_the_name() {
    for (id, assigned, source, name) in [
        ("bolt.stp", "bolt.stp", "", "bolt.stp"),
        ("", "bolt.stp", "/NULL", "bolt.stp"),
        ("#66", "#71", "bolt.stp", "bolt.stp"),
        ("Main:bolt:::-1", "", "bolt.stp", "bolt.stp"),
        ("", "100.200.01", "bolt.stp", "bolt.stp"),
        ("bolt.stp", "4711", "plm.example.com", "bolt.stp"),
        ("", "bolt.stp", "parts/v1.10", "parts/v1.10/bolt.stp"),
        ("", "bolt.stp", "released/bolt.stp", "released/bolt.stp"),
        ("", "bolt.stp", "parts/small", "parts/small/bolt.stp"),
    ] {
        let file = assembly(&format!(
            "#90=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','','',#6,#12,$);
             #91=DOCUMENT_FILE('{id}','','',$,'',$);
             #92=EXTERNAL_SOURCE(IDENTIFIER('{source}'));
             #93=APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT('{assigned}',$,#92,(#91));
             #94=APPLIED_DOCUMENT_REFERENCE(#91,'',(#12));
             #95=PROPERTY_DEFINITION('external definition',$,#91);"
        ));
        assert_has(children(&file, 6), json!([{"externalFile": name}]));
        assert_eq!(file.tree(Tree::Assembly, None, Window::ALL, ALL).items[0].part_count, None);
    }
}

/// The bolt, used once, with a shape that has these items.
fn bolt_with(items: &str, records: &str) -> StepFile {
    assembly(&format!(
        "#80=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','','',#6,#12,$);
         #81=PRODUCT_DEFINITION_SHAPE('','',#12);
         #82=SHAPE_DEFINITION_REPRESENTATION(#81,#83);
         #83=SHAPE_REPRESENTATION('',({items}),#86);
         #84=AXIS2_PLACEMENT_3D('',#85,$,$);
         #85=CARTESIAN_POINT('',(0.,0.,0.));
         #86=GEOMETRIC_REPRESENTATION_CONTEXT('','',3);
         {records}"
    ))
}

const MANAGED_FILE: &str = "#90=APPLIED_DOCUMENT_REFERENCE(#91,'',(#12));
    #91=DOCUMENT('','',$,$);
    #92=DOCUMENT_PRODUCT_EQUIVALENCE('equivalence',$,#91,#21);
    #93=PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS('1','',#21,#5,(#94));
    #94=DOCUMENT_FILE('bolt.stp','',$,$,'',$);";
const CAD_FILE: &str = "#90=APPLIED_DOCUMENT_REFERENCE(#91,'',(#12));
    #91=DOCUMENT('','bolt.stp','',#92);
    #92=DOCUMENT_TYPE('cad_filename');";

#[test]
fn a_part_with_an_empty_shape_is_in_the_step_file_that_it_names() {
    for records in [MANAGED_FILE, CAD_FILE] {
        assert_has(children(&bolt_with("#84", records), 6), json!([{"externalFile": "bolt.stp"}]));
    }
}

#[test]
fn a_file_that_is_not_marked_only_describes_a_part_that_is_here() {
    let joined = "#95=SHAPE_REPRESENTATION('',(#85),#86); #96=SHAPE_REPRESENTATION_RELATIONSHIP('','',#83,#95);";
    let component = "#95=NEXT_ASSEMBLY_USAGE_OCCURRENCE('2','','',#12,#32,$);";
    for (items, records) in [
        ("#84,#85", CAD_FILE.to_string()),
        ("#84,#404", CAD_FILE.to_string()),
        ("#84", [CAD_FILE, joined].concat()),
        ("#84", [MANAGED_FILE, component].concat()),
        ("#84", MANAGED_FILE.replace("bolt.stp", "bolt.step.pdf")),
    ] {
        assert_has(children(&bolt_with(items, &records), 6), json!([{"externalFile": null}]));
    }
}

#[test]
fn a_mark_ties_a_file_to_the_part_whose_shape_it_has() {
    let records = "#90=DOCUMENT_FILE('F-1','bolt.stp',$,$,'',$);
        #91=PROPERTY_DEFINITION('external definition',$,#90);
        #92=PROPERTY_DEFINITION_REPRESENTATION(#91,#83);";
    assert_has(children(&bolt_with("#84", records), 6), json!([{"externalFile": "bolt.stp"}]));
}

#[test]
fn a_step_file_goes_before_the_cad_systems_own() {
    let native = "#70=DOCUMENT_FILE('bolt.CATPart','',$,$,'',$);
        #71=PROPERTY_DEFINITION('external definition',$,#70);
        #72=APPLIED_DOCUMENT_REFERENCE(#70,'',(#12));";
    let locations = "#73=APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT('bolt.prt',$,$,(#70));
        #74=APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT('bolt.stp',$,$,(#70));";
    for (more, name) in [("", "bolt.CATPart"), (MANAGED_FILE, "bolt.stp"), (locations, "bolt.stp")] {
        assert_has(children(&bolt_with("#84", &[native, more].concat()), 6), json!([{"externalFile": name}]));
    }
}

#[test]
fn a_managed_documents_file_may_be_marked() {
    let records = [MANAGED_FILE, "#95=PROPERTY_DEFINITION('external definition',$,#94);"].concat();
    assert_has(children(&bolt_with("#84,#85", &records), 6), json!([{"externalFile": "bolt.stp"}]));
}

#[test]
fn a_data_sheet_is_no_external_model() {
    let file = assembly(
        "#90=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','','',#6,#12,$);
         #91=DOCUMENT_FILE('bolt.pdf','','',$,'',$);
         #94=APPLIED_DOCUMENT_REFERENCE(#91,'',(#12));",
    );
    assert_has(children(&file, 6), json!([{"externalFile": null}]));
    assert_eq!(file.tree(Tree::Assembly, None, Window::ALL, ALL).items[0].part_count, Some(1.0));
}

#[test]
fn namesakes_are_told_apart_by_the_best_hint_that_differs() {
    let solids: String = (4..8).map(|number| part(number, "SOLID", "SOLID")).collect();
    let file = assembly(&format!(
        "{solids}{}
         #90=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','left jaw','',#6,#42,$);
         #91=NEXT_ASSEMBLY_USAGE_OCCURRENCE('2','','',#12,#52,$);
         #92=NEXT_ASSEMBLY_USAGE_OCCURRENCE('3','','',#22,#62,$);
         #93=NEXT_ASSEMBLY_USAGE_OCCURRENCE('4','','',#22,#72,$);
         #94=NEXT_ASSEMBLY_USAGE_OCCURRENCE('5','Spacer:1','',#22,#82,$);",
        part(8, "", "")
    ));
    let labels = [42, 52, 62, 72, 82].map(|id| file.instance(id, 0).unwrap().label);
    assert_eq!(labels, ["SOLID (left jaw)", "SOLID (in BOLT)", "SOLID (#60)", "SOLID (#70)", "unnamed (Spacer:1)"]);
}
