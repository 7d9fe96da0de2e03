//! What the lexer hands to the parser.

/// The kinds of token, and of the values that the parser makes of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// In a tape: a part of a record or a typed value, with its parameters as children.
    Keyword,
    /// In a tape: a list.
    Open,
    String,
    Integer,
    Real,
    Enumeration,
    Binary,
    Reference,
    /// Edition 3's `@12`, `@PI` and `#ORIGIN`.
    Constant,
    /// Edition 3's `<other.stp#anchor>`.
    Resource,
    Unset,
    Derived,
    /// Text that is no token, or no value.
    Bad,
    Close,
    Comma,
    Semicolon,
    Equals,
    Slash,
    Comment,
    UnclosedString,
    UnclosedComment,
    End,
}

#[derive(Clone, Copy)]
pub(crate) struct Token {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
}
