//! PLCS data, which assigns what others write in place.

use crate::support::*;
use serde_json::json;
use step_inspector::Window;

/// Gives #`item` a class, in the instances from #`item`00 on.
fn classified(item: u32, class: &str) -> String {
    format!(
        "#{item}00=EXTERNAL_CLASS('/NULL','{class}','/IGNORE',$);
         #{item}01=CLASSIFICATION_ASSIGNMENT(#{item}00,(#{item}),'/IGNORE');\n"
    )
}

fn identified(assignment: u32, item: u32, text: &str, class: &str) -> String {
    format!(
        "#{assignment}=IDENTIFICATION_ASSIGNMENT('{text}','/IGNORE','/IGNORE',(#{item}));\n{}",
        classified(assignment, class)
    )
}

fn pump(records: &[&str]) -> step_inspector::StepFile {
    let product = [
        "#1=PRODUCT_AS_INDIVIDUAL('/IGNORE','/IGNORE','/IGNORE');
         #2=PRODUCT_AS_REALIZED('/IGNORE','/IGNORE',#1);\n"
            .into(),
        identified(3, 1, "Feed pump", "Product_name"),
        identified(4, 1, "SN-12", "Serial_identification_code"),
        identified(5, 2, "C", "Version_identification_code"),
    ];
    open(ARM, &(product.concat() + &records.join("\n")))
}

#[test]
fn a_product_has_its_number_name_and_revision_assigned() {
    let file = pump(&[]);
    let product =
        json!({"identifier": "SN-12", "name": "Feed pump", "description": null, "versions": [{"revision": "C"}]});
    assert_has(file.products(Window::ALL, ALL).items, json!([product]));
    assert_has(file.find_products("sn-12"), json!([{"id": 1, "label": "SN-12 Feed pump"}]));
    assert_has(file.instance(2, ALL), json!({"label": "SN-12 Feed pump, rev C"}));
    assert_eq!(values(&file, 2), "'/IGNORE','/IGNORE',#1");
}

#[test]
fn each_module_takes_its_texts_from_what_is_assigned() {
    let date = "#10=CALENDAR_DATE(2024,3,5);
        #99=DATE_OR_DATE_TIME_ASSIGNMENT(#10,'/IGNORE',(#2));";
    assert_99(&pump(&[date, &classified(99, "Date_actual")]), json!({"role": "Date_actual", "value": "2024-03-05"}));

    let certification = "#10=CERTIFICATION('/IGNORE','/IGNORE','/IGNORE');
        #99=CERTIFICATION_ASSIGNMENT(#10,(#2),'/IGNORE');";
    let texts = [
        identified(11, 10, "EX-7", "Certificate_code"),
        classified(10, "Explosion_proof"),
        classified(99, "Approved_for"),
    ];
    let want =
        json!({"role": "Approved_for", "value": "EX-7", "certificationKind": "Explosion_proof", "description": null});
    assert_99(&pump(&[certification, &texts.concat()]), want);

    let owner = "#10=ORGANIZATION('/IGNORE','/IGNORE');
        #12=ORGANIZATION_OR_PERSON_IN_ORGANIZATION_ASSIGNMENT(#10,'/IGNORE',(#99));";
    let file =
        pump(&[&identified(99, 1, "88-2041", "Alias"), owner, &identified(11, 10, "Supplier AB", "Organization_name")]);
    assert_99(&file, json!({"kind": "alias", "value": "88-2041", "scopes": [{"label": "Supplier AB"}]}));

    let state = "#10=STATE_OBSERVED('/IGNORE','/IGNORE');
        #11=STATE_ROLE('/IGNORE','/IGNORE');
        #99=APPLIED_STATE_ASSIGNMENT(#10,#2,#11);";
    let file = pump(&[state, &classified(10, "Overheated"), &classified(11, "Fault_state")]);
    assert_99(&file, json!({"role": "Fault_state", "value": "Overheated", "state": {"label": "Overheated"}}));

    let containment = "#99=CONTAINMENT_OF_INDIVIDUAL_PRODUCT('/IGNORE','/IGNORE',#2,#2);";
    assert_99(
        &pump(&[containment, &classified(99, "Installed_in")]),
        json!({"name": "Installed_in", "description": null}),
    );
}
