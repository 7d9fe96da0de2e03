//! What must hold for any file, tried on generated ones. The seed is fixed, so a run is repeatable.

use crate::support::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::collections::HashSet;
use step_inspector::internals::{Scan, exercise, scan};
use step_inspector::{Neighbour, Options, Page, StepFile, Window};

/// Some text as it is written, and as `values` gives it back.
type Written = (String, String);

fn same(text: String) -> Written {
    (text.clone(), text)
}

fn string() -> impl Strategy<Value = Written> {
    let piece = prop_oneof![
        8 => "[a-zA-Z0-9 ,;#=()/*<>$.]{1,6}".prop_map(same),
        1 => Just(same(");#3=A(".into())),
        1 => Just(("''".into(), "'".into())),
        1 => Just((r"\\".into(), r"\".into())),
        1 => Just((r"\S\'".into(), "§".into())),
        1 => any::<char>().prop_map(|it| (format!(r"\X4\{:08X}\X0\", it as u32), it.into())),
        1 => "[äя語]".prop_map(same),
    ];
    prop::collection::vec(piece, 0..4).prop_map(|pieces| wrap("'", pieces, "", "'"))
}

fn wrap(open: &str, members: Vec<Written>, separator: &str, close: &str) -> Written {
    let (written, read): (Vec<String>, Vec<String>) = members.into_iter().unzip();
    (format!("{open}{}{close}", written.join(separator)), format!("{open}{}{close}", read.join(separator)))
}

fn value() -> impl Strategy<Value = Written> {
    let leaf = prop_oneof![
        3 => string(),
        3 => (1..=12_u64).prop_map(|id| same(format!("#{id}"))),
        1 => any::<i32>().prop_map(|number| same(number.to_string())),
        1 => (-999..999, -30..30).prop_map(|(whole, exponent)| {
            let written = format!("{whole}.5E{exponent}");
            (written.clone(), format!("{:?}", written.parse::<f64>().unwrap()))
        }),
        1 => r#"\$|\*|\.T\.|\.MILLI_2\.|"0[0-9A-F]{0,4}"|-7\.25"#.prop_map(same),
    ];
    let spaced = (leaf, prop_oneof![6 => Just(""), 1 => Just(" "), 1 => Just("/* it's; #9= */")])
        .prop_map(|((written, read), gap)| (format!("{gap}{written}{gap}"), read));
    spaced.prop_recursive(3, 12, 4, |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..4).prop_map(|members| wrap("(", members, ",", ")")),
            inner.prop_map(|member| wrap("LABEL(", vec![member], "", ")")),
        ]
    })
}

/// The records #1 and on, each as its text and its values.
fn records() -> impl Strategy<Value = Vec<Written>> {
    let record = (prop::collection::vec(value(), 0..5), "A|POINT_3D|[A-Z][A-Z_]{28,40}", any::<bool>(), " ?");
    prop::collection::vec(record, 1..12).prop_map(|records| {
        let write = |((values, name, complex, gap), id): ((_, String, bool, String), u32)| {
            let (written, read) = wrap("", values, ",", "");
            let body = if complex { format!("({name}({written}){gap}Z())") } else { format!("{name}{gap}({written})") };
            (format!("#{id}{gap}={gap}{body}{gap};"), read)
        };
        records.into_iter().zip(1..).map(write).collect()
    })
}

fn file_of(records: &[Written]) -> String {
    // The quick path leaves the last 80 bytes to the careful one.
    text("X", &records.iter().map(|(written, _)| format!("{written}\n")).collect::<String>()) + &" ".repeat(80)
}

fn with_insertions(text: &str, insertions: &[(prop::sample::Index, String)]) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    for (place, piece) in insertions {
        let at = place.index(bytes.len());
        bytes.splice(at..at, piece.bytes());
    }
    bytes
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(10303), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_file_reads_back_as_written_wherever_its_lines_break(records in records(), breaks in prop::collection::vec((any::<prop::sample::Index>(), "\n|\r\n|\r"), 0..200)) {
        for bytes in [file_of(&records).into(), with_insertions(&file_of(&records), &breaks)] {
            let file = open_bytes(bytes);
            prop_assert_eq!(file.summary().instance_count, records.len());
            for ((_, read), id) in records.iter().zip(1..) {
                prop_assert_eq!(&values(&file, id), read);
            }
            let is_unexpected = |it: &step_inspector::Diagnostic| json(it.severity) != "note" && json(it.code) != "dangling-reference" && !["Records inside a string", "Parts out of order"].contains(&it.cause.as_str());
            prop_assert_eq!(file.check().into_iter().find(is_unexpected), None);
        }
    }

    #[test]
    fn the_quick_path_agrees_with_the_careful_one(records in records(), padding in 0..130_usize, breaks in prop::collection::vec((any::<prop::sample::Index>(), "\n"), 0..8)) {
        let bytes = with_insertions(&file_of(&records).replace("DATA;", &format!("DATA;{:padding$}", "")), &breaks);
        prop_assert_eq!(scan(&bytes, Scan::Native), scan(&bytes, Scan::Careful));
    }

    #[test]
    fn every_reference_has_its_reverse(records in records()) {
        let file = open_bytes(file_of(&records));
        let ids = 1..=records.len() as u64;
        let mut forward: Vec<_> = ids.clone().flat_map(|from| file.references(from, Window::ALL).items.into_iter().map(move |to| (to.item.id, from))).collect();
        let backward: Vec<_> = ids.flat_map(|to| file.referrers(to, Window::ALL).items.into_iter().map(move |from| (to, from.item.id))).collect();
        forward.sort_unstable();
        prop_assert_eq!(file.summary().reference_count, backward.len());
        prop_assert_eq!(forward, backward);
    }

    /// Ids repeat, lead nowhere, lie close or far apart, and cross the limit of 32 bits.
    #[test]
    fn references_are_the_distinct_ids_that_exist(
        first in prop::sample::select(vec![1, u64::from(u32::MAX) - 50, 1 << 40]),
        step in prop::sample::select(vec![1, 1_000_003]),
        records in prop::collection::vec((0..100_u64, prop_oneof![4 => prop::collection::vec(0..100_u64, 0..4), 1 => prop::collection::vec(0..100_u64, 0..40)]), 1..120),
    ) {
        let id = |number: u64| first + step * number;
        let list = |targets: &[u64]| Vec::from_iter(targets.iter().map(|&it| format!("#{}", id(it)))).join(",");
        let lines = records.iter().map(|(own, targets)| format!("#{}=A(({}));\n", id(*own), list(targets)));
        let file = open("AUTOMOTIVE_DESIGN", &lines.collect::<String>());
        let place = |number: u64| records.iter().position(|record| record.0 == number);
        let counted = Vec::from_iter((0..).zip(&records).filter(|(at, record)| place(record.0) == Some(*at)).map(|it| it.1));
        let numbers = |page: Page<Neighbour>| Vec::from_iter(page.items.iter().map(|it| (it.item.id - first) / step));
        for (own, written) in &counted {
            let mut seen = HashSet::new();
            let mut targets = Vec::from_iter(written.iter().copied().filter(|&it| place(it).is_some() && seen.insert(it)));
            if written.len() > 24 {
                targets.sort_by_key(|&it| place(it));
            }
            let users = Vec::from_iter(counted.iter().filter(|user| user.1.contains(own)).map(|user| user.0));
            prop_assert_eq!(numbers(file.references(id(*own), Window::ALL)), targets);
            prop_assert_eq!(numbers(file.referrers(id(*own), Window::ALL)), users);
        }
    }

    #[test]
    fn damage_to_one_record_leaves_the_others(mut records in records(), victim: prop::sample::Index, place: prop::sample::Index, piece in r"|[',()=;a.#/]") {
        // What looks like a record inside a string or comment cannot be told from one, once the quotes are in doubt.
        let victim = victim.index(records.len());
        prop_assume!(!records[victim].0.contains("#3=A(") && !records[victim].0.contains("/*"));
        let mut damaged: Vec<char> = records[victim].0.chars().collect();
        let body = damaged.iter().position(|&it| it == '=').unwrap() + 1;
        let at = body + place.index(damaged.len() - body);
        damaged.splice(at..=at, piece.chars());
        records[victim].0 = damaged.into_iter().collect();
        let file = open_bytes(file_of(&records));
        for ((_, read), id) in records.iter().zip(1..).filter(|(_, id)| *id != victim as u64 + 1) {
            prop_assert_eq!(&values(&file, id), read);
        }
    }

    #[test]
    fn no_change_to_a_sample_makes_a_question_fail(insertions in prop::collection::vec((any::<prop::sample::Index>(), r"[0-9]|[',();$*#=]|/\*|\\"), 0..30)) {
        for sample in [include_str!("../../www/samples/coolant-skid.stp"), include_str!("../../www/samples/generator-plcs.stp")] {
            let file = StepFile::open(with_insertions(sample, &insertions), &Options::default());
            prop_assert!(file.is_ok());
            exercise(&file.unwrap());
        }
    }
}
