//! Products, their versions and their definitions, with individuals in both the AP239 and the AP242 manner.

use crate::graph::{Attribute, Entity, Instance, Instances, attr, entity};
use crate::resolve::model::{Context, Definition, Product, Ref, Version};
use crate::resolve::values::name::name_attribute;
use crate::words::{filled, joined, plain};

pub(crate) const VERSIONS: Entity = entity!(product_definition_formation | product_version);
pub(crate) const DEFINITIONS: Entity = entity!(product_definition | product_view_definition);

pub(crate) const OF_PRODUCT: Attribute = attr!(product_definition_formation.of_product | product_version.of_product);
pub(crate) const OF_VERSION: Attribute = attr!(product_definition.formation | product_view_definition.defined_version);
pub(crate) const REVISION: Attribute = attr!(product_definition_formation.id | product_version.id);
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

/// The version itself, or that of a definition.
pub(crate) fn version_of<'g>(instance: &Instance<'g>) -> Option<Instance<'g>> {
    Some(instance.follow(OF_VERSION).unwrap_or_else(|| instance.clone())).filter(|version| version.is_a(VERSIONS))
}

/// The product itself, or that of a version or a definition.
pub(crate) fn product_of<'g>(instance: &Instance<'g>) -> Option<Instance<'g>> {
    version_of(instance)
        .map_or_else(|| Some(instance.clone()), |version| version.follow(OF_PRODUCT))
        .filter(|product| product.is_a(entity!(product)))
}

/// "VLV-100 Relief valve, rev B", for a product, a version or a definition.
pub(crate) fn label(instance: &Instance) -> Option<String> {
    let product = product_of(instance)?;
    let name = joined(product.get(attr!(product.id)).brief_text(), product.get(attr!(product.name)).brief_text())?;
    let revision = version_of(instance).and_then(|version| filled(version.get(REVISION).brief_text()));
    Some(revision.iter().fold(name, |name, revision| [&name, ", rev ", revision.trim()].concat()))
}

fn categories(product: &Instance) -> impl Iterator<Item = String> {
    let links = product.users(attr!(product_category_assignment.products));
    product
        .users(attr!(product_related_product_category.products))
        .chain(links.filter_map(|link| link.follow(attr!(product_category_assignment.category))))
        .filter_map(|category| filled(category.text(attr!(product_category.name))))
}

fn is_individual(product: &Instance) -> bool {
    let marks_it = |category: &Instance| category.get(attr!(product_category.name)).says("physically realized product");
    product.is_a(entity!(product_as_individual)) || product.referrers_where("individual", &marks_it).len() > 0
}

pub(crate) fn is_individual_version(version: &Instance) -> bool {
    version.is_a(entity!(product_as_individual_version | product_as_planned))
        || version.follow(OF_PRODUCT).is_some_and(|product| is_individual(&product))
}

fn designs(individual: &Instance, context: &dyn Context, most: usize) -> Vec<Ref> {
    let [design, made] = DESIGN_ENDS;
    let levels = std::iter::once(individual.clone()).chain(versions(individual).take(most));
    let links = levels.flat_map(|level| level.users_among(DESIGN_LINKS, made).take(most));
    let mut designs: Vec<u32> = links.filter_map(|link| Some(product_of(&link.follow(design)?)?.record)).collect();
    designs.sort_unstable();
    designs.dedup();
    designs.iter().map(|&design| context.reference(&individual.graph.at(design))).collect()
}

pub(crate) fn read(product: &Instance, context: &dyn Context, most: usize) -> Product {
    let mut seen = rustc_hash::FxHashSet::default();
    Product {
        id: product.id(),
        label: context.label(product),
        identifier: product.text(attr!(product.id)),
        name: product.text(attr!(product.name)),
        description: product.text(attr!(product.description)),
        categories: categories(product).filter(|name| seen.insert(name.clone())).take(most).collect(),
        individual: is_individual(product),
        designs: designs(product, context, most),
        versions: versions(product).take(most).map(|version| read_version(&version, context, most)).collect(),
    }
}

fn read_version(version: &Instance, context: &dyn Context, most: usize) -> Version {
    let stage = if version.is_a(entity!(product_as_planned)) { "planned" } else { "realized" };
    Version {
        id: version.id(),
        revision: version.text(REVISION),
        description: version.text(attr!(product_definition_formation.description | product_version.description)),
        source: version.get(attr!(_.make_or_buy)).enumeration().map(|source| plain(&source)),
        stage: is_individual_version(version).then(|| stage.into()),
        definitions: definitions(version).take(most).map(|it| read_definition(&it, context, most)).collect(),
    }
}

fn read_definition(definition: &Instance, context: &dyn Context, most: usize) -> Definition {
    let frame =
        definition.follow(attr!(product_definition.frame_of_reference | product_view_definition.initial_context));
    let of_frame = |attribute| frame.as_ref()?.text(attribute);
    Definition {
        id: definition.id(),
        identifier: definition.text(attr!(product_definition.id | product_view_definition.id)),
        name: definition.text(attr!(product_view_definition.name)).or_else(|| name_attribute(definition)),
        description: definition
            .text(attr!(product_definition.description | product_view_definition.additional_characterization)),
        context: of_frame(attr!(_.name | _.application_domain)),
        life_cycle_stage: of_frame(attr!(_.life_cycle_stage)),
        documents: context.references(definition.get(DOCUMENTS), most),
    }
}
