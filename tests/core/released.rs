//! The public interface as it was released, used in each way that a program may use it. Most of this is checked by
//! compiling. Add to it at a release, and never take away.

use crate::support::json;
use serde::{Serialize, de::DeserializeOwned};
use serde_json::json;
use std::collections::TryReserveError;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use step_inspector::*;

/// The types have these traits, and all that the compiler gave them.
macro_rules! traits {
    ($([$($bounds:tt)*] { $($type:ty),* $(,)? })*) => {$(
        const _: () = {
            const fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static + $($bounds)*>() {}
            $(has::<$type>();)*
        };
    )*};
}

traits! {
    [Clone + Debug + PartialEq + Serialize] {
        About, Anchor, ApprovalDate, Approver, Archive, Assignment, Attribute, Definition, Detail, Diagnostic,
        ExternalReference, Fact, Hit, Instance, InstanceRow, InstanceTable, Item, KindCount<AssignmentKind>, Link, Mark,
        MaterialsRow, Neighbour, Page<Ref>, Parameter, Problem, Product, ProductRecord, PropertyValue, Protocol, Ref,
        Relation, RoleCount, SourceRow, SourceToken, StateDetail, Summary, TreeNode, TypeCount, Value, Version,
    }
    [Clone + Debug + PartialEq + Serialize] { Body, ColourUse, Dating, HoleSize, Layer, NamedFace, Occurrence }
    [Clone + Debug + PartialEq + DeserializeOwned] { List }
    [Clone + Copy + Debug + PartialEq + Eq] { Place }
    [Clone + Debug + PartialEq + Eq + Serialize] { Error }
    [Clone + Debug + Default + DeserializeOwned] { Options }
    [Clone + Debug + Default + PartialEq + Serialize] { Geometry, Header }
    [Clone + Copy + Debug + PartialEq + Eq + Serialize] {
        ArchiveFormat, BodyKind, EncodingSource, ErrorCode, Form, Precision, ProtocolSource, TokenKind,
    }
    [Clone + Debug + Default + PartialEq + DeserializeOwned] { AssignmentQuery, RelationQuery }
    [Clone + Copy + Debug + PartialEq + Eq + DeserializeOwned] { AssignmentOrder, Tree, Window }
    [Clone + Copy + Debug + PartialEq + Eq + Hash + Serialize] { DiagnosticCode }
    [Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Serialize] { Severity }
    [Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Serialize + DeserializeOwned] {
        AssignmentKind, RelationKind,
    }
    [std::error::Error + Display + From<TryReserveError>] { Error }
    [Sized] { StepFile }
}

/// Each field can be moved out, and has just this type.
macro_rules! structs {
    ($($name:ident $(<$of:ty>)? { $($field:ident: $type:ty),* $(,)? })*) => {$(
        const _: fn($name $(<$of>)?) = |$name { $($field,)* .. }| {
            $(let _: Option<$type> = Some($field);)*
        };
    )*};
}

