//! The schema's types in a form that is quick to test against. Each is worked out when a value first meets it.

use crate::schema::{Declaration, Edition, Name, Schema, Simple, Type};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// A place in `Expectations`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Expected(u32);

#[derive(Clone)]
pub(super) enum Expectation {
    Simple(Simple),
    Entity(Name),
    Enumeration(Arc<[Name]>),
    Select(Arc<Select>),
    Aggregate { min: u32, max: Option<u32>, optional_members: bool, member: Expected },
    Pending(Name),
}

/// A select with all the selects in it opened up.
pub(super) struct Select {
    pub name: Name,
    pub entities: FxHashSet<Name>,
    pub defined_types: FxHashSet<Name>,
    /// Whether some member's own members are not known.
    pub open_ended: bool,
}

#[derive(Default)]
pub(super) struct Expectations {
    list: Vec<(Expectation, Edition)>,
    by_name: FxHashMap<(Name, Edition), Expected>,
}

/// Far more than any real chain of defined types, and an end to one that is a circle.
const MOST_RENAMINGS: usize = 32;

impl Expectations {
    pub fn of(&mut self, value: &Type, edition: Edition) -> Expected {
        let expectation = match value {
            Type::Named(name) => return self.named(name, edition),
            Type::Simple(simple) => Expectation::Simple(*simple),
            Type::Aggregate(it) => Expectation::Aggregate {
                min: it.min,
                max: it.max,
                optional_members: it.optional_members,
                member: self.of(&it.member, edition),
            },
        };
        self.list.push((expectation, edition));
        Expected(self.list.len() as u32 - 1)
    }

    pub fn named(&mut self, name: &Name, edition: Edition) -> Expected {
        *self.by_name.entry((name.clone(), edition)).or_insert_with(|| {
            self.list.push((Expectation::Pending(name.clone()), edition));
            Expected(self.list.len() as u32 - 1)
        })
    }

    pub fn edition(&self, expected: Expected) -> Edition {
        self.list[expected.0 as usize].1
    }

    /// Never `Pending`.
    #[inline(always)]
    pub fn get(&mut self, expected: Expected, schema: &Schema) -> &Expectation {
        let index = expected.0 as usize;
        if let (Expectation::Pending(name), edition) = &self.list[index] {
            self.list[index].0 = self.work_out(name.clone(), *edition, schema);
        }
        &self.list[index].0
    }

    #[cold]
    fn work_out(&mut self, name: Name, edition: Edition, schema: &Schema) -> Expectation {
        match renamings(name.clone(), edition, schema).last() {
            Some((name, Declaration::Entity(_))) => Expectation::Entity(name),
            Some((_, Declaration::Enumeration(names))) => Expectation::Enumeration(names),
            Some((_, Declaration::Select(members))) => {
                Expectation::Select(Arc::new(open_up(name, &members, edition, schema)))
            }
            Some((_, Declaration::Defined(value @ (Type::Simple(_) | Type::Aggregate(_))))) => {
                let underlying = self.of(&value, edition);
                self.list[underlying.0 as usize].0.clone()
            }
            _ => Expectation::Simple(Simple::Generic),
        }
    }
}

/// The type `name`, the type that it only renames, and so on.
pub(super) fn renamings(name: Name, edition: Edition, schema: &Schema) -> impl Iterator<Item = (Name, Declaration)> {
    let declared = move |name: Name| schema.declaration(&name, edition).map(|declaration| (name, declaration));
    let next = move |(_, declaration): &(Name, Declaration)| match declaration {
        Declaration::Defined(Type::Named(underlying)) => declared(underlying.clone()),
        _ => None,
    };
    std::iter::successors(declared(name), next).take(MOST_RENAMINGS)
}

fn open_up(name: Name, members: &[Name], edition: Edition, schema: &Schema) -> Select {
    let mut select =
        Select { name, entities: FxHashSet::default(), defined_types: FxHashSet::default(), open_ended: false };
    let (mut waiting, mut seen) = (members.to_vec(), FxHashSet::default());
    while let Some(member) = waiting.pop() {
        if !seen.insert(member.clone()) {
            continue;
        }
        match renamings(member.clone(), edition, schema).last() {
            Some((entity, Declaration::Entity(_))) => drop(select.entities.insert(entity)),
            Some((_, Declaration::Select(inner))) => waiting.extend(inner.iter().cloned()),
            None
            | Some((_, Declaration::Defined(Type::Named(_) | Type::Simple(Simple::Generic | Simple::GenericEntity)))) => {
                select.open_ended = true
            }
            Some(_) => drop(select.defined_types.insert(member)),
        }
    }
    select
}
