//! Effectivities: the dates, serial numbers or lot for which something holds.

use crate::graph::{Attribute, Entity, Instance, attr, entity};
use crate::resolve::model::{
    AssignmentKind as Kind, AssignmentReader, Claim, Concept, Context, Dating, Detail, Headline, RelationKind,
    RelationReader,
};
use crate::resolve::values::measure::Measure;
use crate::resolve::values::name::{description_attribute, name_attribute};
use crate::resolve::values::role::with_role;
use crate::resolve::values::{dating, moment};
use crate::words::{filled, joined};

pub(super) static CONCEPT: Concept = Concept {
    assignment_claims: &[Claim::All(
        entity!(effectivity_assignment | product_definition_effectivity | item_usage_effectivity),
        Kind::Effectivity,
    )],
    assignments: &[AssignmentReader::new(Kind::Effectivity, ["Effectivity", "Effectivities"], headline, read)
        .with_own_dates(own_dates)
        .with_items(attr!(
            product_definition_effectivity.usage | item_usage_effectivity.item_usage_relationship | _.items
        ))],
    relation_claims: &[Claim::All(entity!(effectivity_relationship), RelationKind::EffectivityRelationship)],
    relations: &[RelationReader::new(
        RelationKind::EffectivityRelationship,
        "is related to",
        &[attr!(effectivity_relationship.relating_effectivity), attr!(effectivity_relationship.related_effectivity)],
    )],
    labels: &[(entity!(effectivity), domain)],
    ..Concept::NONE
};

const SERIAL: Entity = entity!(serial_numbered_effectivity | serial_effectivity);
const LOT: Attribute = attr!(lot_effectivity.effectivity_lot_id | lot_effectivity.lot_id);
const START: Attribute =
    attr!(_.effectivity_start_date | _.start_bound | _.effectivity_start_id | _.start_id | _.primary_bound);
const END: Attribute =
    attr!(_.effectivity_end_date | _.end_bound | _.effectivity_end_id | _.end_id | _.secondary_bound);

/// In AP203's manner an effectivity names the usage itself, and no assignment stands between them.
fn effectivity<'g>(assignment: &Instance<'g>) -> Option<Instance<'g>> {
    let assigned = attr!(effectivity_assignment.assigned_effectivity | item_usage_effectivity.effectivity_domain);
    if assignment.has(assigned) { assignment.follow(assigned) } else { Some(assignment.clone()) }
}

fn period<'g>(effectivity: &Instance<'g>) -> Option<Instance<'g>> {
    effectivity.follow(attr!(_.effectivity_period))
}

/// Each is `None` where the range is open. A bound that cannot be read is "?", since leaving it out would open the range.
fn bounds(effectivity: &Instance) -> [Option<String>; 2] {
    let holder = period(effectivity).unwrap_or_else(|| effectivity.clone());
    [START, END].map(|attribute| {
        let bound = Some(holder.get(attribute)).filter(|bound| holder.has(attribute) && !bound.is_unset())?;
        filled(bound.text().or_else(|| moment::bound_text(&bound.target()?)).or(Some("?".into())))
    })
}

fn own_dates(assignment: &Instance) -> Vec<Dating> {
    let Some(holder) = effectivity(assignment).map(|it| period(&it).unwrap_or(it)) else { return Vec::new() };
    let bounds = [("start", START), ("end", END)].into_iter();
    bounds.filter_map(|(role, bound)| dating::of(&holder, Some(role), holder.follow(bound))).collect()
}

fn measure(instance: &Instance, attribute: Attribute) -> Option<String> {
    Some(Measure::of(&instance.follow(attribute)?)?.text())
}

fn name(effectivity: &Instance) -> Option<String> {
    effectivity.text(attr!(effectivity.name)).or_else(|| name_attribute(effectivity))
}

/// "from 2024-03-05 to 2025-01-31", "serial numbers from 100", "lot L-7"; or else what the effectivity is called.
fn domain(effectivity: &Instance) -> Option<String> {
    let [start, end] = bounds(effectivity);
    let duration =
        period(effectivity).and_then(|period| measure(&period, attr!(_.duration | _.duration_from_primary_bound)));
    let until = if start.is_some() { "to" } else { "up to" };
    let pieces = [("from", start), (until, end), ("for", duration), ("lot", effectivity.text(LOT))];
    let pieces: Vec<String> = pieces.into_iter().filter_map(|(word, text)| Some(format!("{word} {}", text?))).collect();
    if pieces.is_empty() {
        let of_period =
            || period(effectivity).and_then(|period| joined(period.text(attr!(_.id)), period.text(attr!(_.name))));
        return of_period().or_else(|| joined(effectivity.text(attr!(effectivity.id)), name(effectivity)));
    }
    Some(format!("{}{}", if effectivity.is_a(SERIAL) { "serial numbers " } else { "" }, pieces.join(" ")))
}

fn headline<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    let effectivity = effectivity(assignment);
    let value = effectivity.as_ref().and_then(domain);
    let is_excluded = assignment.is_a(entity!(applied_ineffectivity_assignment));
    Headline {
        value: value.map(|domain| if is_excluded { format!("not effective {domain}") } else { domain }.into()),
        ..with_role(assignment, effectivity.filter(|it| it.record != assignment.record))
    }
}

fn read<'g>(assignment: &Instance<'g>, context: &dyn Context, most: usize) -> (Headline<'g>, Detail) {
    let effectivity = effectivity(assignment);
    let effectivity = effectivity.as_ref();
    let [start, end] = effectivity.map(bounds).unwrap_or_default();
    let design = attr!(configuration_effectivity.configuration | item_usage_effectivity.resolved_configuration);
    let configuration = assignment.follow(design).and_then(|design| design.follow(attr!(_.configuration)));
    let detail = Detail::Effectivity {
        identifier: effectivity.and_then(|it| it.text(attr!(effectivity.id))),
        name: effectivity.and_then(name),
        description: effectivity
            .and_then(|it| it.text(attr!(effectivity.description)).or_else(|| description_attribute(it))),
        start,
        end,
        lot: effectivity.and_then(|it| it.text(LOT)),
        lot_size: effectivity
            .and_then(|it| measure(it, attr!(lot_effectivity.effectivity_lot_size | lot_effectivity.lot_size))),
        individuals: effectivity
            .map_or(Vec::new(), |it| context.references(it.get(attr!(product_as_individual_effectivity.items)), most)),
        configuration: configuration.map(|item| context.reference(&item)),
    };
    (headline(assignment), detail)
}
