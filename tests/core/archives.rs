//! Archives as tools and servers really make them.

use crate::support::*;
use encoding_rs::{BIG5, EUC_KR, GBK, IBM866, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};
use serde_json::json;
use std::io::Write;
use step_inspector::{ErrorCode, Options, StepFile};

fn part(name: &str) -> Vec<u8> {
    text(AP214, &format!("#1=DATE_ROLE('{name}');")).into()
}

fn gzip_with(builder: flate2::GzBuilder, bytes: &[u8]) -> Vec<u8> {
    let mut encoder = builder.write(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    gzip_with(flate2::GzBuilder::new(), bytes)
}

fn crc(bytes: &[u8]) -> [u8; 4] {
    let mut crc = flate2::Crc::new();
    crc.update(bytes);
    crc.sum().to_le_bytes()
}

/// Stored members, each a name in any encoding, its extra fields, and its bytes. The offsets count `marker`.
fn raw_zip(marker: &[u8], members: &[(&[u8], &[u8], &[u8])]) -> Vec<u8> {
    let (short, long) = (|n: usize| (n as u16).to_le_bytes(), |n: usize| (n as u32).to_le_bytes());
    let (mut zip, mut directory) = (marker.to_vec(), Vec::new());
    for &(name, extra, bytes) in members {
        let (size, lengths) = (long(bytes.len()), [short(name.len()), short(extra.len())].concat());
        let fields = [&short(20)[..], &[0; 8], &crc(bytes), &size, &size, &lengths].concat();
        directory.extend([&b"PK\x01\x02\x14\0"[..], &fields, &[0; 10], &long(zip.len()), name, extra].concat());
        zip.extend([&b"PK\x03\x04"[..], &fields, name, extra, bytes].concat());
    }
    let (count, size, start) = (short(members.len()), long(directory.len()), long(zip.len()));
    [&zip[..], &directory, b"PK\x05\x06\0\0\0\0", &count, &count, &size, &start, &[0; 2]].concat()
}

fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let members: Vec<_> = members.iter().map(|&(name, bytes)| (name.as_bytes(), &[][..], bytes)).collect();
    raw_zip(&[], &members)
}

fn read(bytes: &[u8], member: Option<&str>) -> Result<String, ErrorCode> {
    let mut options = Options::default();
    options.member = member.map(String::from);
    StepFile::open(bytes.into(), &options).map(|file| values(&file, 1)).map_err(|error| error.code)
}

fn members(bytes: Vec<u8>) -> Vec<String> {
    open_bytes(bytes).summary().archive.expect("it is an archive").members
}

#[test]
fn the_cases_open_without_a_fault() {
    for (name, member) in [
        ("cp437-names.zip", "Gehäuse.stp"),
        ("gz-in-zip.zip", "part.stp.gz"),
        ("stpz-in-zip.zip", "part.stpZ"),
        ("mac-companion.zip", "part.stp"),
        ("padded.stp.gz", "part.stp"),
        ("split-marker.zip", "part.stp"),
    ] {
        let file = open_bytes(std::fs::read(in_checkout("tests/cases/facts").join(name)).unwrap());
        assert_has(file.summary(), json!({"archive": {"member": member}}));
        assert!(file.summary().instance_count > 0, "{name}");
        assert!(file.check().iter().all(|found| json(found.severity) == "note"), "{name}");
    }
}

#[test]
fn names_are_read_in_the_code_page_of_the_machine_that_packed_them() {
    let western_dos: [(&[u8], &str); 6] = [
        (b"Geh\x84use.stp", "Gehäuse.stp"),
        (b"Gr\x94\xE1e.stp", "Größe.stp"),
        (b"Fu\xE1.stp", "Fuß.stp"),
        (b"pi\x8Aces/\x82crou.stp", "pièces/écrou.stp"),
        (b"\x9D20 90\xF8.stp", "Ø20 90°.stp"),
        (b"Conex\xC6o a\x87o.stp", "Conexão aço.stp"),
    ];
    let others = [
        (WINDOWS_1252, "Gehäuse.stp"),
        (WINDOWS_1251, "Корпус насоса.stp"),
        (IBM866, "Корпус насоса.stp"),
        (IBM866, "Деталь1.stp"),
        (SHIFT_JIS, "部品表.stp"),
        (SHIFT_JIS, "ブラケット.stp"),
        (GBK, "零件1.stp"),
        (BIG5, "組合件.stp"),
        (EUC_KR, "부품.stp"),
    ];
    let others = others.map(|(encoding, name)| (encoding.encode(name).0.into_owned(), name));
    for (raw, name) in western_dos.map(|(raw, name)| (raw.to_vec(), name)).into_iter().chain(others) {
        let archive = raw_zip(&[], &[("été.stp".as_bytes(), &[], &part("first")), (&raw, &[], &part("second"))]);
        assert_eq!(members(archive.clone()), ["été.stp", name]);
        assert_eq!(read(&archive, Some(name)), Ok("'second'".into()));
    }
    assert_eq!(
        members(gzip_with(flate2::GzBuilder::new().filename(&b"Geh\xE4use.stp"[..]), &part(""))),
        ["Gehäuse.stp"]
    );
}

