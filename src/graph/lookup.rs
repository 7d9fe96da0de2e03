//! For one shape of record, the answer to every `entity!` and `attr!` in the code.

use super::names::{ATTRIBUTE_COUNT, ATTRIBUTES, Attribute, ENTITIES, ENTITY_COUNT, ENTITY_ENDINGS, Entity};
use crate::schema::Layout;
use std::num::NonZeroU16;

/// Where a value stands in a record. It is kept small enough to be found by one load.
#[derive(Clone, Copy)]
pub(super) struct Place(NonZeroU16);

impl Place {
    /// No entity has so many attributes, and no record so many parts, unless it is a heap of unrelated ones.
    fn new(part: usize, position: usize, is_self: bool) -> Option<Self> {
        let bits = (part < 128 && position < 255).then(|| part << 9 | usize::from(is_self) << 8 | (position + 1))?;
        NonZeroU16::new(bits as u16).map(Self)
    }

    #[inline(always)]
    pub fn part(self) -> usize {
        usize::from(self.0.get() >> 9)
    }

    #[inline(always)]
    pub fn position(self) -> usize {
        usize::from(self.0.get() & 255).wrapping_sub(1)
    }

    /// Whether the attribute is derived as the instance itself.
    #[inline(always)]
    pub fn is_self(self) -> bool {
        self.0.get() & 256 != 0
    }
}

pub(crate) struct Lookup {
    entities: [u32; ENTITY_COUNT.div_ceil(32)],
    /// By attribute. Empty for an unknown entity.
    places: Box<[Option<Place>]>,
    /// The most specific entity names, in upper case and joined by "+".
    pub type_name: String,
}

impl Lookup {
    #[inline(never)]
    pub(super) fn new(layout: &Layout) -> Self {
        let mut lookup = Self {
            entities: [0; ENTITY_COUNT.div_ceil(32)],
            places: vec![None; if layout.lineage.is_empty() { 0 } else { ATTRIBUTE_COUNT }].into(),
            type_name: layout.type_name(),
        };
        for name in layout.lineage.iter().map(|name| &**name) {
            let named = ENTITIES[ENTITIES.partition_point(|row| row.0 < name)..].iter().take_while(|row| row.0 == name);
            for &(_, number) in named.chain(ENTITY_ENDINGS.iter().filter(|row| name.ends_with(row.0))) {
                lookup.entities[usize::from(number / 32)] |= 1 << (number % 32);
            }
        }
        let mut best_ranks = [u8::MAX; ATTRIBUTE_COUNT];
        for (part, slots) in layout.parts.iter().map(|part| &part.slots).enumerate() {
            for (position, slot) in slots.iter().flatten().enumerate() {
                let rows = ATTRIBUTES[ATTRIBUTES.partition_point(|row| row.0 < &*slot.name)..].iter();
                let rows = rows.take_while(|row| row.0 == &*slot.name);
                for &(.., number, rank) in rows.filter(|row| row.1 == "_" || row.1 == &*slot.owner) {
                    if rank < best_ranks[usize::from(number)] {
                        best_ranks[usize::from(number)] = rank;
                        lookup.places[usize::from(number)] = Place::new(part, position, slot.is_self);
                    }
                }
            }
        }
        lookup
    }

    #[inline(always)]
    pub fn is_a(&self, Entity(number): Entity) -> bool {
        self.entities[usize::from(number / 32)] >> (number % 32) & 1 == 1
    }

    #[inline(always)]
    pub(super) fn has(&self, attribute: Attribute) -> bool {
        self.place(attribute).is_some()
    }

    #[inline(always)]
    pub(super) fn place(&self, Attribute(number): Attribute) -> Option<Place> {
        *self.places.get(usize::from(number))?
    }
}
