//! One test a concept, with each row of its mapping in MIM and in ARM form. The instance under test is #99.

use crate::support::*;
use serde_json::{Value, json};

#[track_caller]
fn check(schema: &str, records: &str, want: Value) {
    let file = with_part(schema, records);
    assert_99(&file, want);
    let misfits: Vec<String> = codes(&file)
        .into_iter()
        .filter(|code| {
            code.starts_with("attribute-count") || code.starts_with("syntax") || code.starts_with("dangling")
        })
        .collect();
    assert_eq!(misfits, [""; 0], "the test's own file is wrong");
}

#[track_caller]
fn both(mim: &str, arm: &str, want: Value) {
    check(MIM, mim, want.clone());
    check(ARM, arm, want);
}

#[test]
fn dates() {
    both(
        "#10=CALENDAR_DATE(2024,5,3); #11=DATE_ROLE('release'); #99=APPLIED_DATE_ASSIGNMENT(#10,#11,(#4,#6));",
        "#10=CALENDAR_DATE(2024,3,5); #99=DATE_OR_DATE_TIME_ASSIGNMENT(#10,'release',(#4,#6));",
        json!({"kind": "date", "role": "release", "value": "2024-03-05", "precision": "day", "items": [4, 6]}),
    );
    both(
        "#10=CALENDAR_DATE(2024,5,3); #11=COORDINATED_UNIVERSAL_TIME_OFFSET(3,30,.BEHIND.); #12=LOCAL_TIME(9,5,7.25,#11);
         #13=DATE_AND_TIME(#10,#12); #14=DATE_TIME_ROLE('made'); #99=APPLIED_DATE_AND_TIME_ASSIGNMENT(#13,#14,(#6));",
        "#10=CALENDAR_DATE(2024,3,5); #11=TIME_OFFSET(3,30,.BEHIND.); #12=LOCAL_TIME(9,5,7.25,#11);
         #13=DATE_TIME(#10,#12); #99=DATE_OR_DATE_TIME_ASSIGNMENT(#13,'made',(#6));",
        json!({"role": "made", "value": "2024-03-05T09:05:07.25-03:30", "precision": "second"}),
    );
    for (date, value, precision, fault) in [
        ("DATE(2024)", json!("2024"), json!("year"), None),
        ("YEAR_MONTH(2024,3)", json!("2024-03"), json!("month"), None),
        ("ORDINAL_DATE(2024,366)", json!("2024-12-31"), json!("day"), None),
        ("WEEK_OF_YEAR_AND_DAY_DATE(2024,10,$)", json!("2024-W10"), json!("week"), None),
        ("WEEK_OF_YEAR_AND_DAY_DATE(2025,1,1)", json!("2024-12-30"), json!("day"), None),
        ("(CALENDAR_DATE(29,2)DATE(2000))", json!("2000-02-29"), json!("day"), None),
        ("CALENDAR_DATE(0,1,1)", json!("0000-01-01"), json!("day"), Some("suspect-date #10")),
        ("CALENDAR_DATE(1900,29,2)", json!(null), json!(null), Some("invalid-date #10")),
        ("CALENDAR_DATE(2024,5,259)", json!(null), json!(null), Some("invalid-date #10")),
        ("CALENDAR_DATE(20240,5,3)", json!(null), json!(null), Some("invalid-date #10")),
        ("CALENDAR_DATE(2024,$,3)", json!(null), json!(null), Some("missing-value #10")),
        ("ORDINAL_DATE(2023,366)", json!(null), json!(null), Some("invalid-date #10")),
        ("WEEK_OF_YEAR_AND_DAY_DATE(2024,53,1)", json!(null), json!(null), Some("invalid-date #10")),
    ] {
        let file =
            with_part(AP242, &format!("#10={date}; #11=DATE_ROLE('r'); #99=APPLIED_DATE_ASSIGNMENT(#10,#11,(#6));"));
        assert_99(&file, json!({"value": value, "precision": precision, "suspect": fault == Some("suspect-date #10")}));
        assert_eq!(codes(&file), fault.as_slice(), "{date}");
    }
}

