//! The languages of attributes, and their translations.

use crate::graph::{Attribute, Instance, attr, entity};
use crate::resolve::model::{AssignmentKind as Kind, AssignmentReader, Claim, Concept, Context, Detail, Headline};
use crate::resolve::values::role::with_role;

pub(super) static CONCEPT: Concept = Concept {
    assignment_claims: &[
        Claim::All(entity!(attribute_language_assignment | language_indication), Kind::Language),
        Claim::All(entity!(multi_language_attribute_assignment | attribute_translation_assignment), Kind::Translation),
    ],
    assignments: &[
        AssignmentReader::new(Kind::Language, ["Language", "Languages"], indication, read_indication).with_items(ITEMS),
        AssignmentReader::new(Kind::Translation, ["Translation", "Translations"], translation, read_translation)
            .with_items(ITEMS),
    ],
    ..Concept::NONE
};

const ITEMS: Attribute = attr!(_.items | _.considered_instance);
const ATTRIBUTE: Attribute = attr!(_.attribute_name | _.considered_attribute);
const CODE: Attribute = attr!(group.name | language.language_code);
const INDICATED: Attribute = attr!(
    attribute_classification_assignment.assigned_class
        | language_indication.used_language
        | attribute_translation_assignment.translation_language
);

/// In the MIM a translation has no slot for its language: a second assignment points back at it.
fn language<'g>(assignment: &Instance<'g>) -> Option<Instance<'g>> {
    assignment.follow(INDICATED).or_else(|| {
        let mut indications = assignment.users(attr!(attribute_language_assignment.items));
        indications.find(|it| it.get(ATTRIBUTE).says("attribute value"))?.follow(INDICATED)
    })
}

fn indication<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    with_role(assignment, language(assignment)).valued(|language, _| language.text(CODE))
}

fn read_indication<'g>(assignment: &Instance<'g>, _: &dyn Context, _: usize) -> (Headline<'g>, Detail) {
    let headline = indication(assignment);
    let detail = Detail::Language {
        attribute: assignment.text(ATTRIBUTE),
        language: headline.value.clone().map(String::from),
        country: headline.subject_text(attr!(group.description | language.country_code)),
    };
    (headline, detail)
}

fn translation<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    let text = attr!(attribute_value_assignment.attribute_value | attribute_translation_assignment.translation_text);
    Headline { value: assignment.borrowed_text(text), ..with_role(assignment, language(assignment)) }
}

fn read_translation<'g>(assignment: &Instance<'g>, _: &dyn Context, _: usize) -> (Headline<'g>, Detail) {
    let headline = translation(assignment);
    let detail = Detail::Translation { attribute: assignment.text(ATTRIBUTE), language: headline.subject_text(CODE) };
    (headline, detail)
}
