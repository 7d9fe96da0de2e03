//! How findings are sorted: by how much they matter, and by their kind.

use serde::Serialize;

/// How much a diagnostic matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Severity {
    /// Data is lost or ambiguous, or an importer is likely to fail.
    Error,
    /// The file is doubtful, or breaks the standard in a way that loses nothing.
    Warning,
    /// Something was assumed or passed over.
    Note,
}

/// The kinds of diagnostic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum DiagnosticCode {
    /// Text that Part 21 does not allow.
    Syntax,
    /// The file ends early.
    Truncated,
    /// Values are nested past the limit.
    TooDeep,
    /// The header is missing or malformed.
    Header,
    /// Text before or after the exchange structure was passed over.
    ExtraText,
    /// The encoding was guessed, or some text does not fit it.
    Encoding,
    /// An archive is damaged, or holds further files.
    Archive,
    /// The file's schema is not in the dictionary, so another was used.
    AssumedSchema,
    /// Two records have one id.
    DuplicateId,
    /// A reference names an id that the file lacks, or a constant that nothing defines.
    DanglingReference,
    /// A date, time or offset that cannot exist.
    InvalidDate,
    /// A date before 1582, which is most likely a placeholder.
    SuspectDate,
    /// Something contains itself, directly or through others.
    ContainmentCycle,
    /// A containment between things other than versions of individuals.
    ContainmentItem,
    /// An assembly uses itself, directly or through others.
    AssemblyCycle,
    /// An assignment has more than one role.
    MultipleRoles,
    /// A state link that the state modules do not provide for.
    StateLink,
    /// An entity that the schema lacks.
    UnknownEntity,
    /// An abstract entity is used without a subtype.
    AbstractEntity,
    /// A complex instance lacks one of its supertypes, repeats a part, or has its parts out of order.
    ComplexInstance,
    /// A record has too many or too few values.
    AttributeCount,
    /// A value or a reference is of the wrong type.
    AttributeType,
    /// A required value is `$`.
    MissingValue,
    /// A list or set has too many or too few members.
    AggregateSize,
}
