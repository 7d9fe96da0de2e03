//! The header's three standard entries.

use super::node::Node;
use super::parser::Tape;
use super::string::decode_string;
use super::token::Kind;
use crate::input::Charset;
use serde::Serialize;

/// What a file says about itself. A value that is absent, damaged or cannot be placed is `None` or an empty list.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Header {
    /// Free text on the contents.
    pub description: Vec<String>,
    /// The edition and conformance class of Part 21, such as `2;1`.
    pub implementation_level: Option<String>,
    /// The file's name when it was written.
    pub name: Option<String>,
    /// When it was written, as the writer put it.
    pub time_stamp: Option<String>,
    /// Who wrote it.
    pub authors: Vec<String>,
    /// The authors' organizations.
    pub organizations: Vec<String>,
    /// The translator that wrote it.
    pub preprocessor_version: Option<String>,
    /// The system that the data came from.
    pub originating_system: Option<String>,
    /// Who allowed it to be sent.
    pub authorization: Option<String>,
}

/// One parameter of a header entry: the strings in it, at any depth.
#[derive(Clone, Default)]
pub(super) struct Parameter {
    pub strings: Vec<String>,
    is_list: bool,
    /// Neither a string, a list nor `$`.
    is_junk: bool,
}

pub(super) fn parameters(tape: &Tape, bytes: &[u8], charset: &Charset) -> Vec<Parameter> {
    let parameter = |value: &[Node]| {
        let strings = value.iter().filter(|node| node.kind == Kind::String);
        let strings = strings.map(|node| decode_string(&bytes[node.span()], charset).into_owned()).collect();
        let kind = value[0].kind;
        Parameter {
            strings,
            is_list: kind == Kind::Open,
            is_junk: !matches!(kind, Kind::Open | Kind::String | Kind::Unset),
        }
    };
    Node::siblings(tape.nodes.get(1..).unwrap_or_default()).map(parameter).collect()
}

/// What the value of a field looks like.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Text,
    List,
    /// `2024-03-05T10:00:00`, though writers take liberties.
    Time,
    /// `2;1`
    Level,
}

pub(super) const DESCRIPTION_FIELDS: [Form; 2] = [Form::List, Form::Level];
pub(super) const NAME_FIELDS: [Form; 7] =
    [Form::Text, Form::Time, Form::List, Form::List, Form::Text, Form::Text, Form::Text];

/// How unlikely it is that a field is left out, or a value added. The other costs are relative to it.
const GAP: u32 = 3;

impl Parameter {
    /// The form that the first string plainly has, unless it is blank.
    fn look(&self) -> Option<Form> {
        let text = self.strings.first().map(|text| text.trim()).filter(|text| !text.is_empty())?;
        let digit = |byte: u8| if byte.is_ascii_digit() { b'0' } else { byte };
        let shape: Vec<u8> = text.bytes().take(40).map(digit).collect();
        let is_date = shape.starts_with(b"0000-00-00") && shape.iter().all(|byte| b"0-T:+Z. ".contains(byte));
        Some(if is_date || shape.windows(4).any(|four| four == b"0:00") {
            Form::Time
        } else if shape == b"0;0" {
            Form::Level
        } else {
            Form::Text
        })
    }

    /// How unlikely it is that this was meant for a field of that form.
    fn misfit(&self, form: Form, entry_has_lists: bool) -> u32 {
        let look = self.look();
        match form {
            _ if self.is_junk => 1,
            Form::List if self.is_list => 0,
            Form::Time | Form::Level if look == Some(form) => 0,
            Form::Time | Form::Level if self.is_list => 2 * GAP + 2,
            Form::Time | Form::Level => u32::from(look.is_some() && !may_be_date(&self.strings[0])),
            Form::Text if self.is_list => GAP + 1,
            _ if matches!(look, Some(Form::Time | Form::Level)) => 2,
            Form::List => u32::from(entry_has_lists && !self.strings.is_empty()),
            Form::Text => 0,
        }
    }
}

