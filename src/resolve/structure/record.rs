//! A product with its versions and definitions, as a result.

use super::external;
use super::naming;
use super::product::{
    DESIGN_ENDS, DESIGN_LINKS, DOCUMENTS, FRAME, definitions, is_individual, is_individual_version, product_of,
    versions,
};
use crate::graph::{Instance, attr, entity};
use crate::resolve::model::{Context, Definition, Product, Ref, Version};
use crate::resolve::values::assigned::text_or_identifier;
use crate::resolve::values::name::name_attribute;
use crate::words::{filled, plain};

fn categories(product: &Instance) -> impl Iterator<Item = String> {
    let links = product.users(attr!(product_category_assignment.products));
    product
        .users(attr!(product_related_product_category.products))
        .chain(links.filter_map(|link| link.follow(attr!(product_category_assignment.category))))
        .filter_map(|category| filled(category.text(attr!(product_category.name))))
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
    Product { label: context.label(product), ..unlabelled(product, context, most) }
}

#[inline(never)]
pub(crate) fn unlabelled(product: &Instance, context: &dyn Context, most: usize) -> Product {
    let mut seen = rustc_hash::FxHashSet::default();
    Product {
        id: product.id(),
        label: String::new(),
        identifier: naming::identifier(product),
        name: naming::name(product),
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
        revision: naming::revision(version),
        description: version.text(attr!(product_definition_formation.description | product_version.description)),
        source: version.get(attr!(_.make_or_buy)).enumeration().map(|source| plain(&source)),
        stage: is_individual_version(version).then(|| stage.into()),
        definitions: definitions(version).take(most).map(|it| read_definition(&it, context, most)).collect(),
    }
}

fn read_definition(definition: &Instance, context: &dyn Context, most: usize) -> Definition {
    let frame = definition.follow(FRAME);
    let of_frame = |attribute| frame.as_ref()?.text(attribute);
    Definition {
        id: definition.id(),
        identifier: text_or_identifier(definition, attr!(product_definition.id | product_view_definition.id)),
        name: definition.text(attr!(product_view_definition.name)).or_else(|| name_attribute(definition)),
        description: definition
            .text(attr!(product_definition.description | product_view_definition.additional_characterization)),
        context: of_frame(attr!(_.name | _.application_domain)),
        life_cycle_stage: of_frame(attr!(_.life_cycle_stage)),
        external_file: external::file_of(definition),
        documents: context.references(definition.get(DOCUMENTS), most),
    }
}
