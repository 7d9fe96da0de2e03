//! How a result names an instance.

use crate::graph::Instance;
use serde::Serialize;

/// An instance, as it is named in a list.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Ref {
    /// Its id.
    pub id: u64,
    /// Its entity in upper case; for a complex instance the most specific ones, joined by "+". `None` where the file
    /// lacks the instance or its name.
    #[serde(rename = "type")]
    pub entity: Option<String>,
    /// What a person would call it, such as "VLV-100 Relief valve, rev B".
    pub label: String,
}

impl Ref {
    pub(crate) fn new(instance: &Instance, label: String) -> Self {
        let entity = Some(&instance.lookup.type_name).filter(|name| !name.is_empty()).cloned();
        Self { id: instance.id(), entity, label }
    }
}

/// One of an assignment's items: a [`Ref`], or the mark that the file has something else in an item's place.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Item {
    /// `None` for the one entry that stands for all unset or damaged members.
    pub id: Option<u64>,
    /// As in [`Ref`].
    #[serde(rename = "type")]
    pub entity: Option<String>,
    /// As in [`Ref`].
    pub label: String,
}
