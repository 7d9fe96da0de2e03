//! What a product is called. Where products share a name or have none, the label tells them apart.

use super::occurrence::{self, usages_of};
use super::product::{self, DEFINITION_ENDS, REVISION, product_of, version_of};
use crate::graph::{Graph, Instance, attr, entity};
use crate::limits::MAX_PRODUCTS_TOLD_APART;
use crate::resolve::values::assigned;
use crate::words::{filled, joined, says, shorten, shortened, trimmed};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::borrow::Cow;
use std::hash::BuildHasher;
use std::sync::OnceLock;

/// A product's first few versions and definitions are looked at for its name.
const FEW: usize = 4;

/// The part number or serial number.
pub(crate) fn identifier(product: &Instance) -> Option<String> {
    assigned::text_or_identifier(product, attr!(product.id))
}

pub(crate) fn name(product: &Instance) -> Option<String> {
    let own = product.text(attr!(product.name));
    if filled(own.as_ref()).is_some() { own } else { assigned_name(product).or(own) }
}

fn assigned_name(product: &Instance) -> Option<String> {
    let versions = || product::versions(product).take(FEW);
    assigned::name(product).or_else(|| versions().chain(definitions(product)).find_map(|it| assigned::name(&it)))
}

pub(crate) fn revision(version: &Instance) -> Option<String> {
    assigned::text_or_identifier(version, REVISION)
}

fn definitions<'g>(product: &Instance<'g>) -> impl Iterator<Item = Instance<'g>> + use<'g> {
    product::versions(product).take(FEW).flat_map(|version| product::definitions(&version).take(FEW))
}

/// The identifier and the name.
fn title(product: &Instance) -> Option<String> {
    let own = |attribute| filled(product.get(attribute).brief_text());
    let identifier = own(attr!(product.id)).or_else(|| identifier(product).map(Cow::from));
    joined(identifier, own(attr!(product.name)).or_else(|| assigned_name(product).map(Cow::from)))
}

fn first_usage<'g>(product: &Instance<'g>) -> Option<Instance<'g>> {
    definitions(product).find_map(|definition| usages_of(&definition).next())
}

fn shape_name(product: &Instance) -> Option<String> {
    let shape = definitions(product)
        .find_map(|it| it.users_among(entity!(product_definition_shape), attr!(_.definition)).next())?;
    let link = shape.user(attr!(property_definition_representation.definition))?;
    filled(link.follow(attr!(_.used_representation))?.text(attr!(representation.name))).filter(|name| name != "NONE")
}

/// What may tell a product from its namesakes, best first.
const HINTS: [fn(&Instance) -> Option<String>; 4] = [
    |product| occurrence::short_name(&first_usage(product)?),
    |product| shape_name(product).filter(|name| Some(name) != title(product).as_ref()),
    |product| Some(format!("in {}", title(&product_of(&first_usage(product)?.follow(DEFINITION_ENDS[0])?)?)?)),
    |product| filled(product.text(attr!(product.description))).filter(|text| Some(text) != title(product).as_ref()),
];

/// For each product that shares its title or has none, a number that its namesakes have too.
struct Namesakes {
    group_of: FxHashMap<u32, usize>,
    groups: Vec<Group>,
}

#[derive(Default)]
struct Group {
    members: Vec<u32>,
    /// For each, the first hint that none of the others has too.
    telling: OnceLock<Vec<Option<String>>>,
}

fn namesakes(graph: &Graph) -> Namesakes {
    let products = Some(graph.records_of(entity!(product))).filter(|all| all.len() <= MAX_PRODUCTS_TOLD_APART);
    let hashed = |record: u32| (FxBuildHasher.hash_one(title(&graph.at(record))), record);
    let mut hashes: Vec<(u64, u32)> = products.into_iter().flatten().map(hashed).collect();
    hashes.sort_unstable();
    let mut namesakes = Namesakes { group_of: FxHashMap::default(), groups: Vec::new() };
    for alike in hashes.chunk_by(|a, b| a.0 == b.0).filter(|alike| alike.len() > 1) {
        namesakes.group_of.extend(alike.iter().map(|&(_, record)| (record, namesakes.groups.len())));
        namesakes.groups.push(Group { members: alike.iter().map(|&(_, record)| record).collect(), ..Group::default() });
    }
    namesakes
}

