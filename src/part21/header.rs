//! The header's three standard entries.

use super::node::Node;
use super::parser::Tape;
use super::string::decode_string;
use super::token::Kind;
use crate::input::Charset;
use serde::Serialize;

/// What a file says about itself. A value that is absent or damaged is `None` or an empty list.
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

/// The strings in each parameter of a header entry.
pub(super) struct Strings(Vec<Vec<String>>);

impl Strings {
    pub fn of(tape: &Tape, bytes: &[u8], charset: &Charset) -> Self {
        let strings = |value: &[Node]| {
            let strings = value.iter().filter(|node| node.kind == Kind::String);
            strings.map(|node| decode_string(&bytes[node.span()], charset).into_owned()).collect()
        };
        Self(Node::siblings(tape.nodes.get(1..).unwrap_or_default()).map(strings).collect())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn list(&mut self, index: usize) -> Vec<String> {
        self.0.get_mut(index).map(std::mem::take).unwrap_or_default()
    }

    pub fn one(&mut self, index: usize) -> Option<String> {
        self.list(index).into_iter().next()
    }
}

impl Header {
    pub(super) fn read_description(&mut self, values: &mut Strings) {
        self.description = values.list(0);
        self.implementation_level = values.one(1);
    }

    pub(super) fn read_name(&mut self, values: &mut Strings) {
        self.name = values.one(0);
        self.time_stamp = values.one(1);
        self.authors = values.list(2);
        self.organizations = values.list(3);
        self.preprocessor_version = values.one(4);
        self.originating_system = values.one(5);
        self.authorization = values.one(6);
    }
}
