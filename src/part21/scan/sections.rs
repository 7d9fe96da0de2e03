//! Everything around the records: section keywords, the header, anchors, external references and signatures.

use super::boundary::{next_boundary, next_head};
use super::state::{Scanner, Section};
use crate::diagnostic::DiagnosticCode::{ExtraText, Header, Syntax, Truncated};
use crate::diagnostic::Finding;
use crate::diagnostic::Severity::{Error, Warning};
use crate::part21::header::{DESCRIPTION_FIELDS, NAME_FIELDS, Parameter, Placement, parameters};
use crate::part21::lexer::{Lexer, comment_body, comment_end, constant_name, name_of};
use crate::part21::records::NO_ID;
use crate::part21::space::without_breaks;
use crate::part21::token::{Kind, Token};
use crate::words::{counted, shorten};
use std::ops::Range;

const FIRST_LINE: &str = "ISO-10303-21";
const LAST_LINE: &str = "END-ISO-10303-21";
const KEYWORDS: [&str; 8] = [FIRST_LINE, LAST_LINE, "HEADER", "ENDSEC", "DATA", "ANCHOR", "REFERENCE", "SIGNATURE"];
/// The header's required entries, with their numbers of values.
const ENTRIES: [(&str, usize); 3] = [("FILE_DESCRIPTION", 2), ("FILE_NAME", 7), ("FILE_SCHEMA", 1)];
const OPTIONAL_ENTRIES: [&str; 4] = ["FILE_POPULATION", "SCHEMA_POPULATION", "SECTION_CONTEXT", "SECTION_LANGUAGE"];
/// Stands for any entry whose name begins with `!`.
const USER_DEFINED: &str = "a user-defined entry";

impl Scanner {
    /// Reads one statement or comment of any kind, and always moves on.
    #[inline(never)]
    pub(super) fn statement(&mut self, bytes: &[u8]) {
        let mut lexer = Lexer::new(bytes, self.at);
        let first = lexer.skip_space();
        self.at = lexer.at;
        let Some(first) = first else { return };
        if let Some(body) = comment_body(bytes, self.at) {
            self.comment(bytes, body);
        } else if let Some(keyword) =
            section_keyword(&mut lexer).filter(|&word| self.section != Section::Ended || word == "SIGNATURE")
        {
            self.keyword(bytes, keyword, lexer.at);
        } else if self.section == Section::Ended {
            self.text_after_end(bytes);
        } else if self.section == Section::Anchor && first == b'<'
            || self.section == Section::Reference && b"#@".contains(&first)
        {
            self.binding(bytes);
        } else if let Some(id) =
            lexer.eat_id().filter(|_| lexer.clone().skip_space().is_none_or(|next| !b",);".contains(&next)))
        {
            if self.section != Section::Data {
                self.report(
                    Warning,
                    Syntax,
                    self.at,
                    "Missing DATA keyword",
                    "Records begin without \"DATA;\" before them.",
                );
                self.begin_data(None);
            }
            self.record(bytes, id, lexer.at);
        } else if let Some(scope) = self.scopes.pop_if(|_| lexer.eat_word(b"ENDSCOPE")) {
            self.scope_owner(bytes, scope);
        } else if self.section == Section::Header && (first.is_ascii_alphabetic() || first == b'!') {
            self.header_entry(bytes);
        } else {
            self.stray_text(bytes);
        }
    }

    fn comment(&mut self, bytes: &[u8], body: usize) {
        let horizon = self.horizon(bytes, body);
        if let Some(end) = comment_end(&bytes[..horizon], body) {
            let inner = memchr::memmem::find(&bytes[body..end], b"/*");
            if inner.is_some_and(|inner| next_head(bytes, body, body + inner).is_some()) {
                let message = "A comment runs on over records and into another comment. If they are meant to count, a \"*/\" is missing.";
                self.report(Warning, Syntax, self.at, "Records inside a comment", message);
            }
            self.at = end;
        } else {
            self.report(
                if self.section == Section::Ended { Warning } else { Error },
                Syntax,
                self.at,
                "Unclosed comment",
                "A comment is never closed with \"*/\". Reading goes on at the next line.",
            );
            self.wasted += (horizon - body) as u64;
            self.at = resumption(bytes, body);
        }
    }