structs! {
    About {
        assignment: Option<Assignment>, relation: Option<Relation>, facts: Vec<Fact>, links: Vec<Link>, truncated: bool,
    }
    Anchor { name: String, value: String }
    ApprovalDate { id: u64, role: Option<String>, value: Option<String>, suspect: bool, likely: Option<String> }
    Approver {
        id: u64, person: Option<String>, organization: Option<String>, role: Option<String>, date: Option<String>,
    }
    Archive { format: ArchiveFormat, member: Option<String>, members: Vec<String> }
    Assignment {
        id: u64, kind: AssignmentKind, role: Option<String>, value: Option<String>, items: Vec<Item>, item_count: usize,
        sources: Vec<u64>, detail: Detail,
    }
    AssignmentQuery {
        kinds: Option<Vec<AssignmentKind>>, item: Option<u64>, role: Option<String>, text: Option<String>,
        doubtful: Option<bool>, validation: Option<bool>, from: Option<String>, to: Option<String>,
        sort: Option<AssignmentOrder>, descending: bool,
    }
    Attribute { name: Option<String>, declared_by: Option<String>, value: Value }
    Body {
        id: u64, name: Option<String>, kind: BodyKind, face_count: usize, colour: Option<String>, layers: Vec<String>,
        hidden: bool,
    }
    ColourUse { colour: String, name: Option<String>, transparency: Option<f64>, count: usize }
    Dating { id: u64, role: Option<String>, value: String }
    Definition {
        id: u64, identifier: Option<String>, name: Option<String>, description: Option<String>, context: Option<String>,
        life_cycle_stage: Option<String>, documents: Vec<Ref>, external_file: Option<String>,
    }
    Diagnostic {
        severity: Severity, code: DiagnosticCode, message: String, line: u32, column: u32, instance: Option<u64>,
        cause: String, count: u32, impact: String,
    }
    Error { code: ErrorCode, message: String }
    ExternalReference { id: u64, address: String }
    Fact { assignment: Assignment, on: Vec<Ref>, facts: Vec<Fact>, links: Vec<Link> }
    Geometry {
        definition: u64, bodies: Vec<Body>, body_count: usize, face_count: usize, named_faces: Vec<NamedFace>,
        named_face_count: usize, colours: Vec<ColourUse>, layers: Vec<Layer>, hidden_count: usize,
        length_unit: Option<String>, angle_unit: Option<String>, accuracy: Option<String>,
    }
    Header {
        description: Vec<String>, implementation_level: Option<String>, name: Option<String>,
        time_stamp: Option<String>, authors: Vec<String>, organizations: Vec<String>,
        preprocessor_version: Option<String>, originating_system: Option<String>, authorization: Option<String>,
    }
    Hit { item: Ref, text: Option<String>, via: Option<Ref> }
    HoleSize {
        name: String, text: String, number: Option<f64>, unit: Option<String>, lower: Option<f64>, upper: Option<f64>,
        fit: Option<String>,
    }
    Instance {
        id: u64, types: Vec<String>, supertypes: Vec<String>, label: String, line: u32, column: u32,
        attributes: Vec<Attribute>, reference_count: usize, referrer_count: usize, product: Option<u64>,
        diagnostics: Vec<Diagnostic>,
    }
    InstanceRow { item: Ref, cells: Vec<Option<Value>> }
    InstanceTable { columns: Vec<String>, total: usize, items: Vec<InstanceRow> }
    Item { id: Option<u64>, entity: Option<String>, label: String }
    KindCount<AssignmentKind> { kind: AssignmentKind, count: usize }
    Layer { id: u64, name: String, count: usize, hidden: bool }
    Link { relation: Relation, facts: Vec<Fact> }
    Mark { id: u64, kind: AssignmentKind, value: Option<String> }
    MaterialsRow {
        item: Ref, product: Option<u64>, identifier: Option<String>, name: Option<String>, revision: Option<String>,
        quantity: Option<f64>, unit: Option<String>, assembly: bool, occurrences: Vec<String>, substitutes: Vec<Ref>,
        external_file: Option<String>,
    }
    NamedFace { id: u64, name: String }
    Neighbour { item: Ref, attribute: Option<String>, reference_count: usize, referrer_count: usize }
    Occurrence { id: u64, name: Option<String>, designator: Option<String> }
    Options { encoding: Option<String>, member: Option<String>, schema: Option<String> }
    Page<Ref> { total: usize, items: Vec<Ref> }
    Parameter {
        id: u64, name: Option<String>, description: Option<String>, items: Vec<Ref>, condition_parameter: Option<u64>,
    }
    Problem {
        severity: Severity, code: DiagnosticCode, cause: String, count: u32, diagnostics: Vec<Diagnostic>,
        impact: String,
    }
    Product {
        id: u64, label: String, identifier: Option<String>, name: Option<String>, description: Option<String>,
        categories: Vec<String>, individual: bool, designs: Vec<Ref>, versions: Vec<Version>,
    }
    ProductRecord { product: Product, facts: Vec<Fact>, links: Vec<Link>, truncated: bool, geometry: Vec<Geometry> }
    PropertyValue { id: u64, name: Option<String>, text: Option<String>, number: Option<f64>, unit: Option<String> }
    Protocol { name: Option<String>, title: Option<String>, form: Form, source: ProtocolSource }
    Ref { id: u64, entity: Option<String>, label: String }
    Relation {
        id: u64, kind: RelationKind, name: Option<String>, description: Option<String>, from: Vec<Ref>, to: Vec<Ref>,
        designator: Option<String>,
    }
    RelationQuery { kinds: Option<Vec<RelationKind>>, item: Option<u64> }
    RoleCount { role: String, count: usize }
    SourceRow {
        line: u32, continued: bool, instance: Option<u64>, tokens: Vec<SourceToken>, diagnostics: Vec<Diagnostic>,
    }
    SourceToken { kind: TokenKind, text: String, id: Option<u64> }
    StateDetail { state: Option<Ref>, description: Option<String>, date: Option<String> }
    Summary {
        schemas: Vec<String>, protocol: Protocol, header: Header, encoding: String, encoding_source: EncodingSource,
        archive: Option<Archive>, byte_length: usize, line_count: u32, instance_count: usize, reference_count: usize,
        product_count: usize, assignment_counts: Vec<KindCount<AssignmentKind>>,
        relation_counts: Vec<KindCount<RelationKind>>, units: Vec<String>, sections: Vec<Option<String>>,
        anchors: Vec<Anchor>, external_references: Vec<ExternalReference>, signature_count: u32,
    }
    TreeNode {
        item: Ref, product: Option<u64>, quantity: Option<f64>, unit: Option<String>, links: Vec<u64>,
        child_count: usize, part_count: Option<f64>, cycle: bool, marks: Vec<Mark>, link_count: usize,
        occurrences: Vec<Occurrence>, substitute: bool, substitute_for: Option<Ref>, external_file: Option<String>,
    }
    TypeCount { name: String, count: usize, count_with_subtypes: usize }
    Version {
        id: u64, revision: Option<String>, description: Option<String>, source: Option<String>, stage: Option<String>,
        definitions: Vec<Definition>,
    }
    Window { offset: usize, limit: usize }
}

