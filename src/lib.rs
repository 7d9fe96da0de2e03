//! Reads STEP files (ISO 10303-21) and resolves what they say about their products: dates, certifications, aliases,
//! states, containment and more.
//!
//! ```
//! use step_inspector::{AssignmentQuery, Options, StepFile, Window};
//!
//! let text = "ISO-10303-21; HEADER; FILE_SCHEMA(('AUTOMOTIVE_DESIGN')); ENDSEC; DATA;
//!     #1=PRODUCT('VLV-100','Relief valve','',());
//!     #2=CALENDAR_DATE(2024,5,3); #3=DATE_ROLE('release'); #4=APPLIED_DATE_ASSIGNMENT(#2,#3,(#1));
//!     ENDSEC; END-ISO-10303-21;";
//! let file = StepFile::open(text.into(), &Options::default())?;
//! let release = &file.assignments(&AssignmentQuery::default(), Window::ALL, usize::MAX).items[0];
//! assert_eq!(release.value.as_deref(), Some("2024-03-05"));
//! assert_eq!(release.items[0].label, "VLV-100 Relief valve");
//! # Ok::<(), step_inspector::Error>(())
//! ```
//!
//! A file passes through these phases:
//! 1. `input` unpacks it and settles its encoding.
//! 2. `part21` scans it into flat arrays of records. Values are decoded only when they are asked for.
//! 3. `schema` chooses the declarations that name its attributes.
//! 4. `graph` indexes it by id and type, with references in both directions.
//! 5. `resolve` finds its assignments, relations and products.
//!
//! After that, `browse` answers questions and `check` finds faults. The crate does no I/O.

mod browse;
mod cache;
mod check;
mod decimal;
mod diagnostic;
mod error;
mod file;
mod graph;
mod input;
pub mod limits;
mod order;
mod page;
mod part21;
mod resolve;
mod schema;
mod shape;
mod sync;
#[cfg(target_arch = "wasm32")]
mod wasm;
mod words;

#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;

pub use browse::*;
pub use diagnostic::{Diagnostic, DiagnosticCode, Problem, Severity};
pub use error::{Error, ErrorCode};
pub use file::{Options, StepFile};
pub use input::{Archive, ArchiveFormat, EncodingSource};
pub use page::{Page, Window};
pub use part21::Header;
pub use resolve::model::{
    ApprovalDate, Approver, Assignment, AssignmentKind, Dating, Definition, Detail, HoleSize, Item, Occurrence,
    Parameter, Precision, Product, PropertyValue, Ref, Relation, RelationKind, StateDetail, Version,
};
pub use schema::{Form, Protocol, ProtocolSource};
pub use shape::body::BodyKind;
