//! AP242's hole features, which have their sizes and tolerances in themselves and not as dimensions.

use crate::graph::{Attribute, Entity, Instance, attr, entity};
use crate::resolve::model::{
    AssignmentKind as Kind, AssignmentReader, Claim, Concept, Context, Detail, Headline, HoleSize,
};
use crate::resolve::values::pmi::features::{HOLES, Whereabouts, whereabouts};
use crate::resolve::values::pmi::figure::{Figure, word};
use crate::resolve::values::pmi::size::{LOWER, NOMINAL, Stated, UPPER};
use crate::resolve::values::pmi::text::{append, keep, text_of};
use crate::resolve::values::pmi::ties::annotations;
use crate::words::filled;

pub(super) static CONCEPT: Concept = Concept {
    assignment_claims: &[Claim::All(HOLES, Kind::Hole)],
    assignments: &[AssignmentReader::new(Kind::Hole, ["Hole", "Holes"], |it| Callout::of(it).0, read)
        .with_items(attr!(shape_aspect.of_shape))],
    ..Concept::NONE
};

const MOST_STEPS: usize = 8;

const ROLES: [(Entity, &str); 4] = [
    (entity!(spotface_hole_definition), "spotfaced hole"),
    (entity!(counterbore_hole_definition), "counterbored hole"),
    (entity!(countersink_hole_definition), "countersunk hole"),
    (entity!(counterdrill_hole_definition), "counterdrilled hole"),
];

/// A size's name, what a drawing puts before it, its attribute and that of its tolerance.
type Size = (&'static str, &'static str, Attribute, Attribute);

const DRILLED: [Size; 2] = [
    (
        "diameter",
        "",
        attr!(_.drilled_hole_diameter | _.diameter),
        attr!(_.drilled_hole_diameter_tolerance | _.diameter_tolerance),
    ),
    ("depth", "↧", attr!(_.drilled_hole_depth | _.depth), attr!(_.drilled_hole_depth_tolerance | _.depth_tolerance)),
];
const STEP: [Size; 3] = [
    ("diameter", "⌴", DRILLED[0].2, DRILLED[0].3),
    DRILLED[1],
    ("radius", "", attr!(_.spotface_radius), attr!(_.spotface_radius_tolerance)),
];
const CONE: [Size; 3] = [
    ("countersink diameter", "⌵", attr!(_.countersink_diameter), attr!(_.countersink_diameter_tolerance)),
    ("countersink angle", "× ", attr!(_.countersink_angle), attr!(_.countersink_angle_tolerance)),
    ("counterdrill angle", "⌵", attr!(_.counterdrill_angle), attr!(_.counterdrill_angle_tolerance)),
];

#[derive(Default)]
struct Callout {
    text: String,
    sizes: Vec<HoleSize>,
    through: bool,
    notes: Vec<String>,
}

impl Callout {
    #[inline(never)]
    fn add(&mut self, owner: &Instance, part: &str, sizes: &[Size]) {
        for &(name, sign, measure, tolerance) in sizes.iter().filter(|it| owner.get(it.2).id().is_some()) {
            let mut stated = Stated::default();
            stated.figures[NOMINAL] = Figure::at(owner, measure);
            match owner.follow(tolerance) {
                Some(range) => stated.range(&range),
                None => keep(&mut self.notes, owner.get(tolerance).id().map(|_| "a tolerance cannot be read")),
            }
            stated.settle();
            let text = text_of(&[sign, stated.text(name).as_deref().unwrap_or("?")]);
            append(&mut self.text, &text);
            self.sizes.push(HoleSize {
                name: text_of(&[part, name]),
                text,
                number: stated.number(NOMINAL),
                unit: stated.figures[NOMINAL].as_ref().and_then(|it| it.unit.clone()),
                lower: stated.number(LOWER),
                upper: stated.number(UPPER),
                fit: stated.fit,
            });
        }
    }

    fn of<'g>(hole: &Instance<'g>) -> (Headline<'g>, Self) {
        let (mut callout, mut headline, mut role) = (Self::default(), Headline::default(), "hole");
        if let Some(definition) = headline.via(hole.get(attr!(shape_aspect_occurrence.definition))) {
            role = ROLES.iter().find(|row| definition.is_a(row.0)).map_or(role, |row| row.1);
            callout.add(&definition, "", &DRILLED);
            callout.through = word(&definition, attr!(_.through_hole)).is_some_and(|it| it == "t");
            if callout.through {
                append(&mut callout.text, "THRU");
            }
            for step in definition.get(attr!(_.counterbore)).targets().take(MOST_STEPS) {
                let part = if step.is_a(entity!(spotface_definition)) { "spotface " } else { "counterbore " };
                callout.add(&step, part, &STEP);
            }
            callout.add(&definition, "", &CONE);
            let bottom = definition.user(attr!(round_hole_bottom_condition.target));
            let form = bottom.and_then(|it| word(&it, attr!(round_hole_bottom_condition.bottom_condition)));
            keep(&mut callout.notes, form.map(|form| text_of(&["bottom ", &form])).as_deref());
        }
        (headline.role, headline.value) = (Some(role.into()), filled(Some(callout.text.clone().into())));
        (headline, callout)
    }
}

fn read<'g>(hole: &Instance<'g>, context: &dyn Context, most: usize) -> (Headline<'g>, Detail) {
    let (headline, Callout { sizes, through, notes, .. }) = Callout::of(hole);
    let Whereabouts { part, geometry, face_count } = whereabouts(hole, context, most);
    (headline, Detail::Hole { sizes, through, notes, part, geometry, face_count, annotations: annotations(hole, most) })
}