fn telling_hints(graph: &Graph, members: &[u32]) -> Vec<Option<String>> {
    let mut telling = vec![None; members.len()];
    for hint in HINTS {
        if !telling.contains(&None) {
            break;
        }
        let hints: Vec<_> = members.iter().map(|&member| hint(&graph.at(member))).collect();
        for (found, own) in telling.iter_mut().zip(&hints) {
            if found.is_none() && hints.iter().filter(|other| *other == own).count() == 1 {
                *found = own.as_deref().map(shorten);
            }
        }
    }
    telling
}

/// The first hint that none of its namesakes has too, or else its id.
fn distinction(product: &Instance, group: Option<&Group>) -> String {
    // Among more, comparing each with all would square.
    const MOST_COMPARED: usize = 64;
    let first_hint = || HINTS.iter().find_map(|hint| hint(product)).map(shortened);
    let telling = match group {
        None => first_hint(),
        Some(Group { members, telling }) if members.len() <= MOST_COMPARED => {
            let telling = telling.get_or_init(|| telling_hints(product.graph, members));
            members.iter().position(|&member| member == product.record).and_then(|place| telling[place].clone())
        }
        Some(_) => first_hint().map(|own| format!("{own}, #{}", product.id())),
    };
    telling.unwrap_or_else(|| format!("#{}", product.id()))
}

/// Its versions, their definitions, their shapes and every aspect of those all ask for it.
fn product_label(product: &Instance) -> String {
    let make = || Some(title_told_apart(product));
    product.graph.short_text(product.record, crate::graph::ShortText::Product, &make).unwrap_or_default()
}

fn title_told_apart(product: &Instance) -> String {
    let namesakes = product.graph.cache.get(&(), || namesakes(product.graph));
    let group = namesakes.group_of.get(&product.record).map(|&group| &namesakes.groups[group]);
    let told_apart = |title: &str| format!("{title} ({})", distinction(product, group));
    match title(product) {
        Some(title) if group.is_none() => title,
        Some(title) => told_apart(&title.chars().take(80).collect::<String>()),
        None => told_apart("unnamed"),
    }
}

/// "VLV-100 Relief valve, rev B", for a product, a version or a definition.
pub(crate) fn label(instance: &Instance) -> Option<String> {
    let version = version_of(instance);
    let name = product_label(&product_of(version.as_ref().unwrap_or(instance))?);
    let revision = version.and_then(|it| it.get(REVISION).brief_text().or_else(|| revision(&it).map(Cow::from)));
    // SolidWorks gives every part the revision 'ANY'.
    let revision = filled(revision).filter(|revision| !says(revision, "any") && !says(revision, "none"));
    let Some(revision) = revision.as_deref().map(trimmed) else { return Some(name) };
    let says_so = ["rev", "version"].iter().any(|word| revision.get(..word.len()).is_some_and(|it| says(it, word)));
    Some([name.as_str(), if says_so { ", " } else { ", rev " }, revision].concat())
}

/// The product's label alone, for where several stand in one line.
pub(crate) fn brief_label(instance: &Instance) -> Option<String> {
    product_of(instance).map(|product| product_label(&product))
}

/// "BOLT in FRAME", or "BOLT (B1) in FRAME", for a usage.
pub(crate) fn part_in_whole(usage: &Instance) -> String {
    let named = |end: Option<Instance>| end.and_then(|end| brief_label(&end)).unwrap_or("?".into());
    let own = occurrence::short_name(usage);
    let part = named(occurrence::way_to_part(usage).last());
    let own = own.map(|own| format!(" ({own})")).filter(|own| !part.ends_with(own)).unwrap_or_default();
    format!("{part}{own} in {}", named(usage.follow(DEFINITION_ENDS[0])))
}
