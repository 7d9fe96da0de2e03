//! Classifications of items and of their attributes.

use super::assignment::{Detail, Headline};
use super::label;
use crate::graph::Instance;
use crate::words::filled;

pub(super) fn headline<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    let class = (assignment.get("classification_assignment", "assigned_class"))
        .or(assignment.get("attribute_classification_assignment", "assigned_class"))
        .or(assignment.get("attribute_classification", "allowed_value"));
    let mut headline = Headline::of(assignment, class.target());
    // The modules map the role to the description. AP214, which is older, has it in the name.
    let described =
        assignment.named("role").target().and_then(|role| filled(role.text("classification_role", "description")));
    headline.role = described.or(filled(headline.role));
    headline.valued(|class, _| class.get("group", "name").or(class.get("class", "name")).text())
}

pub(super) fn detail(class: Option<&Instance>) -> Detail {
    let identifier = |class: &Instance| {
        let own = class.get("class", "id").or(class.get("externally_defined_item", "item_id")).text();
        label::attribute(class, "id_attribute", "identified_item").or(own)
    };
    let source = |class: &Instance| {
        let library = class
            .get("externally_defined_item", "source")
            .or(class.get("external_class", "external_source"))
            .target()?;
        library.get("external_source", "source_id").or(library.get("external_class_library", "id")).text()
    };
    Detail::Classification { identifier: class.and_then(identifier), source: class.and_then(source) }
}
