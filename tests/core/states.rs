//! States (ISO/TS 10303-1271), in MIM and in ARM form.

use crate::support::*;
use serde_json::json;

const MIM_STATES: &str = "#10=STATE_TYPE('full',$); #11=STATE_TYPE('empty',$); #20=STATE_OBSERVED('at mark','by eye'); #21=STATE_PREDICTED('low',$);
    #30=STATE_TYPE_ROLE('allowed',$); #31=STATE_OBSERVED_ROLE('check',$);";
const ARM_STATES: &str = "#10=STATE_DEFINITION('full',$); #11=STATE_DEFINITION('empty',$); #20=STATE_OBSERVED('at mark','by eye'); #21=STATE_PREDICTED('low',$);
    #30=STATE_DEFINITION_ROLE('allowed',$); #31=STATE_ROLE('check',$);";

#[track_caller]
fn both(mim: &str, arm: &str, want: serde_json::Value) {
    for (schema, states, records) in [(MIM, MIM_STATES, mim), (ARM, ARM_STATES, arm)] {
        let file = with_part(schema, &format!("{states} {records}"));
        assert_99(&file, want.clone());
        assert_eq!(codes(&file), [""; 0], "{records}");
    }
}

#[test]
fn assignments_of_states() {
    both(
        "#99=APPLIED_STATE_TYPE_ASSIGNMENT(#10,#30,(#4));",
        "#99=APPLIED_STATE_DEFINITION_ASSIGNMENT(#10,#4,#30);",
        json!({"kind": "state-definition", "role": "allowed", "value": "full", "state": 10, "items": [4]}),
    );
    for (state, kind, name) in [(20, "state-observed", "at mark"), (21, "state-predicted", "low")] {
        both(
            &format!(
                "#40=PRODUCT_AS_INDIVIDUAL('T','',$,(#2)); #41=PRODUCT_AS_REALIZED('1',$,#40); #99=APPLIED_STATE_OBSERVED_ASSIGNMENT(#{state},#31,(#41));"
            ),
            &format!(
                "#40=PRODUCT_AS_INDIVIDUAL('T','',$); #41=PRODUCT_AS_REALIZED('1',$,#40); #99=APPLIED_STATE_ASSIGNMENT(#{state},#41,#31);"
            ),
            json!({"kind": kind, "role": "check", "value": name, "state": state, "items": [41]}),
        );
    }
    assert_99(
        &with_part(ARM, &format!("{ARM_STATES} #22=STATE('plain',$); #99=APPLIED_STATE_ASSIGNMENT(#22,#4,#31);")),
        json!({"kind": "state-observed", "value": "plain"}),
    );
}

#[test]
fn assertions_and_assessments() {
    for (mark, kind) in [("state assertion", "state-assertion"), ("state assessment", "state-assessment")] {
        let arm = format!("#99={}('agreed',$,#20,#10);", mark.replace(' ', "_"));
        for texts in [format!("'{mark}','agreed'"), format!("'agreed','{mark}'")] {
            both(
                &format!("#99=ASCRIBABLE_STATE({texts},#10,#20);"),
                &arm,
                json!({"kind": kind, "name": "agreed", "description": null, "from": [20], "to": [10]}),
            );
        }
    }
    both(
        "#40=ASCRIBABLE_STATE('state assertion',$,#10,#20); #41=ASCRIBABLE_STATE('state assessment',$,#10,#20); #99=ASCRIBABLE_STATE_RELATIONSHIP('',$,#40,#41);",
        "#40=STATE_ASSERTION('',$,#20,#10); #41=STATE_ASSESSMENT('',$,#20,#10); #99=DEFINED_STATE_RELATIONSHIP('',$,#40,#41);",
        json!({"kind": "defined-state", "from": [40], "to": [41]}),
    );
    let unmarked = with_part(MIM, &format!("{MIM_STATES} #99=ASCRIBABLE_STATE('seen',$,#10,#20);"));
    assert_99(&unmarked, json!({"kind": "state-ascription"}));
    assert_eq!(codes(&unmarked), ["state-link #99"]);
}

