//! The assignments that no other concept claims, so that none is left out.

use crate::graph::{Attribute, Instance, Value, attr, entity};
use crate::resolve::model::{
    AssignmentKind as Kind, AssignmentReader, Claim, Concept, Context, Detail, Headline, Verdict,
};
use crate::resolve::values::name;
use crate::resolve::values::role::with_role;
use crate::words::{filled, plain};

pub(super) static CONCEPT: Concept = Concept {
    assignment_claims: &[Claim::Some(entity!(*_assignment), |it| {
        // AP210 also gives that ending to links between features, and to the values of parameters.
        let is_a_link = it.is_a(entity!(representation | property_definition_representation | shape_aspect));
        if it.has(ITEMS) && !is_a_link { Verdict::Is(Kind::Other) } else { Verdict::Pass }
    })],
    assignments: &[
        AssignmentReader::new(Kind::Other, ["Other assignment", "Other assignments"], headline, read).with_items(ITEMS)
    ],
    ..Concept::NONE
};

const ITEMS: Attribute = attr!(
    _.items
        | _.item
        | _.assigned_to
        | _.is_assigned_to
        | activity_method_assignment.associated_request
        | address_assignment.located_person_organizations
        | analysis_assignment.applied_to
        | location_assignment.entity_for_location
        | product_group_attribute_assignment.attributes
        | product_group_rule_assignment.product_group_rules
        | qualification_assignment.received_by
);

/// Its first reference that is neither an item nor the role.
fn assigned<'i, 'g>(assignment: &'i Instance<'g>) -> Option<Value<'i, 'g>> {
    let others = [ITEMS, attr!(_.role)].map(|attribute| assignment.get(attribute));
    let mut values = assignment.fields().map(|field| field.value);
    values.find(|value| value.id().is_some() && others.iter().all(|other| !std::ptr::eq(other.nodes, value.nodes)))
}

fn headline<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    let mut headline = with_role(assignment, assigned(assignment).and_then(Value::target))
        .valued(|subject, _| name::own(subject).or_else(|| filled(Some(plain(&subject.lookup.type_name)))));
    headline.value =
        headline.value.or_else(|| assignment.borrowed_text(attr!(attribute_value_assignment.attribute_value | _.name)));
    headline
}

fn read<'g>(assignment: &Instance<'g>, context: &dyn Context, _: usize) -> (Headline<'g>, Detail) {
    let detail = Detail::Other {
        entity: assignment.lookup.type_name.clone(),
        assigned: assigned(assignment).and_then(Value::id).map(|id| context.reference_to(assignment.graph, id)),
    };
    (headline(assignment), detail)
}
