//! What one file of `concepts/` says about itself.

use super::assignment::{AssignmentKind, Detail};
use super::context::Context;
use super::headline::Headline;
use super::parts::Dating;
use super::relation::RelationKind;
use crate::diagnostic::{DiagnosticCode, Severity};
use crate::graph::{Attribute, Entity, Instance, attr};
use crate::words::filled;

pub(crate) struct Concept {
    pub assignment_claims: &'static [Claim<AssignmentKind>],
    pub assignments: &'static [AssignmentReader],
    pub relation_claims: &'static [Claim<RelationKind>],
    pub relations: &'static [RelationReader],
    /// What a person would call these entities' instances. An assignment is called by its headline.
    pub labels: &'static [(Entity, Label)],
    /// What `check` tests on these entities' instances.
    pub rules: &'static [(Entity, Rule)],
}

impl Concept {
    pub const NONE: Self = Self {
        assignment_claims: &[],
        assignments: &[],
        relation_claims: &[],
        relations: &[],
        labels: &[],
        rules: &[],
    };
}

/// It gets no context, so that no label can be made of itself.
type Label = fn(&Instance) -> Option<String>;
type Rule = fn(&Instance, &dyn Context) -> Option<Broken>;

/// A rule's finding.
pub(crate) struct Broken {
    pub severity: Severity,
    pub code: DiagnosticCode,
    pub cause: &'static str,
    /// Without the instance's id at its start, and without a full stop.
    pub sentence: String,
}

/// Which kind the instances of some entities are. The first claim that does not pass decides.
pub(crate) enum Claim<K> {
    All(Entity, K),
    Some(Entity, fn(&Instance) -> Verdict<K>),
}

impl<K> Claim<K> {
    pub fn entities(&self) -> Entity {
        let (Self::All(entities, _) | Self::Some(entities, _)) = self;
        *entities
    }
}

pub(crate) enum Verdict<K> {
    Is(K),
    /// It is the concept's, but only a piece of another fact, or none at all.
    Unlisted,
    /// It is left to the later claims.
    Pass,
}

/// The last argument bounds each list that the file can make long.
type Read = for<'g> fn(&Instance<'g>, &dyn Context, usize) -> (Headline<'g>, Detail);

/// How one kind of assignment is read.
pub(crate) struct AssignmentReader {
    pub kind: AssignmentKind,
    /// What people call one, and several.
    #[cfg_attr(not(feature = "internals"), allow(dead_code))]
    pub names: [&'static str; 2],
    pub items: Attribute,
    /// One more item, for what lies between two.
    pub last_item: Option<Attribute>,
    pub headline: for<'g> fn(&Instance<'g>) -> Headline<'g>,
    pub read: Read,
    /// The things besides the assignment and its subject whose facts belong to it.
    pub companions: for<'g> fn(&Instance<'g>) -> Vec<Instance<'g>>,
    /// Its place in the order of time, where that is not the earliest date assigned to it.
    pub instant: Option<fn(&Instance) -> Option<f64>>,
    /// The dates that it has besides those that are assigned to it.
    pub own_dates: fn(&Instance) -> Vec<Dating>,
}

impl AssignmentReader {
    pub const fn new(
        kind: AssignmentKind,
        names: [&'static str; 2],
        headline: for<'g> fn(&Instance<'g>) -> Headline<'g>,
        read: Read,
    ) -> Self {
        Self {
            kind,
            names,
            items: attr!(_.items | _.item),
            last_item: None,
            headline,
            read,
            companions: |_| Vec::new(),
            instant: None,
            own_dates: |_| Vec::new(),
        }
    }

    pub const fn with_items(self, items: Attribute) -> Self {
        Self { items, ..self }
    }

    pub const fn with_last_item(self, item: Attribute) -> Self {
        Self { last_item: Some(item), ..self }
    }

    pub const fn with_companions(self, companions: for<'g> fn(&Instance<'g>) -> Vec<Instance<'g>>) -> Self {
        Self { companions, ..self }
    }

    pub const fn with_instant(self, instant: fn(&Instance) -> Option<f64>) -> Self {
        Self { instant: Some(instant), ..self }
    }

    pub const fn with_own_dates(self, own_dates: fn(&Instance) -> Vec<Dating>) -> Self {
        Self { own_dates, ..self }
    }
}

/// A relation's own words.
#[derive(Default)]
pub(crate) struct Texts {
    pub name: Option<String>,
    pub description: Option<String>,
    pub designator: Option<String>,
}

impl Texts {
    pub fn of(relation: &Instance) -> Self {
        Self {
            name: filled(relation.text(attr!(_.name | _.relation_type))),
            description: filled(relation.text(attr!(_.description))),
            designator: None,
        }
    }
}

/// How one kind of relation is read.
pub(crate) struct RelationReader {
    pub kind: RelationKind,
    /// It reads "from VERB to".
    #[cfg_attr(not(feature = "internals"), allow(dead_code))]
    pub verb: &'static str,
    /// "From", and then one or more that make up "to".
    pub ends: &'static [Attribute],
    pub texts: fn(&Instance) -> Texts,
}

impl RelationReader {
    pub const fn new(kind: RelationKind, verb: &'static str, ends: &'static [Attribute]) -> Self {
        Self { kind, verb, ends, texts: Texts::of }
    }

    pub const fn with_texts(self, texts: fn(&Instance) -> Texts) -> Self {
        Self { texts, ..self }
    }
}
