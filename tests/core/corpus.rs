//! Folders of whole files.

use crate::support::*;
use serde_json::json;
use step_inspector::internals::{Scan, exercise, scan};
use step_inspector::{Options, StepFile, Window};

#[test]
fn the_samples_and_cases_resolve_as_recorded() {
    for (name, bytes) in ["www/samples", "tests/cases/modules", "tests/cases/meaning"]
        .iter()
        .flat_map(|folder| files_in(&in_checkout(folder)))
    {
        let file = open_bytes(bytes);
        let ids = |ids: Vec<Option<u64>>| json(ids).to_string();
        let assigned = assignments(&file).into_iter().map(|it| {
            format!(
                "#{} {} {} {} {}",
                it.id,
                json(it.kind),
                json(it.role),
                json(it.value),
                ids(it.items.iter().map(|item| item.id).collect())
            )
        });
        let ends = |refs: &[step_inspector::Ref]| ids(refs.iter().map(|end| Some(end.id)).collect());
        let related = relations(&file)
            .into_iter()
            .map(|it| format!("#{} {} {} -> {}", it.id, json(it.kind), ends(&it.from), ends(&it.to)));
        let found = file
            .check()
            .into_iter()
            .map(|it| format!("{}:{} {} {}", it.line, it.column, json(it.severity), it.message));
        insta::assert_snapshot!(name, assigned.chain(related).chain(found).collect::<Vec<_>>().join("\n"));
    }
}

#[test]
fn what_fuzzing_found_stays_mended() {
    for (name, bytes) in files_in(&in_checkout("tests/regressions")) {
        match StepFile::open(bytes, &Options::default()) {
            Ok(file) => exercise(&file),
            Err(error) => assert!(!error.message.is_empty(), "{name}"),
        }
    }
}

#[test]
fn real_files_scan_alike_both_ways_and_answer_every_question() {
    let Some(folder) = shared("corpus") else { return };
    for (name, bytes) in files_in(&folder) {
        assert!(scan(&bytes, Scan::Native) == scan(&bytes, Scan::Careful), "{name}");
        exercise(&open_bytes(bytes));
    }
}

#[test]
fn the_standard_test_assembly_has_its_known_quantities() {
    let Some(folder) = shared("corpus") else { return };
    let file = open_bytes(std::fs::read(folder.join("cax_as1_oc_214.stp")).unwrap());
    let mut rows: Vec<_> = file
        .bill_of_materials(None, Window::ALL)
        .items
        .into_iter()
        .map(|row| format!("{} {}", row.item.label, row.quantity.unwrap()))
        .collect();
    rows.sort();
    assert_eq!(
        rows,
        [
            "bolt 6",
            "l-bracket 2",
            "l-bracket-assembly 2",
            "nut 8",
            "nut-bolt-assembly 6",
            "plate 1",
            "rod 1",
            "rod-assembly 1"
        ]
    );
    assert_has(
        file.tree(step_inspector::Tree::Assembly, None, Window::ALL, 0).items,
        json!([{"label": "as1", "partCount": 18}]),
    );
    let point = file.instances(Some("VERTEX_POINT"), false, Window { offset: 0, limit: 1 }, 0).items[0].item.id;
    assert_has(file.owners(point).last(), json!({"type": "PRODUCT", "label": "nut"}));
}
