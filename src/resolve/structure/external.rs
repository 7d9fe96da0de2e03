//! Components whose model is held in another file.

use super::documents;
use super::product::{DEFINITION_ENDS, DOCUMENTS};
use crate::graph::{Instance, attr, entity};
use crate::resolve::values::{assigned, identifier};
use crate::words::{filled, shortened};

/// The name of the file that holds a definition's model, as against one that only describes it.
pub(crate) fn file_of(definition: &Instance) -> Option<String> {
    Some(whole_name(definition)?.map_or("a file that is not named".into(), shortened))
}

/// The same unshortened. The inner `None` is for a file without a name.
pub(crate) fn whole_name(definition: &Instance) -> Option<Option<String>> {
    const MOST_DOCUMENTS: usize = 64;
    if let Some(source) = definition.follow(attr!(generic_product_definition_reference.source)) {
        return filled(source.text(attr!(external_source.source_id))).map(Some);
    }
    let references = definition.users_among(entity!(document_reference), attr!(_.items));
    let assigned = references.filter_map(|it| it.follow(attr!(document_reference.assigned_document)));
    let mut files = Vec::new();
    for document in assigned.chain(definition.get(DOCUMENTS).targets()).take(MOST_DOCUMENTS) {
        files.append(&mut documents::files(&document, MOST_DOCUMENTS));
        files.extend((!document.is_a(documents::FILES)).then_some(document));
    }
    let marks_it = |property: &Instance| property.get(attr!(property_definition.name)).says("external definition");
    let models = files.iter().filter(|file| file.referrers_where("external definition", &marks_it).len() > 0);
    // A PLM system may name the CAD system's own file beside the export.
    let marked = models.map(name_of).min_by_key(|name| !name.as_deref().is_some_and(is_step_name));
    // Open CASCADE marks no file, and AP203 has no such mark. I-DEAS names the file that it is writing.
    let is_other = |name: &String| Some(name) != definition.graph.outline.header.name.as_ref();
    let unmarked = || files.iter().filter_map(name_of).find(|name| is_step_name(name) && is_other(name));
    marked.or_else(|| unmarked().filter(|_| is_hollow(definition)).map(Some))
}

/// Whether it has a shape, and in it nothing but coordinate systems: no geometry and no components.
fn is_hollow(definition: &Instance) -> bool {
    const MOST_SHAPES: usize = 16;
    let mut usages = definition.users_among(entity!(assembly_component_usage), DEFINITION_ENDS[0]);
    let joins = |link: &Instance| {
        link.is_a(entity!(shape_representation_relationship))
            && !link.is_a(entity!(representation_relationship_with_transformation))
    };
    let mut has_shape = false;
    let shapes = definition.users_among(entity!(product_definition_shape), attr!(property_definition.definition));
    for shape in shapes.take(MOST_SHAPES) {
        for link in shape.users(attr!(property_definition_representation.definition)).take(MOST_SHAPES) {
            let Some(held) = link.follow(attr!(property_definition_representation.used_representation)) else {
                return false;
            };
            let holds_more = held.targets().any(|it| !it.is_a(entity!(placement | representation_context)));
            if holds_more || held.referrers_where("joined shapes", &joins).len() > 0 {
                return false;
            }
            has_shape = true;
        }
    }
    has_shape && usages.next().is_none()
}

fn is_step_name(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    name.rsplit('.').take(2).any(|ending| ["stp", "step", "stpz", "stepz", "p21"].contains(&ending))
}

/// Writers put the name in one of four places, and anything at all in the others.
fn name_of(file: &Instance) -> Option<String> {
    let external = identifier::external_on(file).next();
    let source = external.as_ref().and_then(identifier::external_source);
    let is_cad_file = file
        .follow(attr!(document.kind))
        .is_some_and(|kind| kind.get(attr!(document_type.product_data_type)).says("cad filename"));
    let own_name = file.text(attr!(document.name)).filter(|_| is_cad_file);
    let texts = [
        external.and_then(|it| it.text(assigned::IDENTIFIER)),
        source.clone(),
        file.text(attr!(document.id)),
        own_name,
    ];
    let texts: Vec<String> = texts.into_iter().filter_map(filled).map(|text| text.trim().into()).collect();
    let name = texts.iter().find(|text| has_ending(text)).or(texts.first())?;
    let folder =
        source.filter(|source| source.contains(['/', '\\']) && !has_ending(source) && !name.starts_with(source));
    Some(match folder {
        Some(folder) if folder.ends_with(['/', '\\']) => folder + name,
        Some(folder) => format!("{folder}{}{name}", if folder.contains('/') { '/' } else { '\\' }),
        None => name.clone(),
    })
}

fn has_ending(text: &str) -> bool {
    text.trim().rsplit_once('.').is_some_and(|(_, ending)| {
        (2..=10).contains(&ending.len()) && ending.bytes().all(|byte| byte.is_ascii_alphanumeric())
    })
}
