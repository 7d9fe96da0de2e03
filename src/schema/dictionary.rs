//! Parses the built-in dictionary's lines, for one name at a time.
//! `dictionary/README.md` describes the format.

use super::declaration::{AGGREGATES, Aggregate, Attribute, Declaration, Entity, Name, Redeclaration, Type};
use super::protocols::Edition;
use std::sync::Arc;

/// A declaration, and the editions that have it in just this way.
pub(super) struct Variant {
    editions: u32,
    pub declaration: Declaration,
}

impl Variant {
    pub fn is_in(&self, edition: Edition) -> bool {
        self.editions & edition.bit() != 0
    }
}

pub(super) fn variants(name: &str) -> Vec<Variant> {
    let variant = |line: &str| {
        let (letters, body) = line.split_once(' ')?;
        let editions = letters.bytes().fold(0, |bits, letter| bits | Edition::lettered(letter).bit());
        Some(Variant { editions, declaration: declaration(body)? })
    };
    super::packed::lines(name).lines().filter_map(variant).collect()
}

pub(super) fn declaration(body: &str) -> Option<Declaration> {
    let mut words = body.split(' ');
    Some(match words.next()? {
        "select" => Declaration::Select(words.map(Name::from).collect()),
        "enum" => Declaration::Enumeration(words.map(Name::from).collect()),
        "is" => Declaration::Defined(value_type(words.next()?)?),
        "constant" => Declaration::Constant,
        kind => {
            let mut entity = Entity { is_abstract: kind == "abstract", ..Entity::default() };
            for word in words {
                add_member(&mut entity, word)?;
            }
            Declaration::Entity(Arc::new(entity))
        }
    })
}

fn add_member(entity: &mut Entity, word: &str) -> Option<()> {
    let Some((name, value)) = word.split_once(':') else {
        entity.supertypes.push(word.into());
        return Some(());
    };
    let (name, optional) = without(name.strip_suffix('?'), name);
    match name.split_once('.') {
        None => entity.attributes.push(Attribute { name: name.into(), optional, value: value_type(value)? }),
        Some((supertype, names)) => {
            let (name, renamed) =
                names.split_once('>').map_or((names, None), |(name, renamed)| (name, Some(renamed.into())));
            let is_self = value == "*self";
            let value = if value.starts_with('*') { None } else { Some(value_type(value)?) };
            entity.redeclarations.push(Redeclaration {
                supertype: supertype.into(),
                name: name.into(),
                renamed,
                optional,
                value,
                is_self,
            });
        }
    }
    Some(())
}

fn without<'t>(stripped: Option<&'t str>, whole: &'t str) -> (&'t str, bool) {
    (stripped.unwrap_or(whole), stripped.is_some())
}

fn value_type(text: &str) -> Option<Type> {
    let Some((kind, rest)) = text.split_once('[') else { return Some(Type::called(text)) };
    let (bounds, member) = rest.split_once(']')?;
    let (min, max) = bounds.split_once(':')?;
    let (member, optional_members) = without(member.strip_prefix('?'), member);
    let kind = AGGREGATES.into_iter().find(|known| *known == kind)?;
    let (min, max, member) = (min.parse().ok()?, max.parse().ok(), value_type(member)?);
    Some(Type::Aggregate(Arc::new(Aggregate { kind, min, max, optional_members, member })))
}
