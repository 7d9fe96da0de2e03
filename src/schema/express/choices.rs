//! Selects and enumerations. The members of an extensible one are known only when the whole schema has been read.

use super::tokens::Tokens;
use crate::error::Error;
use crate::schema::declaration::{Declaration, Name, Simple, Type};
use rustc_hash::FxHashMap;

/// Far more than any real chain of extensions, and an end to one that is a circle.
const MOST_BASES: usize = 32;
/// Each extension repeats its base's members. Past so many repeats in a schema, the types admit anything.
const MOST_INHERITED: usize = 1 << 20;

pub(super) struct Choice {
    is_select: bool,
    is_extensible: bool,
    only_entities: bool,
    base: Option<Name>,
    members: Vec<Name>,
}

impl Choice {
    /// What follows `TYPE name =`, if that is a select or an enumeration.
    pub fn read(tokens: &mut Tokens) -> Result<Option<Self>, Error> {
        let is_extensible = tokens.eat("extensible");
        let only_entities = is_extensible && tokens.eat("generic_entity");
        let is_select = tokens.eat("select");
        if !is_select && !tokens.eat("enumeration") {
            return if is_extensible { Err(tokens.unexpected("\"SELECT\" or \"ENUMERATION\"")) } else { Ok(None) };
        }
        let base = if tokens.eat("based_on") { Some(tokens.name()?.into()) } else { None };
        let has_members =
            tokens.eat("of") || tokens.eat("with") || !is_extensible && base.is_none() || tokens.current == "(";
        let members = if has_members { tokens.names()? } else { Vec::new() };
        Ok(Some(Self { is_select, is_extensible, only_entities, base, members }))
    }
}

/// A type has its own members, its bases' own, and those of all that extend it, but not those of a sibling.
pub(super) fn declarations(choices: &FxHashMap<Name, Choice>) -> Vec<(Name, Declaration)> {
    let bases = |name: &Name| {
        std::iter::successors(choices.get_key_value(name), |(_, choice)| choices.get_key_value(choice.base.as_ref()?))
            .skip(1)
            .take(MOST_BASES)
    };
    let mut names: Vec<Name> = choices.keys().cloned().collect();
    crate::order::sort_by(&mut names, Name::cmp);
    let mut added: FxHashMap<&Name, Vec<Name>> = FxHashMap::default();
    let mut inherited = 0_usize;
    for name in &names {
        for (base, choice) in bases(name) {
            added.entry(base).or_default().extend_from_slice(&choices[name].members);
            inherited = inherited.saturating_add(choice.members.len());
        }
    }
    let declare = |name: &Name| {
        let choice = &choices[name];
        let root = bases(name).last().map_or(choice, |(_, root)| root);
        let is_known = root.base.is_none() && (choice.base.is_none() || inherited <= MOST_INHERITED);
        let mut members = Vec::new();
        if is_known {
            bases(name).for_each(|(_, base)| members.extend_from_slice(&base.members));
            members.extend(choice.members.iter().chain(added.get(name).into_iter().flatten()).cloned());
        }
        // A type without members is meant to be extended by a schema that is not here.
        let declaration = if !is_known || members.is_empty() && root.is_extensible {
            Declaration::Defined(Type::Simple(if root.only_entities { Simple::GenericEntity } else { Simple::Generic }))
        } else if choice.is_select {
            // The order means nothing, and editions that differ only in it then share a line of the dictionary.
            crate::order::sort_by(&mut members, Name::cmp);
            Declaration::Select(members.into())
        } else {
            Declaration::Enumeration(members.into())
        };
        (name.clone(), declaration)
    };
    names.iter().map(declare).collect()
}
