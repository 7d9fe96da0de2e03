//! Part 21's syntax, damage and refusals.

use crate::support::*;
use serde_json::json;
use std::io::Write;
use step_inspector::{ErrorCode, Options, StepFile, Window};

fn syntax_faults(file: &StepFile) -> Vec<String> {
    let is_syntax = |found: &step_inspector::Diagnostic| {
        ["syntax", "too-deep", "truncated"].contains(&json(found.code).as_str().unwrap())
    };
    file.check()
        .into_iter()
        .filter(is_syntax)
        .map(|found| format!("{}:{} {}", found.line, found.column, found.message))
        .collect()
}

#[test]
fn reads_every_kind_of_value() {
    let file = open(
        "X",
        "#1=A('s',-12,+1.5E3,3E-09,-.5,.t.,\"0FF\",#1,$,*,(1,(2,())),B(C(4.)),!MINE((#1)),@7,#ORIGIN,<a.stp#x;y'>);",
    );
    assert_eq!(
        values(&file, 1),
        "'s',-12,1500.0,3e-9,-0.5,.T.,\"0FF\",#1,$,*,(1,(2,())),B(C(4.0)),!MINE((#1)),@7,#ORIGIN,<a.stp#x;y'>"
    );
    assert_eq!(syntax_faults(&file), [""; 0]);
}

#[test]
fn print_directives_separate_tokens() {
    let file = open("X", r"#1=A($,\N\'a'\N\,#2\F\,1\N\);\F\#2=B();");
    assert_eq!(
        (values(&file, 1).as_str(), file.summary().reference_count, syntax_faults(&file)),
        ("$,'a',#2,1", 1, vec![])
    );
}