#[test]
fn every_relationship_reads_forward() {
    for (words, kind, relating_is_from) in [
        ("composition of state definition", "state-composition", true),
        ("state transition definition", "state-transition", false),
        ("sequence of state definition", "state-sequence", false),
        ("state cause effect definition", "state-cause-effect", false),
        ("and state cause effect definition", "state-and-cause-effect", false),
        ("or state cause effect definition", "state-or-cause-effect", false),
        ("xor state cause effect definition", "state-xor-cause-effect", false),
        ("state symptom definition", "state-symptom", false),
        ("state subset definition", "state-subset", true),
        ("state proper subset definition", "state-proper-subset", true),
        ("state definition relationship", "state-relationship", true),
        ("composition of state", "state-composition", true),
        ("state transition", "state-transition", false),
        ("sequence of state", "state-sequence", false),
        ("state cause effect", "state-cause-effect", false),
        ("state predicted to observed", "state-predicted-to-observed", false),
        ("state relationship", "state-relationship", true),
    ] {
        let (entity, relating, related) = if words.contains("definition") {
            ("STATE_TYPE_RELATIONSHIP", 10, 11)
        } else {
            ("STATE_OBSERVED_RELATIONSHIP", 20, 21)
        };
        let (from, to) = if relating_is_from { (relating, related) } else { (related, relating) };
        let keyword = words.replace(' ', "_");
        // In ARM form the name is free text, even where it reads like a mark.
        let arm = format!("#99={keyword}('state transition',$,(#{relating}),(#{related}));");
        for spelling in [words, &keyword.to_uppercase()] {
            both(
                &format!("#99={entity}('{spelling}',$,(#{relating}),(#{related}));"),
                &arm,
                json!({"kind": kind, "from": [from], "to": [to]}),
            );
        }
    }
    both(
        "#12=STATE_TYPE('any',$); #99=STATE_TYPE_RELATIONSHIP('state complement definition',$,(#12),(#10,#11));",
        "#12=STATE_DEFINITION('any',$); #99=STATE_COMPLEMENT_DEFINITION('',$,(#12),(#10),(#11));",
        json!({"kind": "state-complement", "from": [12], "to": [10, 11]}),
    );
}

#[test]
fn the_six_statechar_entities_keep_their_meaning_and_take_properties() {
    for (record, want) in [
        ("STATECHAR_OBJECT('other',$,'own',$)", json!({"label": "own"})),
        ("STATECHAR_TYPE_OBJECT('first slot',$,'',$)", json!({"label": "first slot"})),
        (
            "STATECHAR_RELATIONSHIP_OBJECT('',$,'state transition',$,(#20),(#21))",
            json!({"relation": {"kind": "state-transition", "from": [21]}}),
        ),
        (
            "STATECHAR_TYPE_RELATIONSHIP_OBJECT('',$,'sequence of state definition',$,(#10),(#11))",
            json!({"relation": {"kind": "state-sequence", "to": [10]}}),
        ),
        (
            "STATECHAR_APPLIED_OBJECT('',$,#21,#31)",
            json!({"assignment": {"kind": "state-predicted", "value": "low", "items": []}}),
        ),
        (
            "STATECHAR_TYPE_APPLIED_OBJECT('',$,#10,#30)",
            json!({"assignment": {"kind": "state-definition", "role": "allowed", "items": []}}),
        ),
        (
            "(APPLIED_STATE_TYPE_ASSIGNMENT((#4))CHARACTERIZED_OBJECT('',$)STATE_TYPE_ASSIGNMENT(#10,#30)STATECHAR_TYPE_APPLIED_OBJECT())",
            json!({"assignment": {"items": [4]}}),
        ),
        (
            "CHARACTERIZED_APPLIED_STATE_ASSIGNMENT(#20,#31,(#4),'n',$)",
            json!({"assignment": {"value": "at mark", "items": [4]}}),
        ),
    ] {
        let file = with_part(MIM, &format!("{MIM_STATES} #50={record}; #51=PROPERTY_DEFINITION('p',$,#50);"));
        let about = file.about(50, ALL, ALL).unwrap();
        assert_has(&about.facts, json!([{"assignment": {"id": 51, "kind": "property", "items": [50]}}]));
        if want.get("label").is_some() { assert_has(file.instance(50, ALL), want) } else { assert_has(about, want) }
    }
}

