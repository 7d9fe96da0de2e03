//! Documents and external files.

use super::assignment::{Detail, Headline};
use super::label::{self, Ref};
use super::{alias, product};
use crate::graph::Instance;
use crate::words::filled;

/// In the MIM a managed document is a product, which an equivalence ties to the `document` that is assigned.
fn managed<'g>(document: &Instance<'g>) -> Option<Instance<'g>> {
    document
        .user("document_product_association", "relating_document")?
        .follow("document_product_association", "related_product")
}

pub(super) fn title(document: &Instance) -> Option<String> {
    let own = label::joined(
        document.get("document", "id").or(document.get("file", "id")).text(),
        document.text("document", "name"),
    );
    managed(document).and_then(|product| product::label(&product)).or(own).or_else(|| product::label(document))
}

pub(super) fn headline<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    let document = assignment
        .get("document_reference", "assigned_document")
        .or(assignment.get("document_assignment", "assigned_document"));
    Headline::of(assignment, document.target()).valued(|document, _| title(document))
}

pub(super) fn detail(document: Option<&Instance>, most: usize) -> Detail {
    let kind = |document: &Instance| {
        let typed = || document.follow("document", "kind")?.text("document_type", "product_data_type");
        filled(document.text("file", "contained_data_type").or_else(typed))
    };
    Detail::Document {
        document: document.map(Ref::of),
        document_kind: document.and_then(kind),
        files: document.map_or(Vec::new(), |document| files(document, most)),
    }
}

fn is_file(instance: &Instance) -> bool {
    instance.is_a("document_file") || instance.is_a("file")
}

fn files(document: &Instance, most: usize) -> Vec<String> {
    if is_file(document) {
        return location(document).into_iter().collect();
    }
    let holder = managed(document).unwrap_or_else(|| document.clone());
    let definitions: Vec<Instance> =
        if product::is_version(&holder) { product::definitions(&holder).take(most).collect() } else { vec![holder] };
    let listed = definitions
        .iter()
        .flat_map(|definition| definition.named("documentation_ids").or(definition.named("files")).targets());
    listed.filter(is_file).take(most).filter_map(|file| location(&file)).collect()
}

/// The file's external identifier after its source, or else its own id.
fn location(file: &Instance) -> Option<String> {
    let external = file
        .user("external_identification_assignment", "items")
        .or_else(|| file.user("external_source_identification", "item"));
    let name = external.as_ref().and_then(|external| filled(alias::headline(external).value));
    let name = name.or_else(|| filled(file.get("document", "id").or(file.get("file", "id")).text()));
    match (external.and_then(|external| filled(alias::external_source(&external))), name) {
        (Some(source), Some(name)) if !source.ends_with(&name) => Some(format!("{name} ({source})")),
        (source, name) => source.or(name),
    }
}
