//! Units are what their factors make them.

use crate::support::*;
use serde_json::json;

const BASES: &str = "#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
    #2=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
    #3=(MASS_UNIT()NAMED_UNIT(*)SI_UNIT(.KILO.,.GRAM.));
    #4=DERIVED_UNIT_ELEMENT(#1,2.);
    #5=DERIVED_UNIT((#4));
    #6=(NAMED_UNIT(*)SI_UNIT($,.KELVIN.));";

#[test]
fn a_name_stands_only_where_the_factor_bears_it_out() {
    for (name, factor, base, shown) in [
        ("METRE", "1.", 1, "mm"),
        ("MILLIMETRE", "1.", 1, "mm"),
        ("INCH", "25.4", 1, "INCH"),
        ("INCH", "1000.", 1, "m"),
        ("MM", "25.4", 1, "inch"),
        ("INCH", "25.", 1, "× 0.025 m"),
        ("rack unit", "44.45", 1, "rack unit"),
        ("DEGREES", "0.01745", 2, "DEGREES"),
        ("DEGREE", "1.", 2, "rad"),
        ("KILOGRAM", "0.45359237", 3, "pound"),
        ("SQUARE METRE", "1.", 5, "mm²"),
        ("square inch", "645.16", 5, "square inch"),
        ("FAHRENHEIT", "1.", 6, "FAHRENHEIT"),
        ("INCH", "25.4", 11, "INCH"),
    ] {
        let records = format!(
            "{BASES}
             #10=MEASURE_WITH_UNIT(NUMERIC_MEASURE({factor}),#{base});
             #11=CONVERSION_BASED_UNIT(*,'{name}',#10);"
        );
        assert_has(open(AP214, &records).instance(11, ALL), json!({"label": shown}));
    }
}

#[test]
fn a_value_takes_the_unit_of_its_kind_from_the_context() {
    for (value, shown) in [
        ("CELSIUS_TEMPERATURE_MEASURE(-40.)", "-40 °C"),
        ("POSITIVE_LENGTH_MEASURE(2.)", "2 mm"),
        ("VOLUME_MEASURE(8.)", "8 mm³"),
        ("TIME_MEASURE(3.)", "3 s"),
        ("MASS_MEASURE(3.)", "3"),
    ] {
        let records = format!(
            "#10=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
             #11=SI_UNIT(*,$,.DEGREE_CELSIUS.);
             #12=SI_UNIT(*,$,.SECOND.);
             #13=GLOBAL_UNIT_ASSIGNED_CONTEXT('','',(#10,#11,#12));
             #14=VALUE_REPRESENTATION_ITEM('',{value});
             #15=REPRESENTATION('',(#14),#13);
             #16=PROPERTY_DEFINITION_REPRESENTATION(#99,#15);
             #99=PROPERTY_DEFINITION('p','',#6);"
        );
        assert_99(&with_part(AP242, &records), json!({"value": shown}));
    }
}
