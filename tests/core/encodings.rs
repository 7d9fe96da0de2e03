//! Text that a writer left unescaped.

use crate::support::*;
use encoding_rs::*;
use serde_json::json;
use step_inspector::{ErrorCode, Options, StepFile};

fn file_with(names: &[&str]) -> String {
    text("X", &names.iter().zip(1..).map(|(name, id)| format!("#{id}=A('{name}',#1);\n")).collect::<String>())
}

#[test]
fn detects_and_names_legacy_encodings() {
    for (encoding, names) in [
        (WINDOWS_1252, &["Gehäuse", "Fläche für Deckel"][..]),
        (WINDOWS_1252, &["Ø40"]),
        (WINDOWS_1252, &["Bend 90°", "±0.1", "20 mm²", "Ra 0.8 µm"]),
        (WINDOWS_1252, &["Pièce"]),
        (WINDOWS_1252, &["PIÈCE", "Boîtier"]),
        (WINDOWS_1251, &["Болт М6"]),
        (GBK, &["零件1", "任何", "未知"]),
        (GBK, &["任何", "未知"]),
        (GBK, &["系统"]),
        (SHIFT_JIS, &["任意", "未知"]),
        (WINDOWS_1250, &["Těleso převodovky", "Šroub s válcovou hlavou"]),
        (WINDOWS_1251, &["Крышка подшипника"]),
        (WINDOWS_1253, &["Κάλυμμα βαλβίδας", "Άξονας"]),
        (WINDOWS_1254, &["Gövde kapağı", "Dişli çark"]),
        (SHIFT_JIS, &["ソケットの部品表", "性能"]),
        (GBK, &["凸台-拉伸", "零件名称"]),
        (BIG5, &["許可的功能", "軸承蓋"]),
        (EUC_KR, &["베어링 커버", "조립품"]),
    ] {
        let file = open_bytes(encoding.encode(&file_with(names)).0);
        assert_has(file.summary(), json!({"encoding": encoding.name(), "encodingSource": "guessed"}));
        for (name, id) in names.iter().zip(1..) {
            assert_eq!(values(&file, id), format!("'{name}',#1"));
        }
        assert_eq!(codes(&file), ["assumed-schema", "encoding"]);
    }
}

#[test]
fn reads_wide_encodings_with_and_without_a_mark() {
    for mark in ["", "\u{FEFF}"] {
        let whole = format!("{mark}{}", file_with(&["Корпус 🔩"]));
        let variants: [(&str, Vec<u8>); 5] = [
            ("UTF-8", whole.clone().into()),
            ("UTF-16LE", whole.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            ("UTF-16BE", whole.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            ("UTF-32LE", whole.chars().flat_map(|it| u32::from(it).to_le_bytes()).collect()),
            ("UTF-32BE", whole.chars().flat_map(|it| u32::from(it).to_be_bytes()).collect()),
        ];
        for (name, bytes) in variants {
            let file = open_bytes(bytes);
            assert_has(file.summary(), json!({"encoding": name, "encodingSource": "certain"}));
            assert_eq!(values(&file, 1), "'Корпус 🔩',#1");
        }
    }
}

#[test]
fn a_choice_overrides_the_guess() {
    let bytes = WINDOWS_1251.encode(&file_with(&["Вал"])).0.to_vec();
    let open_as = |label: &str| {
        let mut options = Options::default();
        options.encoding = Some(label.into());
        StepFile::open(bytes.clone(), &options)
    };
    assert_eq!(values(&open_as("cp1251").unwrap(), 1), "'Вал',#1");
    assert_eq!(values(&open_as("latin1").unwrap(), 1), "'Âàë',#1");
    assert_eq!(codes(&open_as("utf-8").unwrap()), ["assumed-schema", "encoding #1"]);
    assert_eq!(open_as("klingon").err().map(|error| error.code), Some(ErrorCode::BadEncoding));
}

#[test]
fn one_legacy_string_does_not_spoil_a_utf8_file() {
    let mut bytes = file_with(&["Gehäuse", "Träger", "Fl?che"]).into_bytes();
    let place = bytes.iter().position(|&byte| byte == b'?').unwrap();
    bytes[place] = 0xE4;
    let file = open_bytes(bytes);
    assert_eq!([values(&file, 1), values(&file, 3)], ["'Gehäuse',#1", "'Fläche',#1"]);
}

#[test]
fn comments_do_not_outvote_strings() {
    let file = open_bytes([&b"/* f\xFCr 'x' */ /* gr\xFCn */"[..], file_with(&["Gehäuse"]).as_bytes()].concat());
    assert_eq!(values(&file, 1), "'Gehäuse',#1");
}

#[test]
fn columns_count_characters() {
    assert_has(
        &open("X", "#1=A('Корпус',#7);").check()[1],
        json!({"code": "dangling-reference", "line": 8, "column": 15}),
    );
}
