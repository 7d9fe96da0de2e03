//! A product with its versions and definitions.

use super::reference::Ref;
use serde::Serialize;

/// A part, an assembly, a document or an individual.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Product {
    /// The instance's id.
    pub id: u64,
    /// The identifier and the name.
    pub label: String,
    /// The part number or serial number.
    pub identifier: Option<String>,
    /// Its name.
    pub name: Option<String>,
    /// A remark.
    pub description: Option<String>,
    /// The names of its categories.
    pub categories: Vec<String>,
    /// Whether it is one physical thing, as against a design.
    pub individual: bool,
    /// For an individual, the products that it was made to.
    pub designs: Vec<Ref>,
    /// Its versions, in file order.
    pub versions: Vec<Version>,
}

/// One revision of a [`Product`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Version {
    /// The instance's id.
    pub id: u64,
    /// The revision.
    pub revision: Option<String>,
    /// A remark.
    pub description: Option<String>,
    /// "made", "bought" or "not known", where the file says.
    pub source: Option<String>,
    /// For an individual, "planned" or "realized".
    pub stage: Option<String>,
    /// Its definitions, in file order.
    pub definitions: Vec<Definition>,
}

/// One view of a [`Version`], such as its design.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Definition {
    /// The instance's id.
    pub id: u64,
    /// The view's identifier.
    pub identifier: Option<String>,
    /// The view's name.
    pub name: Option<String>,
    /// A remark.
    pub description: Option<String>,
    /// The sort of view, such as "part definition".
    pub context: Option<String>,
    /// Such as "design".
    pub life_cycle_stage: Option<String>,
    /// The documents and files that are part of it.
    pub documents: Vec<Ref>,
    /// The other file that holds its model.
    pub external_file: Option<String>,
}

/// One use of a part in an assembly.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Occurrence {
    /// The usage's id.
    pub id: u64,
    /// Its own name, such as "left jaw". `None` where the writer only numbers it, or repeats the part's name.
    pub name: Option<String>,
    /// Its reference designator, such as "R14".
    pub designator: Option<String>,
}
