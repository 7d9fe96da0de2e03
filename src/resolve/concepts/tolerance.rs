//! Geometric tolerances, each as its feature control frame.

use crate::graph::{Attribute, Entity, Instance, attr, entity};
use crate::limits::MAX_PMI_LIST;
use crate::resolve::model::{AssignmentKind as Kind, AssignmentReader, Claim, Concept, Context, Detail, Headline};
use crate::resolve::values::pmi::datum_system::Compartments;
use crate::resolve::values::pmi::features::{RELATED, RELATING, Whereabouts, whereabouts};
use crate::resolve::values::pmi::figure::{Figure, name, word};
use crate::resolve::values::pmi::signs::sign;
use crate::resolve::values::pmi::text::{append, keep, put, text_of};
use crate::resolve::values::pmi::ties::annotations;
use crate::words::{plain, shorten};

pub(super) static CONCEPT: Concept = Concept {
    assignment_claims: &[Claim::All(entity!(geometric_tolerance), Kind::Tolerance)],
    assignments: &[AssignmentReader::new(
        Kind::Tolerance,
        ["Geometric tolerance", "Geometric tolerances"],
        |it| Frame::of(it).headline(),
        read,
    )
    .with_items(TARGET)],
    ..Concept::NONE
};

const TARGET: Attribute = attr!(geometric_tolerance.toleranced_shape_aspect);
const ENDS: [Attribute; 2] = [
    attr!(geometric_tolerance_relationship.relating_geometric_tolerance),
    attr!(geometric_tolerance_relationship.related_geometric_tolerance),
];

const CHARACTERISTICS: [(Entity, &str, &str); 15] = [
    (entity!(straightness_tolerance), "straightness", "⏤"),
    (entity!(flatness_tolerance), "flatness", "⏥"),
    (entity!(roundness_tolerance), "roundness", "○"),
    (entity!(cylindricity_tolerance), "cylindricity", "⌭"),
    (entity!(line_profile_tolerance), "line profile", "⌒"),
    (entity!(surface_profile_tolerance), "surface profile", "⌓"),
    (entity!(parallelism_tolerance), "parallelism", "∥"),
    (entity!(perpendicularity_tolerance), "perpendicularity", "⊥"),
    (entity!(angularity_tolerance), "angularity", "∠"),
    (entity!(position_tolerance), "position", "⌖"),
    (entity!(concentricity_tolerance), "concentricity", "◎"),
    (entity!(coaxiality_tolerance), "coaxiality", "◎"),
    (entity!(symmetry_tolerance), "symmetry", "⌯"),
    (entity!(circular_runout_tolerance), "circular runout", "↗"),
    (entity!(total_runout_tolerance), "total runout", "⌰"),
];

/// What ISO 1101 draws after a frame, by the attribute that says how it stands to its datum.
const INDICATORS: [(Attribute, &str); 3] = [
    (attr!(_.direction), "intersection plane"),
    (attr!(_.orientation), "orientation plane"),
    (attr!(_.width_direction), "direction feature"),
];

#[derive(Default)]
struct Frame {
    /// Its name and its symbol.
    characteristic: Option<(&'static str, &'static str)>,
    magnitude: Option<Figure>,
    /// Its name and its sign.
    zone: Option<(&'static str, &'static str)>,
    modifiers: Vec<String>,
    projected: Option<f64>,
    displacement: Option<f64>,
    maximum: Option<f64>,
    per_unit: Option<String>,
    /// The compartment after the symbol.
    text: String,
    datums: Compartments,
    notes: Vec<String>,
    sources: Vec<u64>,
}

/// Before AP242 a tolerance could be of the bare entity, and have its kind as its name.
fn characteristic(tolerance: &Instance) -> Option<(&'static str, &'static str)> {
    let by_name = || {
        let name = word(tolerance, attr!(geometric_tolerance.name))?;
        CHARACTERISTICS.iter().find(|row| name.strip_suffix(" tolerance").unwrap_or(&name) == row.1)
    };
    CHARACTERISTICS.iter().find(|row| tolerance.is_a(row.0)).or_else(by_name).map(|row| (row.1, row.2))
}

/// The feature that a relationship of this name leads to.
#[inline(never)]
fn member<'g>(whole: &Instance<'g>, role: &str) -> Option<Instance<'g>> {
    whole.users(RELATING).take(MAX_PMI_LIST).find(|link| link.get(attr!(_.name)).says(role))?.follow(RELATED)
}

/// "from A to B", where the ends of a stretch have names.
fn ends(tolerance: &Instance) -> Option<String> {
    let stretch = tolerance.follow(TARGET).filter(|it| it.is_a(entity!(between_shape_aspect)))?;
    let end = |role| name(&member(&stretch, role)?, attr!(shape_aspect.name));
    Some(text_of(&["from ", &end("start feature")?, " to ", &end("end feature")?]))
}

