//! Where a component, or a representation that is set into another, stands in what holds it.

use super::frame::{Units, frame};
use super::problem::{Read, follow};
use crate::graph::{Instance, attr, entity};
use crate::shape::contents::{self, ENDS, Inset, PLACING};
use glam::DAffine3;
use rustc_hash::FxHashMap;

/// Remembers the units of each representation, which ten thousand placements may share.
#[derive(Default)]
pub(super) struct Placer(FxHashMap<u32, Units>);

fn is_listed_in(item: &Instance, representation: &Instance) -> bool {
    item.graph.referrers(item.record).binary_search(&representation.record).is_ok()
}

/// The relationship between representations that gives a usage's position.
pub(super) fn relationship_of<'g>(usage: &Instance<'g>) -> Option<Read<Instance<'g>>> {
    let relation = attr!(context_dependent_shape_representation.represented_product_relation);
    contents::shapes(usage).find_map(|shape| shape.user(relation)).map(|it| follow(&it, PLACING))
}

/// The mapped items in the representations that a usage has for itself.
pub(super) fn mapped_items_of(usage: &Instance) -> Vec<u32> {
    let mut found = Vec::new();
    for shape in contents::shapes(usage) {
        for representation in contents::representing(&shape) {
            found
                .extend(usage.graph.at(representation).targets_among(entity!(mapped_item)).take(2).map(|it| it.record));
        }
    }
    found
}

/// From the coordinates of the representation that lists a placement to the placement's own.
#[cfg(target_arch = "wasm32")]
pub(crate) fn into_frame(item: &Instance) -> Option<Vec<f64>> {
    let units = item.user(attr!(representation.items)).map_or(Units::PLAIN, |holder| Units::of(&holder));
    Some(glam::DMat4::from(frame(item, units).ok()?.inverse()).to_cols_array().into())
}

impl Placer {
    fn frame(&mut self, item: &Instance, representation: &Instance) -> Read<DAffine3> {
        frame(item, *self.0.entry(representation.record).or_insert_with(|| Units::of(representation)))
    }

    /// From the coordinates of the inner representation to those of the outer. The inner should be `rep_1`, but
    /// `is_reversed` where it is not.
    pub fn by_relationship(&mut self, link: &Instance, is_reversed: bool) -> Read<DAffine3> {
        let operator = attr!(representation_relationship_with_transformation.transformation_operator);
        if !link.has(operator) {
            return Ok(DAffine3::IDENTITY);
        }
        let (operator, first, second) = (follow(link, operator)?, follow(link, ENDS[0])?, follow(link, ENDS[1])?);
        let forward = if operator.is_a(entity!(item_defined_transformation)) {
            let mut items =
                [follow(&operator, attr!(_.transform_item_1))?, follow(&operator, attr!(_.transform_item_2))?];
            let fits = |[one, other]: [&Instance; 2]| is_listed_in(one, &first) && is_listed_in(other, &second);
            if !fits([&items[0], &items[1]]) && fits([&items[1], &items[0]]) {
                items.reverse();
            }
            self.frame(&items[1], &second)? * self.frame(&items[0], &first)?.inverse()
        } else {
            self.frame(&operator, &second)?
        };
        Ok(if is_reversed { forward.inverse() } else { forward })
    }

    /// The same where the inner representation may be in another file. If its coordinate system is there too, the
    /// result leads from that one, whose id comes with it.
    pub fn outward(&mut self, link: &Instance, of_whole: &[u32]) -> Read<(DAffine3, Option<u64>)> {
        let operator = attr!(representation_relationship_with_transformation.transformation_operator);
        if !link.has(operator) {
            return Ok((DAffine3::IDENTITY, None));
        }
        let is_reversed = link.follow(ENDS[0]).is_some_and(|it| of_whole.contains(&it.record));
        let (inner, outer) = (usize::from(is_reversed), usize::from(!is_reversed));
        let (operator, holder) = (follow(link, operator)?, follow(link, ENDS[outer])?);
        if !operator.is_a(entity!(item_defined_transformation)) {
            let forward = self.frame(&operator, &holder)?;
            return Ok((if is_reversed { forward.inverse() } else { forward }, None));
        }
        let items = [attr!(_.transform_item_1), attr!(_.transform_item_2)];
        let place = self.frame(&follow(&operator, items[outer])?, &holder)?;
        let origin = operator.get(items[inner]).id().filter(|id| link.graph.outline.externals.contains_key(id));
        if origin.is_some() {
            return Ok((place, origin));
        }
        let own = self.frame(&follow(&operator, items[inner])?, &link.follow(ENDS[inner]).unwrap_or(holder))?;
        Ok((place * own.inverse(), None))
    }

    pub fn by_inset(&mut self, any: &Instance, inset: Inset) -> Read<DAffine3> {
        let [by, inner, outer] = [inset.by, inset.inner, inset.outer].map(|record| any.graph.at(record));
        if !by.is_a(entity!(mapped_item)) {
            return self.by_relationship(&by, false);
        }
        let origin =
            follow(&follow(&by, attr!(mapped_item.mapping_source))?, attr!(representation_map.mapping_origin))?;
        Ok(self.frame(&follow(&by, attr!(mapped_item.mapping_target))?, &outer)?
            * self.frame(&origin, &inner)?.inverse())
    }
}
