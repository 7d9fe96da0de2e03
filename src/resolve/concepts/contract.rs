//! Contracts.

use crate::graph::{Instance, attr, entity};
use crate::resolve::model::{
    AssignmentKind as Kind, AssignmentReader, Claim, Concept, Context, Detail, Headline, RelationKind, RelationReader,
};
use crate::resolve::values::assigned::{text_or_any, text_or_class};
use crate::resolve::values::role::with_role;

pub(super) static CONCEPT: Concept = Concept {
    assignment_claims: &[Claim::All(entity!(contract_assignment), Kind::Contract)],
    assignments: &[AssignmentReader::new(Kind::Contract, ["Contract", "Contracts"], headline, read)],
    relation_claims: &[Claim::All(entity!(contract_relationship), RelationKind::ContractRelationship)],
    relations: &[RelationReader::new(
        RelationKind::ContractRelationship,
        "is related to",
        &[attr!(contract_relationship.relating_contract), attr!(contract_relationship.related_contract)],
    )],
    ..Concept::NONE
};

fn headline<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    with_role(assignment, assignment.follow(attr!(contract_assignment.assigned_contract)))
        .valued(|contract, _| text_or_any(contract, attr!(contract.name | contract.id)))
}

fn read<'g>(assignment: &Instance<'g>, _: &dyn Context, _: usize) -> (Headline<'g>, Detail) {
    let headline = headline(assignment);
    let kind = |contract: &Instance| {
        contract
            .get(attr!(contract.kind))
            .text_or(attr!(contract_type.description))
            .or_else(|| text_or_class(contract, attr!(contract.kind)))
    };
    let detail = Detail::Contract {
        contract_kind: headline.subject.as_ref().and_then(kind),
        purpose: headline.subject_text(attr!(contract.purpose)),
    };
    (headline, detail)
}