#[test]
fn times() {
    for (time, offset, value, fault) in [
        ("14,$,$", "0,$,.EXACT.", Some("14:00:00Z"), None),
        ("14,30,$", "9,$,.AHEAD.", Some("14:30:00+09:00"), None),
        ("23,59,60.", "0,0,.BEHIND.", Some("23:59:60Z"), None),
        ("0,0,1.E-7", "0,45,.BEHIND.", Some("00:00:00.0000001-00:45"), None),
        ("24,0,0.", "0,0,.EXACT.", None, Some("invalid-date #12")),
        ("1,60,0.", "0,0,.EXACT.", None, Some("invalid-date #12")),
        ("1,$,5.", "0,0,.EXACT.", None, Some("invalid-date #12")),
        ("1,0,0.", "1,0,.EXACT.", None, Some("invalid-date #11")),
        ("1,0,0.", "-5,0,.BEHIND.", None, Some("invalid-date #11")),
        ("1,0,0.", "1,0,.EAST.", None, Some("attribute-type #11")),
    ] {
        let file = with_part(
            AP214,
            &format!(
            "#10=CALENDAR_DATE(2024,5,3); #11=COORDINATED_UNIVERSAL_TIME_OFFSET({offset}); #12=LOCAL_TIME({time},#11);
             #13=DATE_AND_TIME(#10,#12); #14=DATE_TIME_ROLE('r'); #99=APPLIED_DATE_AND_TIME_ASSIGNMENT(#13,#14,(#6));"
        ),
        );
        assert_99(
            &file,
            json!({"value": value.map(|time| format!("2024-03-05T{time}")), "sources": [13, 14, 10, 12, 11]}),
        );
        assert_eq!(codes(&file), fault.as_slice(), "{time} {offset}");
    }
}

#[test]
fn the_twins_of_ap203() {
    let person = "#10=PERSON('p','Sample','Alex',$,$,$); #11=ORGANIZATION($,'Example',''); #12=PERSON_AND_ORGANIZATION(#10,#11);";
    for (records, want) in [
        (
            "#10=CALENDAR_DATE(2024,5,3); #11=COORDINATED_UNIVERSAL_TIME_OFFSET(0,0,.AHEAD.); #12=LOCAL_TIME(8,0,0.,#11);
             #13=DATE_AND_TIME(#10,#12); #14=DATE_TIME_ROLE('creation_date'); #99=CC_DESIGN_DATE_AND_TIME_ASSIGNMENT(#13,#14,(#6));",
            json!({"kind": "date", "role": "creation_date", "value": "2024-03-05T08:00:00Z"}),
        ),
        (
            "#10=CERTIFICATION_TYPE('part_supplier'); #11=CERTIFICATION('ISO 9001','quality',#10); #99=CC_DESIGN_CERTIFICATION(#11,(#6));",
            json!({"kind": "certification", "role": null, "value": "ISO 9001", "certificationKind": "part_supplier"}),
        ),
        (
            &format!("{person} #13=PERSON_AND_ORGANIZATION_ROLE('creator'); #99=CC_DESIGN_PERSON_AND_ORGANIZATION_ASSIGNMENT(#12,#13,(#6));"),
            json!({"kind": "person", "role": "creator", "value": "Alex Sample", "organization": "Example"}),
        ),
        ("#10=APPROVAL_STATUS('withdrawn'); #11=APPROVAL(#10,'l'); #99=CC_DESIGN_APPROVAL(#11,(#6));", json!({"kind": "approval", "value": "withdrawn"})),
        (
            "#10=SECURITY_CLASSIFICATION_LEVEL('secret'); #11=SECURITY_CLASSIFICATION('','',#10); #99=CC_DESIGN_SECURITY_CLASSIFICATION(#11,(#4));",
            json!({"kind": "security", "value": "secret"}),
        ),
    ] {
        check(AP203, records, want);
    }
}

