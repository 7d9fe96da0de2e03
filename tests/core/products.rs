//! Products, individuals, the two trees and a product's record.

use crate::support::*;
use serde_json::json;
use step_inspector::{StepFile, Tree, Window};

/// The definition of part `n` is #n02.
pub fn parts(numbers: impl Iterator<Item = usize>) -> String {
    numbers.map(|n| format!("#{n}00=PRODUCT('P{n}','',$,(#2));#{n}01=PRODUCT_DEFINITION_FORMATION('',$,#{n}00);#{n}02=PRODUCT_DEFINITION('',$,#{n}01,#5);\n")).collect()
}

fn usages(pairs: &[(usize, usize)]) -> String {
    pairs
        .iter()
        .zip(50..)
        .map(|((whole, part), id)| format!("#{id}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('{id}','',$,#{whole}02,#{part}02,$);"))
        .collect()
}

fn materials(file: &StepFile, root: Option<u64>) -> Vec<String> {
    let line = |row: step_inspector::MaterialsRow| {
        format!("{} {} {}", row.identifier.unwrap(), json(row.quantity), row.unit.unwrap_or_default())
            .trim()
            .replace(".0", "")
    };
    file.bill_of_materials(root, Window::ALL).items.into_iter().map(line).collect()
}

#[test]
fn keeps_a_products_texts_apart() {
    let want = json!([{"id": 3, "identifier": "VLV-100", "name": "Relief valve", "categories": ["part"], "individual": false,
        "versions": [{"id": 4, "revision": "B", "definitions": [{"id": 6, "identifier": "design", "lifeCycleStage": "design"}]}]}]);
    assert_has(
        with_part(AP214, "#7=PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#3));").products(Window::ALL, ALL).items,
        want.clone(),
    );
    let arm = with_part(ARM, "#7=PRODUCT_CATEGORY($,'part',$); #8=PRODUCT_CATEGORY_ASSIGNMENT(#7,(#3));");
    assert_has(arm.products(Window::ALL, ALL).items, want);
    assert_has(arm.instance(6, 0), json!({"label": "VLV-100 Relief valve, rev B", "product": 3}));
}

