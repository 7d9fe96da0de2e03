//! Components whose model is held in another file.

use super::product::DOCUMENTS;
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
    let documents = assigned.chain(definition.get(DOCUMENTS).targets()).take(MOST_DOCUMENTS);
    let marks_it = |property: &Instance| property.get(attr!(property_definition.name)).says("external definition");
    let models = documents.filter(|file| file.referrers_where("external definition", &marks_it).len() > 0);
    // A PLM system may name the CAD system's own file beside the export.
    models.map(|model| name_of(&model)).min_by_key(|name| !name.as_deref().is_some_and(is_step_name))
}

fn is_step_name(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    name.rsplit('.').take(2).any(|ending| ["stp", "step", "stpz", "stepz", "p21"].contains(&ending))
}

/// Writers put the name in one of three places, and anything at all in the others.
fn name_of(file: &Instance) -> Option<String> {
    let external = identifier::external_on(file).next();
    let source = external.as_ref().and_then(identifier::external_source);
    let texts = [external.and_then(|it| it.text(assigned::IDENTIFIER)), source.clone(), file.text(attr!(document.id))];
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
