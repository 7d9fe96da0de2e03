//! The links between states and state definitions (ISO/TS 10303-1255, -1256 and -1271).

use crate::diagnostic::{DiagnosticCode, Severity};
use crate::graph::{Attribute, Instance, attr, entity};
use crate::resolve::model::RelationKind::{self, *};
use crate::resolve::model::{Broken, Claim, Concept, Context, RelationReader, Texts, Verdict};
use crate::resolve::values::state::{is_of_analysis, own_description, own_name};
use crate::words::{filled, plain, says};

pub(super) static CONCEPT: Concept = Concept {
    relation_claims: &[
        Claim::Some(
            entity!(
                state_type_relationship
                    | state_observed_relationship
                    | state_definition_relationship
                    | state_relationship
            ),
            |it| if is_of_analysis(it) { Verdict::Unlisted } else { Verdict::Is(relationship_kind(it)) },
        ),
        Claim::Some(entity!(ascribable_state), |it| Verdict::Is(ascription_kind(it))),
        Claim::All(entity!(state_assertion), StateAssertion),
        Claim::All(entity!(state_assessment), StateAssessment),
        Claim::All(entity!(ascribable_state_relationship | defined_state_relationship), DefinedState),
    ],
    relations: &[
        relationship(StateTransition, "changes to", &IN_TIME),
        relationship(StateSequence, "is followed by", &IN_TIME),
        relationship(StateCauseEffect, "causes", &IN_TIME),
        relationship(StateAndCauseEffect, "together cause", &IN_TIME),
        relationship(StateOrCauseEffect, "each can cause", &IN_TIME),
        relationship(StateXorCauseEffect, "one alone causes", &IN_TIME),
        relationship(StateSymptom, "shows as", &IN_TIME),
        relationship(StatePredictedToObserved, "was then observed as", &IN_TIME),
        relationship(StateComposition, "has the part", &[RELATING, RELATED]),
        relationship(StateSubset, "includes", &[RELATING, RELATED]),
        relationship(StateProperSubset, "strictly includes", &[RELATING, RELATED]),
        relationship(StateComplement, "splits into", &[RELATING, RELATED, attr!(state_complement_definition.set_2)]),
        RelationReader::new(StateRelationship, "is related to", &[RELATING, RELATED]).with_texts(own_texts),
        RelationReader::new(StateAssertion, "is asserted to be", &ASCRIBED).with_texts(unmarked_texts),
        RelationReader::new(StateAssessment, "is assessed against", &ASCRIBED).with_texts(unmarked_texts),
        RelationReader::new(StateAscription, "is ascribed to", &ASCRIBED).with_texts(unmarked_texts),
        RelationReader::new(DefinedState, "rests on", &DEFINED).with_texts(unmarked_texts),
    ],
    rules: &[(entity!(ascribable_state), is_marked), (entity!(ascribable_state_relationship), has_right_ends)],
    ..Concept::NONE
};

const RELATING: Attribute = attr!(
    state_type_relationship.relating_state_type
        | state_observed_relationship.relating_state_observed
        | state_definition_relationship.relating
        | state_relationship.relating
);
const RELATED: Attribute = attr!(
    state_type_relationship.related_state_type
        | state_observed_relationship.related_state_observed
        | state_definition_relationship.related
        | state_relationship.related
);
/// In everything that unfolds in time, the standard's "relating" is the later end.
const IN_TIME: [Attribute; 2] = [RELATED, RELATING];
const ASCRIBED: [Attribute; 2] = [
    attr!(ascribable_state.ascribed_state_observed | state_assertion.asserted_state | state_assessment.assessed_state),
    attr!(
        ascribable_state.pertaining_state_type | state_assertion.conformance_state | state_assessment.comparable_state
    ),
];
const DEFINED: [Attribute; 2] = [
    attr!(ascribable_state_relationship.relating_ascribable_state | defined_state_relationship.definitive_state),
    attr!(ascribable_state_relationship.related_ascribable_state | defined_state_relationship.defined_state),
];

