use crate::support::*;
use serde_json::json;

#[test]
fn a_contract_reads_alike_in_all_forms() {
    let in_the_mim = "#10=CONTRACT_TYPE('fixed_price');
        #11=CONTRACT('C-2024-17','Supply of valves',#10);";
    for (schema, records) in [
        (AP203, format!("{in_the_mim} #99=CC_DESIGN_CONTRACT(#11,(#4));")),
        (AP242, format!("{in_the_mim} #99=APPLIED_CONTRACT_ASSIGNMENT(#11,(#4));")),
        (
            ARM,
            "#11=CONTRACT('C-2024-17','Supply of valves','fixed_price');
             #99=CONTRACT_ASSIGNMENT(#11,(#4));"
                .into(),
        ),
    ] {
        let want = json!({"kind": "contract", "value": "C-2024-17", "contractKind": "fixed_price",
            "purpose": "Supply of valves", "items": [4]});
        assert_99(&with_part(schema, &records), want);
    }
}

#[test]
fn a_contracts_date_is_in_the_products_record() {
    let file = with_part(
        AP242,
        "#11=CONTRACT('C-17','',$);
         #12=APPLIED_CONTRACT_ASSIGNMENT(#11,(#4));
         #13=CALENDAR_DATE(2024,5,3);
         #14=DATE_ROLE('contract date');
         #15=APPLIED_DATE_ASSIGNMENT(#13,#14,(#11));
         #16=CONTRACT('C-18','',$);
         #99=CONTRACT_RELATIONSHIP('1','amendment',$,#11,#16);",
    );
    let date = json!({"assignment": {"value": "2024-03-05", "items": [{"label": "C-17"}]}});
    assert_has(file.product_record(3, ALL, ALL), json!({"facts": [{"assignment": 12, "facts": [date]}]}));
    assert_99(&file, json!({"kind": "contract-relationship", "name": "amendment", "from": [11], "to": [16]}));
}