#[test]
fn identifications_and_aliases() {
    both(
        "#10=IDENTIFICATION_ROLE('lot','by batch'); #99=APPLIED_IDENTIFICATION_ASSIGNMENT('L-9',#10,(#3));",
        "#99=IDENTIFICATION_ASSIGNMENT('L-9','lot','by batch',(#3));",
        json!({"kind": "identification", "role": "lot", "value": "L-9", "description": "by batch", "items": [3]}),
    );
    both(
        "#10=IDENTIFICATION_ROLE('alias','spares'); #99=APPLIED_IDENTIFICATION_ASSIGNMENT('88',#10,(#3));
         #11=ORGANIZATION($,'Pumps',$); #12=ORGANIZATION_ROLE('alias scope'); #13=APPLIED_ORGANIZATION_ASSIGNMENT(#11,#12,(#99));",
        "#99=ALIAS_IDENTIFICATION('88',*,'spares',(#3));
         #11=ORGANIZATION($,'Pumps'); #13=ORGANIZATION_OR_PERSON_IN_ORGANIZATION_ASSIGNMENT(#11,'user',(#99));",
        json!({"kind": "alias", "role": "alias", "value": "88", "scopes": [{"id": 11, "label": "Pumps"}], "description": "spares"}),
    );
    check(
        AP214,
        "#10=IDENTIFICATION_ROLE('ALIAS',$); #99=APPLIED_IDENTIFICATION_ASSIGNMENT('88',#10,(#3));",
        json!({"kind": "alias", "role": "ALIAS", "scopes": []}),
    );
    both(
        "#11=ORGANIZATION($,'Maker',$); #12=ORGANIZATION_ROLE('id owner'); #99=APPLIED_ORGANIZATION_ASSIGNMENT(#11,#12,(#3));",
        "#11=ORGANIZATION($,'Maker'); #99=ORGANIZATION_OR_PERSON_IN_ORGANIZATION_ASSIGNMENT(#11,'id owner',(#3));",
        json!({"kind": "organization", "role": "id owner", "value": "Maker", "items": [3]}),
    );
    let external = |id: &str| {
        format!(
            "#10=IDENTIFICATION_ROLE('catalogue','2025'); #11=EXTERNAL_SOURCE(IDENTIFIER('urn:parts')); #99=APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT('{id}',#10,#11,(#3));"
        )
    };
    let source = json!({"kind": "external-identification", "role": "catalogue", "source": "urn:parts", "description": "2025", "items": [3]});
    both(&external(""), "#99=EXTERNAL_SOURCE_IDENTIFICATION('urn:parts','catalogue',#3,'2025');", source);
    both(
        &external("K7"),
        "#99=EXTERNAL_ITEM_IDENTIFICATION('urn:parts','catalogue',#3,'2025','K7');",
        json!({"value": "K7", "source": "urn:parts"}),
    );
    check(
        AP242,
        "#99=APPLIED_NAME_ASSIGNMENT('Safety valve',#3);",
        json!({"kind": "name", "value": "Safety valve", "items": [3]}),
    );
    check(AP214, "#99=APPLIED_NAME_ASSIGNMENT('Safety valve',(#3));", json!({"kind": "name", "items": [3]}));
}

#[test]
fn certifications() {
    both(
        "#10=CERTIFICATION_TYPE('test'); #11=CERTIFICATION('H-1','one hour',#10); #99=APPLIED_CERTIFICATION_ASSIGNMENT(#11,(#4));
         #12=OBJECT_ROLE('release',$); #13=ROLE_ASSOCIATION(#12,#99);",
        "#11=CERTIFICATION('H-1','one hour','test'); #99=CERTIFICATION_ASSIGNMENT(#11,(#4),'release');",
        json!({"kind": "certification", "role": "release", "value": "H-1", "description": "one hour", "certificationKind": "test", "items": [4]}),
    );
}

