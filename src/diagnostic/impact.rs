//! Says of each cause whether it matters.

use super::kinds::DiagnosticCode::{self, *};
use super::kinds::Severity::{self, *};

/// Every code ends in an arm for any cause, so that none is without a sentence.
pub(super) fn of(severity: Severity, code: DiagnosticCode, cause: &str) -> &'static str {
    let says = |words: &str| cause.contains(words);
    match (code, severity) {
        (Syntax, Error) if says("Missing semicolon") || says("Missing equals") || says("Missing comma") => {
            "The record is read here as well as it can be, but other readers may drop it or refuse the file."
        }
        (Syntax, Error) if says("quote") => {
            "Where the text ends had to be guessed, and other readers may lose the records after it."
        }
        (Syntax, Error) if says("Unclosed comment") => "Other readers may take the rest of the file for a comment.",
        (Syntax, Error) if says("Text outside") => "If the text is what is left of a record, that record is lost.",
        (Syntax, Error) => "Part of the record cannot be read, and other readers may refuse the file.",
        (Syntax, _) if says("Records inside") => "If they are meant as records, every reader loses them.",
        (Syntax, _) if says("Lone backslash") => {
            "The text is taken as written here, but other readers may drop the backslash or reject the text."
        }
        (Syntax, _) if says("Malformed escape") => {
            "Some characters of this text are garbled, and nothing else is affected."
        }
        (Syntax | ExtraText, Warning | Note) => "No record is lost, though a strict reader may refuse the file.",
        (ExtraText, Error) => {
            "The records after the end are lost to every reader, so split the file if they are wanted."
        }
        (Truncated, Error) => "Whatever followed is lost, so copy or export the file again.",
        (Truncated, _) => "The data looks complete, though a strict reader may refuse the file.",
        (TooDeep, _) => "The innermost values are not read, and no real design nests so deeply.",
        (Header, _) => {
            "The model is not affected, though facts about the file may be missing and a strict reader may refuse it."
        }
        (Encoding, Note) => "Only names and other text are affected, and other readers may show them differently.",
        (Encoding, _) => "Some characters of the text are wrong, and nothing else is affected.",
        (Archive, Error) => "What was unpacked may be incomplete or altered, so get the file again.",
        (Archive, Warning) => "The file was unpacked whole, and the bytes after it were passed over.",
        (Archive, Note) => "Only this one file was read and checked.",
        (AssumedSchema, _) => "Attribute names may be wrong, and departures from the schema are only notes.",
        (DuplicateId, _) => "The later record is lost here, and other readers may take it instead or refuse the file.",
        (DanglingReference, Note) => {
            "It is no fault if the file's own schema, which is not built in, defines the constant."
        }
        (DanglingReference, _) => "What is referred to is missing, so an importer loses whatever depends on it.",
        (InvalidDate, _) => "The real date or time cannot be known from the file.",
        (SuspectDate, _) if says("1900") => {
            "The writer most likely counted the year from 1900, so other programs will show a date 1,900 years too early."
        }
        (SuspectDate, _) => "The date is most likely not a real one, and nothing else is affected.",
        (ContainmentCycle, _) => {
            "There is no telling what holds what, and a program that follows the links may never finish."
        }
        (ContainmentItem, _) => "It is unclear which individual is meant, so other programs may drop the link.",
        (AssemblyCycle, _) => "The parts cannot be counted, and an importer may fail or never finish.",
        (MultipleRoles, _) => "The role is ambiguous, and other programs may take the other one.",
        (StateLink, _) if says("assigned to nothing") => "Nothing is lost, but the state says nothing about any item.",
        (StateLink, _) if says("Neither") => {
            "The link is kept, but does not say whether the state is asserted or assessed."
        }
        (StateLink, _) => "Programs that follow the state modules may ignore the link or misread it.",
        (UnknownEntity, Error) => "Importers will skip these records and lose what they say.",
        (UnknownEntity, Warning) => {
            "Most importers read these all the same, but one that keeps to the named protocol skips them."
        }
        (UnknownEntity, Note) => {
            "It is most likely no fault, but only a program that knows the entity can use these records."
        }
        (AbstractEntity | ComplexInstance | AttributeCount | AttributeType | MissingValue | AggregateSize, Note) => {
            "It may be no fault, since the record was compared with a schema that is not its own."
        }
        (_, Warning) if says("(allowed in") => {
            "Nothing is lost: another protocol or edition allows it, and most importers accept it."
        }
        (AbstractEntity, _) => "The record does not say what kind of thing it is, so importers are likely to skip it.",
        (ComplexInstance, Error) => "Values are missing or given twice, so importers are likely to skip the record.",
        (ComplexInstance, Warning) => "Nothing is lost, though a strict reader may not recognize the record.",
        (AttributeCount, Error) => {
            "There is no telling which value is which, so importers are likely to skip the record."
        }
        (AttributeCount, Warning) => {
            "The values that matter are all in their places, though a strict reader may skip the record."
        }
        (AttributeType, Error) if says("lacks its type name") => {
            "The value's type has to be guessed, so importers may misread it or skip the record."
        }
        (AttributeType, Error) if says("refers to") => {
            "Importers are likely to drop the link, and whatever depends on it."
        }
        (AttributeType, Warning) if says("refers to") => {
            "The link is clear, but an importer that keeps to the protocol may ignore it."
        }
        (AttributeType, Warning) if says("decimal point") || says("type name") => {
            "Nothing is lost: the value is clear, and only its notation is wrong."
        }
        (AttributeType, Error) if !says("is not derived") => {
            "The value cannot be used, so importers may lose it or skip the record."
        }
        (AttributeType | MissingValue, Error) => {
            "A value that the schema needs is missing, so importers may lose the record and whatever depends on it."
        }
        (AttributeType | MissingValue, Warning) => "Nothing depends on this value, and most importers do without it.",
        (AggregateSize, Error) => {
            "The list is incomplete or overfull, so importers may lose or misread what it describes."
        }
        (AggregateSize, Warning) => "Nothing depends on the list's members, and most importers accept it.",
    }
}