/// Whether it has digits, and either no word or a month's name.
fn may_be_date(text: &str) -> bool {
    const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    let text = text.to_ascii_lowercase();
    let mut words = text.split(|letter: char| !letter.is_ascii_alphabetic()).filter(|word| word.len() > 1).peekable();
    text.bytes().any(|byte| byte.is_ascii_digit())
        && (words.peek().is_none() || words.any(|word| MONTHS.iter().any(|month| word.starts_with(month))))
}

/// An entry's values, put in their fields.
pub(super) struct Placement {
    fields: Vec<Vec<String>>,
    /// Whether any field has another value than the one in its position.
    pub is_shifted: bool,
    /// The strings that no field surely has.
    pub left_out: Vec<String>,
}

impl Placement {
    /// Aligns values and fields in their order, at the least cost. A field gets a value only if all the cheapest
    /// alignments agree on it: of three texts, two could be any two.
    pub fn of(values: &[Parameter], forms: &[Form]) -> Self {
        let has_lists = values.iter().any(|value| value.is_list);
        // An entry with more is no longer one that went slightly wrong.
        let values = &values[..values.len().min(4 * forms.len())];
        let misfits: Vec<Vec<u32>> =
            values.iter().map(|value| forms.iter().map(|&form| value.misfit(form, has_lists)).collect()).collect();
        let end = (values.len(), forms.len());
        // From so many values and fields dealt with, to the next such pair, at this cost.
        let steps = |value: usize, field: usize| {
            let paired = misfits.get(value).and_then(|row| row.get(field)).map(|&cost| (value + 1, field + 1, cost));
            [
                paired,
                (value < end.0).then_some((value + 1, field, GAP)),
                (field < end.1).then_some((value, field + 1, GAP)),
            ]
            .into_iter()
            .flatten()
        };
        let pairs = || (0..=end.0).flat_map(|value| (0..=end.1).map(move |field| (value, field)));

        let mut rest = vec![vec![0; end.1 + 1]; end.0 + 1];
        for (value, field) in pairs().rev() {
            rest[value][field] = steps(value, field).map(|(v, f, cost)| cost + rest[v][f]).min().unwrap_or(0);
        }
        let mut reached = vec![(0, 0)];
        let mut candidates: Vec<Vec<Option<usize>>> = vec![Vec::new(); end.1];
        for (value, field) in pairs() {
            if reached.contains(&(value, field)) {
                for (v, f, _) in steps(value, field).filter(|&(v, f, cost)| cost + rest[v][f] == rest[value][field]) {
                    reached.push((v, f));
                    if f > field {
                        candidates[field].push((v > value).then_some(value));
                    }
                }
            }
        }

        let strings = |choice: Option<usize>| choice.map_or(&[][..], |value| &values[value].strings);
        let agreed = |all: &Vec<Option<usize>>| all[0].filter(|_| all.iter().all(|&it| strings(it) == strings(all[0])));
        let chosen: Vec<Option<usize>> = candidates.iter().map(agreed).collect();
        let unplaced = (0..end.0).filter(|&value| !chosen.iter().any(|&it| strings(it) == values[value].strings));
        Self {
            fields: chosen.iter().map(|&choice| strings(choice).to_vec()).collect(),
            is_shifted: chosen.iter().enumerate().any(|(field, &choice)| choice != Some(field)),
            left_out: unplaced.flat_map(|value| &values[value].strings).filter(|it| !it.is_empty()).cloned().collect(),
        }
    }

    fn list(&mut self, field: usize) -> Vec<String> {
        std::mem::take(&mut self.fields[field])
    }

    fn one(&mut self, field: usize) -> Option<String> {
        self.list(field).into_iter().next()
    }
}

impl Header {
    pub(super) fn read_description(&mut self, values: &mut Placement) {
        self.description = values.list(0);
        self.implementation_level = values.one(1);
    }

    pub(super) fn read_name(&mut self, values: &mut Placement) {
        self.name = values.one(0);
        self.time_stamp = values.one(1);
        self.authors = values.list(2);
        self.organizations = values.list(3);
        self.preprocessor_version = values.one(4);
        self.originating_system = values.one(5);
        self.authorization = values.one(6);
    }
}
