//! The one shape of everything that is attached to something, and the dispatch to each concept's reader.

use super::AssignmentKind as Kind;
use super::label::{Item, Ref};
use super::{ApprovalDate, Approver, Parameter, Precision, PropertyValue};
use super::{
    alias, approval, certification, classification, condition, date, document, language, people, property, state,
};
use crate::graph::{Instance, Value};
use serde::Serialize;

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
    pub kind: Kind,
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
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "kebab-case", rename_all_fields = "camelCase")]
#[non_exhaustive]
pub enum Detail {
    /// The value is in ISO 8601's form.
    #[non_exhaustive]
    Date {
        /// The finest unit that the file gives.
        precision: Option<Precision>,
        /// Whether the year is before 1582, which marks a placeholder.
        suspect: bool,
    },
    /// The value is the certificate's name.
    #[non_exhaustive]
    Certification {
        /// What it certifies.
        description: Option<String>,
        /// The sort of certificate.
        certification_kind: Option<String>,
    },
    /// The value is the identifier.
    #[non_exhaustive]
    Alias {
        /// The organizations assigned to it.
        scopes: Vec<Ref>,
        /// Any other scope, in words.
        description: Option<String>,
    },
    /// The value is the identifier.
    #[non_exhaustive]
    Identification {
        /// A remark on the role.
        description: Option<String>,
    },
    /// The value is the identifier.
    #[non_exhaustive]
    ExternalIdentification {
        /// Where the identifier has its meaning.
        source: Option<String>,
        /// A remark on the role.
        description: Option<String>,
    },
    /// The value is the definition's name.
    StateDefinition(state::StateDetail),
    /// The value is the state's name.
    StateObserved(state::StateDetail),
    /// The value is the state's name.
    StatePredicted(state::StateDetail),
    /// The value is the status.
    #[non_exhaustive]
    Approval {
        /// What is approved, or at what level.
        purpose: Option<String>,
        /// Who approved.
        approvers: Vec<Approver>,
        /// When.
        dates: Vec<ApprovalDate>,
    },
    /// The value is the level.
    #[non_exhaustive]
    Security {
        /// The classification's name.
        name: Option<String>,
        /// Why it applies.
        purpose: Option<String>,
    },
    /// The value is the organization's name.
    #[non_exhaustive]
    Organization {
        /// The organization's own identifier.
        identifier: Option<String>,
    },
    /// The value is "First Last".
    #[non_exhaustive]
    Person {
        /// The name of the person's organization.
        organization: Option<String>,
        /// The person's role in that organization.
        position: Option<String>,
    },
    /// The value is the class's name.
    #[non_exhaustive]
    Classification {
        /// The class's identifier.
        identifier: Option<String>,
        /// The library that defines an external class.
        source: Option<String>,
    },
    /// The value is the class's name.
    #[non_exhaustive]
    AttributeClassification {
        /// The attribute that is classified.
        attribute: Option<String>,
    },
    /// The value is the language's code.
    #[non_exhaustive]
    Language {
        /// The attribute that is in this language.
        attribute: Option<String>,
        /// The language's code once more, as a translation has it.
        language: Option<String>,
        /// The country's code.
        country: Option<String>,
    },
    /// The value is the translated text.
    #[non_exhaustive]
    Translation {
        /// The attribute that is translated.
        attribute: Option<String>,
        /// The code of the translation's language.
        language: Option<String>,
    },
    /// The role is the property's name, and the value its text with any unit.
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
    },
    /// The value is the condition's name.
    #[non_exhaustive]
    Condition {
        /// The condition in words.
        description: Option<String>,
        /// What it depends on.
        parameters: Vec<Parameter>,
    },
    /// The value is the evaluation's name.
    #[non_exhaustive]
    ConditionEvaluation {
        /// The outcome: the file's own text in MIM form; "true", "false" or "unknown" in ARM form.
        result: Option<String>,
        /// The condition that was tested.
        condition: Option<Ref>,
        /// What it was tested with.
        parameters: Vec<Parameter>,
    },
    /// The value is the document's identifier and name.
    #[non_exhaustive]
    Document {
        /// The document or file.
        document: Option<Ref>,
        /// The sort of document.
        document_kind: Option<String>,
        /// The names or addresses of its files.
        files: Vec<String>,
    },
    /// The value is the name.
    Name,
}

/// What every kind has. Reading it makes no label, so that a label may be made of it.
#[derive(Default)]
pub(crate) struct Headline<'g> {
    pub role: Option<String>,
    pub value: Option<String>,
    /// The thing attached, where that is an instance, to which more may be attached in turn.
    pub subject: Option<Instance<'g>>,
    pub sources: Vec<u64>,
}

impl<'g> Headline<'g> {
    pub fn about(subject: Option<Instance<'g>>) -> Self {
        Self { sources: subject.iter().map(Instance::id).collect(), subject, ..Self::default() }
    }

    /// Follows a reference, and notes its target as a source.
    pub fn via(&mut self, value: Value<'_, 'g>) -> Option<Instance<'g>> {
        value.target().inspect(|source| self.sources.push(source.id()))
    }

    /// A text that the ARM holds in place, and the MIM in the attribute `name` of an instance of its own.
    pub fn text_at(&mut self, value: Value<'_, 'g>, name: &str) -> Option<String> {
        value.text().or_else(|| self.via(value)?.named(name).text())
    }
}

