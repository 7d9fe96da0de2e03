//! Faces, edges, surfaces and curves in plain words: "cylinder, ⌀10 mm".

use crate::graph::{Attribute, Entity, Instance, attr, entity};
use crate::resolve::model::Concept;
use crate::resolve::values::{holder, name, scale, unit};
use crate::words::number;

pub(super) static CONCEPT: Concept = Concept {
    labels: &[(entity!(face_surface | edge_curve | oriented_edge | surface | curve), label)],
    ..Concept::NONE
};

const WORDS: [(Entity, &str); 16] = [
    (entity!(plane), "plane"),
    (entity!(cylindrical_surface), "cylinder"),
    (entity!(conical_surface), "cone"),
    (entity!(spherical_surface), "sphere"),
    (entity!(toroidal_surface), "torus"),
    (entity!(b_spline_surface), "free-form surface"),
    (entity!(surface_of_linear_extrusion), "extruded surface"),
    (entity!(surface_of_revolution), "surface of revolution"),
    (entity!(offset_surface), "offset surface"),
    (entity!(line), "line"),
    (entity!(circle), "circle"),
    (entity!(ellipse), "ellipse"),
    (entity!(hyperbola), "hyperbola"),
    (entity!(parabola), "parabola"),
    (entity!(b_spline_curve), "free-form curve"),
    (entity!(polyline), "polyline"),
];

/// To five digits, which is as many as a drawing has.
fn rounded(value: f64) -> String {
    number(format!("{value:.4e}").parse().unwrap_or(value))
}

fn edge_length(edge: &Instance) -> Option<f64> {
    let end = |which: Attribute| edge.follow(which)?.follow(attr!(vertex_point.vertex_geometry));
    let (start, end, coordinates) =
        (end(attr!(edge.edge_start))?, end(attr!(edge.edge_end))?, attr!(cartesian_point.coordinates));
    let pairs = start.get(coordinates).members().zip(end.get(coordinates).members()).take(3);
    Some(pairs.map(|(a, b)| Some((a.number()? - b.number()?).powi(2))).sum::<Option<f64>>()?.sqrt())
}

/// Without its unit a figure would mislead, so then there is none.
fn size(item: &Instance, form: &Instance) -> Option<String> {
    let of = |attribute| form.get(attribute).number();
    let unit_of =
        |base| scale::in_context(&holder::representation(item)?.follow(attr!(representation.context_of_items))?, base);
    let figures = if form.is_a(entity!(conical_surface)) {
        let degrees = (2.0 * of(attr!(conical_surface.semi_angle))? * unit_of("RADIAN")?.1.factor).to_degrees();
        return (degrees.abs() < 180.0).then(|| format!("{}°", number((degrees.abs() * 100.0).round() / 100.0)));
    } else if form.is_a(entity!(line)) {
        rounded(edge_length(item)?)
    } else if form.is_a(entity!(toroidal_surface)) {
        format!("⌀{} × R{}", rounded(2.0 * of(attr!(_.major_radius))?.abs()), rounded(of(attr!(_.minor_radius))?))
    } else if form.is_a(entity!(ellipse)) {
        format!(
            "{} × {}",
            rounded(2.0 * of(attr!(ellipse.semi_axis_1))?),
            rounded(2.0 * of(attr!(ellipse.semi_axis_2))?)
        )
    } else {
        format!("⌀{}", rounded(2.0 * of(attr!(_.radius))?))
    };
    Some(format!("{figures} {}", unit::text(&unit_of("METRE")?.0)?))
}

fn label(instance: &Instance) -> Option<String> {
    let item = instance.follow(attr!(oriented_edge.edge_element)).unwrap_or_else(|| instance.clone());
    let mut form = item.clone();
    // From an edge to its curve on a surface, to a trimmed curve, to what that is cut from.
    for _ in 0..3 {
        let inner = attr!(
            face_surface.face_geometry | edge_curve.edge_geometry | surface_curve.curve_3d | trimmed_curve.basis_curve
        );
        form = form.follow(inner).unwrap_or(form);
    }
    let word = WORDS.iter().find(|(entity, _)| form.is_a(*entity))?.1;
    let words = size(&item, &form).map_or(word.into(), |size| [word, ", ", &size].concat());
    Some(name::own(instance).map_or(words.clone(), |name| [&name, " (", &words, ")"].concat()))
}
