//! The kinds of fact.

use serde::{Deserialize, Serialize};

/// What an assignment attaches to its items.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum AssignmentKind {
    /// A date, or a date and time.
    Date,
    /// A certificate.
    Certification,
    /// Another identifier, such as a supplier's part number.
    Alias,
    /// An identifier that is no alias.
    Identification,
    /// An identifier in an outside source.
    ExternalIdentification,
    /// A kind of state that the item may be in.
    StateDefinition,
    /// A state that the item was found in.
    StateObserved,
    /// A state that the item is expected to be in.
    StatePredicted,
    /// An approval.
    Approval,
    /// A security classification.
    Security,
    /// An organization in some role.
    Organization,
    /// A person in some role.
    Person,
    /// Membership of a class.
    Classification,
    /// A class for the value of one attribute.
    AttributeClassification,
    /// The language of one attribute.
    Language,
    /// One attribute in another language.
    Translation,
    /// A property with its value.
    Property,
    /// A condition.
    Condition,
    /// The outcome of testing a condition.
    ConditionEvaluation,
    /// A document or an external file.
    Document,
    /// A further name.
    Name,
}

/// What a relation says. Each reads forward, whichever end the standard calls "relating".
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum RelationKind {
    /// Container to contained.
    Containment,
    /// Assembly to component.
    AssemblyUsage,
    /// A part to the material or stock that it is made from.
    MadeFrom,
    /// A design, or a version of it, to the individual made from it.
    DesignToIndividual,
    /// An individual as planned to the same as built.
    PlannedToRealized,
    /// Any other link between product versions: relating to related.
    VersionRelationship,
    /// Any other link between definitions, such as a part to its supplier's: relating to related.
    DefinitionRelationship,
    /// Start state to end state.
    StateTransition,
    /// Predecessor to successor.
    StateSequence,
    /// Cause to effect.
    StateCauseEffect,
    /// Causes that must all hold to their effect.
    StateAndCauseEffect,
    /// Causes of which any suffices to their effect.
    StateOrCauseEffect,
    /// Causes of which just one holds to their effect.
    StateXorCauseEffect,
    /// Cause to symptom.
    StateSymptom,
    /// Whole to part.
    StateComposition,
    /// Superset to subset.
    StateSubset,
    /// Proper superset to proper subset.
    StateProperSubset,
    /// Universe to the sets that complement each other in it.
    StateComplement,
    /// Predicted state to observed state.
    StatePredictedToObserved,
    /// Any other link between states or definitions: relating to related.
    StateRelationship,
    /// State to the definition that it is asserted to meet.
    StateAssertion,
    /// State to the definition that it is compared with.
    StateAssessment,
    /// State to definition, where the file marks neither an assertion nor an assessment.
    StateAscription,
    /// Assertion to assessment.
    DefinedState,
    /// Relating condition to related condition.
    ConditionRelationship,
    /// Relating approval to related approval.
    ApprovalRelationship,
}
