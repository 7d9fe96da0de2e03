//! The one shape of everything that is attached to something.

use super::parts::{ApprovalDate, Approver, HoleSize, Parameter, Precision, PropertyValue, StateDetail};
use super::reference::{Item, Ref};
use serde::{Deserialize, Serialize};

/// Something that a file attaches to one or more items.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Assignment {
    /// The id of the assigning instance.
    pub id: u64,
    /// Its kind. In JSON it is the tag of the detail.
    #[serde(skip)]
    pub kind: AssignmentKind,
    /// In what capacity it is attached.
    pub role: Option<String>,
    /// What is attached, as text. `None` where that is absent or broken.
    pub value: Option<String>,
    /// What it is attached to: each once, in file order.
    pub items: Vec<Item>,
    /// The number of items. Where fewer were asked for, it is the number written.
    pub item_count: usize,
    /// The ids of the other instances that the role and the value were read from.
    pub sources: Vec<u64>,
    /// What only its kind has.
    #[serde(flatten)]
    pub detail: Detail,
}

/// The further fields of each kind of [`Assignment`].
// Each variant is also one of `AssignmentKind`, whose order is released: new ones go at the end.
#[derive(Clone, Debug, PartialEq, Serialize, strum::EnumDiscriminants)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "kebab-case", rename_all_fields = "camelCase")]
#[strum_discriminants(
    name(AssignmentKind),
    doc = "What an assignment attaches to its items.",
    derive(PartialOrd, Ord, Hash, Serialize, Deserialize),
    serde(rename_all = "kebab-case"),
    non_exhaustive
)]
#[cfg_attr(feature = "internals", strum_discriminants(derive(ts_rs::TS)))]
#[non_exhaustive]
pub enum Detail {
    /// A date, or a date and time. The value is in ISO 8601's form.
    #[non_exhaustive]
    Date {
        /// The finest unit that the file gives.
        precision: Option<Precision>,
        /// Whether the year is before 1582, which marks a placeholder.
        suspect: bool,
        /// For a year that seems to be counted from 1900, the date that is likely meant.
        likely: Option<String>,
    },
    /// A certificate. The value is the certificate's name.
    #[non_exhaustive]
    Certification {
        /// What it certifies.
        description: Option<String>,
        /// The sort of certificate.
        certification_kind: Option<String>,
    },
    /// Another identifier, such as a supplier's part number. The value is the identifier.
    #[non_exhaustive]
    Alias {
        /// The organizations, and the people in organizations, assigned to it.
        scopes: Vec<Ref>,
        /// Any other scope, in words.
        description: Option<String>,
    },
    /// An identifier that is no alias. The value is the identifier.
    #[non_exhaustive]
    Identification {
        /// A remark on the role.
        description: Option<String>,
    },
    /// An identifier in an outside source. The value is the identifier.
    #[non_exhaustive]
    ExternalIdentification {
        /// Where the identifier has its meaning.
        source: Option<String>,
        /// A remark on the role.
        description: Option<String>,
    },
    /// A kind of state that the item may be in. The value is the definition's name.
    StateDefinition(StateDetail),
    /// A state that the item was found in. The value is the state's name.
    StateObserved(StateDetail),
    /// A state that the item is expected to be in. The value is the state's name.
    StatePredicted(StateDetail),
    /// An approval. The value is the status.
    #[non_exhaustive]
    Approval {
        /// What is approved, or at what level.
        purpose: Option<String>,
        /// Who approved.
        approvers: Vec<Approver>,
        /// When.
        dates: Vec<ApprovalDate>,
    },
    /// A security classification. The value is the level.
    #[non_exhaustive]
    Security {
        /// The classification's name.
        name: Option<String>,
        /// Why it applies.
        purpose: Option<String>,
    },
    /// An organization in some role. The value is the organization's name.
    #[non_exhaustive]
    Organization {
        /// The organization's own identifier.
        identifier: Option<String>,
    },
    /// A person in some role. The value is "First Last".
    #[non_exhaustive]
    Person {
        /// The name of the person's organization.
        organization: Option<String>,
        /// The person's role in that organization.
        position: Option<String>,
    },
    /// Membership of a class. The value is the class's name.
    #[non_exhaustive]
    Classification {
        /// The class's identifier.
        identifier: Option<String>,
        /// The library that defines an external class.
        source: Option<String>,
    },
    /// A class for the value of one attribute. The value is the class's name.
    #[non_exhaustive]
    AttributeClassification {
        /// The attribute that is classified.
        attribute: Option<String>,
    },
    /// The language of one attribute. The value is the language's code.
    #[non_exhaustive]
    Language {
        /// The attribute that is in this language.
        attribute: Option<String>,
        /// The language's code once more, as a translation has it.
        language: Option<String>,
        /// The country's code.
        country: Option<String>,
    },
    /// One attribute in another language. The value is the translated text.
    #[non_exhaustive]
    Translation {
        /// The attribute that is translated.
        attribute: Option<String>,
        /// The code of the translation's language.
        language: Option<String>,
    },
    /// A property with its value. The role is the property's name, and the value its text with any unit.
    #[non_exhaustive]
    Property {
        /// A remark, which CAD systems use to say what is measured.
        description: Option<String>,
        /// The property's identifier.
        identifier: Option<String>,
        /// The independent property that this one applies.
        general_property: Option<Ref>,
        /// The number, where the value is just one.
        number: Option<f64>,
        /// The unit of that number.
        unit: Option<String>,
        /// Each of its values.
        values: Vec<PropertyValue>,
        /// Whether it is a figure that the writer adds so that an importer can test what it has read.
        validation: bool,
    },
    /// A condition. The value is the condition's name.
    #[non_exhaustive]
    Condition {
        /// The condition in words.
        description: Option<String>,
        /// What it depends on.
        parameters: Vec<Parameter>,
    },
    /// The outcome of testing a condition. The value is the evaluation's name.
    #[non_exhaustive]
    ConditionEvaluation {
        /// The outcome: the file's own text in MIM form; "true", "false" or "unknown" in ARM form.
        result: Option<String>,
        /// The condition that was tested.
        condition: Option<Ref>,
        /// What it was tested with.
        parameters: Vec<Parameter>,
    },
    /// A document or an external file. The value is the document's identifier and name.
    #[non_exhaustive]
    Document {
        /// The document or file.
        document: Option<Ref>,
        /// The sort of document.
        document_kind: Option<String>,
        /// The names or addresses of its files.
        files: Vec<String>,
    },
    /// A further name. The value is the name.
    Name,
    /// A contract. The value is its name or number.
    #[non_exhaustive]
    Contract {
        /// The sort of contract.
        contract_kind: Option<String>,
        /// What it is for.
        purpose: Option<String>,
    },
    /// A request for a change or for other work. The value is its identifier and purpose.
    #[non_exhaustive]
    WorkRequest {
        /// Its number.
        identifier: Option<String>,
        /// Its own version.
        version: Option<String>,
        /// What is asked for.
        purpose: Option<String>,
        /// A remark.
        description: Option<String>,
        /// The statuses that it has been given, in file order.
        statuses: Vec<String>,
    },
    /// An order for a change or for other work. The value is its name.
    #[non_exhaustive]
    WorkOrder {
        /// A remark.
        description: Option<String>,
        /// What was found about the requests.
        analysis: Option<String>,
        /// A further remark.
        comment: Option<String>,
        /// The identifier and name of the work that it orders.
        activity: Option<String>,
        /// How the work is done.
        method: Option<String>,
        /// The statuses that the work has been given, in file order.
        statuses: Vec<String>,
        /// The requests that it answers.
        requests: Vec<Ref>,
    },
    /// Work that no order stands behind. The value is its identifier and name.
    #[non_exhaustive]
    Activity {
        /// Its number.
        identifier: Option<String>,
        /// A remark.
        description: Option<String>,
        /// How it is done.
        method: Option<String>,
        /// The statuses that it has been given, in file order.
        statuses: Vec<String>,
    },
    /// When, or for which units, something holds. The value says that in words, such as "serial numbers from 100".
    #[non_exhaustive]
    Effectivity {
        /// The effectivity's identifier.
        identifier: Option<String>,
        /// Its name.
        name: Option<String>,
        /// A remark.
        description: Option<String>,
        /// The first date, event or serial number. `None` where the range is open, and "?" where it is broken.
        start: Option<String>,
        /// The last, likewise.
        end: Option<String>,
        /// The lot's number.
        lot: Option<String>,
        /// The lot's size, with any unit.
        lot_size: Option<String>,
        /// The individuals that it holds for.
        individuals: Vec<Ref>,
        /// The configuration that it holds in.
        configuration: Option<Ref>,
    },
    /// A project. The value is its name.
    #[non_exhaustive]
    Project {
        /// Its number.
        identifier: Option<String>,
        /// A remark.
        description: Option<String>,
        /// Those responsible for it.
        organizations: Vec<Ref>,
        /// A date or an event, in ARM form. The MIM assigns such dates to the project.
        planned_start: Option<String>,
        /// Likewise.
        planned_end: Option<String>,
        /// Likewise.
        actual_start: Option<String>,
        /// Likewise.
        actual_end: Option<String>,
    },
    /// Any other assignment. The value is the name of what it assigns. A later release may give it a kind of its own.
    #[non_exhaustive]
    Other {
        /// The assigning instance's entity, as in a [`Ref`].
        entity: String,
        /// What it assigns.
        assigned: Option<Ref>,
    },
    /// A size, a distance or an angle. The role says which, and the value is as on a drawing, such as "⌀3.5 G6".
    #[non_exhaustive]
    Dimension {
        /// The nominal.
        number: Option<f64>,
        /// The unit of all its numbers.
        unit: Option<String>,
        /// How many decimals the file asks to show.
        decimals: Option<u32>,
        /// The lower deviation from the nominal, with its sign.
        lower: Option<f64>,
        /// The upper one, which is never less.
        upper: Option<f64>,
        /// The least size, where the file gives it as such.
        lower_limit: Option<f64>,
        /// The greatest, likewise.
        upper_limit: Option<f64>,
        /// The class of a fit or a thread, such as "G6".
        fit: Option<String>,
        /// Whether it is theoretically exact.
        basic: bool,
        /// Whether it is only for information.
        reference: bool,
        /// Such as "statistical" or "maximum".
        modifiers: Vec<String>,
        /// What else the file says of it, in words.
        notes: Vec<String>,
        /// The definition of the part or assembly that it is on.
        part: Option<Ref>,
        /// The ids of the faces, edges and other geometry that it applies to.
        geometry: Vec<u64>,
        /// How many of all that are faces. A hole is often two, so this is no count of features.
        face_count: usize,
        /// The ids of the graphic annotations that show it.
        annotations: Vec<u64>,
    },
    /// A geometric tolerance. The value is its frame, such as "⌖ | ⌀0.8 Ⓜ | A | B | C".
    #[non_exhaustive]
    Tolerance {
        /// Such as "position" or "surface profile".
        characteristic: Option<String>,
        /// The width of its zone.
        number: Option<f64>,
        /// The unit of all its numbers.
        unit: Option<String>,
        /// "diameter" or "spherical diameter", for a zone of that form.
        zone: Option<String>,
        /// Such as "maximum material requirement".
        modifiers: Vec<String>,
        /// The length of a projected zone.
        projected_length: Option<f64>,
        /// How much of an unequally disposed zone lies outside the material.
        displacement: Option<f64>,
        /// The most that a material condition may widen the zone to.
        maximum: Option<f64>,
        /// The length or area that it holds for, such as "25×25".
        per_unit: Option<String>,
        /// The frame's second compartment, such as "⌀0.8 Ⓜ".
        compartment: String,
        /// One text for each further compartment, such as "HⓂ-JⓂ".
        datums: Vec<String>,
        /// The ids of the datums that it cites.
        datum_ids: Vec<u64>,
        /// "all around", "all over" or "between".
        extent: Option<String>,
        /// In a composite frame, the id of the tolerance above it.
        upper_frame: Option<u64>,
        /// What else the file says of it, in words.
        notes: Vec<String>,
        /// The definition of the part or assembly that it is on.
        part: Option<Ref>,
        /// The ids of the faces, edges and other geometry that it applies to.
        geometry: Vec<u64>,
        /// How many of all that are faces. A hole is often two, so this is no count of features.
        face_count: usize,
        /// The ids of the graphic annotations that show it.
        annotations: Vec<u64>,
    },
    /// A datum. The value is its letter.
    #[non_exhaustive]
    Datum {
        /// The definition of the part or assembly that it is on.
        part: Option<Ref>,
        /// The ids of the faces, edges and other geometry that it applies to.
        geometry: Vec<u64>,
        /// How many of all that are faces. A hole is often two, so this is no count of features.
        face_count: usize,
        /// The ids of the graphic annotations that show it.
        annotations: Vec<u64>,
    },
    /// A datum target. The value is its datum's letter and its number, such as "K1".
    #[non_exhaustive]
    DatumTarget {
        /// The id of its datum.
        datum_id: Option<u64>,
        /// Such as "point", "line", "rectangle", "circle" or "area".
        shape: Option<String>,
        /// As on a drawing, such as "⌀6" or "10×5".
        size: Option<String>,
        /// A circle's.
        diameter: Option<f64>,
        /// A line's or a rectangle's.
        length: Option<f64>,
        /// A rectangle's.
        width: Option<f64>,
        /// The unit of these.
        unit: Option<String>,
        /// Whether the file gives a direction in which it may move.
        movable: bool,
        /// The definition of the part or assembly that it is on.
        part: Option<Ref>,
        /// The ids of the faces, edges and other geometry that it applies to.
        geometry: Vec<u64>,
        /// How many of all that are faces. A hole is often two, so this is no count of features.
        face_count: usize,
        /// The ids of the graphic annotations that show it.
        annotations: Vec<u64>,
    },
    /// A hole feature. The value is its callout, such as "⌀6.6 +0.2/0 THRU ⌴⌀11 ↧6".
    #[non_exhaustive]
    Hole {
        /// In the order of the callout.
        sizes: Vec<HoleSize>,
        /// Whether it goes through the part.
        through: bool,
        /// What else the file says of it, in words.
        notes: Vec<String>,
        /// The definition of the part or assembly that it is on.
        part: Option<Ref>,
        /// The ids of the faces, edges and other geometry that it applies to.
        geometry: Vec<u64>,
        /// How many of all that are faces.
        face_count: usize,
        /// The ids of the graphic annotations that show it.
        annotations: Vec<u64>,
    },
}