#[test]
fn a_broken_part_is_listed_as_null() {
    let file = with_part(AP242, "#99=APPLIED_CERTIFICATION_ASSIGNMENT(#1,(#4,#77,$,#4,$));");
    assert_99(
        &file,
        json!({"value": null, "description": null, "items": [4, {"id": 77, "type": null}, {"id": null}], "itemCount": 3}),
    );
    assert_eq!(codes(&file), ["attribute-type #99", "dangling-reference #99", "attribute-type #99"]);
}

#[test]
fn conditions() {
    let mim = |method: &str| {
        format!(
        "#10={method}('hot','over 90','',''); #11=ACTION_METHOD_ROLE('condition assignment',$); #12=ACTION_METHOD_ROLE('condition parameter','the gauge');
         #13=APPLIED_ACTION_METHOD_ASSIGNMENT(#10,#12,(#4)); #14=APPLIED_NAME_ASSIGNMENT('t',#13);"
    )
    };
    let arm = "#10=CONDITION('hot','over 90'); #13=CONDITION_PARAMETER('t','the gauge',#10,#4);";
    for method in ["CONDITION", "ACTION_METHOD"] {
        let mim = mim(method);
        both(
            &format!("{mim} #99=APPLIED_ACTION_METHOD_ASSIGNMENT(#10,#11,(#6));"),
            &format!("{arm} #99=CONDITION_ASSIGNMENT(#10,#6);"),
            json!({"kind": "condition", "role": null, "value": "hot", "description": "over 90", "items": [6],
                "parameters": [{"id": 13, "name": "t", "description": "the gauge", "items": [4]}]}),
        );
        both(
            &format!("{mim} #20=CONDITION('boiling',$,'',''); #99=ACTION_METHOD_RELATIONSHIP('implies',$,#20,#10);"),
            &format!("{arm} #20=CONDITION('boiling',$); #99=CONDITION_RELATIONSHIP('implies',$,#20,#10);"),
            json!({"kind": "condition-relationship", "name": "implies", "from": [20], "to": [10]}),
        );
        both(
            &format!(
                "{mim} #20=EXECUTED_ACTION('test 1',$,#10); #21=ACTION_STATUS('false',#20);
                 #99=APPLIED_ACTION_ASSIGNMENT(#20,(#6)); #22=OBJECT_ROLE('condition evaluation assignment',$); #23=ROLE_ASSOCIATION(#22,#99);
                 #24=APPLIED_ACTION_ASSIGNMENT(#20,(#3)); #25=OBJECT_ROLE('condition evaluation parameter','read'); #26=ROLE_ASSOCIATION(#25,#24);
                 #27=APPLIED_NAME_ASSIGNMENT('t1',#24); #30=GROUP('',$); #31=APPLIED_GROUP_ASSIGNMENT(#30,(#24)); #32=ROLE_ASSOCIATION(#25,#31);
                 #33=APPLIED_GROUP_ASSIGNMENT(#30,(#13)); #34=OBJECT_ROLE('condition parameter',$); #35=ROLE_ASSOCIATION(#34,#33);"
            ),
            &format!(
                "{arm} #20=CONDITION_EVALUATION('test 1',$,.F.,#10); #99=CONDITION_EVALUATION_ASSIGNMENT(#20,#6);
                 #24=CONDITION_EVALUATION_PARAMETER('t1','read',#20,#3); #30=RELATED_CONDITION_PARAMETER('',$,#24,#13);"
            ),
            json!({"kind": "condition-evaluation", "value": "test 1", "result": "false", "condition": 10, "items": [6],
                "parameters": [{"id": 24, "name": "t1", "description": "read", "items": [3], "conditionParameter": 13}]}),
        );
    }
    let ordinary = "#10=ACTION_METHOD('weld',$,'',''); #11=ACTION('job',$,#10); #12=APPLIED_ACTION_ASSIGNMENT(#11,(#6)); #13=ACTION_METHOD_RELATIONSHIP('',$,#10,#10);";
    assert_has(assignments(&with_part(MIM, ordinary)), json!([{"kind": "activity"}]));
    assert_eq!(relations(&with_part(MIM, ordinary)), []);
}

