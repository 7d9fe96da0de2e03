//! Which attribute each value of a record stands for.

use super::catalogue::{Catalogue, Schema};
use super::declaration::{Declaration, Entity, Name, Type};
use super::protocols::{Edition, ProtocolSource};
use crate::limits::MAX_SUPERTYPES;
use rustc_hash::FxHashSet;
use std::cell::OnceCell;
use std::sync::Arc;

/// One way in which a file names its records, with what a few such records hold.
pub(crate) struct Usage<'u> {
    pub keywords: &'u [String],
    pub complex: bool,
    /// For each sampled record, the number of values in each of its parts.
    pub samples: Vec<Vec<usize>>,
}

pub(crate) struct Slot {
    /// The entity that declares the attribute.
    pub owner: Name,
    pub name: Name,
    renamed: Option<Name>,
    pub optional: bool,
    pub derived: bool,
    /// Whether it is derived as the instance itself.
    pub is_self: bool,
    /// As first declared, which is what decides how a value is written.
    pub value: Type,
    /// As a subtype redeclares it.
    pub narrowed: Option<Type>,
}

/// A simple record, or one partial record of a complex one.
pub(crate) struct Part {
    pub name: Name,
    /// `None` for an entity that the schema lacks.
    pub slots: Option<Vec<Slot>>,
    pub is_abstract: bool,
    /// Whether no other part is a subtype of it.
    pub is_leaf: bool,
}

pub(crate) struct Layout {
    pub edition: Edition,
    pub complex: bool,
    pub parts: Vec<Part>,
    /// Every entity that the record is an instance of.
    pub lineage: Vec<Name>,
}

type Find<'f> = &'f dyn Fn(&str) -> Option<Declaration>;

impl Layout {
    pub(super) fn strictly_in(catalogue: &Catalogue, usage: &Usage, edition: Edition) -> Self {
        let names = usage.keywords.iter().map(|keyword| catalogue.long_name(keyword)).collect();
        Self::new(names, usage.complex, edition, &|name| catalogue.find(name, [edition]))
    }

    fn new(names: Vec<Name>, complex: bool, edition: Edition, find: Find) -> Self {
        let lineage = lineage(&names, find);
        let parts = names.into_iter().map(|name| {
            let entity = lineage.iter().find(|(known, _)| *known == name).map(|(_, entity)| entity);
            let owners = lineage.iter().filter(|(owner, _)| !complex || *owner == name);
            let slots = owners.flat_map(|(owner, entity)| {
                entity.attributes.iter().map(|own| {
                    let (owner, name, value) = (owner.clone(), own.name.clone(), own.value.clone());
                    Slot {
                        owner,
                        name,
                        renamed: None,
                        optional: own.optional,
                        derived: false,
                        is_self: false,
                        value,
                        narrowed: None,
                    }
                })
            });
            let is_leaf = !lineage.iter().any(|(_, entity)| entity.supertypes.contains(&name));
            Part {
                slots: entity.map(|_| slots.collect()),
                is_abstract: entity.is_some_and(|entity| entity.is_abstract),
                is_leaf,
                name,
            }
        });
        let mut layout = Self { edition, complex, parts: parts.collect(), lineage: Vec::new() };
        for (_, entity) in &lineage {
            layout.redeclare(entity, &lineage);
        }
        layout.lineage = lineage.into_iter().map(|(name, _)| name).collect();
        layout
    }

    fn redeclare(&mut self, entity: &Entity, lineage: &[(Name, Arc<Entity>)]) {
        for again in &entity.redeclarations {
            let slots = self.parts.iter_mut().flat_map(|part| part.slots.iter_mut().flatten());
            let named = slots.filter(|slot| slot.name == again.name || slot.renamed.as_ref() == Some(&again.name));
            // The supertype named may itself only inherit the attribute, and another may have one of the same name.
            let owners = OnceCell::new();
            let is_meant = |owner: &Name| {
                *owner == again.supertype || owners.get_or_init(|| ancestry(&again.supertype, lineage)).contains(owner)
            };
            let meant = named.filter(|slot| is_meant(&slot.owner));
            let Some(slot) = meant.min_by_key(|slot| slot.owner != again.supertype) else { continue };
            slot.renamed = again.renamed.clone().or(slot.renamed.take());
            match &again.value {
                Some(value) if slot.value.is_generalized() => {
                    (slot.value, slot.optional) = (value.clone(), again.optional)
                }
                Some(value) => (slot.narrowed, slot.optional) = (Some(value.clone()), again.optional),
                None => (slot.derived, slot.is_self) = (true, again.is_self),
            }
        }
    }