impl Frame {
    /// A further measure in the magnitude's unit, with its text.
    #[inline(never)]
    fn measure(&self, owner: &Instance, attribute: Attribute) -> (Option<f64>, String) {
        let Some(mut figure) = Figure::at(owner, attribute) else { return (None, "?".into()) };
        self.magnitude.as_ref().inspect(|main| figure.convert_to(main));
        (Some(figure.number), figure.text())
    }

    /// Where its entity has the attribute, adds the measure to `text`, between two signs.
    #[inline(never)]
    fn add(&self, text: &mut String, owner: &Instance, attribute: Attribute, signs: [&str; 2]) -> Option<f64> {
        let (number, figure) = owner.has(attribute).then(|| self.measure(owner, attribute))?;
        put(text, &[signs[0], &figure, signs[1]]);
        number
    }

    /// Returns what follows the modifiers in the frame.
    fn read_zone(&mut self, zone: &Instance) -> String {
        self.sources.push(zone.id());
        let form = zone.follow(attr!(tolerance_zone.form)).and_then(|it| word(&it, attr!(tolerance_zone_form.name)));
        match form.as_deref() {
            Some("cylindrical or circular" | "cylindrical" | "circular" | "within a cylinder" | "within a circle") => {
                self.zone = Some(("diameter", "⌀"));
            }
            Some("spherical" | "within a sphere") => self.zone = Some(("spherical diameter", "S⌀")),
            // What a frame without a sign means anyway.
            Some("between two equidistant surfaces" | "unknown") | None => {}
            Some(form) => keep(&mut self.notes, Some(&text_of(&["zone ", form]))),
        }
        if let Some((relation, indicator)) = INDICATORS.iter().find_map(|row| Some((word(zone, row.0)?, row.1))) {
            let mut note = text_of(&[indicator, " ", &relation]);
            let datums = zone.get(attr!(tolerance_zone_with_datum.datum_reference));
            for datum in &Compartments::of(datums, self.magnitude.as_ref()).texts {
                put(&mut note, &[" (datum ", datum, ")"]);
            }
            if zone.get(attr!(_.angle)).id().is_some() {
                self.add(&mut note, zone, attr!(_.angle), [" at ", ""]);
            }
            keep(&mut self.notes, Some(&note));
        }
        let has_plane = member(zone, "affected plane association").is_some();
        keep(&mut self.notes, has_plane.then_some("in a stated plane"));
        // A pattern may have one alike for each of its holes.
        let mut texts = Vec::new();
        for definition in zone.users(attr!(tolerance_zone_definition.zone)).take(MAX_PMI_LIST) {
            let mut text = String::new();
            let length = self.add(&mut text, &definition, attr!(_.projected_length), [" Ⓟ ", ""]);
            self.projected = self.projected.or(length);
            self.add(&mut text, &definition, attr!(projected_zone_definition_with_offset.offset), ["-", ""]);
            if let Some(orientation) = definition.follow(attr!(runout_zone_definition.orientation)) {
                let angle = self.measure(&orientation, attr!(_.angle)).1;
                keep(&mut self.notes, Some(&text_of(&["runout measured at ", &angle])));
            }
            if definition.is_a(entity!(non_uniform_zone_definition)) {
                put(&mut text, &[" NON-UNIFORM"]);
            }
            keep(&mut texts, Some(&text));
        }
        let mut all = String::new();
        texts.iter().for_each(|text| put(&mut all, &[text]));
        all
    }

    /// "25", "25×25" or "⌀25".
    fn unit_size(&self, tolerance: &Instance) -> Option<String> {
        let (first, second) = (attr!(geometric_tolerance_with_defined_unit.unit_size), attr!(_.second_unit_size));
        let size = tolerance.has(first).then(|| self.measure(tolerance, first).1)?;
        let other = tolerance.get(second).id().map(|_| self.measure(tolerance, second).1);
        Some(match (word(tolerance, attr!(_.area_type)).as_deref(), &other) {
            (Some("circular"), _) => text_of(&["⌀", &size]),
            (Some("square"), _) | (_, Some(_)) => text_of(&[&size, "×", other.as_ref().unwrap_or(&size)]),
            _ => size,
        })
    }

