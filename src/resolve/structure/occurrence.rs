//! One use of a part in an assembly: which part it is, what it is called there, and whether it only stands in.

use super::product::{self, DEFINITION_ENDS, OCCURS_AS};
use crate::graph::{Attribute, Entity, Instance, Instances, attr, entity};
use crate::resolve::model::Occurrence;
use crate::resolve::values::assigned;
use crate::words::{plain, shortened};

pub(crate) const USAGES: Entity = entity!(assembly_component_usage | assembly_component_relationship);
pub(crate) const DESIGNATOR: Attribute = attr!(_.reference_designator | _.location_indicator);

pub(crate) const SUBSTITUTIONS: Entity =
    entity!(assembly_component_usage_substitute | assembly_relationship_substitution | product_definition_substitute);
/// The usage or the definition that may stand in.
pub(crate) const SUBSTITUTE: Attribute = attr!(
    assembly_component_usage_substitute.substitute
        | assembly_relationship_substitution.substitute_relationship
        | product_definition_substitute.substitute_definition
);
/// The usage that it stands in for.
pub(crate) const BASE: Attribute = attr!(
    assembly_component_usage_substitute.base
        | assembly_relationship_substitution.base_relationship
        | product_definition_substitute.context_relationship
);

/// The usages that put a definition, or an occurrence, into an assembly.
pub(crate) fn usages_of<'g>(part: &Instance<'g>) -> Instances<'g> {
    part.users_among(USAGES, DEFINITION_ENDS[1])
}

pub(crate) fn has_components(definition: &Instance) -> bool {
    definition.users_among(USAGES, DEFINITION_ENDS[0]).len() > 0
}

/// What an occurrence is one of. AP242 has an entity for it; AP210 and AP214 use a second definition.
pub(crate) fn definition_of<'g>(occurrence: &Instance<'g>) -> Option<Instance<'g>> {
    let [relating, related] = DEFINITION_ENDS;
    if occurrence.is_a(entity!(component_definition)) {
        return occurrence.follow(relating);
    }
    let is_link = |link: &Instance| {
        link.get(attr!(product_definition_relationship.name)).says("definition usage")
            && link.get(related).id() == Some(occurrence.id())
    };
    occurrence
        .follow(OCCURS_AS)
        .or_else(|| occurrence.referrers_where("definition usage", &is_link).next()?.follow(relating))
}

/// The steps from what a usage names to the part's definition. An occurrence with components is a part itself.
pub(crate) fn way_to_part<'g>(usage: &Instance<'g>) -> impl Iterator<Item = Instance<'g>> + use<'g> {
    const MOST_STEPS: usize = 8;
    let next = |step: &Instance<'g>| definition_of(step).filter(|_| !has_components(step));
    std::iter::successors(usage.follow(DEFINITION_ENDS[1]), next).take(MOST_STEPS)
}

/// Whether a text is a serial number or a mark that the writer gives to every usage.
fn is_filler(text: &str) -> bool {
    let words = plain(text.trim_end_matches(|sign: char| sign.is_ascii_digit() || sign.is_whitespace()));
    let words = words.trim_matches([' ', '#']);
    ["", "nauo", "id", "instance id", "none", "unknown", "assembly composition"].contains(&words)
        || [" relationship", " usage", " usage occurrence"].iter().any(|ending| words.ends_with(ending))
}

pub(crate) fn designator(usage: &Instance) -> Option<String> {
    let written = assigned::text_or_identifier(usage, DESIGNATOR)?;
    (!written.trim().is_empty()).then(|| shortened(written.trim().into()))
}

/// Its own name, which writers put into its name, its id or its occurrence. The part's name over again is none.
pub(crate) fn name(usage: &Instance) -> Option<String> {
    let steps: Vec<Instance> = way_to_part(usage).collect();
    let (part, occurrences) = steps.split_last().unzip();
    let product = part.and_then(product::product_of);
    let of_part = [attr!(product.id), attr!(product.name)].map(|it| product.as_ref()?.get(it).brief_text());
    let linked = usage.user(attr!(product_definition_occurrence_relationship.occurrence_usage));
    let linked = linked.and_then(|link| link.follow(attr!(product_definition_occurrence_relationship.occurrence)));
    let own = [(usage, attr!(product_definition_relationship.name | view_definition_relationship.id))];
    let candidates = (occurrences.into_iter().flatten().chain(&linked))
        .flat_map(|it| [(it, attr!(product_definition_occurrence.name)), (it, attr!(_.id))]);
    let texts = own
        .into_iter()
        .chain(candidates)
        .chain([(usage, attr!(_.id))])
        .filter_map(|(it, slot)| it.get(slot).brief_text());
    let repeats = |text: &str| of_part.iter().flatten().any(|it| it.trim().eq_ignore_ascii_case(text));
    let mut names = texts.map(|text| text.trim().to_string()).filter(|text| !is_filler(text) && !repeats(text));
    names.next().or_else(|| assigned::name(usage)).map(shortened)
}

pub(crate) fn read(usage: &Instance) -> Occurrence {
    Occurrence { id: usage.id(), name: name(usage), designator: designator(usage) }
}

/// The designator, or else the name.
pub(crate) fn short_name(usage: &Instance) -> Option<String> {
    designator(usage).or_else(|| name(usage))
}

/// The usage that this one may stand in for. Of usages that stand in for each other in a circle, the first counts.
pub(crate) fn base_of<'g>(usage: &Instance<'g>) -> Option<Instance<'g>> {
    const MOST_STEPS: usize = 16;
    let base = |usage: &Instance<'g>| usage.user(SUBSTITUTE)?.follow(BASE);
    let chain = std::iter::successors(base(usage), base).take(MOST_STEPS);
    let is_first_of_circle = chain.take_while(|it| it.record >= usage.record).any(|it| it.record == usage.record);
    base(usage).filter(|_| !is_first_of_circle)
}

/// The definitions of the parts that may stand in for this usage's.
pub(crate) fn substitutes<'g>(usage: &Instance<'g>) -> impl Iterator<Item = Instance<'g>> + use<'g> {
    let offered = usage.users(BASE).filter_map(|link| link.follow(SUBSTITUTE));
    offered.filter_map(|it| if it.is_a(USAGES) { way_to_part(&it).last() } else { Some(it) })
}
