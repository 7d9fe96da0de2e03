use crate::support::*;
use serde_json::json;

use step_inspector::{Options, StepFile};

#[test]
fn an_assignment_of_any_other_entity_is_listed() {
    let in_the_mim = "#10=EVENT_OCCURRENCE('E1','First flight',$);
        #11=EVENT_OCCURRENCE_ROLE('milestone',$);
        #99=APPLIED_EVENT_OCCURRENCE_ASSIGNMENT(#10,#11,(#4));";
    let in_the_arm = "#10=LOCATION('First flight',$,());
        #99=LOCATION_ASSIGNMENT($,'milestone',#4,#10);";
    for file in [with_part(AP242, in_the_mim), with_part(ARM, in_the_arm)] {
        assert_99(
            &file,
            json!({"kind": "other", "role": "milestone", "value": "First flight", "assigned": 10, "items": [4]}),
        );
    }
}

#[test]
fn so_is_one_of_a_supplied_schema() {
    let mut options = Options::default();
    options.schema = Some(
        "SCHEMA s;
         ENTITY owner; name : STRING; END_ENTITY;
         ENTITY owner_assignment; assigned_owner : owner; items : SET OF owner; END_ENTITY;
         END_SCHEMA;"
            .into(),
    );
    let records = "#1=OWNER('Ann');
        #2=OWNER('Plant 2');
        #99=OWNER_ASSIGNMENT(#1,(#2));";
    let file = StepFile::open(text("S", records).into(), &options).unwrap();
    assert_99(&file, json!({"kind": "other", "entity": "OWNER_ASSIGNMENT", "value": "Ann", "items": [2]}));
}

#[test]
fn styles_and_layers_assign_no_fact() {
    let records = "#10=PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.)));
        #11=CARTESIAN_POINT('',(0.,0.,0.));
        #12=PRESENTATION_LAYER_ASSIGNMENT('1','',(#11));";
    assert_eq!(assignments(&with_part(AP214, records)), []);
}