    fn keyword(&mut self, bytes: &[u8], keyword: &'static str, after: usize) {
        let start = self.at;
        let mut lexer = Lexer::new(&bytes[..bytes.len().min(after + 4096)], after);
        let mut name = None;
        if keyword == "DATA" && lexer.peek() == Some(b'(') {
            self.at = self.statement_end(bytes, after, None);
            self.tape.read(bytes, start..self.at);
            let values = parameters(&self.tape, bytes, &self.charset);
            name = values.first().and_then(|value| value.strings.first()).cloned();
        } else if lexer.eat(b';') {
            self.at = lexer.at;
        } else {
            self.at = after;
            if keyword != "SIGNATURE" {
                self.report(
                    Warning,
                    Syntax,
                    after,
                    "Missing semicolon after a keyword",
                    format!("{keyword} lacks the semicolon after it."),
                );
            }
        }
        if self.section == Section::Data && keyword != "ENDSEC" {
            self.report(
                Warning,
                Syntax,
                start,
                "Missing ENDSEC",
                format!("The DATA section is not closed with \"ENDSEC;\" before {keyword}."),
            );
        }
        self.meet(keyword);
        match keyword {
            "DATA" => self.begin_data(name),
            "ANCHOR" => self.section = Section::Anchor,
            "REFERENCE" => self.section = Section::Reference,
            "ENDSEC" => self.section = Section::Between,
            "SIGNATURE" => self.signature(bytes),
            LAST_LINE => self.section = Section::Ended,
            _ => self.section = Section::Header,
        }
    }

    fn meet(&mut self, word: &'static str) {
        if !self.met.contains(&word) {
            self.met.push(word);
        }
    }

    fn begin_data(&mut self, name: Option<String>) {
        self.section = Section::Data;
        self.outline.sections.push(name);
    }

    /// Base64 has no semicolon, so the next one is that of ENDSEC.
    fn signature(&mut self, bytes: &[u8]) {
        self.outline.signatures += 1;
        self.at = memchr::memchr(b';', &bytes[self.at..]).map_or(bytes.len(), |found| self.at + found + 1);
    }

    fn header_entry(&mut self, bytes: &[u8]) {
        let start = self.at;
        let mut lexer = Lexer::new(&bytes[..bytes.len().min(start + 4096)], start);
        let keyword = lexer.next();
        if keyword.kind != Kind::Keyword || lexer.peek() != Some(b'(') {
            return self.stray_text(bytes);
        }
        let end = self.statement_end(bytes, start, None);
        self.tape.read(bytes, start..end);
        let name = name_of(&bytes[keyword.start..keyword.end]);
        for fault in &self.tape.faults {
            let finding = fault.finding(bytes, &self.charset, &format!("The header's {}", shorten(&name)));
            self.findings.add(Finding { severity: Warning, code: Header, cause: "Malformed header".into(), ..finding });
        }
        // Without its semicolon an entry has run on into the next. There are few standard ones, which bounds the rereading.
        let standard = ENTRIES.into_iter().find(|&(entry, _)| entry == name && !self.met.contains(&entry));
        self.at =
            if standard.is_some() && self.tape.faults.len() == 1 { self.tape.stop.clamp(start + 1, end) } else { end };
        self.header_order(&name, start);
        if let Some((entry, count)) = standard {
            self.header_values(bytes, entry, count, start..end);
        }
    }

    /// The required entries come first, once each and in their order. Optional and user-defined ones may follow.
    fn header_order(&mut self, name: &str, start: usize) {
        let required = ENTRIES.map(|(entry, _)| entry);
        let wanted = if name.starts_with('!') { USER_DEFINED } else { name };
        let mut onward =
            required.into_iter().chain(OPTIONAL_ENTRIES).chain([USER_DEFINED]).skip_while(|&entry| entry != wanted);
        let Some(entry) = onward.next() else {
            let message = format!("{} is no header entry of Part 21, and was passed over.", shorten(name));
            return self.report(Warning, Header, start, "Unknown header entry", message);
        };
        if required.contains(&entry) {
            if self.met.contains(&entry) {
                let message = format!("The header has another {entry}. The first one counts.");
                self.report(Warning, Header, start, "Repeated header entry", message);
            } else if let Some(later) = onward.find(|later| self.met.contains(later)) {
                let message = format!("The header's {entry} must come before {later}.");
                self.report(Warning, Header, start, "Header entries out of order", message);
            }
        }
        self.meet(entry);
    }