#[test]
fn classifications() {
    let role = "#11=CLASSIFICATION_ROLE('','sort');";
    both(
        &format!(
            "#10=CLASS('valves',$); #12=ID_ATTRIBUTE('C1',#10); {role} #99=APPLIED_CLASSIFICATION_ASSIGNMENT(#10,#11,(#3));"
        ),
        "#10=CLASS('C1','valves',$); #99=CLASSIFICATION_ASSIGNMENT(#10,(#3),'sort');",
        json!({"kind": "classification", "role": "sort", "value": "valves", "identifier": "C1", "source": null, "items": [3]}),
    );
    both(
        &format!(
            "#12=EXTERNAL_CLASS_LIBRARY(IDENTIFIER('urn:rdl')); #10=EXTERNALLY_DEFINED_CLASS('valves',$,IDENTIFIER('C1'),#12); {role} #99=APPLIED_CLASSIFICATION_ASSIGNMENT(#10,#11,(#3));"
        ),
        "#12=EXTERNAL_CLASS_LIBRARY('urn:rdl',$); #10=EXTERNAL_CLASS('C1','valves',$,#12); #99=CLASSIFICATION_ASSIGNMENT(#10,(#3),$);",
        json!({"value": "valves", "identifier": "C1", "source": "urn:rdl"}),
    );
    both(
        &format!("#10=CLASS('codes',$); {role} #99=APPLIED_ATTRIBUTE_CLASSIFICATION_ASSIGNMENT(#10,'name',#11,(#3));"),
        "#10=CLASS('C1','codes',$); #99=ATTRIBUTE_CLASSIFICATION(#10,'name',(#3));",
        json!({"kind": "attribute-classification", "value": "codes", "attribute": "name", "items": [3]}),
    );
}

#[test]
fn languages() {
    both(
        "#10=LANGUAGE('en','GB'); #11=CLASSIFICATION_ROLE('primary',$); #99=ATTRIBUTE_LANGUAGE_ASSIGNMENT(#10,'name',#11,(#3));",
        "#10=LANGUAGE('en','GB'); #99=LANGUAGE_INDICATION(#3,'name',#10);",
        json!({"kind": "language", "value": "en", "country": "GB", "attribute": "name", "items": [3]}),
    );
    both(
        "#10=LANGUAGE('de',$); #11=ATTRIBUTE_VALUE_ROLE('alternate language',$); #99=MULTI_LANGUAGE_ATTRIBUTE_ASSIGNMENT('name',LABEL('Ventil'),#11,(#3));
         #12=CLASSIFICATION_ROLE('translated',$); #13=ATTRIBUTE_LANGUAGE_ASSIGNMENT(#10,'attribute_value',#12,(#99));",
        "#10=LANGUAGE('de',$); #99=ATTRIBUTE_TRANSLATION_ASSIGNMENT(#3,'name','Ventil',#10);",
        json!({"kind": "translation", "value": "Ventil", "language": "de", "attribute": "name", "items": [3]}),
    );
}

const MIM_PERSON: &str = "#20=PERSON('p','Sample','Alex',$,$,$); #21=ORGANIZATION($,'Example',$); #22=PERSON_AND_ORGANIZATION(#20,#21); #23=NAME_ATTRIBUTE('engineer',#22);";
const ARM_PERSON: &str =
    "#20=PERSON('Sample','Alex',$,$,$); #21=ORGANIZATION($,'Example'); #22=PERSON_IN_ORGANIZATION(#20,#21,'engineer');";

#[test]
fn people() {
    both(
        &format!(
            "{MIM_PERSON} #10=PERSON_AND_ORGANIZATION_ROLE('creator'); #99=APPLIED_PERSON_AND_ORGANIZATION_ASSIGNMENT(#22,#10,(#6));"
        ),
        &format!("{ARM_PERSON} #99=ORGANIZATION_OR_PERSON_IN_ORGANIZATION_ASSIGNMENT(#22,'creator',(#6));"),
        json!({"kind": "person", "role": "creator", "value": "Alex Sample", "organization": "Example", "position": "engineer"}),
    );
}