/// The same for variants that may gain fields.
macro_rules! open_variants {
    ($($name:ident::$variant:ident { $($field:ident: $type:ty),* $(,)? })*) => {$(
        const _: fn($name) = |value| {
            if let $name::$variant { $($field,)* .. } = value {
                $(let _: Option<$type> = Some($field);)*
            }
        };
    )*};
}

open_variants! {
    Detail::Date { precision: Option<Precision>, suspect: bool, likely: Option<String> }
    Detail::Certification { description: Option<String>, certification_kind: Option<String> }
    Detail::Alias { scopes: Vec<Ref>, description: Option<String> }
    Detail::Identification { description: Option<String> }
    Detail::ExternalIdentification { source: Option<String>, description: Option<String> }
    Detail::Approval { purpose: Option<String>, approvers: Vec<Approver>, dates: Vec<ApprovalDate> }
    Detail::Security { name: Option<String>, purpose: Option<String> }
    Detail::Organization { identifier: Option<String> }
    Detail::Person { organization: Option<String>, position: Option<String> }
    Detail::Classification { identifier: Option<String>, source: Option<String> }
    Detail::AttributeClassification { attribute: Option<String> }
    Detail::Language { attribute: Option<String>, language: Option<String>, country: Option<String> }
    Detail::Translation { attribute: Option<String>, language: Option<String> }
    Detail::Property {
        description: Option<String>, identifier: Option<String>, general_property: Option<Ref>, number: Option<f64>,
        unit: Option<String>, values: Vec<PropertyValue>, validation: bool,
    }
    Detail::Condition { description: Option<String>, parameters: Vec<Parameter> }
    Detail::ConditionEvaluation { result: Option<String>, condition: Option<Ref>, parameters: Vec<Parameter> }
    Detail::Document { document: Option<Ref>, document_kind: Option<String>, files: Vec<String> }
    Detail::Contract { contract_kind: Option<String>, purpose: Option<String> }
    Detail::WorkRequest {
        identifier: Option<String>, version: Option<String>, purpose: Option<String>, description: Option<String>,
        statuses: Vec<String>,
    }
    Detail::WorkOrder {
        description: Option<String>, analysis: Option<String>, comment: Option<String>, activity: Option<String>,
        method: Option<String>, statuses: Vec<String>, requests: Vec<Ref>,
    }
    Detail::Activity {
        identifier: Option<String>, description: Option<String>, method: Option<String>, statuses: Vec<String>,
    }
    Detail::Effectivity {
        identifier: Option<String>, name: Option<String>, description: Option<String>, start: Option<String>,
        end: Option<String>, lot: Option<String>, lot_size: Option<String>, individuals: Vec<Ref>,
        configuration: Option<Ref>,
    }
    Detail::Project {
        identifier: Option<String>, description: Option<String>, organizations: Vec<Ref>, planned_start: Option<String>,
        planned_end: Option<String>, actual_start: Option<String>, actual_end: Option<String>,
    }
    Detail::Other { entity: String, assigned: Option<Ref> }
    Detail::Dimension {
        number: Option<f64>, unit: Option<String>, decimals: Option<u32>, lower: Option<f64>, upper: Option<f64>,
        lower_limit: Option<f64>, upper_limit: Option<f64>, fit: Option<String>, basic: bool, reference: bool,
        modifiers: Vec<String>, notes: Vec<String>, part: Option<Ref>, geometry: Vec<u64>, face_count: usize,
        annotations: Vec<u64>,
    }
    Detail::Tolerance {
        characteristic: Option<String>, number: Option<f64>, unit: Option<String>, zone: Option<String>,
        modifiers: Vec<String>, projected_length: Option<f64>, displacement: Option<f64>, maximum: Option<f64>,
        per_unit: Option<String>, compartment: String, datums: Vec<String>, datum_ids: Vec<u64>, extent: Option<String>,
        upper_frame: Option<u64>, notes: Vec<String>, part: Option<Ref>, geometry: Vec<u64>, face_count: usize,
        annotations: Vec<u64>,
    }
    Detail::Datum { part: Option<Ref>, geometry: Vec<u64>, face_count: usize, annotations: Vec<u64> }
    Detail::DatumTarget {
        datum_id: Option<u64>, shape: Option<String>, size: Option<String>, diameter: Option<f64>, length: Option<f64>,
        width: Option<f64>, unit: Option<String>, movable: bool, part: Option<Ref>, geometry: Vec<u64>,
        face_count: usize, annotations: Vec<u64>,
    }
    Detail::Hole {
        sizes: Vec<HoleSize>, through: bool, notes: Vec<String>, part: Option<Ref>, geometry: Vec<u64>,
        face_count: usize, annotations: Vec<u64>,
    }
}

