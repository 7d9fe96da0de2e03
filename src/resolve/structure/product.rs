//! Products, their versions and their definitions, with individuals in both the AP239 and the AP242 manner.

use crate::graph::{Attribute, Entity, Instance, Instances, attr, entity};

pub(crate) const VERSIONS: Entity = entity!(product_definition_formation | product_version);
pub(crate) const DEFINITIONS: Entity = entity!(product_definition | product_view_definition);

pub(crate) const OF_PRODUCT: Attribute = attr!(product_definition_formation.of_product | product_version.of_product);
pub(crate) const OF_VERSION: Attribute = attr!(product_definition.formation | product_view_definition.defined_version);
pub(crate) const REVISION: Attribute = attr!(product_definition_formation.id | product_version.id);
pub(crate) const FRAME: Attribute =
    attr!(product_definition.frame_of_reference | product_view_definition.initial_context);
/// From an AP242 occurrence to its part's definition, or to another occurrence.
pub(crate) const OCCURS_AS: Attribute = attr!(product_definition_occurrence.definition);
/// A definition's own documents and files.
pub(crate) const DOCUMENTS: Attribute = attr!(_.documentation_ids | _.files);

/// Relating and related, in a link between versions.
pub(crate) const VERSION_ENDS: [Attribute; 2] = [
    attr!(
        product_definition_formation_relationship.relating_product_definition_formation
            | product_version_relationship.relating_version
    ),
    attr!(
        product_definition_formation_relationship.related_product_definition_formation
            | product_version_relationship.related_version
    ),
];

/// Relating and related, in a link between definitions.
pub(crate) const DEFINITION_ENDS: [Attribute; 2] = [
    attr!(
        product_definition_relationship.relating_product_definition
            | view_definition_relationship.relating_view
            | product_occurrence_definition_relationship.relating_view
    ),
    attr!(
        product_definition_relationship.related_product_definition
            | view_definition_relationship.related_view
            | product_occurrence_definition_relationship.related_view
    ),
];

pub(crate) const DESIGN_LINKS: Entity = entity!(product_design_to_individual | product_design_version_to_individual);

/// The design and the individual, as products or as versions.
pub(crate) const DESIGN_ENDS: [Attribute; 2] = [
    attr!(
        product_definition_formation_relationship.relating_product_definition_formation
            | product_relationship.relating_product
            | product_design_to_individual.product_design
            | product_design_version_to_individual.product_design_version
    ),
    attr!(
        product_definition_formation_relationship.related_product_definition_formation
            | product_relationship.related_product
            | product_design_to_individual.individual_product
            | product_design_version_to_individual.individual_product
    ),
];

pub(crate) fn versions<'g>(product: &Instance<'g>) -> Instances<'g> {
    product.users(OF_PRODUCT)
}

pub(crate) fn definitions<'g>(version: &Instance<'g>) -> Instances<'g> {
    version.users(OF_VERSION)
}

/// The version itself, or that of a definition or an occurrence.
pub(crate) fn version_of<'g>(instance: &Instance<'g>) -> Option<Instance<'g>> {
    const MOST_STEPS: usize = 8;
    if instance.is_a(VERSIONS) {
        return Some(instance.clone());
    }
    let definition =
        std::iter::successors(Some(instance.clone()), |it| it.follow(OCCURS_AS)).take(MOST_STEPS).last()?;
    definition.follow(OF_VERSION).filter(|version| version.is_a(VERSIONS))
}

/// The product itself, or that of a version or a definition.
pub(crate) fn product_of<'g>(instance: &Instance<'g>) -> Option<Instance<'g>> {
    version_of(instance)
        .map_or_else(|| Some(instance.clone()), |version| version.follow(OF_PRODUCT))
        .filter(|product| product.is_a(entity!(product)))
}

pub(crate) fn is_individual(product: &Instance) -> bool {
    let marks_it = |category: &Instance| category.get(attr!(product_category.name)).says("physically realized product");
    product.is_a(entity!(product_as_individual)) || product.referrers_where("individual", &marks_it).len() > 0
}

pub(crate) fn is_individual_version(version: &Instance) -> bool {
    version.is_a(entity!(product_as_individual_version | product_as_planned))
        || version.follow(OF_PRODUCT).is_some_and(|product| is_individual(&product))
}

pub(crate) fn is_document(product: &Instance) -> bool {
    let marks_it = |category: &Instance| category.get(attr!(product_category.name)).says("document");
    product.is_a(entity!(document)) || product.referrers_where("document", &marks_it).len() > 0
}