#[test]
fn properties() {
    let mim = |item: &str| {
        format!(
        "#99=PROPERTY_DEFINITION('mass','dry',#6); #10=ID_ATTRIBUTE('P1',#99); #11=(MASS_UNIT()NAMED_UNIT(*)SI_UNIT(.KILO.,.GRAM.));
         #12=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.)); #13=GLOBAL_UNIT_ASSIGNED_CONTEXT('','',(#12,#11)); #14={item};
         #15=REPRESENTATION('',(#14),#13); #16=PROPERTY_DEFINITION_REPRESENTATION(#99,#15);"
    )
    };
    let arm = |item: &str| {
        format!(
            "#99=ASSIGNED_PROPERTY('P1','mass','dry',#6); #11=MASS_UNIT('kg',.T.); #12=LENGTH_UNIT('m',.T.);
         #13=NUMERICAL_REPRESENTATION_CONTEXT('','',(#11),$); #14={item};
         #15=PROPERTY_VALUE_REPRESENTATION($,'',$,#13,(#14)); #16=PROPERTY_REPRESENTATION($,#99,#15,$);"
        )
    };
    let measured = json!({"kind": "property", "role": "mass", "description": "dry", "identifier": "P1", "value": "0.25 kg", "number": 0.25, "unit": "kg", "items": [6]});
    both(
        &mim("MEASURE_REPRESENTATION_ITEM('',MASS_MEASURE(0.25),#11)"),
        &arm("NUMERICAL_ITEM_WITH_UNIT('',#11,ANY_NUMBER_VALUE(0.25))"),
        measured.clone(),
    );
    both(
        &mim("VALUE_REPRESENTATION_ITEM('',MASS_MEASURE(0.25))"),
        &arm("NUMERICAL_ITEM_WITH_GLOBAL_UNIT('',ANY_NUMBER_VALUE(0.25))"),
        measured,
    );
    both(
        &mim("DESCRIPTIVE_REPRESENTATION_ITEM('','light')"),
        &arm("STRING_REPRESENTATION_ITEM('','light')"),
        json!({"value": "light", "number": null}),
    );
    both(
        "#99=PROPERTY_DEFINITION('',$,#6); #10=GENERAL_PROPERTY('G1','hardness',$); #11=GENERAL_PROPERTY_ASSOCIATION('',$,#10,#99);",
        "#10=INDEPENDENT_PROPERTY('G1','hardness',$); #99=APPLIED_INDEPENDENT_PROPERTY($,*,$,#6,#10);",
        json!({"role": "hardness", "generalProperty": 10, "value": null}),
    );
    let density = "MEASURE_REPRESENTATION_ITEM('',NUMERIC_MEASURE(7850.),#20); #20=DERIVED_UNIT((#21,#22)); #21=DERIVED_UNIT_ELEMENT(#11,1.); #22=DERIVED_UNIT_ELEMENT(#12,-3.)";
    check(AP242, &mim(density), json!({"value": "7850 kg/m³"}));
    check(AP242, &mim("CARTESIAN_POINT('centre',(1.,-2.5,0.))"), json!({"value": "(1, -2.5, 0) m"}));
    check(AP242, &mim("DESCRIPTIVE_REPRESENTATION_ITEM('SUPPLIER','')"), json!({"value": ""}));
    check(
        AP242,
        &mim("DESCRIPTIVE_REPRESENTATION_ITEM('Steel','')").replace("'mass'", "'material property'"),
        json!({"value": "Steel"}),
    );
    check(AP242, &mim("LOGICAL_REPRESENTATION_ITEM('',.U.)"), json!({"value": "unknown"}));
    check(AP242, &mim("MEASURE_REPRESENTATION_ITEM('',MASS_MEASURE(2.),$)"), json!({"value": "2 (unit not named)"}));
    check(
        AP242,
        &mim("MEASURE_REPRESENTATION_ITEM('',ACCELERATION_MEASURE(2.),$)"),
        json!({"value": "2 (unit not named)"}),
    );
    check(AP242, &mim("MEASURE_REPRESENTATION_ITEM('',POSITIVE_RATIO_MEASURE(2.),$)"), json!({"value": "2"}));
    let limit = "(MEASURE_REPRESENTATION_ITEM()MEASURE_WITH_UNIT(MASS_MEASURE(5.),#11)QUALIFIED_REPRESENTATION_ITEM((#20))REPRESENTATION_ITEM('')); #20=TYPE_QUALIFIER('maximum')";
    check(AP242, &mim(limit), json!({"value": "maximum 5 kg"}));
    let range = "VALUE_RANGE('',SET_REPRESENTATION_ITEM((#20,#21))); #20=VALUE_REPRESENTATION_ITEM('lower limit',MASS_MEASURE(1.)); #21=VALUE_REPRESENTATION_ITEM('upper limit',MASS_MEASURE(2.))";
    check(AP242, &mim(range), json!({"value": "lower limit: 1 kg; upper limit: 2 kg"}));
    let half = mim("VALUE_REPRESENTATION_ITEM('',MASS_MEASURE(1.))").replace("(#14)", "(#14,#77)");
    assert_99(&with_part(AP242, &half), json!({"value": "1 kg; …", "number": null}));
    check(AP242, &mim("BOOLEAN_REPRESENTATION_ITEM('',.T.)"), json!({"value": "true"}));
    check(AP242, &mim("INTEGER_REPRESENTATION_ITEM('',44.)"), json!({"value": "44", "unit": null}));
    check(
        AP242,
        "#99=MATERIAL_DESIGNATION('1.4408',(#6));",
        json!({"kind": "property", "role": "material", "value": "1.4408", "items": [6]}),
    );
    assert_99(
        &with_part(AP242, &mim("MEASURE_REPRESENTATION_ITEM('',MASS_MEASURE(0.25),#77)")),
        json!({"value": null, "number": null}),
    );
}