#[test]
fn individuals_in_all_three_manners() {
    let mim_links = "#20=PRODUCT_DESIGN_TO_INDIVIDUAL('','',$,#3,#10); #21=PRODUCT_DESIGN_VERSION_TO_INDIVIDUAL('','',$,#4,#12);
        #22=PRODUCT_PLANNED_TO_REALIZED('','',$,#11,#12); #23=PRODUCT_DEFINITION_FORMATION_RELATIONSHIP('','sequence',$,#4,#11);
        #24=CONTAINMENT_OF_INDIVIDUAL_PRODUCT('','',$,#12,#11);";
    for file in [
        with_part(MIM, &format!("#10=PRODUCT_AS_INDIVIDUAL('SN-1','',$,(#2)); #11=PRODUCT_AS_PLANNED('p',$,#10); #12=PRODUCT_AS_REALIZED('r',$,#10); #13=PRODUCT_AS_INDIVIDUAL_VIEW('v',$,#12,#5); {mim_links}")),
        with_part(AP242, &format!(
            "#10=PRODUCT('SN-1','',$,(#2)); #14=PRODUCT_RELATED_PRODUCT_CATEGORY('physically realized product',$,(#10));
             #11=PRODUCT_AS_PLANNED('p',$,#10); #12=PRODUCT_DEFINITION_FORMATION('r',$,#10); #13=PRODUCT_DEFINITION('v',$,#12,#5); {mim_links}"
        )),
        with_part(ARM,
            "#10=PRODUCT_AS_INDIVIDUAL('SN-1',$,$); #11=PRODUCT_AS_PLANNED('p',$,#10); #12=PRODUCT_AS_REALIZED('r',$,#10); #13=PRODUCT_AS_INDIVIDUAL_VIEW('v',$,$,#5,(),#12);
             #20=PRODUCT_DESIGN_TO_INDIVIDUAL(#3,#10); #21=PRODUCT_DESIGN_VERSION_TO_INDIVIDUAL(#4,#12); #22=PRODUCT_PLANNED_TO_REALIZED(#11,#12);
             #23=PRODUCT_VERSION_RELATIONSHIP('sequence',$,#4,#11); #24=CONTAINMENT_OF_INDIVIDUAL_PRODUCT('',$,#12,#11);"),
    ] {
        assert_has(file.product_record(13, ALL, ALL).unwrap().product, json!({"individual": true, "designs": [3], "versions": [{"stage": "planned"}, {"stage": "realized", "definitions": [13]}]}));
        assert_has(relations(&file), json!([
            {"kind": "design-to-individual", "from": [3], "to": [10]}, {"kind": "design-to-individual", "from": [4], "to": [12]},
            {"kind": "planned-to-realized", "from": [11], "to": [12]}, {"kind": "version-relationship", "name": "sequence", "from": [4], "to": [11]},
            {"kind": "containment", "from": [12], "to": [11]},
        ]));
        assert_has(file.tree(Tree::Containment, Some(12), Window::ALL, ALL).items, json!([{"id": 11, "links": [24]}]));
        assert_has(file.check(), json!([{"severity": "note", "code": "unknown-entity", "instance": 24}]));
    }
}

#[test]
fn containment_has_its_own_rules() {
    let file = with_part(
        MIM,
        "#10=PRODUCT_AS_INDIVIDUAL('T','',$,(#2)); #11=PRODUCT_AS_REALIZED('1',$,#10);
        #20=CONTAINMENT_OF_INDIVIDUAL_PRODUCT('','',$,#11,#4); #21=CONTAINMENT_OF_INDIVIDUAL_PRODUCT('','',$,#11,#11);",
    );
    let faults: Vec<String> = codes(&file).into_iter().filter(|code| code.starts_with("containment")).collect();
    assert_eq!(faults, ["containment-item #20", "containment-cycle #21"]);
    assert_has(file.tree(Tree::Containment, None, Window::ALL, ALL).items, json!([11]));
    assert_has(
        file.tree(Tree::Containment, Some(11), Window::ALL, ALL).items,
        json!([{"id": 4, "cycle": false}, {"id": 11, "cycle": true, "childCount": 0}]),
    );
}

#[test]
fn shared_subassemblies_multiply() {
    let file =
        with_part(AP242, &(parts(1..=4) + &usages(&[(1, 2), (1, 2), (1, 3), (2, 4), (2, 4), (2, 4), (3, 2), (3, 4)])));
    assert_has(
        file.tree(Tree::Assembly, None, Window::ALL, ALL).items,
        json!([{"id": 102, "childCount": 2, "partCount": 10}, {"id": 6, "childCount": 0}]),
    );
    assert_has(
        file.tree(Tree::Assembly, Some(102), Window::ALL, ALL).items,
        json!([{"id": 202, "quantity": 2, "links": [50, 51]}, {"id": 302, "quantity": 1}]),
    );
    assert_eq!(materials(&file, None), ["P2 3", "P4 10", "P3 1"]);
    assert_eq!(materials(&file, Some(302)), ["P2 1", "P4 4"]);
}

#[test]
fn quantities_counts_and_amounts() {
    let file = with_part(AP242, &(parts(1..=5) + &usages(&[(1, 2), (1, 2)])
        + "#10=(MASS_UNIT()NAMED_UNIT(*)SI_UNIT(.KILO.,.GRAM.)); #11=MEASURE_WITH_UNIT(MASS_MEASURE(0.25),#10); #12=CONTEXT_DEPENDENT_UNIT($,'each');
           #13=MEASURE_WITH_UNIT(COUNT_MEASURE(6.),#12); #20=QUANTIFIED_ASSEMBLY_COMPONENT_USAGE('','',$,#202,#302,$,#11);
           #21=PRODUCT_DEFINITION_OCCURRENCE('',$,$,#402,#13); #22=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','',$,#202,#21,$);
           #23=SPECIFIED_HIGHER_USAGE_OCCURRENCE('','',$,#102,#402,$,#50,#22); #24=QUANTIFIED_ASSEMBLY_COMPONENT_USAGE('','',$,#202,#502,$,#77);"));
    assert_eq!(materials(&file, None), ["P2 2", "P3 0.5 kg", "P4 12", "P5 null"]);

    let arm = with_part(ARM, "#10=PART('P2',$,$); #11=PART_VERSION('',$,#10); #12=PART_VIEW_DEFINITION('',$,$,#5,(),#11); #13=CONTEXT_DEPENDENT_UNIT('each',.F.);
        #14=VALUE_WITH_UNIT(#13,ANY_NUMBER_VALUE(4.)); #15=NEXT_ASSEMBLY_USAGE($,$,$,#6,#12,#14,$); #16=NEXT_ASSEMBLY_USAGE($,$,$,#6,#12,$,$);");
    assert_eq!(materials(&arm, None), ["P2 5"]);
}

#[test]
fn an_assembly_cycle_is_a_diagnostic_and_spoils_only_what_is_below_it() {
    let file = with_part(AP242, &(parts(1..=5) + &usages(&[(1, 2), (2, 3), (3, 2), (3, 4), (1, 5)])));
    assert_eq!(codes(&file), ["assembly-cycle #52"]);
    assert_eq!(materials(&file, None), ["P2 null", "P3 null", "P4 null", "P5 1"]);
}

#[test]
fn a_record_has_what_is_assigned_to_its_assignments() {
    let file = open_bytes(std::fs::read(in_checkout("www/samples/coolant-skid.stp")).unwrap());
    let record = file.product_record(file.find_products("88-2041")[0].id, ALL, ALL).unwrap();
    let certification = record.facts.iter().find(|fact| fact.assignment.id == 102);
    assert_has(
        certification,
        json!({"on": [17], "facts": [{"assignment": {"role": "expiry", "value": "2027-01-31", "sources": [106, 105]}, "on": [101]}]}),
    );
    assert_eq!(
        record.facts.iter().map(|fact| fact.assignment.id).collect::<Vec<_>>(),
        [66, 121, 73, 87, 102, 139, 196, 200]
    );
    assert_has(record.facts.iter().find(|fact| fact.assignment.id == 139), json!({"links": []}));
    assert!(!record.truncated && file.product_record(16, ALL, 3).unwrap().truncated);
    assert_has(
        &file.tree(Tree::Containment, Some(41), Window::ALL, ALL).items[1].marks,
        json!([{"value": "drip at seat"}, {"kind": "certification"}]),
    );
    assert_has(file.find_products("vlv-100"), json!([16]));
    assert_eq!(codes(&file), [""; 0]);
}

#[test]
fn a_record_reaches_the_certificate_of_a_supplied_part() {
    let supplied = "#10=SUPPLIED_PART_RELATIONSHIP('','supplier','',#6,#102); #11=CERTIFICATION_TYPE('part_supplier');
        #12=CERTIFICATION('ISO 9001','',#11); #13=CC_DESIGN_CERTIFICATION(#12,(#10));";
    let record = with_part(AP203, &(parts(1..=1) + supplied)).product_record(3, ALL, ALL).unwrap();
    assert_has(
        record.links,
        json!([{"relation": {"kind": "definition-relationship", "to": [102]}, "facts": [{"assignment": {"value": "ISO 9001"}}]}]),
    );
}

#[test]
fn what_is_not_known_is_never_counted_as_one() {
    let file = with_part(AP242, &(parts(1..=5)
        + "#10=MASS_UNIT($); #11=MEASURE_WITH_UNIT(MASS_MEASURE(250.),#10); #20=QUANTIFIED_ASSEMBLY_COMPONENT_USAGE('','',$,#102,#202,$,#11);
           #21=QUANTIFIED_ASSEMBLY_COMPONENT_USAGE('','',$,#102,#302,#11); #22=QUANTIFIED_ASSEMBLY_COMPONENT_USAGE('','',$,#102,#402,$,$);"));
    assert_eq!(materials(&file, None), ["P2 250 (unit not named)", "P3 null", "P4 null"]);

    let file = with_part(AP242, &(parts(1..=2) + &usages(&[(1, 2), (1, 9)])));
    assert_has(
        file.tree(Tree::Assembly, None, Window::ALL, ALL).items.first(),
        json!({"id": 102, "childCount": 2, "partCount": null}),
    );
    assert_has(
        file.bill_of_materials(None, Window::ALL).items,
        json!([202, {"id": 902, "label": "not in this file", "quantity": 1}]),
    );
}

#[test]
fn a_material_is_linked_to_its_part_and_is_no_root() {
    let file = with_part(AP214, &(parts(1..=1) + "#99=MAKE_FROM_USAGE_OPTION('','',$,#6,#102,1,'',$);"));
    assert_has(
        file.product_record(3, ALL, ALL).unwrap().links,
        json!([{"relation": {"kind": "made-from", "to": [102]}}]),
    );
    assert_has(file.tree(Tree::Assembly, None, Window::ALL, ALL).items, json!([6]));
}
