//! What is kept of an EXPRESS declaration: enough to name and check the values of a record.

use std::fmt;
use std::sync::Arc;

/// Always in lower case.
pub(crate) type Name = Arc<str>;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Declaration {
    Entity(Arc<Entity>),
    Select(Arc<[Name]>),
    Enumeration(Arc<[Name]>),
    Defined(Type),
    /// A file may write `#NAME` or `@NAME` for its value.
    Constant,
}

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Entity {
    pub is_abstract: bool,
    pub supertypes: Vec<Name>,
    pub attributes: Vec<Attribute>,
    pub redeclarations: Vec<Redeclaration>,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Attribute {
    pub name: Name,
    pub optional: bool,
    pub value: Type,
}

/// `SELF\supertype.name`, which takes no slot of its own.
#[derive(Debug, PartialEq)]
pub(crate) struct Redeclaration {
    pub supertype: Name,
    pub name: Name,
    pub renamed: Option<Name>,
    pub optional: bool,
    /// `None` where the subtype derives the value, so that a file writes `*`.
    pub value: Option<Type>,
    /// Whether it is derived as `SELF`, the instance itself.
    pub is_self: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Type {
    Simple(Simple),
    Named(Name),
    Aggregate(Arc<Aggregate>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Simple {
    String,
    Integer,
    Real,
    Number,
    Boolean,
    Logical,
    Binary,
    /// Also stands for an extensible select or enumeration, whose members are not known.
    Generic,
    /// A reference to any instance.
    GenericEntity,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Aggregate {
    /// One of `AGGREGATES`.
    pub kind: &'static str,
    /// Bounds on the number of members, not on an array's indices.
    pub min: u32,
    pub max: Option<u32>,
    pub optional_members: bool,
    pub member: Type,
}

pub(super) const AGGREGATES: [&str; 5] = ["list", "set", "bag", "array", "aggregate"];

const SIMPLE: [(&str, Simple); 9] = [
    ("string", Simple::String),
    ("integer", Simple::Integer),
    ("real", Simple::Real),
    ("number", Simple::Number),
    ("boolean", Simple::Boolean),
    ("logical", Simple::Logical),
    ("binary", Simple::Binary),
    ("generic", Simple::Generic),
    ("generic_entity", Simple::GenericEntity),
];

impl Type {
    /// Whether it leaves it to a subtype to say how a value is written.
    pub(super) fn is_generalized(&self) -> bool {
        match self {
            Self::Simple(simple) => matches!(simple, Simple::Generic | Simple::GenericEntity),
            Self::Named(_) => false,
            Self::Aggregate(aggregate) => aggregate.kind == "aggregate" || aggregate.member.is_generalized(),
        }
    }

    pub(super) fn called(name: &str) -> Self {
        SIMPLE
            .iter()
            .find(|(word, _)| *word == name)
            .map_or_else(|| Self::Named(name.into()), |&(_, simple)| Self::Simple(simple))
    }
}

/// The dictionary's notation, such as `set[1:?]product`.
impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Simple(simple) => {
                out.write_str(SIMPLE.iter().find(|(_, known)| known == simple).map_or("", |(word, _)| word))
            }
            Self::Named(name) => out.write_str(name),
            Self::Aggregate(aggregate) => {
                let Aggregate { kind, min, max, optional_members, member } = &**aggregate;
                let max = max.map_or("?".into(), |max| max.to_string());
                write!(out, "{kind}[{min}:{max}]{}{member}", if *optional_members { "?" } else { "" })
            }
        }
    }
}
