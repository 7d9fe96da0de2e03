//! Inputs on which anything quadratic or recursive would not end. Nothing here is timed: it must only finish, rightly.

use crate::products::parts;
use crate::support::*;
use serde_json::json;
use step_inspector::internals::exercise;
use step_inspector::{Tree, Window};

const MANY: usize = 100_000;

fn repeated(count: usize, record: impl Fn(usize) -> String) -> String {
    (1..=count).map(record).collect()
}

#[test]
fn the_same_damage_in_every_record() {
    for (damaged, gap) in [
        ("A('open,1);", "\n"),
        ("A('open,1);", ""),
        ("A(\\S\\');", "\n"),
        ("A(/* open);", "\n"),
        ("A(); /* open", "\n"),
        ("A(); /* open ", ""),
        ("A(1)", "\n"),
        ("A(<<);", ""),
        ("A(((;", ""),
        ("A(); what ", ""),
    ] {
        let file = open("X", &repeated(MANY, |id| format!("#{id}={damaged}{gap}")));
        assert_eq!(file.summary().instance_count, MANY, "{damaged}");
        assert!(file.problems()[0].count as usize >= MANY, "{damaged}");
        exercise(&file);
    }
}

#[test]
fn much_damage_in_one_place() {
    for piece in [
        "'a'b',",
        "/*",
        "/ ",
        "<",
        "'",
        ";",
        "=",
        "#1",
        "(",
        "a ",
        "\\X2\\",
        "\n",
        "ENDSEC;",
        "A()",
        "#1=&SCOPE",
        "\u{e9}",
    ] {
        let flood = piece.repeat(4 * MANY);
        for records in [
            format!("#1=A({flood});"),
            format!("#1=A('{flood}');"),
            format!("{flood};"),
            format!("ENDSEC;HEADER;{flood};"),
            format!("ENDSEC;ANCHOR;{flood};"),
        ] {
            let file = open("X", &format!("#7=B('kept');\n{records}"));
            assert_eq!(values(&file, 7), "'kept'");
            exercise(&file);
        }
    }
}

#[test]
fn sparse_ids() {
    let id = |n: usize| (n as u64 % 2) * (1 << 52) + (n as u64).pow(2);
    let file = open("X", &repeated(MANY, |n| format!("#{}=A(#{});\n", id(n), id(n % MANY + 1))));
    assert_eq!(file.summary().reference_count, MANY);
    assert_has(file.referrers(id(777), Window::ALL).items, json!([id(776)]));
}

#[test]
fn a_deep_chain_of_containers() {
    let link = |n| {
        format!(
            "#{n}1=PRODUCT_AS_REALIZED('{n}',$,#10);#{n}2=CONTAINMENT_OF_INDIVIDUAL_PRODUCT('','',$,#{n}1,#{}1);\n",
            n % MANY + 1
        )
    };
    let file = with_part(MIM, &format!("#10=PRODUCT_AS_INDIVIDUAL('T','',$,(#2));{}", repeated(MANY, link)));
    assert_eq!(codes(&file).iter().filter(|code| code.starts_with("containment-cycle")).count(), 1);
    assert_eq!(file.tree(Tree::Containment, None, Window::ALL, 0).total, 1);
    exercise(&file);
}

#[test]
fn one_instance_used_by_a_million() {
    let file = open(
        AP214,
        &format!("#1=CARTESIAN_POINT('',(0.));{}", repeated(10 * MANY, |n| format!("#{}=VERTEX_POINT('',#1);", n + 1))),
    );
    assert_has(
        file.referrers(1, Window { offset: 10 * MANY - 1, limit: 9 }),
        json!({"total": 10 * MANY, "items": [10 * MANY + 1]}),
    );
    exercise(&file);
}

#[test]
fn assignments_that_all_share_their_parts() {
    let all = repeated(MANY, |n| format!("#{n}00,")) + "#3";
    let shared = format!(
        "#10=APPROVAL_STATUS('s');#11=APPROVAL(#10,'');#12=PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({all}));#13=IDENTIFICATION_ROLE('alias',$);
         #14=ORGANIZATION($,'o',$);#15=ORGANIZATION_ROLE('alias scope');#16=APPLIED_ORGANIZATION_ASSIGNMENT(#14,#15,({}));",
        all.replace("00,", "04,")
    );
    let own = repeated(MANY, |n| {
        format!(
            "#{n}03=APPLIED_APPROVAL_ASSIGNMENT(#11,(#{n}01));#{n}04=APPLIED_IDENTIFICATION_ASSIGNMENT('a',#13,(#{n}00));"
        )
    });
    let file = with_part(AP242, &(parts(1..=MANY) + &shared + &own));
    assert_has(assignments(&file).last(), json!({"kind": "alias", "scopes": [14]}));
    assert_has(file.products(Window::ALL, ALL).items.last(), json!({"categories": ["part"]}));
    exercise(&file);
}

#[test]
fn many_versions_in_many_categories_with_one_endless_role() {
    let each = |n| {
        format!(
            "#{n}1=PRODUCT_RELATED_PRODUCT_CATEGORY('c',$,(#3));#{n}2=PRODUCT_DEFINITION_FORMATION('',$,#3);#{n}3=APPLIED_IDENTIFICATION_ASSIGNMENT('',#10,(#3));"
        )
    };
    let file =
        with_part(AP242, &format!("#10=IDENTIFICATION_ROLE('{}',$);{}", "r".repeat(50 * MANY), repeated(MANY, each)));
    assert_eq!(file.products(Window::ALL, ALL).items[0].versions.len(), MANY + 1);
}

#[test]
fn levels_that_multiply() {
    let usage =
        |n: usize, copy: usize| format!("#{n}0{copy}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','',$,#{n}02,#{}02,$);", n + 1);
    let file = with_part(AP242, &(parts(1..=2001) + &repeated(2000, |n| usage(n, 3) + &usage(n, 4))));
    let rows = file.bill_of_materials(None, Window::ALL).items;
    assert_eq!([rows[49].quantity, rows[1999].quantity], [Some(2_f64.powi(50)), None]);
    exercise(&file);
}

#[test]
fn properties_that_share_one_long_representation() {
    let items: Vec<String> = (1..=MANY).map(|id| format!("#{id}1")).collect();
    let records = repeated(MANY, |id| {
        format!(
            "#{id}0=PROPERTY_DEFINITION('p',$,#1);
             #{id}1=DATE_ROLE('no item');
             #{id}2=PROPERTY_DEFINITION_REPRESENTATION(#{id}0,#1);"
        )
    });
    let file = open(AP214, &format!("#1=REPRESENTATION('',({}),$);\n{records}", items.join(",")));
    assert_has(file.summary().assignment_counts, json!([{"kind": "property", "count": MANY}]));
}

#[test]
fn products_that_all_have_one_name() {
    let file = open(AP214, &repeated(MANY, |id| format!("#{id}=PRODUCT('SOLID','',$,());\n")));
    let products = file.products(Window::ALL, 1).items;
    assert!(products.iter().all(|product| product.label == format!("SOLID (#{})", product.id)));
}