#[test]
fn an_added_unicode_name_counts_unless_it_is_stale() {
    let name = "Łącznik.stp";
    for (written_for, expected) in [("Lacznik.stp", name), ("Other.stp", "Lacznik.stp")] {
        let field = [&[0x75, 0x70, 5 + name.len() as u8, 0, 1][..], &crc(written_for.as_bytes()), name.as_bytes()];
        assert_eq!(members(raw_zip(&[], &[(b"Lacznik.stp", &field.concat(), &part(""))])), [expected]);
    }
}

#[test]
fn a_packed_file_inside_an_archive_is_found() {
    let (gzipped, zipped) = (gzip(&part("it")), zip(&[("a.stp", &part("it"))]));
    let other = gzip(b"a log");
    for (name, inner) in [("a.STEP.gz", &gzipped), ("a.stp.zip", &zipped), ("a.ifczip", &zipped), ("a.stpZ", &zipped)] {
        let archive = zip(&[("log.gz", &other), (name, inner)]);
        assert_eq!((read(&archive, None), read(&gzip(&archive), None)), (Ok("'it'".into()), Ok("'it'".into())));
        assert_eq!(members(archive), ["log.gz", name]);
    }
    let layers = |count: usize| (0..count).fold(part("it"), |bytes, _| gzip(&bytes));
    assert_eq!((read(&layers(4), None), read(&layers(5), None)), (Ok("'it'".into()), Err(ErrorCode::BadArchive)));
}

#[test]
fn the_members_of_an_inner_zip_can_be_chosen() {
    let inner = zip(&[("nut.stp", &part("nut")), ("bolt.stp", &part("bolt"))]);
    let archive = zip(&[("readme.txt", b"hello"), ("parts.zip", &inner)]);
    assert_has(
        open_bytes(archive.clone()).summary().archive,
        json!({"member": "parts.zip/nut.stp", "members": ["readme.txt", "parts.zip/nut.stp", "parts.zip/bolt.stp"]}),
    );
    assert_eq!(read(&archive, Some("parts.zip/bolt.stp")), Ok("'bolt'".into()));
    assert_eq!(read(&gzip(&inner), Some("bolt.stp")), Ok("'bolt'".into()));
    for absent in ["parts.zip/washer.stp", "parts.zip/nut.stp/more"] {
        assert_eq!(read(&archive, Some(absent)), Err(ErrorCode::BadArchive));
    }
}

#[test]
fn padding_after_gzip_is_no_fault_and_other_bytes_are_a_warning() {
    let text = part("it");
    let (first, second) = (gzip(&text[..40]), gzip(&text[40..]));
    for (tail, findings) in [
        (&[0; 1][..], json!([])),
        (&[0; 512], json!([])),
        (b"\r\n", json!([])),
        (b"<html>", json!([{"severity": "warning", "code": "archive"}])),
        (b"\x1F\x8B\x08", json!([{"severity": "error", "code": "archive"}])),
    ] {
        for streams in [gzip(&text), [&first[..], &[0; 3], &second].concat()] {
            let file = open_bytes([&streams, tail].concat());
            assert_eq!(file.summary().byte_length, text.len());
            assert_has(file.check(), findings.clone());
        }
    }
}

#[test]
fn a_split_marker_is_passed_over_whether_or_not_the_offsets_count_it() {
    for marker in [b"PK\x07\x08", b"PK00"] {
        let counted = raw_zip(marker, &[(b"a.stp", &[], &part("it"))]);
        let uncounted = [&marker[..], &zip(&[("a.stp", &part("it"))])].concat();
        assert_eq!((read(&counted, None), read(&uncounted, None)), (Ok("'it'".into()), Ok("'it'".into())));
        assert_eq!(read(&counted[..100], None), Err(ErrorCode::BadArchive));
    }
}

#[test]
fn the_companions_of_macos_are_no_members() {
    let companion = &b"\0\x05\x16\x07\0\x02\0\0Mac OS X"[..];
    let archive = zip(&[("._a.stp", companion), ("in/._a.stp", companion), ("in/a._b.stp", &part("it"))]);
    assert_eq!(members(archive), ["in/a._b.stp"]);
    let refusal = StepFile::open(companion.into(), &Options::default()).err().expect("it is refused");
    assert!(refusal.message.contains("macOS"), "{refusal}");
}
