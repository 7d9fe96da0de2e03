//! The ways in which a value can differ from what the schema expects.

use super::expectation::Expected;

#[derive(Clone, Copy)]
pub(super) enum Flaw {
    Count(usize),
    Missing,
    NotDerived,
    Notation(Notation),
    Type(Expected),
    Size { count: u32, min: u32, max: Option<u32> },
}

/// The value is there and can be read, but is not written as Part 21 says.
#[derive(Clone, Copy)]
pub(super) enum Notation {
    IntegerForReal,
    RealForInteger,
    /// `LABEL('x')` where no select is.
    NeedlessName,
    /// `TEXT('x')` where the select has only `LABEL`.
    KindredName(Expected),
    /// `.NULL.` for `NULL_STYLE(.NULL.)`. It is ambiguous if several of the select's types could be meant.
    MissingName {
        select: Expected,
        is_ambiguous: bool,
    },
}

impl Flaw {
    pub fn is_plain_notation(self) -> bool {
        matches!(self, Self::Notation(notation) if !matches!(notation, Notation::MissingName { is_ambiguous: true, .. }))
    }
}