/// These may gain none: a program can build them, and match them without `..`.
macro_rules! closed_variants {
    ($($name:ident::$variant:ident { $($field:ident: $type:ty),* $(,)? })*) => {$(
        const _: fn($($type),*) -> $name = |$($field),*| $name::$variant { $($field),* };
    )*};
}

closed_variants! {
    Value::String { value: String }
    Value::Integer { value: f64, text: String }
    Value::Real { value: f64, text: String }
    Value::Enumeration { value: String }
    Value::Binary { value: String }
    Value::List { items: Vec<Value>, total: usize }
    Value::Typed { name: String, value: Box<Value> }
    Value::External { text: String }
    Value::Damaged { text: String }
}

const _: fn(Ref) -> Value = Value::Reference;
const _: [Value; 2] = [Value::Unset, Value::Derived];
const _: [fn(StateDetail) -> Detail; 3] = [Detail::StateDefinition, Detail::StateObserved, Detail::StatePredicted];
const _: Detail = Detail::Name;
const _: fn(u64) -> Place = Place::Instance;
const _: fn(u32, u32) -> Place = Place::Position;
const _: fn(AssignmentQuery) -> List = List::Assignments;
const _: List = List::Products;
const _: fn(Option<u64>) -> List = List::Materials;
const _: fn(Option<String>, bool) -> List = List::Instances;
const _: fn(String) -> List = List::Search;
const _: fn(Tree) -> List = List::Tree;

// These three types are not `non_exhaustive`.
const _: fn(usize, usize) -> Window = |offset, limit| Window { offset, limit };
const _: fn(Severity) = |(Severity::Error | Severity::Warning | Severity::Note)| ();
const _: fn(Precision) = |precision| {
    use Precision::*;
    let (Year | Month | Week | Day | Hour | Minute | Second) = precision;
};