/// The supertypes of all that can be an assignment.
pub(super) const ENTITIES: [&str; 31] = [
    "date_assignment",
    "date_and_time_assignment",
    "date_or_date_time_assignment",
    "certification_assignment",
    "identification_assignment",
    "external_source_identification",
    "state_type_assignment",
    "applied_state_definition_assignment",
    "state_observed_assignment",
    "applied_state_assignment",
    "approval_assignment",
    "security_classification_assignment",
    "organization_assignment",
    "person_and_organization_assignment",
    "organization_or_person_in_organization_assignment",
    "classification_assignment",
    "attribute_classification_assignment",
    "attribute_classification",
    "language_indication",
    "multi_language_attribute_assignment",
    "attribute_translation_assignment",
    "property_definition",
    "assigned_property",
    "material_designation",
    "action_method_assignment",
    "condition_assignment",
    "action_assignment",
    "condition_evaluation_assignment",
    "document_reference",
    "document_assignment",
    "name_assignment",
];

pub(crate) fn kind_of(instance: &Instance) -> Option<Kind> {
    let layout = instance.layout();
    Some(match *ENTITIES.iter().find(|entity| layout.is_a(entity))? {
        "date_assignment" | "date_and_time_assignment" | "date_or_date_time_assignment" => Kind::Date,
        "certification_assignment" => Kind::Certification,
        "identification_assignment" | "external_source_identification" => alias::kind_of(instance),
        "state_type_assignment" | "applied_state_definition_assignment" => Kind::StateDefinition,
        "state_observed_assignment" | "applied_state_assignment" => state::kind_of(instance),
        "approval_assignment" => Kind::Approval,
        "security_classification_assignment" => Kind::Security,
        "organization_assignment" => Kind::Organization,
        "person_and_organization_assignment" => Kind::Person,
        "organization_or_person_in_organization_assignment" => people::kind_of(instance),
        "classification_assignment" => Kind::Classification,
        "attribute_classification_assignment" if instance.is_a("attribute_language_assignment") => Kind::Language,
        "attribute_classification_assignment" | "attribute_classification" => Kind::AttributeClassification,
        "language_indication" => Kind::Language,
        "multi_language_attribute_assignment" | "attribute_translation_assignment" => Kind::Translation,
        "property_definition" if instance.is_a("product_definition_shape") => return None,
        "property_definition" | "assigned_property" | "material_designation" => Kind::Property,
        "action_method_assignment"
        | "condition_assignment"
        | "action_assignment"
        | "condition_evaluation_assignment" => condition::kind_of(instance)?,
        "document_reference" | "document_assignment" => Kind::Document,
        "name_assignment" => Kind::Name,
        _ => return None,
    })
}

/// Each subtype declares its own list, so these are known by name alone.
const ITEMS: [&str; 10] = [
    "items",
    "item",
    "assigned_to",
    "definition",
    "described_element",
    "definitions",
    "considered_instance",
    "classified_entity",
    "is_assigned_to",
    "specified_items",
];

pub(crate) fn items<'i, 'g>(assignment: &'i Instance<'g>) -> Value<'i, 'g> {
    let found = ITEMS.into_iter().map(|name| assignment.named(name)).find(|value| value.kind().is_some());
    found.unwrap_or(Value::new(assignment.graph, &[]))
}

pub(crate) fn headline<'g>(assignment: &Instance<'g>, kind: Kind) -> Headline<'g> {
    match kind {
        Kind::Date => date::headline(assignment),
        Kind::Certification => certification::headline(assignment),
        Kind::Alias | Kind::Identification | Kind::ExternalIdentification | Kind::Name => alias::headline(assignment),
        Kind::StateDefinition | Kind::StateObserved | Kind::StatePredicted => state::headline(assignment),
        Kind::Approval => approval::headline(assignment),
        Kind::Security => approval::security_headline(assignment),
        Kind::Organization | Kind::Person => people::headline(assignment),
        Kind::Classification | Kind::AttributeClassification => classification::headline(assignment),
        Kind::Language | Kind::Translation => language::headline(assignment, kind),
        Kind::Property => property::Values::of(assignment, 0).headline(),
        Kind::Condition | Kind::ConditionEvaluation => condition::headline(assignment),
        Kind::Document => document::headline(assignment),
    }
}

/// `most` bounds the items and every other list that the file can make long.
pub(crate) fn read(assignment: &Instance, kind: Kind, most: usize) -> Assignment {
    let (Headline { role, value, sources, .. }, detail) = if kind == Kind::Property {
        // Both come from the same values, which are read once.
        let values = property::Values::of(assignment, most);
        (values.headline(), values.detail(most))
    } else {
        let headline = headline(assignment, kind);
        let detail = detail(assignment, kind, headline.subject.as_ref(), most);
        (headline, detail)
    };
    let (items, item_count) = Item::list(items(assignment), most);
    Assignment { id: assignment.id(), kind, role, value, items, item_count, sources, detail }
}

fn detail(assignment: &Instance, kind: Kind, subject: Option<&Instance>, most: usize) -> Detail {
    match kind {
        Kind::Date => date::detail(subject),
        Kind::Certification => certification::detail(subject),
        Kind::Alias | Kind::Identification | Kind::ExternalIdentification => alias::detail(assignment, kind, most),
        Kind::Name => Detail::Name,
        Kind::StateDefinition => Detail::StateDefinition(state::detail(assignment)),
        Kind::StateObserved => Detail::StateObserved(state::detail(assignment)),
        Kind::StatePredicted => Detail::StatePredicted(state::detail(assignment)),
        Kind::Approval => approval::detail(subject, most),
        Kind::Security => approval::security_detail(subject),
        Kind::Organization | Kind::Person => people::detail(subject, kind),
        Kind::Classification => classification::detail(subject),
        Kind::AttributeClassification => Detail::AttributeClassification { attribute: language::attribute(assignment) },
        Kind::Language | Kind::Translation => language::detail(assignment, kind),
        Kind::Property => property::Values::of(assignment, most).detail(most),
        Kind::Condition | Kind::ConditionEvaluation => condition::detail(subject, kind, most),
        Kind::Document => document::detail(subject, most),
    }
}