    /// Takes the values of the required entry that is on the tape.
    fn header_values(&mut self, bytes: &[u8], entry: &str, count: usize, Range { start, end }: Range<usize>) {
        let mut values = parameters(&self.tape, bytes, &self.charset);
        let given = values.len();
        if end == bytes.len() && given < count {
            // Where the file breaks off, it is the last values that are missing.
            values.resize(count, Parameter::default());
        }
        let mut remarks = Vec::new();
        if given != count && self.tape.faults.is_empty() {
            remarks.push(format!("has {}, but needs {count}.", counted(given, "value")));
        }
        if entry == "FILE_SCHEMA" {
            self.outline.schemas = values.into_iter().next().unwrap_or_default().strings;
            self.outline.schemas_offset = start;
        } else {
            let placement = self.place(entry, &values);
            if placement.is_shifted && given == count && self.tape.faults.is_empty() {
                remarks.push("has values out of their places.".into());
            }
            if !placement.left_out.is_empty() {
                let texts = shorten(&format!("'{}'", placement.left_out.join("', '")));
                let opening = if remarks.is_empty() { "is damaged. " } else { "" };
                remarks.push(format!("{opening}No field is sure for {texts}."));
            }
        }
        if !remarks.is_empty() {
            self.report(
                Warning,
                Header,
                start,
                "Malformed header",
                format!("The header's {entry} {}", remarks.join(" ")),
            );
        }
    }

    fn place(&mut self, entry: &str, values: &[Parameter]) -> Placement {
        let is_name = entry == "FILE_NAME";
        let mut placement = Placement::of(values, if is_name { &NAME_FIELDS } else { &DESCRIPTION_FIELDS });
        if is_name {
            self.outline.header.read_name(&mut placement);
        } else {
            self.outline.header.read_description(&mut placement);
        }
        placement
    }

    /// `<name>=value;` in the ANCHOR section, or `#12=<resource>;` in the REFERENCE section.
    fn binding(&mut self, bytes: &[u8]) {
        let start = self.at;
        let mut lexer = Lexer::new(&bytes[..self.horizon(bytes, start)], start);
        let name = lexer.next();
        let value_start = lexer.eat(b'=').then_some(lexer.at);
        let value = lexer.clone().next();
        let last = binding_end(&mut lexer);
        let Some(value_start) = value_start.filter(|_| last.kind == Kind::Semicolon) else {
            self.wasted += (lexer.at - start) as u64;
            return self.stray_text(bytes);
        };
        let text = |span: Range<usize>| self.charset.decode(&without_breaks(&bytes[span])).trim().to_string();
        let id = Lexer::new(bytes, start).eat_id();
        match (name.kind, value.kind, id) {
            (Kind::Resource, ..) => {
                self.outline.anchors.push((text(name.start + 1..name.end - 1), text(value_start..last.start)))
            }
            (_, Kind::Resource, Some(id)) => {
                drop(self.outline.externals.insert(id, text(value.start + 1..value.end - 1)))
            }
            (Kind::Constant, Kind::Resource, _) => {
                self.outline.external_values.insert(constant_name(&bytes[name.start..name.end]));
            }
            (_, Kind::Keyword | Kind::Open, Some(_)) => return self.section = Section::Between,
            _ => return self.stray_text(bytes),
        }
        self.at = last.end;
    }