const _: fn(Vec<u8>, &Options) -> Result<StepFile, Error> = StepFile::open;
const _: fn(&StepFile) -> Summary = StepFile::summary;
const _: fn(&StepFile, u64, usize) -> Option<Instance> = StepFile::instance;
const _: fn(&StepFile, u64, Window) -> Page<Neighbour> = StepFile::referrers;
const _: fn(&StepFile, u64, Window) -> Page<Neighbour> = StepFile::references;
const _: fn(&StepFile, u64) -> Vec<Ref> = StepFile::owners;
const _: fn(&StepFile, &str, bool, Window) -> Page<TypeCount> = StepFile::types;
const _: fn(&StepFile, Option<&str>, bool, Window, usize) -> InstanceTable = StepFile::instances;
const _: fn(&StepFile, &AssignmentQuery, Window, usize) -> Page<Assignment> = StepFile::assignments;
const _: fn(&StepFile, &AssignmentQuery, Window) -> Page<RoleCount> = StepFile::roles;
const _: fn(&StepFile, &RelationQuery, Window, usize) -> Page<Relation> = StepFile::relations;
const _: fn(&StepFile, u64, usize, usize) -> Option<About> = StepFile::about;
const _: fn(&StepFile, Window, usize) -> Page<Product> = StepFile::products;
const _: fn(&StepFile, &str) -> Vec<Ref> = StepFile::find_products;
const _: fn(&StepFile, u64, usize, usize) -> Option<ProductRecord> = StepFile::product_record;
const _: fn(&StepFile, Tree, Option<u64>, Window, usize) -> Page<TreeNode> = StepFile::tree;
const _: fn(&StepFile, Option<u64>, Window) -> Page<MaterialsRow> = StepFile::bill_of_materials;
const _: fn(&StepFile, &str, Window) -> Page<Hit> = StepFile::search;
const _: fn(&StepFile, Window) -> Page<SourceRow> = StepFile::source;
const _: fn(&StepFile, Place) -> Option<usize> = StepFile::source_row;
const _: fn(&StepFile) -> Vec<Diagnostic> = StepFile::check;
const _: fn(&StepFile) -> Vec<Problem> = StepFile::problems;
const _: fn(&StepFile, u64) -> Vec<Dating> = StepFile::dates;
const _: fn(&StepFile, u64, &List) -> Vec<usize> = StepFile::path_to;
const _: fn(&StepFile, u64, Window) -> Page<TreeNode> = StepFile::occurrences;

/// `StateObserved` as `state-observed`.
fn word(variant: &str) -> String {
    let spelt = |letter: char| if letter.is_uppercase() { format!("-{letter}") } else { letter.into() };
    variant.chars().map(spelt).collect::<String>()[1..].to_lowercase()
}

fn written<T: Serialize>(variants: &[(T, &str)]) {
    for (variant, name) in variants {
        assert_eq!(json(variant), word(name));
    }
}

fn read<T: DeserializeOwned + Debug + PartialEq>(variants: &[(T, &str)]) {
    for (variant, name) in variants {
        assert_eq!(&serde_json::from_value::<T>(word(name).into()).expect(name), variant);
    }
}

fn ordered<T: Debug + Ord>(variants: &[(T, &str)]) {
    assert!(variants.is_sorted(), "{variants:?}");
}

#[test]
fn variants_keep_their_numbers_words_and_order() {
    macro_rules! enums {
        ($($name:ident [$($check:ident),*] { $($variant:ident),* $(,)? })*) => {$(
            let variants = [$(($name::$variant, stringify!($variant))),*];
            for (number, (variant, name)) in variants.into_iter().enumerate() {
                assert_eq!(variant as usize, number, "{}::{name}", stringify!($name));
            }
            $($check(&variants);)*
        )*};
    }
    enums! {
        ArchiveFormat [written] { Gzip, Zip }
        AssignmentKind [written, read, ordered] {
            Date, Certification, Alias, Identification, ExternalIdentification, StateDefinition, StateObserved,
            StatePredicted, Approval, Security, Organization, Person, Classification, AttributeClassification, Language,
            Translation, Property, Condition, ConditionEvaluation, Document, Name, Contract, WorkRequest, WorkOrder,
            Activity, Effectivity, Project, Other, Dimension, Tolerance, Datum, DatumTarget, Hole,
        }
        AssignmentOrder [read] { Id, Kind, Role, Value, Item, Date }
        BodyKind [written] { Solid, Surface, Wireframe, Mesh, Constructed }
        DiagnosticCode [written] {
            Syntax, Truncated, TooDeep, Header, ExtraText, Encoding, Archive, AssumedSchema, DuplicateId, DanglingReference,
            InvalidDate, SuspectDate, ContainmentCycle, ContainmentItem, AssemblyCycle, MultipleRoles, StateLink,
            UnknownEntity, AbstractEntity, ComplexInstance, AttributeCount, AttributeType, MissingValue, AggregateSize,
        }
        EncodingSource [written] { Ascii, Certain, Guessed, Chosen }
        ErrorCode [written] { Empty, NotStep, TooLarge, BadArchive, BadEncoding, BadSchema, OutOfMemory }
        Form [written] { Mim, Arm, Ifc }
        Precision [written] { Year, Month, Week, Day, Hour, Minute, Second }
        ProtocolSource [written] { Named, Similar, Guessed, Supplied }
        RelationKind [written, read, ordered] {
            Containment, AssemblyUsage, MadeFrom, DesignToIndividual, PlannedToRealized, VersionRelationship,
            DefinitionRelationship, StateTransition, StateSequence, StateCauseEffect, StateAndCauseEffect,
            StateOrCauseEffect, StateXorCauseEffect, StateSymptom, StateComposition, StateSubset, StateProperSubset,
            StateComplement, StatePredictedToObserved, StateRelationship, StateAssertion, StateAssessment, StateAscription,
            DefinedState, ConditionRelationship, ApprovalRelationship, ContractRelationship, WorkRelationship,
            EffectivityRelationship, ProjectRelationship, Substitute,
        }
        Severity [written, ordered] { Error, Warning, Note }
        TokenKind [written] { Plain, Id, Keyword, String, Enumeration, Comment }
        Tree [read] { Assembly, Containment }
    }
}

