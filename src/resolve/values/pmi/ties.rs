//! Which graphic annotation shows which dimension, tolerance or datum.

use super::features::{ITEMS, RELATED, RELATING, USAGE_OF, USED_ITEM};
use crate::graph::{Attribute, Entity, Instance, attr, entity};
use crate::limits::MAX_PMI_LIST;

pub(crate) const TIES: Entity = entity!(draughting_model_item_association);
pub(crate) const CONTENTS: Attribute = attr!(draughting_callout.contents);

/// Whether it has something to draw: a plane only holds annotations, and a placeholder only keeps room for one.
pub(crate) fn is_drawn(it: &Instance) -> bool {
    it.is_a(entity!(annotation_occurrence)) && !it.is_a(entity!(annotation_plane | annotation_placeholder_occurrence))
}

/// The annotation that a graphic is or belongs to: a callout, or an occurrence that is in none.
pub(crate) fn annotation<'g>(graphic: Instance<'g>) -> Option<Instance<'g>> {
    if graphic.has(CONTENTS) {
        let mut contents = graphic.targets_among(entity!(annotation_occurrence));
        contents.any(|it| is_drawn(&it)).then_some(graphic)
    } else {
        is_drawn(&graphic).then(|| graphic.user(CONTENTS).unwrap_or(graphic))
    }
}

#[inline(never)]
fn push_new<'g>(list: &mut Vec<Instance<'g>>, found: Option<Instance<'g>>) {
    list.extend(found.filter(|it| list.len() < MAX_PMI_LIST && list.iter().all(|known| known.record != it.record)));
}

/// All that an annotation is tied to: items, features, and whatever else.
pub(crate) fn subjects<'g>(annotation: &Instance<'g>) -> Vec<Instance<'g>> {
    let (mut found, contents) = (Vec::new(), annotation.targets_among(entity!(annotation_occurrence)));
    for graphic in [annotation.clone()].into_iter().chain(contents.take(MAX_PMI_LIST)) {
        for tie in graphic.users_among(TIES, USED_ITEM).take(MAX_PMI_LIST) {
            push_new(&mut found, tie.follow(USAGE_OF));
        }
    }
    found
}

/// The items that an annotation shows.
pub(crate) fn items<'g>(annotation: &Instance<'g>) -> Vec<Instance<'g>> {
    let (subjects, mut found) = (subjects(annotation), Vec::new());
    for subject in &subjects {
        push_new(&mut found, subject.is_a(ITEMS).then(|| subject.clone()));
    }
    // A datum's symbol is tied to its feature. But so is the frame of a tolerance on that feature.
    if found.is_empty() {
        for feature in subjects.iter().filter(|it| it.is_a(entity!(datum_feature))) {
            for link in feature.users(RELATING).take(MAX_PMI_LIST) {
                push_new(&mut found, link.follow(RELATED).filter(|it| it.is_a(entity!(datum))));
            }
        }
    }
    found
}

/// The ids of the annotations that show an item.
pub(crate) fn annotations(item: &Instance, most: usize) -> Vec<u64> {
    let (mut subjects, mut found) = (vec![item.clone()], Vec::new());
    for link in item.users(RELATED).take(MAX_PMI_LIST).filter(|_| item.is_a(entity!(datum))) {
        push_new(&mut subjects, link.follow(RELATING));
    }
    for subject in &subjects {
        for tie in subject.users_among(TIES, USAGE_OF).take(MAX_PMI_LIST) {
            push_new(&mut found, tie.get(USED_ITEM).targets().next().and_then(annotation));
        }
    }
    let mut ids = Vec::new();
    for annotation in &found {
        if ids.len() < most && items(annotation).iter().any(|it| it.record == item.record) {
            ids.push(annotation.id());
        }
    }
    ids
}