    /// For a name that a user gives. The code's own names go through `entity!`.
    pub fn descends_from(&self, entity: &Name) -> bool {
        self.lineage.contains(entity)
    }

    pub fn is_known(&self) -> bool {
        !self.parts.is_empty() && self.parts.iter().all(|part| part.slots.is_some())
    }

    /// Whether all parts are known, and one of the sampled records has the right number of values in each.
    pub(super) fn fits(&self, usage: &Usage) -> bool {
        self.is_known() && self.counts_fit(usage)
    }

    fn counts_fit(&self, usage: &Usage) -> bool {
        let agrees = |(part, &count): (&Part, &usize)| part.slots.as_ref().is_none_or(|slots| slots.len() == count);
        usage.samples.is_empty() || usage.samples.iter().any(|counts| self.parts.iter().zip(counts).all(agrees))
    }

    /// The most specific entity names, in upper case and joined by "+".
    pub fn type_name(&self) -> String {
        let leaves: Vec<&str> = self.parts.iter().filter(|part| part.is_leaf).map(|part| &*part.name).collect();
        leaves.join("+").to_ascii_uppercase()
    }
}

/// The known entities among `names` and their supertypes, in Part 21's order: depth first, left to right, each once.
fn lineage(names: &[Name], find: Find) -> Vec<(Name, Arc<Entity>)> {
    let (mut lineage, mut entered) = (Vec::new(), Vec::new());
    let mut stack: Vec<(Name, Option<Arc<Entity>>)> = names.iter().rev().map(|name| (name.clone(), None)).collect();
    while let Some((name, visited)) = stack.pop() {
        if let Some(entity) = visited {
            lineage.push((name, entity));
        } else if entered.len() < MAX_SUPERTYPES
            && !entered.contains(&name)
            && let Some(Declaration::Entity(entity)) = find(&name)
        {
            entered.push(name.clone());
            stack.push((name, Some(entity.clone())));
            stack.extend(entity.supertypes.iter().rev().map(|supertype| (supertype.clone(), None)));
        }
    }
    lineage
}

/// `entity` and its supertypes. In `lineage` each entity comes after its own.
fn ancestry(entity: &Name, lineage: &[(Name, Arc<Entity>)]) -> FxHashSet<Name> {
    let mut found = FxHashSet::default();
    found.insert(entity.clone());
    for (name, entity) in lineage.iter().rev() {
        if found.contains(name) {
            found.extend(entity.supertypes.iter().cloned());
        }
    }
    found
}

impl Schema {
    pub fn layout_in(&self, names: Vec<Name>, complex: bool, edition: Edition) -> Layout {
        Layout::new(names, complex, edition, &|name| self.declaration(name, edition))
    }

    /// Whether the file is known to follow `own`, so that a mismatch is the file's fault.
    pub fn is_binding(&self) -> bool {
        matches!(self.protocol.source, ProtocolSource::Named | ProtocolSource::Supplied)
    }

    /// The layout by which such records are read: that of the first edition that fits them.
    pub fn layout(&self, usage: &Usage) -> Layout {
        let names: Vec<Name> = usage.keywords.iter().map(|keyword| self.long_name(keyword)).collect();
        let candidates = |editions: &[Edition]| {
            let having = editions.iter().filter(|&&edition| names.iter().all(|name| self.declares(name, edition)));
            let mut layouts = having.map(|&edition| self.layout_in(names.clone(), usage.complex, edition));
            let first = layouts.next()?;
            Some(if first.fits(usage) { first } else { layouts.find(|layout| layout.fits(usage)).unwrap_or(first) })
        };
        let own = if self.is_binding() { candidates(&self.own) } else { None };
        let layout = own
            .or_else(|| candidates(&self.order))
            .unwrap_or_else(|| self.layout_in(names.clone(), usage.complex, self.own[0]));
        // In a foreign schema, a familiar name with another number of values is another entity.
        let foreign = !self.is_binding()
            && !layout.counts_fit(usage)
            && (self.protocol.name.is_none() || self.protocol.source == ProtocolSource::Similar);
        if foreign { Layout::new(names, usage.complex, layout.edition, &|_| None) } else { layout }
    }
}