#[test]
fn approvals() {
    let mim = "#10=APPROVAL_STATUS('approved'); #11=APPROVAL(#10,'production');";
    let arm = "#10=APPROVAL_STATUS('approved'); #12=CALENDAR_DATE(2024,1,2); #13=CALENDAR_DATE(2024,3,5); #11=APPROVAL(#10,'production',#12,#13);";
    both(
        &format!(
            "{mim} {MIM_PERSON} #99=APPLIED_APPROVAL_ASSIGNMENT(#11,(#4)); #30=OBJECT_ROLE('legal',$); #31=ROLE_ASSOCIATION(#30,#99);
             #12=CALENDAR_DATE(2024,2,1); #14=APPROVAL_DATE_TIME(#12,#11); #32=OBJECT_ROLE('planned',$); #33=ROLE_ASSOCIATION(#32,#14);
             #13=CALENDAR_DATE(2024,5,3); #15=APPROVAL_DATE_TIME(#13,#11); #34=OBJECT_ROLE('actual',$); #35=ROLE_ASSOCIATION(#34,#15);
             #16=APPROVAL_ROLE('chief'); #17=APPROVAL_PERSON_ORGANIZATION(#22,#11,#16); #18=DATE_ROLE('sign off'); #19=APPLIED_DATE_ASSIGNMENT(#13,#18,(#17));"
        ),
        &format!("{arm} {ARM_PERSON} #99=APPROVAL_ASSIGNMENT(#11,(#4),'legal'); #17=APPROVING_PERSON_ORGANIZATION(#22,#13,#11,'chief');"),
        json!({"kind": "approval", "role": "legal", "value": "approved", "purpose": "production",
            "approvers": [{"id": 17, "person": "Alex Sample", "organization": "Example", "role": "chief", "date": "2024-03-05"}],
            "dates": [{"role": "planned", "value": "2024-01-02"}, {"role": "actual", "value": "2024-03-05"}]}),
    );
    both(
        &format!("{mim} #20=APPROVAL(#10,'test'); #99=APPROVAL_RELATIONSHIP('sequence',$,#20,#11);"),
        &format!("{arm} #20=APPROVAL(#10,'test',$,$); #99=APPROVAL_RELATIONSHIP('sequence',$,#20,#11);"),
        json!({"kind": "approval-relationship", "name": "sequence", "from": [20], "to": [11]}),
    );
}