/// The ARM's subtypes without a last "_definition", narrowest first. The MIM has the same words in `name`.
const SUBTYPES: [(&str, RelationKind); 12] = [
    ("and state cause effect", StateAndCauseEffect),
    ("or state cause effect", StateOrCauseEffect),
    ("xor state cause effect", StateXorCauseEffect),
    ("state cause effect", StateCauseEffect),
    ("state proper subset", StateProperSubset),
    ("state subset", StateSubset),
    ("state complement", StateComplement),
    ("state symptom", StateSymptom),
    ("state transition", StateTransition),
    ("sequence of state", StateSequence),
    ("composition of state", StateComposition),
    ("state predicted to observed", StatePredictedToObserved),
];

const MARKS: [(&str, RelationKind); 3] = [
    ("state assertion", StateAssertion),
    ("state assessment", StateAssessment),
    ("defined state relationship", DefinedState),
];

const fn relationship(kind: RelationKind, verb: &'static str, ends: &'static [Attribute]) -> RelationReader {
    RelationReader::new(kind, verb, ends).with_texts(|it| {
        let texts = own_texts(it);
        if is_in_the_arm(it) {
            texts
        } else {
            Texts { name: filled(it.text(attr!(characterized_object.name))), ..texts }
        }
    })
}

fn is_in_the_arm(relationship: &Instance) -> bool {
    relationship.is_a(entity!(state_definition_relationship | state_relationship))
}

fn relationship_kind(relationship: &Instance) -> RelationKind {
    let spellings: Vec<String> = if is_in_the_arm(relationship) {
        relationship.layout().lineage.iter().map(|entity| plain(entity)).collect()
    } else {
        own_name(relationship).iter().map(|name| plain(name.trim())).collect()
    };
    let is_spelled =
        |words: &str| spellings.iter().any(|spelled| spelled.strip_suffix(" definition").unwrap_or(spelled) == words);
    SUBTYPES.into_iter().find(|(words, _)| is_spelled(words)).map_or(StateRelationship, |(_, kind)| kind)
}

/// Module 1256 puts the mark in the name, and 1271 in the description, which wins.
fn ascription_kind(ascription: &Instance) -> RelationKind {
    let marked = |attribute| MARKS[..2].iter().find(|(mark, _)| ascription.get(attribute).says(mark));
    let mark = marked(attr!(ascribable_state.description)).or_else(|| marked(attr!(ascribable_state.name)));
    mark.map_or(StateAscription, |&(_, kind)| kind)
}

fn own_texts(relationship: &Instance) -> Texts {
    Texts {
        name: filled(own_name(relationship)).map(String::from),
        description: filled(own_description(relationship)),
        designator: None,
    }
}

/// Where the name is a mark, the description is the only text, and so the name.
fn unmarked_texts(relation: &Instance) -> Texts {
    let is_mark = |text: &String| MARKS.iter().any(|(mark, _)| says(text, mark));
    let Texts { name, description, .. } = Texts::of(relation);
    let description = description.filter(|text| !is_mark(text));
    if name.as_ref().is_some_and(is_mark) {
        Texts { name: description, ..Texts::default() }
    } else {
        Texts { name, description, designator: None }
    }
}

fn is_marked(ascription: &Instance, _: &dyn Context) -> Option<Broken> {
    (ascription_kind(ascription) == StateAscription).then(|| Broken {
        severity: Severity::Note,
        code: DiagnosticCode::StateLink,
        cause: "Neither assertion nor assessment",
        sentence: "is marked neither 'state assertion' nor 'state assessment'".into(),
    })
}

fn has_right_ends(link: &Instance, _: &dyn Context) -> Option<Broken> {
    let is_wrong = |(end, wanted): (Attribute, RelationKind)| {
        link.follow(end).is_some_and(|end| ![wanted, StateAscription].contains(&ascription_kind(&end)))
    };
    DEFINED.into_iter().zip([StateAssertion, StateAssessment]).any(is_wrong).then(|| Broken {
        severity: Severity::Warning,
        code: DiagnosticCode::StateLink,
        cause: "A defined state has the wrong ends",
        sentence: "should lead from a state assertion to a state assessment, but does not".into(),
    })
}