#[test]
fn no_limit_shrinks() {
    use limits::*;
    let released: [(usize, usize); 20] = [
        (MAX_FILE_BYTES, 1_500_000_000),
        (MAX_NESTING, 64),
        (MAX_ARCHIVE_MEMBERS, 10_000),
        (MAX_TYPES, 250_000),
        (MAX_SUPERTYPES, 256),
        (MAX_FAULTS_PER_RECORD, 8),
        (MAX_DIAGNOSTICS_PER_CAUSE, 100),
        (MAX_CAUSES, 500),
        (MAX_RECORD_ENTRIES, 10_000),
        (MAX_LABEL_CHARS, 120),
        (MAX_ARCHIVE_LAYERS, 4),
        (MAX_PRODUCTS_TOLD_APART, 200_000),
        (MAX_OCCURRENCES_PER_ROW, 1000),
        (MAX_PLACEMENTS, 100_000),
        (MAX_PLACEMENT_DEPTH, 100),
        (MAX_GEOMETRY_NESTING, 6),
        (MAX_LOCATED, 200_000),
        (MAX_PMI_LIST, 64),
        (MAX_ANNOTATION_POINTS, 20_000_000),
        (MAX_SAVED_VIEWS, 10_000),
    ];
    assert!(released.iter().all(|(now, then)| now >= then), "{released:?}");
    assert_eq!(MAX_ID, 1_u64 << 53);
    assert!(matches!(Window::ALL, Window { offset: 0, limit: usize::MAX }));
}

fn from_json<T: DeserializeOwned>(value: serde_json::Value) -> T {
    serde_json::from_value(value).expect("it is read")
}

#[test]
fn queries_and_options_are_read_from_json() {
    let mut query = AssignmentQuery::default();
    assert_eq!(query, from_json(json!({})));
    (query.kinds, query.item, query.role) = (Some(vec![AssignmentKind::Date]), Some(3), Some("release".into()));
    (query.text, query.doubtful) = (Some("2024".into()), Some(false));
    (query.sort, query.descending) = (Some(AssignmentOrder::Date), true);
    let text = json!({
        "kinds": ["date"], "item": 3, "role": "release", "text": "2024", "doubtful": false, "sort": "date",
        "descending": true,
    });
    assert_eq!(query, from_json(text));

    let mut query = AssignmentQuery::default();
    (query.validation, query.from, query.to) = (Some(false), Some("2023".into()), Some("2024-03".into()));
    assert_eq!(query, from_json(json!({"validation": false, "from": "2023", "to": "2024-03"})));
    assert_eq!(
        [List::Products, List::Materials(Some(3))],
        from_json::<[List; 2]>(json!(["products", {"materials": 3}]))
    );

    let mut query = RelationQuery::default();
    assert_eq!(query, from_json(json!({})));
    (query.kinds, query.item) = (Some(vec![RelationKind::MadeFrom]), Some(3));
    assert_eq!(query, from_json(json!({"kinds": ["made-from"], "item": 3})));

    let Options { encoding, member, schema, .. } = from_json(json!({"encoding": "e", "member": "m", "schema": "s"}));
    assert_eq!(json([encoding, member, schema]), json!(["e", "m", "s"]));
    assert_eq!(Window { offset: 1, limit: 2 }, from_json(json!({"offset": 1, "limit": 2})));
}

#[test]
fn a_refusal_is_shown_as_its_message_and_written_with_its_code() {
    let error = StepFile::open(Vec::new(), &Options::default()).err().expect("it is refused");
    crate::support::assert_has(&error, json!({"code": "empty", "message": error.to_string()}));
}
