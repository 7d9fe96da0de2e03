//! The languages of attributes, and their translations.

use super::AssignmentKind as Kind;
use super::assignment::{Detail, Headline};
use crate::graph::Instance;

pub(super) fn attribute(assignment: &Instance) -> Option<String> {
    assignment.named("attribute_name").or(assignment.named("considered_attribute")).text()
}

fn indicated<'g>(assignment: &Instance<'g>) -> Option<Instance<'g>> {
    (assignment.get("attribute_classification_assignment", "assigned_class"))
        .or(assignment.get("language_indication", "used_language"))
        .or(assignment.get("attribute_translation_assignment", "translation_language"))
        .target()
}

/// In the MIM a translation has no slot for its language: a second assignment points back at it.
fn language<'g>(assignment: &Instance<'g>) -> Option<Instance<'g>> {
    let is_of_the_text =
        |indication: &Instance| attribute(indication).is_some_and(|name| crate::words::says(&name, "attribute value"));
    indicated(assignment)
        .or_else(|| indicated(&assignment.users("attribute_language_assignment", "items").find(is_of_the_text)?))
}

fn code(language: &Instance) -> Option<String> {
    language.get("group", "name").or(language.get("language", "language_code")).text()
}

pub(super) fn headline<'g>(assignment: &Instance<'g>, kind: Kind) -> Headline<'g> {
    let headline = Headline::of(assignment, language(assignment));
    if kind == Kind::Language {
        return headline.valued(|language, _| code(language));
    }
    let text = assignment
        .get("attribute_value_assignment", "attribute_value")
        .or(assignment.get("attribute_translation_assignment", "translation_text"));
    Headline { value: text.text(), ..headline }
}

pub(super) fn detail(assignment: &Instance, kind: Kind) -> Detail {
    let used = language(assignment);
    let (attribute, language) = (attribute(assignment), used.as_ref().and_then(code));
    if kind == Kind::Translation {
        return Detail::Translation { attribute, language };
    }
    let country =
        used.and_then(|used| used.get("group", "description").or(used.get("language", "country_code")).text());
    Detail::Language { attribute, language, country }
}
