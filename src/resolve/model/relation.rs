//! The one shape of everything that links things.

use super::reference::Ref;
use serde::{Deserialize, Serialize};

/// A link between instances. It reads forward: see [`RelationKind`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Relation {
    /// The id of the linking instance.
    pub id: u64,
    /// What it says.
    pub kind: RelationKind,
    /// Its name, unless that only marks its kind.
    pub name: Option<String>,
    /// A remark.
    pub description: Option<String>,
    /// Where it starts.
    pub from: Vec<Ref>,
    /// Where it ends.
    pub to: Vec<Ref>,
    /// For the use of a part, its reference designator, such as "R14".
    pub designator: Option<String>,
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
    /// Relating contract to related contract.
    ContractRelationship,
    /// Any link between requests, orders or activities: relating to related.
    WorkRelationship,
    /// Relating effectivity to related effectivity.
    EffectivityRelationship,
    /// Relating project to related project.
    ProjectRelationship,
    /// A usage or a part to the usage that it may replace, or a product to the one that it may.
    Substitute,
}