#[test]
fn everything_attaches_to_every_part_of_a_state() {
    let targets = [10, 20, 30, 31, 40, 41, 42, 43, 44, 45];
    let list = targets.map(|id| format!("#{id}")).join(",");
    let mim = format!(
        "{MIM_STATES} #40=STATE_TYPE_RELATIONSHIP('',$,(#10),(#11)); #41=STATE_OBSERVED_RELATIONSHIP('',$,(#20),(#21)); #42=APPLIED_STATE_TYPE_ASSIGNMENT(#11,#30,(#4));
         #43=APPLIED_STATE_OBSERVED_ASSIGNMENT(#21,#31,(#4)); #44=ASCRIBABLE_STATE('state assertion',$,#10,#20); #45=ASCRIBABLE_STATE_RELATIONSHIP('',$,#44,#44);
         #50=CALENDAR_DATE(2024,5,3); #51=DATE_ROLE('r'); #60=APPLIED_DATE_ASSIGNMENT(#50,#51,({list}));
         #52=IDENTIFICATION_ROLE('r',$); #61=APPLIED_IDENTIFICATION_ASSIGNMENT('i',#52,({list}));
         #53=ORGANIZATION($,'o',$); #54=ORGANIZATION_ROLE('r'); #62=APPLIED_ORGANIZATION_ASSIGNMENT(#53,#54,({list}));
         #55=CLASS('c',$); #56=CLASSIFICATION_ROLE('',$); #63=APPLIED_CLASSIFICATION_ASSIGNMENT(#55,#56,({list}));
         #64=APPLIED_ATTRIBUTE_CLASSIFICATION_ASSIGNMENT(#55,'name',#56,({list}));"
    );
    let arm = format!(
        "{ARM_STATES} #40=STATE_DEFINITION_RELATIONSHIP('',$,(#10),(#11)); #41=STATE_RELATIONSHIP('',$,(#20),(#21)); #42=APPLIED_STATE_DEFINITION_ASSIGNMENT(#11,#4,#30);
         #43=APPLIED_STATE_ASSIGNMENT(#21,#4,#31); #44=STATE_ASSERTION('',$,#20,#10); #45=DEFINED_STATE_RELATIONSHIP('',$,#44,#44);
         #50=CALENDAR_DATE(2024,3,5); #60=DATE_OR_DATE_TIME_ASSIGNMENT(#50,'r',({list})); #61=IDENTIFICATION_ASSIGNMENT('i','r',$,({list}));
         #53=ORGANIZATION($,'o'); #62=ORGANIZATION_OR_PERSON_IN_ORGANIZATION_ASSIGNMENT(#53,'r',({list}));
         #55=CLASS('','c',$); #63=CLASSIFICATION_ASSIGNMENT(#55,({list}),$); #64=ATTRIBUTE_CLASSIFICATION(#55,'name',({list}));"
    );
    for file in [with_part(MIM, &mim), with_part(ARM, &arm)] {
        for id in targets {
            let values: Vec<_> =
                file.about(id, ALL, ALL).unwrap().facts.into_iter().filter_map(|fact| fact.assignment.value).collect();
            assert_eq!(values, ["2024-03-05", "i", "o", "c", "c"], "#{id}");
        }
        assert_has(file.about(43, ALL, ALL).unwrap().assignment, json!({"date": "2024-03-05"}));
    }
}

#[test]
fn the_load_cases_of_ap209_are_no_states() {
    let file = open(
        "AP209_MULTIDISCIPLINARY_ANALYSIS_AND_DESIGN_MIM_LF",
        "#1=STATE('a',''); #2=STATE('b',''); #3=STATE_RELATIONSHIP('r','',#1,#2);",
    );
    assert_eq!((relations(&file), codes(&file)), (vec![], vec![]));
}
