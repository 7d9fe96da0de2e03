//! The types that the details of assignments are made of.

use super::reference::Ref;
use serde::Serialize;

/// The finest unit of a date.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[allow(missing_docs)]
pub enum Precision {
    Year,
    Month,
    Week,
    Day,
    Hour,
    Minute,
    Second,
}

/// The further fields of the three kinds of state assignment.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct StateDetail {
    /// The state or the definition.
    pub state: Option<Ref>,
    /// The state in words.
    pub description: Option<String>,
    /// The earliest date assigned to the assignment or, failing that, to the state. Placeholders do not count.
    pub date: Option<String>,
}

/// Someone who gave an approval.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Approver {
    /// The id of the instance that ties them to the approval.
    pub id: u64,
    /// "First Last".
    pub person: Option<String>,
    /// Their organization, or the one that approved as a whole.
    pub organization: Option<String>,
    /// In what capacity.
    pub role: Option<String>,
    /// When they signed.
    pub date: Option<String>,
}

/// A date of an approval.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct ApprovalDate {
    /// The id of the instance that gives it.
    pub id: u64,
    /// "planned" or "actual", where the file says.
    pub role: Option<String>,
    /// In ISO 8601's form. `None` where the date is broken.
    pub value: Option<String>,
    /// Whether the year is before 1582, which marks a placeholder.
    pub suspect: bool,
    /// For a year that seems to be counted from 1900, the date that is likely meant.
    pub likely: Option<String>,
}

/// Something that a condition depends on, or that an evaluation used.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Parameter {
    /// The id of the instance that makes it a parameter.
    pub id: u64,
    /// Its name.
    pub name: Option<String>,
    /// A remark.
    pub description: Option<String>,
    /// The things that are the parameter.
    pub items: Vec<Ref>,
    /// For an evaluation's parameter, the id of the condition's parameter that it stands for.
    pub condition_parameter: Option<u64>,
}

/// One of a property's values.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct PropertyValue {
    /// The id of the item that holds it.
    pub id: u64,
    /// The item's name.
    pub name: Option<String>,
    /// The value with its unit. `None` where the item is geometry, or broken.
    pub text: Option<String>,
    /// The number alone.
    pub number: Option<f64>,
    /// The unit alone.
    pub unit: Option<String>,
}

/// One of a hole's diameters, depths and angles.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct HoleSize {
    /// Such as "depth" or "counterbore diameter".
    pub name: String,
    /// As on a drawing, with its tolerance.
    pub text: String,
    /// The nominal.
    pub number: Option<f64>,
    /// The unit of all its numbers.
    pub unit: Option<String>,
    /// The lower deviation from the nominal, with its sign.
    pub lower: Option<f64>,
    /// The upper one, which is never less.
    pub upper: Option<f64>,
    /// The class of a fit, such as "H7".
    pub fit: Option<String>,
}

/// A date that belongs to an assignment, such as a certificate's expiry.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Dating {
    /// The id of the instance that gives it.
    pub id: u64,
    /// What the date is, such as "expiry".
    pub role: Option<String>,
    /// In ISO 8601's form.
    pub value: String,
}