    fn stray_text(&mut self, bytes: &[u8]) {
        let (start, end) = (self.at, resumption(bytes, self.at + 1));
        self.at = end;
        if end == bytes.len() && LAST_LINE.as_bytes().starts_with(&bytes[start..end]) {
            return;
        }
        let text = shorten(self.charset.decode(&bytes[start..end.min(start + 512)]).trim());
        // In these sections it may be what is left of a record, an anchor or a reference. A spare semicolon is not.
        let holds_data = matches!(self.section, Section::Data | Section::Anchor | Section::Reference);
        let is_spare = bytes[start..end].iter().all(|&byte| byte == b';' || byte.is_ascii_whitespace());
        let severity = if holds_data && !is_spare { Error } else { Warning };
        self.report(
            severity,
            Syntax,
            start,
            "Text outside any record",
            format!("\"{text}\" is not part of any record, and was passed over."),
        );
    }

    fn text_after_end(&mut self, bytes: &[u8]) {
        if next_head(bytes, self.at, bytes.len()).is_some() {
            let message = "Further records follow END-ISO-10303-21, as if two files were joined. They were not read.";
            self.report(Error, ExtraText, self.at, "Records after the file", message);
        } else {
            let message = "Text follows END-ISO-10303-21. It was passed over.";
            self.report(Warning, ExtraText, self.at, "Text after the file", message);
        }
        self.at = bytes.len();
    }

    pub(super) fn end_of_file(&mut self, bytes: &[u8]) {
        let required = [FIRST_LINE, "HEADER"].into_iter().chain(ENTRIES.map(|(entry, _)| entry));
        let missing: Vec<&str> = required.filter(|word| !self.met.contains(word)).collect();
        if !missing.is_empty() {
            self.report(Warning, Header, 0, "Incomplete header", format!("The header lacks {}.", missing.join(", ")));
        }
        for (id, head) in std::mem::take(&mut self.scopes) {
            let message = format!("#{id} opens a scope that is never closed with ENDSCOPE, so it has no body.");
            self.findings.add(
                Finding::new(Error, Syntax, head, "Unclosed scope", message).on(Some(id).filter(|&id| id != NO_ID)),
            );
        }
        let cut = self.outline.cut_record.map(|record| self.records.id(record)).filter(|&id| id != NO_ID);
        let (severity, message) = match (self.section, cut) {
            (Section::Ended, _) => return,
            (_, Some(id)) => (Error, format!("The file breaks off inside #{id}. Whatever followed is missing.")),
            (Section::Between, _) if !self.outline.sections.is_empty() => {
                (Warning, format!("The file lacks its last line, \"{LAST_LINE};\"."))
            }
            _ => (
                Error,
                format!("The file breaks off without \"ENDSEC;\" and \"{LAST_LINE};\". Whatever followed is missing."),
            ),
        };
        let end = bytes.trim_ascii_end().len();
        self.findings.add(Finding::new(severity, Truncated, end, "The file is cut off", message).on(cut));
    }
}

/// The semicolon after a binding's value, or else the `=` or the end that shows it to be missing.
fn binding_end(lexer: &mut Lexer) -> Token {
    loop {
        // Only these begin a token that matters. As a word, a tag such as `{link:<a?b=1>}` would run into its address.
        lexer.at += lexer.bytes[lexer.at..].iter().take_while(|byte| !b"'/<;=".contains(byte)).count();
        let token = lexer.next_or_comment();
        if matches!(token.kind, Kind::Semicolon | Kind::End | Kind::Equals) {
            return token;
        }
    }
}

fn section_keyword(lexer: &mut Lexer) -> Option<&'static str> {
    KEYWORDS.into_iter().find(|keyword| {
        let mut ahead = lexer.clone();
        let goes_on = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
        let found = ahead.eat_word(keyword.as_bytes()) && !ahead.bytes.get(ahead.at).is_some_and(goes_on);
        if found {
            *lexer = ahead;
        }
        found
    })
}

/// Where to go on after text that means nothing: at the next record or line, whichever comes first.
fn resumption(bytes: &[u8], from: usize) -> usize {
    // One stretch at a time, so that a file of one long line is not searched to its end again and again.
    let to = bytes.len().min(from + 4096);
    let line_end = memchr::memchr2(b'\n', b'\r', &bytes[from..to]).map(|found| from + found);
    let to = line_end.unwrap_or(to);
    let found = [next_head(bytes, from, to), next_boundary(bytes, from, to), line_end].into_iter().flatten().min();
    found.or_else(|| next_boundary(bytes, from, bytes.len())).unwrap_or(bytes.len())
}
