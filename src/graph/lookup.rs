//! For one shape of record, the answer to every `entity!` and `attr!` in the code.

use super::names::{ATTRIBUTE_COUNT, ATTRIBUTES, Attribute, ENTITIES, ENTITY_COUNT, ENTITY_ENDINGS, Entity};
use crate::schema::Layout;

/// Where a value stands in a record.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Place {
    pub part: u32,
    pub position: u32,
    /// Whether the attribute is derived as the instance itself.
    pub is_self: bool,
}

pub(crate) struct Lookup {
    entities: [u32; ENTITY_COUNT.div_ceil(32)],
    /// For each attribute, one more than its index in `places`, or zero. Empty for an unknown entity.
    attributes: Box<[u8]>,
    places: Vec<Place>,
    /// The most specific entity names, in upper case and joined by "+".
    pub type_name: String,
}

impl Lookup {
    #[inline(never)]
    pub(super) fn new(layout: &Layout) -> Self {
        let mut lookup = Self {
            entities: [0; ENTITY_COUNT.div_ceil(32)],
            attributes: vec![0; if layout.lineage.is_empty() { 0 } else { ATTRIBUTE_COUNT }].into(),
            places: Vec::new(),
            type_name: layout.type_name(),
        };
        for name in layout.lineage.iter().map(|name| &**name) {
            let named = ENTITIES[ENTITIES.partition_point(|row| row.0 < name)..].iter().take_while(|row| row.0 == name);
            for &(_, number) in named.chain(ENTITY_ENDINGS.iter().filter(|row| name.ends_with(row.0))) {
                lookup.entities[usize::from(number / 32)] |= 1 << (number % 32);
            }
        }
        let mut best_ranks = [u8::MAX; ATTRIBUTE_COUNT];
        for (part, slots) in (0..).zip(layout.parts.iter().map(|part| &part.slots)) {
            for (position, slot) in (0..).zip(slots.iter().flatten()) {
                let rows = ATTRIBUTES[ATTRIBUTES.partition_point(|row| row.0 < &*slot.name)..].iter();
                let rows = rows.take_while(|row| row.0 == &*slot.name);
                for &(.., number, rank) in rows.filter(|row| row.1 == "_" || row.1 == &*slot.owner) {
                    if rank < best_ranks[usize::from(number)] {
                        best_ranks[usize::from(number)] = rank;
                        lookup.attributes[usize::from(number)] =
                            lookup.number_of(Place { part, position, is_self: slot.is_self });
                    }
                }
            }
        }
        lookup
    }

    /// Slots come in order. No record has 255 that the code asks for, unless it is a heap of unrelated parts.
    fn number_of(&mut self, place: Place) -> u8 {
        if self.places.last() != Some(&place) {
            self.places.push(place);
        }
        u8::try_from(self.places.len()).unwrap_or(0)
    }

    #[inline(always)]
    pub fn is_a(&self, Entity(number): Entity) -> bool {
        self.entities[usize::from(number / 32)] >> (number % 32) & 1 == 1
    }

    #[inline(always)]
    pub(super) fn has(&self, Attribute(number): Attribute) -> bool {
        self.attributes.get(usize::from(number)).is_some_and(|&place| place != 0)
    }

    #[inline(always)]
    pub(super) fn place(&self, Attribute(number): Attribute) -> Option<Place> {
        self.places.get(usize::from(*self.attributes.get(usize::from(number))?).checked_sub(1)?).copied()
    }
}
