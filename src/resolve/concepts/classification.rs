//! Classifications of items and of their attributes.

use crate::graph::{Instance, attr, entity};
use crate::resolve::model::{AssignmentKind as Kind, AssignmentReader, Claim, Concept, Context, Detail, Headline};
use crate::resolve::values::assigned::class_name;
use crate::resolve::values::name::id_attribute;
use crate::resolve::values::role::with_role;
use crate::words::filled;

pub(super) static CONCEPT: Concept = Concept {
    assignment_claims: &[
        Claim::All(entity!(classification_assignment), Kind::Classification),
        Claim::All(
            entity!(attribute_classification_assignment | attribute_classification),
            Kind::AttributeClassification,
        ),
    ],
    assignments: &[
        AssignmentReader::new(Kind::Classification, ["Class", "Classes"], headline, read),
        AssignmentReader::new(
            Kind::AttributeClassification,
            ["Attribute class", "Attribute classes"],
            headline,
            |it, _, _| (headline(it), Detail::AttributeClassification { attribute: it.text(attr!(_.attribute_name)) }),
        )
        .with_items(attr!(_.items | _.classified_entity)),
    ],
    ..Concept::NONE
};

fn headline<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    let class = assignment.follow(attr!(
        classification_assignment.assigned_class
            | attribute_classification_assignment.assigned_class
            | attribute_classification.allowed_value
    ));
    let mut headline = with_role(assignment, class);
    // The modules map the role to the description. AP214, which is older, has it in the name.
    let described = assignment.follow(attr!(_.role)).and_then(|role| role.text(attr!(classification_role.description)));
    headline.role = filled(described).map(Into::into).or(filled(headline.role));
    headline.valued(|class, _| class_name(class))
}

fn read<'g>(assignment: &Instance<'g>, _: &dyn Context, _: usize) -> (Headline<'g>, Detail) {
    let headline = headline(assignment);
    let identifier = |class: &Instance| {
        id_attribute(class).or_else(|| class.text(attr!(class.id | externally_defined_item.item_id)))
    };
    let source = |class: &Instance| {
        let library = class.follow(attr!(externally_defined_item.source | external_class.external_source))?;
        library.text(attr!(external_source.source_id | external_class_library.id))
    };
    let class = headline.subject.as_ref();
    let detail = Detail::Classification { identifier: class.and_then(identifier), source: class.and_then(source) };
    (headline, detail)
}
