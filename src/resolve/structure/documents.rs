//! From a document that is assigned to the files that it is made of.

use super::product;
use crate::graph::{Entity, Instance, attr, entity};

pub(crate) const FILES: Entity = entity!(document_file | file);

/// In the MIM a managed document is a product, which an equivalence ties to the `document` that is assigned.
pub(crate) fn managed<'g>(document: &Instance<'g>) -> Option<Instance<'g>> {
    document
        .user(attr!(document_product_association.relating_document))?
        .follow(attr!(document_product_association.related_product))
}

#[inline(never)]
pub(crate) fn files<'g>(document: &Instance<'g>, most: usize) -> Vec<Instance<'g>> {
    if document.is_a(FILES) {
        return vec![document.clone()];
    }
    let holder = managed(document).unwrap_or_else(|| document.clone());
    let definitions: Vec<Instance> =
        if holder.is_a(product::VERSIONS) { product::definitions(&holder).take(most).collect() } else { vec![holder] };
    let listed = definitions.iter().flat_map(|definition| definition.get(product::DOCUMENTS).targets());
    listed.filter(|file| file.is_a(FILES)).take(most).collect()
}
