//! Whose coordinates an annotation or a camera is in.

use super::super::frame::Units;
use super::super::placing::Placer;
use crate::graph::{Instance, attr, entity};
use crate::limits::MAX_PMI_LIST;
use crate::resolve::structure::product::DEFINITIONS;
use crate::resolve::values::pmi::{features, ties};
use crate::shape::contents::{Inset, represented};
use crate::shape::units;
use glam::DAffine3;

/// The representation that lists an annotation, itself or by its plane, or that a tie names for it.
pub(super) fn model_of<'g>(annotation: &Instance<'g>) -> Option<Instance<'g>> {
    let holder = |it: &Instance<'g>| it.referrers_where("models", &|it| it.is_a(entity!(representation))).next();
    let plane = || annotation.referrers_where("planes", &|it| it.is_a(entity!(annotation_plane))).next();
    let tie = || annotation.users_among(ties::TIES, features::USED_ITEM).next();
    (plane().and_then(|plane| holder(&plane)).or_else(|| holder(annotation)))
        .or_else(|| tie()?.follow(attr!(_.used_representation)))
}

/// As against a sheet of a drawing.
pub(super) fn is_spatial(model: &Instance) -> bool {
    let dimensions = units::context(model).and_then(|it| it.get(attr!(_.coordinate_space_dimension)).integer());
    dimensions != Some(2) && !model.is_a(entity!(presentation_representation))
}

pub(super) struct Space {
    pub units: Units,
    /// From the model's coordinates to those of the definition.
    pub matrix: DAffine3,
    /// The definition whose shape is mapped into the model.
    mapped: Option<u64>,
    /// The first whose shape has the model's context.
    neighbour: Option<u64>,
}

fn definition_of(shape: &Instance) -> Option<u64> {
    represented(shape).find(|it| it.is_a(DEFINITIONS)).map(|it| it.id())
}

impl Space {
    pub fn of(model: &Instance) -> Self {
        let mut space = Self { units: Units::of(model), matrix: DAffine3::IDENTITY, mapped: None, neighbour: None };
        // Several would be the components of an assembly.
        let mut items = model.targets_among(entity!(mapped_item));
        if let (Some(item), None) = (items.next(), items.next())
            && let Some(map) = item.follow(attr!(mapped_item.mapping_source))
            && let Some(shape) = map.follow(attr!(representation_map.mapped_representation))
        {
            let inset = Inset { by: item.record, inner: shape.record, outer: model.record, component: None };
            space.mapped = definition_of(&shape);
            if let Ok(matrix) = Placer::default().by_inset(model, inset) {
                space.matrix = matrix.inverse();
            }
        }
        if let Some(context) = units::context(model) {
            let shapes = context.referrers_where("shapes", &|it| it.is_a(entity!(shape_representation)));
            space.neighbour = shapes.take(MAX_PMI_LIST).find_map(|it| definition_of(&it));
        }
        space
    }

    /// A context comes last, since some writers give all parts the same.
    pub fn definition(&self, annotation: Option<&Instance>) -> Option<u64> {
        let by_ties = || ties::subjects(annotation?).iter().find_map(features::owner).map(|it| it.id());
        self.mapped.or_else(by_ties).or(self.neighbour)
    }
}
