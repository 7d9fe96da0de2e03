//! Components whose model is held in another file.

use super::documents;
use super::product::{DEFINITION_ENDS, DOCUMENTS};
use crate::graph::{Graph, Instance, attr, entity};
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
    // The mark's representation is the part's shape, which may be all that ties the two.
    for shape in if has_files(definition.graph) { shapes(definition) } else { Vec::new() } {
        let links = shape.referrers_where("links to files", &|link| file_behind(link).is_some());
        files.extend(links.take(MOST_DOCUMENTS).filter_map(|link| file_behind(&link)));
    }
    let models = files.iter().filter(|file| file.referrers_where("external definition", &marks_it).len() > 0);
    // A PLM system may name the CAD system's own file beside the export.
    let marked = models.map(name_of).min_by_key(|name| !name.as_deref().is_some_and(is_step_name));
    if marked.iter().flatten().any(|name| is_step_name(name)) {
        return marked;
    }
    // Open CASCADE marks no file, and AP203 has no such mark. I-DEAS names the file that it is writing.
    let is_other = |name: &String| Some(name) != definition.graph.outline.header.name.as_ref();
    let unmarked = files.iter().filter_map(name_of).find(|name| is_step_name(name) && is_other(name));
    unmarked.filter(|_| is_hollow(definition)).map(Some).or(marked)
}

#[derive(Clone, PartialEq)]
struct HasFiles;

fn has_files(graph: &Graph) -> bool {
    **graph.cache.get(&HasFiles, || graph.lookups.iter().any(|lookup| lookup.is_a(documents::FILES)))
}

fn file_behind<'g>(link: &Instance<'g>) -> Option<Instance<'g>> {
    let property = link.follow(attr!(property_definition_representation.definition))?;
    property.follow(attr!(property_definition.definition)).filter(|it| it.is_a(documents::FILES))
}

/// The representations that are said to be its shape.
#[inline(never)]
fn shapes<'g>(definition: &Instance<'g>) -> Vec<Instance<'g>> {
    const MOST_SHAPES: usize = 16;
    let mut found = Vec::new();
    let shapes = definition.users_among(entity!(product_definition_shape), attr!(property_definition.definition));
    for shape in shapes.take(MOST_SHAPES) {
        for link in shape.users(attr!(property_definition_representation.definition)).take(MOST_SHAPES) {
            found.extend(link.follow(attr!(property_definition_representation.used_representation)));
        }
    }
    found
}

/// Whether it has a shape, and in it nothing but coordinate systems: no geometry and no components.
fn is_hollow(definition: &Instance) -> bool {
    let joins = |link: &Instance| {
        link.is_a(entity!(shape_representation_relationship))
            && !link.is_a(entity!(representation_relationship_with_transformation))
    };
    let is_empty = |shape: &Instance| {
        shape
            .get(attr!(representation.items))
            .members()
            .all(|it| it.target().is_some_and(|it| it.is_a(entity!(placement))))
            && shape.referrers_where("joined shapes", &joins).len() == 0
    };
    let (shapes, usages) =
        (shapes(definition), definition.users_among(entity!(assembly_component_usage), DEFINITION_ENDS[0]));
    !shapes.is_empty() && usages.len() == 0 && shapes.iter().all(is_empty)
}

/// In lower case. What packing adds is passed over, and so is a number, such as Creo gives each saved file.
fn ending(name: &str) -> Option<String> {
    let is_addition =
        |it: &str| matches!(it, "gz" | "zip") || it != "210" && it.bytes().all(|byte| byte.is_ascii_digit());
    let name = name.trim().to_ascii_lowercase();
    let ending =
        name.split_once('.')?.1.rsplit('.').find(|it| !is_addition(it)).or(name.ends_with(".zip").then_some("zip"))?;
    ((2..=10).contains(&ending.len()) && ending.bytes().all(|byte| byte.is_ascii_alphanumeric())).then(|| ending.into())
}

fn is_step_name(name: &str) -> bool {
    matches!(ending(name).as_deref(), Some("stp" | "step" | "stpz" | "stepz" | "p21"))
}

/// A file may have several locations, such as where it came from and where it went.
fn name_of(file: &Instance) -> Option<String> {
    const MOST_LOCATIONS: usize = 4;
    let mut names = identifier::external_on(file).take(MOST_LOCATIONS).filter_map(|it| name_at(file, Some(&it)));
    let first = names.next().or_else(|| name_at(file, None))?;
    Some(if is_step_name(&first) { first } else { names.find(|name| is_step_name(name)).unwrap_or(first) })
}

/// Writers put the name in one of four places, and anything at all in the others.
fn name_at(file: &Instance, location: Option<&Instance>) -> Option<String> {
    let source = location.and_then(identifier::external_source);
    let own_name = file.text(attr!(document.name)).filter(|name| is_step_name(name));
    let is_named = |_: &String| file.is_a(documents::FILES) || is_cad_file(file);
    let texts = [
        location.and_then(|it| it.text(assigned::IDENTIFIER)),
        source.clone(),
        file.text(attr!(document.id)),
        own_name.filter(is_named),
    ];
    let texts: Vec<String> = texts.into_iter().filter_map(filled).map(|text| text.trim().into()).collect();
    let with_ending = || texts.iter().find(|text| ending(text).is_some());
    let name = texts.iter().find(|text| is_step_name(text)).or_else(with_ending).or(texts.first())?;
    let Some(path) = source.filter(|source| source.contains(['/', '\\']) && !name.starts_with(source)) else {
        return Some(name.clone());
    };
    Some(if path.strip_suffix(name).is_some_and(|folder| folder.ends_with(['/', '\\'])) {
        path
    } else if ending(&path).is_some() {
        name.clone()
    } else if path.ends_with(['/', '\\']) {
        path + name
    } else {
        format!("{path}{}{name}", if path.contains('/') { '/' } else { '\\' })
    })
}

fn is_cad_file(document: &Instance) -> bool {
    document
        .follow(attr!(document.kind))
        .is_some_and(|it| it.get(attr!(document_type.product_data_type)).says("cad filename"))
}
