use crate::support::*;
use serde_json::json;

#[test]
fn a_project_reads_alike_in_both_forms() {
    let in_the_mim = "#10=ORGANIZATION('O1','Example Ltd',$);
        #11=ORGANIZATIONAL_PROJECT('Skid upgrade','Second phase',(#10));
        #12=ID_ATTRIBUTE('P-4',#11);
        #13=ORGANIZATIONAL_PROJECT_ROLE('affected item',$);
        #14=ORGANIZATIONAL_PROJECT('Valves',$,(#10));
        #15=ORGANIZATIONAL_PROJECT_RELATIONSHIP('decomposition',$,#11,#14);
        #99=APPLIED_ORGANIZATIONAL_PROJECT_ASSIGNMENT(#11,#13,(#3));";
    let in_the_arm = "#10=ORGANIZATION('O1','Example Ltd');
        #11=PROJECT('P-4','Skid upgrade','Second phase',(#10),#12,$,$,$);
        #12=CALENDAR_DATE(2024,3,5);
        #14=PROJECT('P-5','Valves',$,(),$,$,$,$);
        #15=PROJECT_RELATIONSHIP('decomposition',$,#11,#14);
        #99=PROJECT_ASSIGNMENT(#11,'affected item',(#3));";
    for (file, start) in [(with_part(AP214, in_the_mim), None), (with_part(ARM, in_the_arm), Some("2024-03-05"))] {
        let want = json!({"kind": "project", "role": "affected item", "value": "Skid upgrade", "identifier": "P-4",
            "description": "Second phase", "organizations": [{"label": "Example Ltd"}], "plannedStart": start,
            "plannedEnd": null, "items": [3]});
        assert_99(&file, want);
        let link = json!({"kind": "project-relationship", "name": "decomposition", "from": [11], "to": [14]});
        assert_has(relations(&file), json!([link]));
    }
}
