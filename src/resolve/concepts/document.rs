//! Documents and external files.

use crate::graph::{Attribute, Instance, attr, entity};
use crate::resolve::model::{AssignmentKind as Kind, AssignmentReader, Claim, Concept, Context, Detail, Headline};
use crate::resolve::structure::documents::{files, managed};
use crate::resolve::structure::naming;
use crate::resolve::values::role::with_role;
use crate::resolve::values::{assigned, identifier};
use crate::words::{filled, joined};

pub(super) static CONCEPT: Concept = Concept {
    assignment_claims: &[Claim::All(entity!(document_reference | document_assignment), Kind::Document)],
    assignments: &[AssignmentReader::new(Kind::Document, ["Document", "Documents"], headline, read)
        .with_items(attr!(_.items | _.is_assigned_to | _.specified_items))],
    labels: &[(entity!(document | file), title)],
    ..Concept::NONE
};

const IDENTIFIER: Attribute = attr!(document.id | file.id);

fn title(document: &Instance) -> Option<String> {
    let own = || joined(document.text(IDENTIFIER), document.text(attr!(document.name)));
    managed(document).and_then(|product| naming::label(&product)).or_else(own).or_else(|| naming::label(document))
}

fn headline<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    let document =
        assignment.follow(attr!(document_reference.assigned_document | document_assignment.assigned_document));
    with_role(assignment, document).valued(|document, _| title(document))
}

fn read<'g>(assignment: &Instance<'g>, context: &dyn Context, most: usize) -> (Headline<'g>, Detail) {
    let headline = headline(assignment);
    let kind = |document: &Instance| {
        filled(
            document
                .get(attr!(file.contained_data_type | document.kind))
                .text_or(attr!(document_type.product_data_type)),
        )
    };
    let document = headline.subject.as_ref();
    let detail = Detail::Document {
        document: document.map(|document| context.reference(document)),
        document_kind: document.and_then(kind),
        files: document.map_or(Vec::new(), |document| files(document, most).iter().filter_map(location).collect()),
    };
    (headline, detail)
}

/// The file's external identifier after its source, or else its own id.
fn location(file: &Instance) -> Option<String> {
    let external = identifier::external_on(file).next();
    let name = external.as_ref().and_then(|external| filled(external.text(assigned::IDENTIFIER)));
    let name = name.or_else(|| filled(file.text(IDENTIFIER)));
    match (external.and_then(|external| filled(identifier::external_source(&external))), name) {
        (Some(source), Some(name)) if !source.ends_with(&name) => Some(format!("{name} ({source})")),
        (source, name) => source.or(name),
    }
}
