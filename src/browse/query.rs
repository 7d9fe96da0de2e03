//! Which assignments and relations a caller wants.

use crate::resolve::model::{AssignmentKind, RelationKind};
use serde::Deserialize;

/// Which assignments are wanted, and in what order. The default is all, in file order.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct AssignmentQuery {
    /// Only these kinds.
    pub kinds: Option<Vec<AssignmentKind>>,
    /// Only those that have this id among their items.
    pub item: Option<u64>,
    /// Only those with just this role.
    pub role: Option<String>,
    /// Only those whose role, value or items' labels contain this, in any letter case.
    pub text: Option<String>,
    /// Only those that are, or are not, doubtful: without a value, or with a placeholder date.
    pub doubtful: Option<bool>,
    /// Only those that are, or are not, validation properties.
    pub validation: Option<bool>,
    /// Only those with one of their [dates](crate::StepFile::dates) in or after this day, month or year, such as
    /// "2024-03-05" or "2024".
    pub from: Option<String>,
    /// The same for in or before. With both, one date must meet both.
    pub to: Option<String>,
    /// The order.
    pub sort: Option<AssignmentOrder>,
    /// Whether the order is reversed.
    pub descending: bool,
}

impl AssignmentQuery {
    /// The text to look for, in lower case.
    pub(super) fn needle(&self) -> Option<String> {
        self.text.as_ref().map(|text| text.trim().to_lowercase()).filter(|text| !text.is_empty())
    }

    /// Whether the index alone cannot tell which are wanted.
    pub(super) fn reads_texts(&self) -> bool {
        self.role.is_some() || self.doubtful.is_some() || self.needle().is_some() || self.has_range()
    }

    pub(super) fn has_range(&self) -> bool {
        self.from.is_some() || self.to.is_some()
    }

    /// About how much of the time goes to filtering, where more work follows.
    pub(super) fn share_of_filtering(&self) -> f64 {
        if self.reads_texts() { 0.5 } else { 0.02 }
    }
}

/// The orders of an [`AssignmentQuery`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum AssignmentOrder {
    /// By the assigning instance's id.
    Id,
    /// By the kind's name.
    Kind,
    /// By role.
    Role,
    /// By value. Dates come first, in the order of time.
    Value,
    /// By the first item's label, and then by date.
    Item,
    /// By the date that is assigned, or that a state has.
    Date,
}

/// Which relations are wanted. The default is all.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct RelationQuery {
    /// Only these kinds.
    pub kinds: Option<Vec<RelationKind>>,
    /// Only those that have this id at either end.
    pub item: Option<u64>,
}