    fn of(tolerance: &Instance) -> Self {
        let magnitude = attr!(geometric_tolerance.magnitude);
        let mut frame = Self {
            characteristic: characteristic(tolerance),
            magnitude: Figure::at(tolerance, magnitude),
            sources: tolerance.get(magnitude).ids().take(1).collect(),
            ..Self::default()
        };
        frame.datums = Compartments::of(tolerance.get(attr!(_.datum_system)), frame.magnitude.as_ref());
        let zone = tolerance.user(attr!(tolerance_zone.defining_tolerance));
        let projection = zone.map(|zone| frame.read_zone(&zone)).unwrap_or_default();
        let prefix = frame.zone.map_or("", |zone| zone.1);
        let mut text = text_of(&[prefix, &frame.magnitude.as_ref().map_or("?".into(), Figure::text)]);
        frame.per_unit = frame.unit_size(tolerance);
        frame.per_unit.as_ref().inspect(|size| put(&mut text, &["/", size]));
        frame.displacement = frame.add(&mut text, tolerance, attr!(_.displacement), [" Ⓤ ", ""]);

        let listed = tolerance.get(attr!(geometric_tolerance_with_modifiers.modifiers)).members().take(MAX_PMI_LIST);
        for modifier in listed {
            keep(&mut frame.modifiers, Some(&shorten(&plain(modifier.enumeration().as_deref().unwrap_or("?")))));
        }
        keep(&mut frame.modifiers, word(tolerance, attr!(modified_geometric_tolerance.modifier)).as_deref());
        // The file has them as a set. A frame has the material condition first, and those in plain letters last.
        let mut signs = [String::new(), String::new(), projection, String::new()];
        for sign in frame.modifiers.iter().map(|it| sign(it)) {
            let is_circled = sign.chars().all(|it| matches!(it, 'Ⓐ'..='Ⓩ'));
            let place = if matches!(sign, "Ⓜ" | "Ⓛ" | "Ⓢ") { 0 } else { 3 - 2 * usize::from(is_circled) };
            put(&mut signs[place], &[" ", sign]);
        }
        signs.iter().for_each(|signs| put(&mut text, &[signs]));
        let before = text_of(&[" ", prefix]);
        frame.maximum = frame.add(&mut text, tolerance, attr!(_.maximum_upper_tolerance), [&before, " MAX"]);
        Self { text, ..frame }
    }

    fn headline<'g>(&self) -> Headline<'g> {
        let (role, symbol) = self.characteristic.unwrap_or(("geometric tolerance", "?"));
        let mut value = text_of(&[symbol, " | ", &self.text]);
        self.datums.texts.iter().for_each(|datum| put(&mut value, &[" | ", datum]));
        Headline::new(Some(role.into()), Some(value), self.sources.clone())
    }
}

fn extent(tolerance: &Instance) -> Option<&'static str> {
    let target = tolerance.follow(TARGET)?;
    let extents = [
        (entity!(all_around_shape_aspect), "all around"),
        (entity!(product_definition_shape), "all over"),
        (entity!(between_shape_aspect), "between"),
    ];
    extents.iter().find(|row| target.is_a(row.0)).map(|row| row.1)
}

fn read<'g>(tolerance: &Instance<'g>, context: &dyn Context, most: usize) -> (Headline<'g>, Detail) {
    let mut frame = Frame::of(tolerance);
    let (headline, mut extent, mut upper_frame) = (frame.headline(), extent(tolerance), None);
    for class in tolerance.users(attr!(geometric_tolerance_auxiliary_classification.described_item)).take(4) {
        match word(&class, attr!(geometric_tolerance_auxiliary_classification.attribute_value)) {
            Some(class) if class == "all over" => extent = Some("all over"),
            class => keep(&mut frame.notes, class.as_deref()),
        }
    }
    for link in tolerance.users(ENDS[1]).take(4) {
        let (mut name, other) = (word(&link, attr!(_.name)).unwrap_or_default(), link.follow(ENDS[0]));
        if name.starts_with("composite") {
            upper_frame = other.map(|it| it.id()).filter(|&other| other != tolerance.id());
        } else if let Some(other) = other {
            append(&mut name, &text_of(&["with ", &Frame::of(&other).headline().value.unwrap_or_default()]));
            keep(&mut frame.notes, Some(&name));
        }
    }
    keep(&mut frame.notes, ends(tolerance).as_deref());
    frame.datums.ids.truncate(most);
    let Whereabouts { part, geometry, face_count } = whereabouts(tolerance, context, most);
    let detail = Detail::Tolerance {
        characteristic: frame.characteristic.map(|it| it.0.into()),
        number: frame.magnitude.as_ref().map(|it| it.number),
        unit: frame.magnitude.and_then(|it| it.unit),
        zone: frame.zone.map(|it| it.0.into()),
        modifiers: frame.modifiers,
        projected_length: frame.projected,
        displacement: frame.displacement,
        maximum: frame.maximum,
        per_unit: frame.per_unit,
        compartment: frame.text,
        datums: frame.datums.texts,
        datum_ids: frame.datums.ids,
        extent: extent.map(String::from),
        upper_frame,
        notes: frame.notes,
        part,
        geometry,
        face_count,
        annotations: annotations(tolerance, most),
    };
    (headline, detail)
}