#[test]
fn decodes_strings() {
    for (written, meant) in [
        (r"it''s", "it's"),
        (r"\S\D\S\'", "Ä§"),
        (r"\S\'''", "§'"),
        (r"\S\'' doubled", "§ doubled"),
        (r"\PB\\S\9\PE\\S\0", "šА"),
        (r"\X\E9\X\0A", "é\n"),
        (r"\X2\D83DDD290041\X0\\X4\0001F529\X0\", "🔩A🔩"),
        (r"a\\b\N\c", r"a\bc"),
        (r"\\server\share\new.stp", r"\\server\share\new.stp"),
        (r"D:\CAD\S\PA\X\20mm.stp", r"D:\CAD\S\PA\X\20mm.stp"),
        (r"D:\M\X\FCller\a.stp", r"D:\Müller\a.stp"),
        (r"C:\Temp\S\", r"C:\Temp\S\"),
        (r"dir\\X2\00E9\X0\.xls", r"dir\é.xls"),
        (r"\X2\00E\X0\", r"\X2\00E\X0\"),
        ("/* no comment */ #5=A();", "/* no comment */ #5=A();"),
    ] {
        let file = open("X", &format!("#1=A('{written}',#2);\n#2=B('next');"));
        assert_eq!((values(&file, 1), values(&file, 2)), (format!("'{meant}',#2"), "'next'".into()), "{written}");
    }
}

#[test]
fn damage_is_named_with_its_place_and_stays_there() {
    let mut transcript = String::new();
    for damaged in [
        "#2=A('Lid,'',#1);",
        "#2=A('Lid,#1);",
        "#2=A(Lid',#1);",
        "#2=A(',#1);",
        "#2=A('O'Brien',#1);",
        "#2=A('5'','x',#1);",
        "#2=A('a','b; c's',#1);",
        "#2=A('a' 'b',#1);",
        "#2=A('a',#1)",
        "#2=A('a',#1;",
        "#2=A('a',#1));",
        "#2=A('a',(#1,",
        "#2=A(1.2.3,1,5 7,1E999,-1.#IND,#1);",
        "#2=A(,#1);",
        "#2=A(B(1,2),#1);",
        "#2=A(#99999999999999999999,#1);",
        "#2=A(/* open,#1);",
        "#2 A(#1);",
        "#2=;",
        "#2=A#1);",
        "#2=(A(#1)B();",
        "#2=A(#1); stray words",
        "#2=A(#1); /* open",
        "#2=A(#1);;",
    ] {
        for gap in ["\n", " "] {
            let file = open("X", &["#1=B('before');", damaged, "#3=B('',#1);", "#4=B('after',#3);"].join(gap));
            assert_eq!([1, 3, 4].map(|id| values(&file, id)), ["'before'", "'',#1", "'after',#3"], "{damaged}");
            assert_eq!(file.summary().instance_count, 4, "{damaged}");
            assert!(!syntax_faults(&file).is_empty(), "{damaged}");
            if gap == "\n" {
                transcript +=
                    &format!("{damaged}\n  read as {}\n  {}\n", values(&file, 2), syntax_faults(&file).join("\n  "));
            }
        }
    }
    insta::assert_snapshot!(transcript);
}

#[test]
fn a_valid_string_that_holds_records_is_a_string() {
    let file = open("X", "#1=A('x);\n#2=B(',#3);\n#3=C();");
    assert_eq!((values(&file, 1).as_str(), file.summary().instance_count), ("'x);#2=B(',#3", 2));
    assert_has(&file.check()[1], json!({"severity": "warning", "cause": "Records inside a string", "line": 8}));
}

#[test]
fn a_cut_at_any_byte_loses_only_the_end() {
    let whole = text("X", "#1=A('one');\n#12=A('two',1.25,#1);\n#123=(B(#12)C('three'));");
    let whole_values = [(1, "'one'"), (12, "'two',1.25,#1"), (123, "#12,'three'")];
    for length in 13..whole.trim_end().len() - 1 {
        let file = open_bytes(&whole[..length]);
        assert!(codes(&file).iter().any(|code| code.starts_with("truncated")), "cut at {length}");
        for (id, expected) in whole_values.iter().filter(|(id, _)| file.instance(*id, 0).is_some()) {
            let read = values(&file, *id);
            let known = read.trim_end_matches('?');
            assert!(
                expected.starts_with(known)
                    && (known == *expected || known.is_empty() || expected[known.len() - 1..].contains(',')),
                "cut at {length}: {read}"
            );
        }
        assert!(file.referrers(1, Window::ALL).items.iter().all(|user| user.item.id == 12), "cut at {length}");
    }
}

#[test]
fn reads_edition_three() {
    let file = open_bytes(
        "ISO-10303-21;HEADER;FILE_DESCRIPTION(('d'),'4;3');FILE_NAME('n','t',('a'),('o'),'p','s','z');FILE_SCHEMA(('X'));
         SECTION_LANGUAGE($,'en');ENDSEC; ANCHOR;<top>=#1{tag:'a;b'};ENDSEC; REFERENCE;#9=<other.stp#it>;@5=<other.stp#n>;ENDSEC;
         DATA('one',('X'));#1=A(#9,@5);ENDSEC; DATA('two',('X'));#2=&SCOPE #3=&SCOPE #4=A(); ENDSCOPE A(#4); ENDSCOPE /#3/ B(#3);ENDSEC;
         END-ISO-10303-21; SIGNATURE QUJD/+== ENDSEC;",
    );
    assert_has(
        file.summary(),
        json!({
            "instanceCount": 4, "referenceCount": 2, "sections": ["one", "two"], "signatureCount": 1,
            "anchors": [{"name": "top", "value": "#1{tag:'a;b'}"}], "externalReferences": [{"id": 9, "address": "other.stp#it"}],
            "header": {"description": ["d"], "implementationLevel": "4;3", "name": "n", "timeStamp": "t", "authors": ["a"],
                "organizations": ["o"], "preprocessorVersion": "p", "originatingSystem": "s", "authorization": "z"},
        }),
    );
    assert_eq!((values(&file, 2), values(&file, 3)), ("#3".into(), "#4".into()));
    assert_eq!(codes(&file), ["assumed-schema"]);
}

#[test]
fn a_file_as_people_have_it_reads_like_a_clean_one() {
    let clean = text(
        AP214,
        "#1=APPLICATION_CONTEXT('design');\n#2=PRODUCT_CONTEXT('',#1,'mechanical');\n#3=PRODUCT('P',\n'Lid','',(#2));",
    );
    let data = &clean[clean.find("#1=").unwrap()..];
    for (variant, line) in [
        (clean.replace('\n', "\r\n"), 10),
        (clean.replace('\n', "\r"), 10),
        (clean.replace('\n', ""), 1),
        (format!("From: a colleague\nit's attached\n{clean}Regards\0\0\x1a"), 12),
        (clean.replace("HEADER;\n", ""), 9),
        (clean.replace("ISO-10303-21;\nHEADER", "HEADER"), 9),
        (clean.replace("'2;1');", "'2;1')"), 10),
        (clean.replace("('t',", "('t,"), 10),
        (clean.replace("ENDSEC;\nDATA;", "DATA;"), 9),
        (clean.replace("DATA;", ""), 10),
        (data.to_string(), 3),
    ] {
        let file = open_bytes(variant.clone());
        assert_has(file.instance(3, ALL), json!({"label": "P Lid", "line": line, "referenceCount": 1}));
        assert_eq!(file.summary().schemas.len(), usize::from(variant != data), "{variant}");
        assert!(file.check().iter().all(|found| json(found.severity) != "error"), "{variant}");
    }
}

#[test]
fn ids_are_exact_up_to_the_limit() {
    let file = open(
        "X",
        "#0=A();#4294967295=A(#0);#9007199254740992=A(#4294967295);#9007199254740993=A(#0);#007=A(#9007199254740992);",
    );
    assert_has(file.referrers(0, Window::ALL).items, json!([4294967295_u64]));
    assert_has(file.referrers(1 << 53, Window::ALL).items, json!([7]));
    assert_has(file.summary(), json!({"instanceCount": 5, "referenceCount": 3}));
    assert_eq!(syntax_faults(&file).len(), 1);
}

fn refusal(bytes: impl Into<Vec<u8>>) -> step_inspector::Error {
    StepFile::open(bytes.into(), &Options::default()).err().expect("it is refused")
}

#[test]
fn says_what_a_refused_file_looks_like() {
    let binary_stl = [vec![b'x'; 80], vec![1, 0, 0, 0], vec![0; 50]].concat();
    for (bytes, likeness) in [
        (b"solid lid\nendsolid".to_vec(), "STL"),
        (binary_stl, "STL"),
        (format!("{:72}S      1\n", "made by").into(), "IGES"),
        (b"<?xml version='1.0'?><n0:Uos xmlns:n0='http://standards.iso.org/iso/ts/10303/-4442'/>".to_vec(), "STEP XML"),
        (b"<!DOCTYPE html><html><pre>\nISO-10303-21;\n#1=A();</pre>".to_vec(), "HTML"),
        (b"version https://git-lfs.github.com/spec/v1\noid sha256:0\n".to_vec(), "Git LFS"),
        (b"SCHEMA a; END_SCHEMA;".to_vec(), "EXPRESS"),
        (b"some data; and a header; too".to_vec(), "no records"),
    ] {
        let error = refusal(bytes);
        assert!(error.code == ErrorCode::NotStep && error.message.contains(likeness), "{likeness}: {error}");
    }
    assert_eq!(refusal("\u{FEFF} \r\n").code, ErrorCode::Empty);
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zip<'m>(members: impl IntoIterator<Item = (&'m str, &'m [u8])>) -> Vec<u8> {
    let mut archive = rawzip::ZipArchiveWriter::new(Vec::new());
    for (name, bytes) in members {
        let (mut entry, config) = archive.new_file(name).start().unwrap();
        let mut writer = config.wrap(&mut entry);
        writer.write_all(bytes).unwrap();
        let (_, descriptor) = writer.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap()
}

#[test]
fn names_the_member_read_and_reads_another() {
    let [first, second] = ["first", "second"].map(|name| text("X", &format!("#1=A('{name}');")));
    let archive = zip([
        ("readme.txt", &b"hello"[..]),
        ("a/first.STP", first.as_bytes()),
        ("second.stpZ", &gzip(second.as_bytes())),
    ]);
    let file = open_bytes(archive.clone());
    assert_has(
        file.summary().archive,
        json!({"format": "zip", "member": "a/first.STP", "members": ["readme.txt", "a/first.STP", "second.stpZ"]}),
    );
    let member = |name: &str| {
        let mut options = Options::default();
        options.member = Some(name.into());
        StepFile::open(archive.clone(), &options).map(|file| values(&file, 1)).map_err(|error| error.code)
    };
    assert_eq!(member("second.stpZ"), Ok("'second'".into()));
    assert_eq!([member("readme.txt"), member("absent")], [Err(ErrorCode::NotStep), Err(ErrorCode::BadArchive)]);
    assert_eq!(refusal(&archive[..archive.len() - 30]).code, ErrorCode::BadArchive);
    assert_eq!(refusal(zip([("a.txt", &b"a"[..]), ("b.txt", b"b")])).code, ErrorCode::NotStep);
}

#[test]
fn a_damaged_archive_gives_what_it_can_and_says_so() {
    let records: String = (1..5000).map(|id| format!("#{id}=A({});\n", id * 7919)).collect();
    let packed = gzip(text("X", &records).as_bytes());
    let cut = open_bytes(&packed[..packed.len() / 2]);
    assert!(cut.summary().instance_count > 1000 && codes(&cut).contains(&"archive".into()));

    let mut altered = zip([("a.stp", text("X", "#1=A('Lid');").as_bytes())]);
    let letter = altered.windows(3).position(|window| window == b"Lid").unwrap();
    altered[letter] = b'K';
    assert_has(&open_bytes(altered).problems()[0], json!({"severity": "error", "code": "archive"}));
}

#[test]
fn refuses_what_is_past_a_limit() {
    assert_eq!(refusal(gzip(&vec![b' '; 1 << 24]).repeat(90)).code, ErrorCode::TooLarge);
    let names: Vec<String> =
        (0..=step_inspector::limits::MAX_ARCHIVE_MEMBERS).map(|number| format!("{number}.stp")).collect();
    assert_eq!(refusal(zip(names.iter().map(|name| (name.as_str(), &b""[..])))).code, ErrorCode::TooLarge);
    let types: String = (0..=step_inspector::limits::MAX_TYPES).map(|id| format!("#{id}=A{id}();")).collect();
    assert_eq!(refusal(text("X", &types)).code, ErrorCode::TooLarge);

    let deep = open("X", &format!("#1=A({}{},#2);#2=B();", "(".repeat(200_000), ")".repeat(200_000)));
    assert_eq!(codes(&deep), ["assumed-schema", "too-deep #1"]);
    assert!(values(&deep, 1).ends_with("),#2"));
}

#[test]
fn an_equals_sign_after_a_reference_does_not_take_the_place_of_its_record() {
    let file = open("X", "#1=A((#2=#1),'a');\n#2=B('kept');\n");
    assert_eq!((file.summary().instance_count, values(&file, 2)), (2, "'kept'".into()));
    assert!(file.check().iter().any(|it| it.instance == Some(1) && json(it.code) == "syntax"));
}
