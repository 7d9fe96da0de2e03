//! The quick paths read from windows of fixed sizes. A token must read the same wherever it ends.

use crate::support::*;
use step_inspector::internals::{Scan, parsers_agree, scan};

fn assert_paths_agree(records: &str) {
    // The quick paths leave the file's end to the careful ones.
    let bytes = (text("X", records) + &" ".repeat(80)).into_bytes();
    assert!(scan(&bytes, Scan::Native) == scan(&bytes, Scan::Careful), "{records}");
    assert!(parsers_agree(&open_bytes(bytes)), "{records}");
}

#[test]
fn tokens_of_every_length_read_as_by_the_careful_paths() {
    for length in 0..70 {
        let (digits, letters) = ("7".repeat(length), "N".repeat(length));
        let numbers = ["D", "-D", "D.", "0.D", "-0.DE", "0.DE-", "0.De+12", "1.DE007", "1.DE999", "1.ED", "#D"];
        let names = [".L.", "L(1)", "L (1)", "L(1,2)", "L()", "'L'", "'L''s'", r"'L\S\''", "'L\n'", "'L;'", "'ä L'"];
        let tokens =
            (numbers.map(|it| it.replace('D', &digits)).into_iter()).chain(names.map(|it| it.replace('L', &letters)));
        for token in tokens {
            let ended = ["", " ", "  ", "\r\n", "x", "/**/"].map(|end| format!("#1=A({token}{end},({token}{end}));\n"));
            assert_paths_agree(&ended.concat());
        }
        let named = format!("#1=K{letters}(#1);\n#2=(K{letters}()Z(#1));\n");
        assert_paths_agree(&named.repeat(3));
    }
}

#[test]
fn heads_of_every_spacing_read_as_by_the_careful_paths() {
    let gaps = ["", " ", "  ", "\n", "\r\n", "\r", "\r\n\r\n"];
    for id in (1..=17).map(|length| "3".repeat(length)) {
        for (before, after) in gaps.iter().flat_map(|before| gaps.map(|after| (before, after))) {
            assert_paths_agree(&gaps.map(|gap| format!("{gap}#{id}{before}={after}POINT{gap}(#{id}){gap};")).concat());
        }
    }
}

#[test]
fn complex_records_whose_keywords_have_the_same_lengths_keep_their_own() {
    let long = "L".repeat(40);
    let names = ["AB+CD".into(), "AB+CE".into(), format!("{long}X+Z"), format!("{long}Y+Z")];
    let records =
        names.iter().cycle().zip(1..=24).map(|(name, id)| format!("#{id}=({}());\n", name.replace('+', "()")));
    let records: String = records.collect();
    assert_paths_agree(&records);
    let file = open("X", &records);
    for (name, id) in names.iter().cycle().zip(1..=24) {
        assert_eq!(&file.instance(id, 0).unwrap().types.join("+"), name);
    }
}
