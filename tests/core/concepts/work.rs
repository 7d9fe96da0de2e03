use crate::support::*;
use serde_json::json;

const IN_THE_MIM: &str = "#10=VERSIONED_ACTION_REQUEST('ECR-7','2','Stop the leak','Seen at the flange');
    #11=ACTION_REQUEST_STATUS('issued',#10);
    #12=ACTION_DIRECTIVE('ECO-9','New seal','Wrong rubber','urgent',(#10));
    #13=ACTION_METHOD('redesign','','','');
    #14=DIRECTED_ACTION('Replace the seal','',#13,#12);
    #15=ACTION_STATUS('done',#14);";
const IN_THE_ARM: &str = "#10=WORK_REQUEST('ECR-7','2','Seen at the flange','Stop the leak');
    #11=WORK_REQUEST_STATUS('issued',#10);
    #12=WORK_ORDER('ECO-9','New seal',(#10));
    #13=ACTIVITY_METHOD('redesign',$,$,'');
    #14=DIRECTED_ACTIVITY('','Replace the seal',$,#13,#12);
    #15=ACTIVITY_STATUS(#14,'done');";

fn file(schema: &str, records: &str) -> step_inspector::StepFile {
    with_part(schema, &format!("{}\n{records}", if schema == ARM { IN_THE_ARM } else { IN_THE_MIM }))
}

#[test]
fn a_request_reads_alike_in_all_forms() {
    for (schema, record, role) in [
        (AP203, "#99=CHANGE_REQUEST(#10,(#4));", Some("change request")),
        (AP203, "#99=START_REQUEST(#10,(#4));", Some("start request")),
        (AP214, "#99=APPLIED_ACTION_REQUEST_ASSIGNMENT(#10,(#4));", None),
        (ARM, "#99=AFFECTED_ITEMS_ASSIGNMENT(#10,(#4));", None),
    ] {
        let want = json!({"kind": "work-request", "role": role, "value": "ECR-7 Stop the leak", "identifier": "ECR-7",
            "version": "2", "description": "Seen at the flange", "statuses": ["issued"], "items": [4]});
        assert_99(&file(schema, record), want);
    }
}

#[test]
fn an_order_reads_alike_in_all_forms() {
    for (schema, record, role) in [
        (AP203, "#99=CHANGE(#14,(#4));", Some("change")),
        (AP203, "#99=START_WORK(#14,(#4));", Some("start work")),
        (AP214, "#99=APPLIED_ACTION_ASSIGNMENT(#14,(#4));", None),
        (AP242, "#99=APPLIED_DIRECTED_ACTION_ASSIGNMENT(#14,(#4));", None),
        (ARM, "#99=APPLIED_ACTIVITY_ASSIGNMENT(#14,(#4),'output');", Some("output")),
    ] {
        let want = json!({"kind": "work-order", "role": role, "value": "ECO-9", "description": "New seal",
            "activity": "Replace the seal", "method": "redesign", "statuses": ["done"],
            "requests": [{"label": "ECR-7 Stop the leak"}], "items": [4]});
        assert_99(&file(schema, record), want);
    }
}

#[test]
fn work_without_an_order_is_an_activity() {
    let in_the_mim = "#20=EXECUTED_ACTION('Overhaul','Yearly',#13);
        #21=ID_ATTRIBUTE('A-1',#20);
        #98=ACTION_RELATIONSHIP('precedence',$,#14,#20);
        #99=APPLIED_ACTION_ASSIGNMENT(#20,(#4));";
    let in_the_arm = "#20=ACTIVITY('A-1','Overhaul','Yearly',#13);
        #98=ACTIVITY_RELATIONSHIP('precedence',$,#14,#20);
        #99=APPLIED_ACTIVITY_ASSIGNMENT(#20,(#4),'input');";
    for file in [file(AP214, in_the_mim), file(ARM, in_the_arm)] {
        assert_99(&file, json!({"kind": "activity", "value": "A-1 Overhaul", "description": "Yearly"}));
        assert_has(relations(&file), json!([{"kind": "work-relationship", "from": [14], "to": [20]}]));
    }
}

#[test]
fn the_approvals_of_an_order_and_of_its_work_are_in_the_products_record() {
    let file = file(
        AP214,
        "#20=APPLIED_ACTION_ASSIGNMENT(#14,(#4));
         #21=APPROVAL_STATUS('approved');
         #22=APPROVAL(#21,'');
         #23=APPLIED_APPROVAL_ASSIGNMENT(#22,(#14));
         #24=APPLIED_APPROVAL_ASSIGNMENT(#22,(#12));",
    );
    let approvals = json!([{"assignment": 23}, {"assignment": 24}]);
    assert_has(file.product_record(3, ALL, ALL), json!({"facts": [{"assignment": 20, "facts": approvals}]}));
}
