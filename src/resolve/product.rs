//! Products, their versions and their definitions, with individuals in both the AP239 and the AP242 manner.

use super::label::{self, Ref, joined, refs};
use crate::graph::{Instance, Value};
use crate::words::{filled, plain, says};
use serde::Serialize;

/// A part, an assembly, a document or an individual.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Product {
    /// The instance's id.
    pub id: u64,
    /// The identifier and the name.
    pub label: String,
    /// The part number or serial number.
    pub identifier: Option<String>,
    /// Its name.
    pub name: Option<String>,
    /// A remark.
    pub description: Option<String>,
    /// The names of its categories.
    pub categories: Vec<String>,
    /// Whether it is one physical thing, as against a design.
    pub individual: bool,
    /// For an individual, the products that it was made to.
    pub designs: Vec<Ref>,
    /// Its versions, in file order.
    pub versions: Vec<Version>,
}

/// One revision of a [`Product`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Version {
    /// The instance's id.
    pub id: u64,
    /// The revision.
    pub revision: Option<String>,
    /// A remark.
    pub description: Option<String>,
    /// "made", "bought" or "not known", where the file says.
    pub source: Option<String>,
    /// For an individual, "planned" or "realized".
    pub stage: Option<String>,
    /// Its definitions, in file order.
    pub definitions: Vec<Definition>,
}

/// One view of a [`Version`], such as its design.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Definition {
    /// The instance's id.
    pub id: u64,
    /// The view's identifier.
    pub identifier: Option<String>,
    /// The view's name.
    pub name: Option<String>,
    /// A remark.
    pub description: Option<String>,
    /// The sort of view, such as "part definition".
    pub context: Option<String>,
    /// Such as "design".
    pub life_cycle_stage: Option<String>,
    /// The documents and files that are part of it.
    pub documents: Vec<Ref>,
}

/// The MIM's and the ARM's entity, each with the attribute that leads up.
type Level = [(&'static str, &'static str); 2];
const VERSION: Level = [("product_definition_formation", "of_product"), ("product_version", "of_product")];
const DEFINITION: Level = [("product_definition", "formation"), ("product_view_definition", "defined_version")];

pub(crate) fn is_version(instance: &Instance) -> bool {
    VERSION.iter().any(|(entity, _)| instance.is_a(entity))
}

pub(crate) fn is_definition(layout: &crate::schema::Layout) -> bool {
    DEFINITION.iter().any(|(entity, _)| layout.is_a(entity))
}

fn attribute<'i, 'g>(instance: &'i Instance<'g>, level: Level, name: &str) -> Value<'i, 'g> {
    instance.get(level[0].0, name).or(instance.get(level[1].0, name))
}

fn above<'g>(instance: &Instance<'g>, level: Level) -> Option<Instance<'g>> {
    level.into_iter().find_map(|(entity, name)| instance.follow(entity, name))
}

fn below<'g>(instance: &Instance<'g>, level: Level) -> impl Iterator<Item = Instance<'g>> + use<'g> {
    level.map(|(entity, name)| instance.users(entity, name)).into_iter().flatten()
}

pub(crate) fn versions<'g>(product: &Instance<'g>) -> impl Iterator<Item = Instance<'g>> + use<'g> {
    below(product, VERSION)
}

pub(crate) fn definitions<'g>(version: &Instance<'g>) -> impl Iterator<Item = Instance<'g>> + use<'g> {
    below(version, DEFINITION)
}

/// The version itself, or that of a definition.
pub(crate) fn version_of<'g>(instance: &Instance<'g>) -> Option<Instance<'g>> {
    Some(above(instance, DEFINITION).unwrap_or_else(|| instance.clone())).filter(is_version)
}

/// The product itself, or that of a version or a definition.
pub(crate) fn product_of<'g>(instance: &Instance<'g>) -> Option<Instance<'g>> {
    version_of(instance)
        .map_or_else(|| Some(instance.clone()), |version| above(&version, VERSION))
        .filter(|product| product.is_a("product"))
}

