//! Dimensions: sizes, locations and angles, with their tolerances, limits and fits.

use crate::graph::{Instance, attr, entity};
use crate::resolve::model::{AssignmentKind as Kind, AssignmentReader, Claim, Concept, Context, Detail, Headline};
use crate::resolve::values::pmi::features::{RELATED, Whereabouts, whereabouts};
use crate::resolve::values::pmi::figure::word;
use crate::resolve::values::pmi::size::{LOWER, LOWER_LIMIT, NOMINAL, Stated, UPPER, UPPER_LIMIT};
use crate::resolve::values::pmi::text::keep;
use crate::resolve::values::pmi::ties::annotations;

pub(super) static CONCEPT: Concept = Concept {
    assignment_claims: &[Claim::All(entity!(dimensional_size | dimensional_location), Kind::Dimension)],
    assignments: &[AssignmentReader::new(Kind::Dimension, ["Dimension", "Dimensions"], |it| stated(it).0, read)
        // One that is its own feature is on the shape.
        .with_items(attr!(
            shape_aspect.of_shape | dimensional_size.applies_to | shape_aspect_relationship.relating_shape_aspect
        ))
        .with_last_item(RELATED)],
    ..Concept::NONE
};

fn stated<'g>(dimension: &Instance<'g>) -> (Headline<'g>, Stated) {
    let mut stated = Stated::default();
    for link in dimension.users(attr!(dimensional_characteristic_representation.dimension)).take(4) {
        link.follow(attr!(dimensional_characteristic_representation.representation))
            .inspect(|it| stated.representation(it));
        let limits =
            link.get(attr!(independent_limits_of_linear_dimensional_size_characteristic_representation.limits));
        limits.targets().take(4).for_each(|it| stated.representation(&it));
    }
    for tolerance in dimension.users(attr!(plus_minus_tolerance.toleranced_dimension)).take(4) {
        match tolerance.follow(attr!(plus_minus_tolerance.range)) {
            Some(range) => stated.range(&range),
            None => keep(&mut stated.notes, Some("its tolerance cannot be read")),
        }
    }
    stated.settle();
    let name = word(dimension, attr!(dimensional_size.name | shape_aspect_relationship.name));
    let role = match name {
        _ if dimension.is_a(entity!(angular_size | angular_location)) => "angle".into(),
        Some(name) => name,
        None => if dimension.has(RELATED) { "distance" } else { "size" }.into(),
    };
    let (value, sources) = (stated.text(&role), std::mem::take(&mut stated.sources));
    (Headline::new(Some(role), value, sources), stated)
}

fn read<'g>(dimension: &Instance<'g>, context: &dyn Context, most: usize) -> (Headline<'g>, Detail) {
    let (headline, mut stated) = stated(dimension);
    let is_large = word(dimension, attr!(_.angle_selection)).is_some_and(|it| it == "large");
    for (applies, note) in [
        (dimension.is_a(entity!(directed_dimensional_location)), "from its first feature to its second"),
        (dimension.is_a(entity!(dimensional_size_with_path | dimensional_location_with_path)), "along a path"),
        (is_large, "the larger of the two angles"),
    ] {
        keep(&mut stated.notes, applies.then_some(note));
    }
    let main = stated.figures.iter().flatten().next();
    let Whereabouts { part, geometry, face_count } = whereabouts(dimension, context, most);
    let detail = Detail::Dimension {
        number: stated.number(NOMINAL),
        unit: main.and_then(|it| it.unit.clone()),
        decimals: main.and_then(|it| it.decimals),
        lower: stated.number(LOWER),
        upper: stated.number(UPPER),
        lower_limit: stated.number(LOWER_LIMIT),
        upper_limit: stated.number(UPPER_LIMIT),
        fit: stated.fit,
        basic: stated.basic,
        reference: stated.reference,
        modifiers: stated.modifiers,
        notes: stated.notes,
        part,
        geometry,
        face_count,
        annotations: annotations(dimension, most),
    };
    (headline, detail)
}