#[test]
fn security() {
    both(
        "#10=SECURITY_CLASSIFICATION_LEVEL('secret'); #11=SECURITY_CLASSIFICATION('','export',#10); #99=APPLIED_SECURITY_CLASSIFICATION_ASSIGNMENT(#11,(#4));",
        "#11=SECURITY_CLASSIFICATION('secret','export'); #99=SECURITY_CLASSIFICATION_ASSIGNMENT(#11,(#4));",
        json!({"kind": "security", "value": "secret", "purpose": "export", "items": [4]}),
    );
}

#[test]
fn documents() {
    both(
        "#10=DOCUMENT_TYPE('drawing'); #11=DOCUMENT_FILE('v.pdf','',$,#10,'',$); #99=APPLIED_DOCUMENT_REFERENCE(#11,'',(#6));
         #12=OBJECT_ROLE('mandatory',$); #13=ROLE_ASSOCIATION(#12,#99); #14=EXTERNAL_SOURCE(IDENTIFIER('vault'));
         #15=IDENTIFICATION_ROLE('location',$); #16=APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT('a/v.pdf',#15,#14,(#11));",
        "#11=DIGITAL_FILE('v.pdf',$,'drawing'); #99=DOCUMENT_ASSIGNMENT(#11,#6,'mandatory'); #16=FILE_LOCATION_IDENTIFICATION('vault','location',#11,$,'a/v.pdf');",
        json!({"kind": "document", "role": "mandatory", "value": "v.pdf", "documentKind": "drawing", "files": ["a/v.pdf (vault)"], "items": [6]}),
    );
    both(
        "#10=DOCUMENT_TYPE('version'); #11=DOCUMENT('','',$,#10); #99=APPLIED_DOCUMENT_REFERENCE(#11,'',(#6)); #12=PRODUCT('D-1','Manual',$,(#2));
         #13=PRODUCT_DEFINITION_FORMATION('2',$,#12); #14=DOCUMENT_PRODUCT_EQUIVALENCE('equivalence',$,#11,#13);
         #15=DOCUMENT_FILE('m.pdf','',$,#10,'',$); #16=PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS('',$,#13,#5,(#15));",
        "#12=DOCUMENT('D-1','Manual',$); #13=DOCUMENT_VERSION('2',$,#12); #99=DOCUMENT_ASSIGNMENT(#13,#6,'');
         #15=DIGITAL_FILE('m.pdf',$,$); #16=DIGITAL_DOCUMENT_DEFINITION('',$,$,#5,(),#13,(#15));",
        json!({"value": "D-1 Manual, rev 2", "files": ["m.pdf"]}),
    );
}

#[test]
fn the_entities_tell_the_form_where_the_name_does_not() {
    for schema in ["", "MY_SCHEMA", "AP239", "plcs", MIM, ARM] {
        for (records, form) in [
            (
                "#1=PRODUCT('P','',$,()); #2=CALENDAR_DATE(2024,5,3); #3=DATE_ROLE('r'); #99=APPLIED_DATE_ASSIGNMENT(#2,#3,(#1));",
                "mim",
            ),
            (
                "#1=PART('P',$,$); #2=CALENDAR_DATE(2024,3,5); #3=PART_VERSION('A',$,#1); #99=DATE_OR_DATE_TIME_ASSIGNMENT(#2,'r',(#1));",
                "arm",
            ),
        ] {
            let file = open(schema, records);
            assert_99(&file, json!({"value": "2024-03-05"}));
            assert_has(file.summary().protocol, json!({"form": form}));
            let is_as_named = schema.ends_with(&format!("{}_LF", form.to_uppercase()));
            assert_eq!(codes(&file).contains(&"assumed-schema".into()), !is_as_named, "{schema} {form}");
        }
    }
}