/// "VLV-100 Relief valve, rev B", for a product, a version or a definition.
pub(super) fn label(instance: &Instance) -> Option<String> {
    let product = product_of(instance)?;
    let name = joined(product.get("product", "id").brief_text(), product.get("product", "name").brief_text())?;
    let revision = version_of(instance).and_then(|version| filled(attribute(&version, VERSION, "id").brief_text()));
    Some(revision.iter().fold(name, |name, revision| format!("{name}, rev {}", revision.trim())))
}

fn categories(product: &Instance) -> impl Iterator<Item = String> {
    let in_the_arm = product
        .users("product_category_assignment", "products")
        .filter_map(|link| link.follow("product_category_assignment", "category"));
    product
        .users("product_related_product_category", "products")
        .chain(in_the_arm)
        .filter_map(|category| filled(category.text("product_category", "name")))
}

fn is_individual(product: &Instance) -> bool {
    let marks_it = |record| {
        let name = product.graph.at(record).get("product_category", "name").brief_text();
        name.is_some_and(|name| says(&name, "physically realized product"))
    };
    product.is_a("product_as_individual")
        || !product.graph.select_referrers((product.record, "individual", ""), &marks_it).is_empty()
}

pub(crate) fn is_individual_version(version: &Instance) -> bool {
    version.is_a("product_as_individual_version")
        || version.is_a("product_as_planned")
        || above(version, VERSION).is_some_and(|product| is_individual(&product))
}

fn designs(individual: &Instance, most: usize) -> Vec<Ref> {
    let links = |instance: &Instance<'_>, entity, ends: [(&'static str, &'static str); 2]| -> Vec<u32> {
        let found = ends.into_iter().flat_map(|(own, other)| {
            instance.users(entity, own).filter_map(move |link| product_of(&link.named(other).target()?))
        });
        found.take(most).map(|design| design.record).collect()
    };
    let mut designs = links(
        individual,
        "product_design_to_individual",
        [("related_product", "relating_product"), ("individual_product", "product_design")],
    );
    for version in versions(individual).take(most) {
        let ends = [
            ("related_product_definition_formation", "relating_product_definition_formation"),
            ("individual_product", "product_design_version"),
        ];
        designs.extend(links(&version, "product_design_version_to_individual", ends));
    }
    designs.sort_unstable();
    designs.dedup();
    designs.iter().map(|&design| Ref::of(&individual.graph.at(design))).collect()
}

pub(crate) fn read(product: &Instance, most: usize) -> Product {
    let mut seen = rustc_hash::FxHashSet::default();
    Product {
        id: product.id(),
        label: label::of(product),
        identifier: product.text("product", "id"),
        name: product.text("product", "name"),
        description: product.text("product", "description"),
        categories: categories(product).filter(|name| seen.insert(name.clone())).take(most).collect(),
        individual: is_individual(product),
        designs: designs(product, most),
        versions: versions(product).take(most).map(|version| read_version(&version, most)).collect(),
    }
}

fn read_version(version: &Instance, most: usize) -> Version {
    let stage = if version.is_a("product_as_planned") { "planned" } else { "realized" };
    Version {
        id: version.id(),
        revision: attribute(version, VERSION, "id").text(),
        description: attribute(version, VERSION, "description").text(),
        source: version.named("make_or_buy").enumeration().map(|source| plain(&source)),
        stage: is_individual_version(version).then(|| stage.into()),
        definitions: definitions(version).take(most).map(|definition| read_definition(&definition, most)).collect(),
    }
}

fn read_definition(definition: &Instance, most: usize) -> Definition {
    let get = |name| attribute(definition, DEFINITION, name);
    let context = get("frame_of_reference").or(get("initial_context")).target();
    let of_context =
        |first, second| context.as_ref().and_then(|context| context.named(first).or(context.named(second)).text());
    Definition {
        id: definition.id(),
        identifier: get("id").text(),
        name: get("name").text().or_else(|| label::attribute(definition, "name_attribute", "named_item")),
        description: get("description").or(get("additional_characterization")).text(),
        context: of_context("name", "application_domain"),
        life_cycle_stage: of_context("life_cycle_stage", "life_cycle_stage"),
        documents: refs(definition.named("documentation_ids").or(definition.named("files")), most),
    }
}
