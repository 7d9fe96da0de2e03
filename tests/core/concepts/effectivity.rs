use crate::support::*;
use serde_json::json;

#[test]
fn a_range_of_dates_is_read_by_name_since_schemas_order_it_differently() {
    let in_the_mim = "#10=CALENDAR_DATE(2024,5,3);
        #11=CALENDAR_DATE(2025,31,1);
        #12=DATED_EFFECTIVITY('E1',#11,#10);
        #99=APPLIED_EFFECTIVITY_ASSIGNMENT(#12,(#4));";
    let in_the_arm = "#10=CALENDAR_DATE(2024,3,5);
        #11=CALENDAR_DATE(2025,1,31);
        #12=DATED_EFFECTIVITY('E1','',$,#10,#11);
        #99=EFFECTIVITY_ASSIGNMENT(#12,'actual',(#4));";
    for file in [with_part(AP214, in_the_mim), with_part(ARM, in_the_arm)] {
        let want = json!({"kind": "effectivity", "value": "from 2024-03-05 to 2025-01-31", "identifier": "E1",
            "start": "2024-03-05", "end": "2025-01-31", "items": [4]});
        assert_99(&file, want);
    }
}

#[test]
fn each_sort_of_effectivity_is_put_into_words() {
    let common = "#10=CALENDAR_DATE(2024,5,3);
        #11=EVENT_OCCURRENCE('','start of production',$);
        #13=TIME_INTERVAL_WITH_BOUNDS('T','',$,#11,#10,$);
        #14=CALENDAR_DATE(2024,31,2);
        #99=APPLIED_EFFECTIVITY_ASSIGNMENT(#12,(#4));";
    for (effectivity, value) in [
        ("SERIAL_NUMBERED_EFFECTIVITY('E','100','200')", "serial numbers from 100 to 200"),
        ("SERIAL_NUMBERED_EFFECTIVITY('E','100',$)", "serial numbers from 100"),
        ("LOT_EFFECTIVITY('E','L-7',$)", "lot L-7"),
        ("DATED_EFFECTIVITY('E',#10,$)", "up to 2024-03-05"),
        ("DATED_EFFECTIVITY('E',#14,#10)", "from 2024-03-05 to ?"),
        ("TIME_INTERVAL_BASED_EFFECTIVITY('E',#13)", "from start of production to 2024-03-05"),
        ("EFFECTIVITY('E')", "E"),
    ] {
        assert_99(&with_part(AP242, &format!("{common}\n#12={effectivity};")), json!({"value": value}));
    }
}

#[test]
fn an_ineffectivity_says_that_it_is_one() {
    let records = "#12=LOT_EFFECTIVITY('E','L-7',$);
        #99=APPLIED_INEFFECTIVITY_ASSIGNMENT(#12,(#4));";
    assert_99(&with_part(AP242, records), json!({"value": "not effective lot L-7"}));
}

#[test]
fn a_configurations_effectivity_is_on_its_usage() {
    let in_the_mim = "#10=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','','',#6,#6,$);
        #11=CONFIGURATION_ITEM('K','Marine variant','',$,'');
        #12=CONFIGURATION_DESIGN(#11,#4);
        #99=(CONFIGURATION_EFFECTIVITY(#12)EFFECTIVITY('E')PRODUCT_DEFINITION_EFFECTIVITY(#10)SERIAL_NUMBERED_EFFECTIVITY('5',$));";
    let in_the_arm = "#10=NEXT_ASSEMBLY_USAGE($,$,$,#6,#6,$,$);
        #11=PRODUCT_CONFIGURATION('K','Marine variant',$,$);
        #12=ITEM_DESIGN_ASSOCIATION(#11,#4);
        #13=SERIAL_EFFECTIVITY('E','',$,'5',$);
        #99=ITEM_USAGE_EFFECTIVITY(#13,#10,#12);";
    for file in [with_part(AP203, in_the_mim), with_part(ARM, in_the_arm)] {
        let want =
            json!({"value": "serial numbers from 5", "items": [10], "configuration": {"label": "Marine variant"}});
        assert_99(&file, want);
    }
}
