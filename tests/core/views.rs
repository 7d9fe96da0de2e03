//! The lists, the search and the source text.

use crate::support::*;
use serde_json::json;
use step_inspector::{AssignmentKind, AssignmentOrder, AssignmentQuery, Place, StepFile, Window};

fn sample() -> StepFile {
    open_bytes(std::fs::read(in_checkout("www/samples/coolant-skid.stp")).unwrap())
}

#[test]
fn filters_and_sorts_assignments() {
    let file = sample();
    let ids = |change: &dyn Fn(&mut AssignmentQuery)| {
        let mut query = AssignmentQuery::default();
        change(&mut query);
        file.assignments(&query, Window::ALL, 0).items.iter().map(|it| it.id).collect::<Vec<_>>()
    };
    assert_eq!(ids(&|query| query.item = Some(17)), [73, 87, 102]);
    assert_eq!(ids(&|query| query.item = Some(101)), [107], "the certification is the value of #102, and not its item");
    assert_eq!(ids(&|query| query.role = Some("observed on".into())), [155, 163]);
    assert_eq!(ids(&|query| query.text = Some("MÜNCHEN".into())), [123]);
    assert_eq!(
        ids(&|query| (query.kinds, query.sort, query.descending) =
            (Some(vec![AssignmentKind::Date]), Some(AssignmentOrder::Value), true)),
        [107, 180, 163, 155, 81, 76, 73]
    );
    assert_has(
        file.roles(&AssignmentQuery::default(), Window { offset: 0, limit: 1 }).items,
        json!([{"role": "accepted for use", "count": 2}]),
    );
}

#[test]
fn dates_sort_by_their_instant_and_not_their_text() {
    let time = |id: u32, hour: u32, offset: &str| {
        format!(
            "#{id}1=COORDINATED_UNIVERSAL_TIME_OFFSET({offset}); #{id}2=LOCAL_TIME({hour},0,0.,#{id}1); #{id}3=DATE_AND_TIME(#10,#{id}2); #{id}4=APPLIED_DATE_AND_TIME_ASSIGNMENT(#{id}3,#11,(#6));"
        )
    };
    let file = with_part(
        AP214,
        &format!(
            "#10=CALENDAR_DATE(2024,5,3); #11=DATE_TIME_ROLE('r'); {} {}",
            time(2, 8, "5,0,.BEHIND."),
            time(3, 17, "9,0,.AHEAD.")
        ),
    );
    let mut query = AssignmentQuery::default();
    query.sort = Some(AssignmentOrder::Date);
    assert_has(file.assignments(&query, Window::ALL, 0).items, json!([34, 24]));
}

#[test]
fn lists_types_and_their_instances() {
    let file = sample();
    assert_has(
        file.types("product definition form", true, Window::ALL).items,
        json!([{"name": "PRODUCT_DEFINITION_FORMATION", "count": 5, "countWithSubtypes": 9}, {"count": 0, "countWithSubtypes": 6}]),
    );
    let table = file.instances(Some("state_observed"), true, Window::ALL, ALL);
    assert_has(
        table,
        json!({"columns": ["name", "description"], "total": 3, "items": [152, {"id": 160, "cells": [{"value": "drip at seat"}, {"kind": "unset"}]}, 175]}),
    );
    let repeated = open("X", "#1=A(1);#1=A(2);#2=A(3);#2=A(4);#3=A(5);");
    assert_has(
        repeated.instances(None, false, Window { offset: 1, limit: 5 }, 0),
        json!({"total": 3, "items": [2, 3]}),
    );
    assert_has(
        repeated.instances(Some("A"), false, Window { offset: 2, limit: 5 }, 0),
        json!({"columns": ["1"], "items": [{"cells": [{"value": 5}]}]}),
    );
}

#[test]
fn names_the_attribute_of_each_reference() {
    let file = sample();
    assert_has(
        file.references(102, Window::ALL).items,
        json!([{"id": 101, "attribute": "assigned_certification"}, {"id": 17, "attribute": "items"}]),
    );
    assert_has(
        file.referrers(17, Window { offset: 1, limit: 2 }),
        json!({"total": 5, "items": [{"id": 55, "attribute": "relating_product_definition_formation"}, 73]}),
    );
    assert_has(file.instance(25, 2).unwrap().attributes.last(), json!({"value": {"total": 5, "items": [10, 13]}}));
    assert_has(file.owners(197), json!([198, 199, 196, 18, 17, 16]));
}

#[test]
fn finds_decoded_text_ids_and_aliases() {
    let file = sample();
    assert_has(file.search("ventile münch", Window::ALL).items, json!([{"id": 61, "text": "Example Ventile München"}]));
    assert_has(file.search("88-20", Window::ALL).items, json!([{"id": 16, "via": 121}, 121]));
    assert_has(file.search("#47", Window::ALL).items, json!([{"id": 47, "text": null}]));
    assert_has(file.search("VLV-100 Relief valve, rev B", Window::ALL).items, json!([16]));
    assert_has(file.search("2024-03", Window::ALL).items, json!([81]));
    assert_eq!(file.search("invented", Window::ALL).total, 0, "a comment is no data");
    let odd = open("X", "#1=A(/* it's */'bra\ncket');#2=A('\\X2\\041E0441044C\\X0\\');#3=A('O'Brien');");
    assert_eq!(["BRACKET", "ось", "brien"].map(|query| odd.search(query, Window::ALL).items[0].item.id), [1, 2, 3]);
}

#[test]
fn source_rows_give_back_the_text() {
    let records: String = (1..400).map(|id| format!("#{id}=A('Корпус {}',#{});", "я".repeat(id), id + 1)).collect();
    let whole = text("X", &records).replace('\n', "\r\n");
    let file = open_bytes(whole.clone());
    let rows: Vec<_> = (0..file.source(Window::ALL).total)
        .step_by(7)
        .flat_map(|offset| file.source(Window { offset, limit: 7 }).items)
        .collect();
    let mut rebuilt = String::new();
    for row in &rows {
        rebuilt += if row.continued || row.line == 1 { "" } else { "\r\n" };
        rebuilt.extend(row.tokens.iter().map(|token| token.text.as_str()));
    }
    assert!(rebuilt == whole.trim_end());
    assert_has(
        &rows[file.source_row(Place::Instance(300)).unwrap()].tokens[..3],
        json!([{"kind": "id", "id": 300}, {"text": "="}, {"kind": "keyword"}]),
    );
    let dangling = file.check().pop().unwrap();
    assert_has(
        &rows[file.source_row(Place::Position(dangling.line, dangling.column)).unwrap()],
        json!({"line": 8, "instance": 399, "diagnostics": [{"code": "dangling-reference"}]}),
    );
}

#[test]
fn source_marks_every_problem_once() {
    let file = open_bytes(std::fs::read(in_checkout("www/samples/damaged-bracket.stp")).unwrap());
    let marked: Vec<_> = file
        .source(Window::ALL)
        .items
        .into_iter()
        .flat_map(|row| row.diagnostics.into_iter().map(move |it| (row.line, it.message)))
        .collect();
    assert_eq!(marked, file.check().into_iter().map(|it| (it.line, it.message)).collect::<Vec<_>>());
    assert_eq!(marked.len(), 10);
}
