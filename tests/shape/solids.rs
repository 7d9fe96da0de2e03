//! Writes the records of solids whose measures are known, in the many ways that files have for one shape.

use crate::support::{AP242, with_part};
use glam::{DAffine3, DVec2, DVec3};
use std::f64::consts::{PI, TAU};
use step_inspector::StepFile;

/// An edge, and whether it is run forwards.
pub type Use = (String, bool);

/// How a file writes what it has. None of it changes the shape.
#[derive(Clone, Copy, Debug)]
pub struct Manner {
    pub frame: DAffine3,
    /// Inches and degrees.
    pub is_customary: bool,
    /// Each bit turns one of the next bounds or edges round, together with its flag.
    pub turns: u64,
}

pub struct Writer {
    records: Vec<String>,
    manner: Manner,
    pub faces: Vec<String>,
}

pub fn flag(value: bool) -> &'static str {
    if value { ".T." } else { ".F." }
}

fn triple(value: DVec3) -> String {
    format!("({:.15E},{:.15E},{:.15E})", value.x, value.y, value.z)
}

/// An arc about the origin as a rational spline of four pieces: its points with their weights, and its knots.
pub fn arc_spline(from: f64, sweep: f64) -> (Vec<(DVec2, f64)>, [&'static str; 2]) {
    let weight = |index: u32| if index % 2 == 0 { 1.0 } else { (sweep / 8.0).cos() };
    let points = (0..9).map(|it| (DVec2::from_angle(from + sweep * f64::from(it) / 8.0) / weight(it), weight(it)));
    (points.collect(), ["(3,2,2,2,3)", "(0.,1.,2.,3.,4.)"])
}

impl Writer {
    pub fn new(manner: Manner) -> Self {
        Self { records: Vec::new(), manner, faces: Vec::new() }
    }

    /// Returns its "#id".
    pub fn add(&mut self, record: String) -> String {
        let id = format!("#{}", self.records.len() + 100);
        self.records.push(format!("{id}={record};"));
        id
    }

    fn is_turned(&mut self) -> bool {
        self.manner.turns = self.manner.turns.rotate_right(1);
        self.manner.turns & 1 == 1
    }

    fn unit(&self) -> f64 {
        if self.manner.is_customary { 25.4 } else { 1.0 }
    }

    pub fn length(&self, millimetres: f64) -> String {
        format!("{:.15E}", millimetres / self.unit())
    }

    pub fn angle(&self, radians: f64) -> String {
        format!("{:.15E}", if self.manner.is_customary { radians.to_degrees() } else { radians })
    }

    pub fn point(&mut self, at: DVec3) -> String {
        self.add(format!("CARTESIAN_POINT('',{})", triple(self.manner.frame.transform_point3(at) / self.unit())))
    }

    pub fn direction(&mut self, along: DVec3) -> String {
        self.add(format!("DIRECTION('',{})", triple(self.manner.frame.transform_vector3(along))))
    }

    pub fn vector(&mut self, along: DVec3) -> String {
        let (direction, length) = (self.direction(along.normalize()), self.length(along.length()));
        self.add(format!("VECTOR('',{direction},{length})"))
    }

    pub fn frame(&mut self, at: DVec3, axis: DVec3, across: DVec3) -> String {
        let (at, axis, across) = (self.point(at), self.direction(axis), self.direction(across));
        self.add(format!("AXIS2_PLACEMENT_3D('',{at},{axis},{across})"))
    }

    pub fn upright(&mut self, height: f64) -> String {
        self.frame(DVec3::Z * height, DVec3::Z, DVec3::X)
    }

    pub fn vertex(&mut self, at: DVec3) -> String {
        let point = self.point(at);
        self.add(format!("VERTEX_POINT('',{point})"))
    }

    pub fn line(&mut self, from: DVec3, to: DVec3) -> String {
        let (origin, step) = (self.point(from), self.vector(to - from));
        self.add(format!("LINE('',{origin},{step})"))
    }

    pub fn circle(&mut self, centre: DVec3, axis: DVec3, across: DVec3, radius: f64) -> String {
        let (frame, radius) = (self.frame(centre, axis, across), self.length(radius));
        self.add(format!("CIRCLE('',{frame},{radius})"))
    }

    /// From one vertex to the other along the curve's own direction.
    pub fn edge(&mut self, from: &str, to: &str, curve: &str) -> Use {
        let is_forward = !self.is_turned();
        let (start, end) = if is_forward { (from, to) } else { (to, from) };
        (self.add(format!("EDGE_CURVE('',{start},{end},{curve},{})", flag(is_forward))), is_forward)
    }

    /// `loops` have the face on their left from outside.
    pub fn face(&mut self, surface: &str, same_sense: bool, loops: &[Vec<Use>]) {
        let mut bounds = Vec::new();
        for uses in loops {
            let is_forward = !self.is_turned();
            let mut edges: Vec<String> = uses
                .iter()
                .map(|(edge, way)| self.add(format!("ORIENTED_EDGE('',*,*,{edge},{})", flag(*way == is_forward))))
                .collect();
            if !is_forward {
                edges.reverse();
            }
            let path = self.add(format!("EDGE_LOOP('',({}))", edges.join(",")));
            bounds.push(self.add(format!("FACE_BOUND('',{path},{})", flag(is_forward))));
        }
        let face = self.add(format!("ADVANCED_FACE('',({}),{surface},{})", bounds.join(","), flag(same_sense)));
        self.faces.push(face);
    }

    /// Makes a face's flag false, and changes nothing else.
    pub fn spoil_sense(&mut self, face: usize) {
        let own = self.records.iter_mut().find(|record| record.starts_with(&format!("{}=", self.faces[face])));
        own.into_iter().for_each(|record| *record = record.replace(".T.);", ".F.);"));
    }

    /// Takes the faces so far.
    pub fn shell(&mut self, entity: &str) -> String {
        let faces = std::mem::take(&mut self.faces).join(",");
        self.add(format!("{entity}('',({faces}))"))
    }

    pub fn solid(mut self) -> StepFile {
        let shell = self.shell("CLOSED_SHELL");
        let solid = self.add(format!("MANIFOLD_SOLID_BREP('',{shell})"));
        self.file(&solid)
    }

    pub fn sheet(mut self) -> StepFile {
        let shell = self.shell("OPEN_SHELL");
        let sheet = self.add(format!("SHELL_BASED_SURFACE_MODEL('',({shell}))"));
        self.file(&sheet)
    }

    pub fn file(self, items: &str) -> StepFile {
        let units = if self.manner.is_customary { "#14,#15" } else { "#10,#11" };
        with_part(AP242, &format!("{}\n{}", part_with(units, items), self.records.join("\n")))
    }
}

/// The shape of the definition #6, in the representation #19. The units are #10 and #11, or #14 and #15.
pub fn part_with(units: &str, items: &str) -> String {
    format!(
        "#10=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
        #11=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
        #12=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#10);
        #13=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.01745),#11);
        #14=(CONVERSION_BASED_UNIT('INCH',#12)LENGTH_UNIT()NAMED_UNIT(*));
        #15=(CONVERSION_BASED_UNIT('DEGREE',#13)NAMED_UNIT(*)PLANE_ANGLE_UNIT());
        #16=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT(({units}))REPRESENTATION_CONTEXT('',''));
        #17=PRODUCT_DEFINITION_SHAPE('','',#6);
        #18=SHAPE_DEFINITION_REPRESENTATION(#17,#19);
        #19=SHAPE_REPRESENTATION('',({items}),#16);"
    )
}

pub fn back((edge, is_forward): &Use) -> Use {
    (edge.clone(), !is_forward)
}

/// One side of an outline in a plane: straight, or an arc that sweeps so far to the left.
#[derive(Clone, Copy, Debug)]
pub struct Side {
    pub from: DVec2,
    pub to: DVec2,
    pub sweep: f64,
}

impl Side {
    pub fn centre(&self) -> DVec2 {
        self.from.midpoint(self.to) + (self.to - self.from).perp() / (2.0 * (self.sweep / 2.0).tan())
    }

    pub fn radius(&self) -> f64 {
        self.centre().distance(self.from)
    }

    fn at(&self, share: f64) -> DVec2 {
        if self.sweep == 0.0 {
            return self.from.lerp(self.to, share);
        }
        self.centre() + DVec2::from_angle(self.sweep * share).rotate(self.from - self.centre())
    }

    /// Its control points with their weights, its degree, and its knots.
    fn spline(&self) -> (Vec<(DVec2, f64)>, usize, [&'static str; 2]) {
        if self.sweep == 0.0 {
            return (vec![(self.from, 1.0), (self.to, 1.0)], 1, ["(2,2)", "(0.,1.)"]);
        }
        let (points, knots) = arc_spline((self.from - self.centre()).to_angle(), self.sweep);
        (points.into_iter().map(|(point, weight)| (self.centre() + point * self.radius(), weight)).collect(), 2, knots)
    }

    /// As a curve in the plane of two axes.
    fn curve(&self, writer: &mut Writer, origin: DVec3, [x, y]: [DVec3; 2]) -> String {
        let placed = |point: DVec2| origin + x * point.x + y * point.y;
        if self.sweep == 0.0 {
            return writer.line(placed(self.from), placed(self.to));
        }
        writer.circle(placed(self.centre()), x.cross(y) * self.sweep.signum(), x, self.radius())
    }
}

/// The integral along an outline of a function of the point and the step.
pub fn along(sides: &[Side], function: impl Fn(DVec2, DVec2) -> f64) -> f64 {
    const STEPS: u32 = 2000;
    let piece = |side: &Side, step: u32| {
        let [from, middle, to] = [0.0, 0.5, 1.0].map(|it| side.at((f64::from(step) + it) / f64::from(STEPS)));
        function(middle, to - from)
    };
    sides.iter().flat_map(|side| (0..STEPS).map(move |step| (side, step))).map(|(side, step)| piece(side, step)).sum()
}

/// Which entity a swept side is written as.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Elementary,
    Swept,
    Spline,
}

/// How a face that goes all round is bounded.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cut {
    Seam,
    Rings,
    Halves,
}

fn spline_surface(
    writer: &mut Writer,
    rows: Vec<Vec<(DVec3, f64)>>,
    degrees: [usize; 2],
    knots: [[&str; 2]; 2],
) -> String {
    let mut table = |each: &mut dyn FnMut(&mut Writer, &(DVec3, f64)) -> String| {
        let rows =
            rows.iter().map(|row| format!("({})", Vec::from_iter(row.iter().map(|it| each(writer, it))).join(",")));
        Vec::from_iter(rows).join(",")
    };
    let (points, weights) = (table(&mut |writer, it| writer.point(it.0)), table(&mut |_, it| format!("{:.15E}", it.1)));
    let ([u, v], [[u_counts, us], [v_counts, vs]]) = (degrees, knots);
    writer.add(format!(
        "(BOUNDED_SURFACE()B_SPLINE_SURFACE({u},{v},({points}),.UNSPECIFIED.,.F.,.F.,.F.)\
         B_SPLINE_SURFACE_WITH_KNOTS({u_counts},{v_counts},{us},{vs},.UNSPECIFIED.)GEOMETRIC_REPRESENTATION_ITEM()\
         RATIONAL_B_SPLINE_SURFACE(({weights}))REPRESENTATION_ITEM('')SURFACE())"
    ))
}

/// The surface that a side makes about the z axis, and whether its normal points to the side's right.
fn turned(writer: &mut Writer, side: &Side, form: Form) -> (String, bool) {
    let way = side.to - side.from;
    if form == Form::Spline {
        let ((round, round_knots), (profile, degree, knots)) = (arc_spline(0.0, TAU), side.spline());
        let row = |(outward, own): &(DVec2, f64)| {
            profile.iter().map(|(it, weight)| ((outward * it.x).extend(it.y), own * weight)).collect()
        };
        return (spline_surface(writer, round.iter().map(row).collect(), [2, degree], [round_knots, knots]), true);
    }
    if form == Form::Swept {
        let mut curve = side.curve(writer, DVec3::ZERO, [DVec3::X, DVec3::Z]);
        if side.sweep != 0.0 {
            let [from, to] = [side.from, side.to].map(|it| writer.point(DVec3::new(it.x, 0.0, it.y)));
            curve = writer.add(format!("TRIMMED_CURVE('',{curve},({from}),({to}),.T.,.CARTESIAN.)"));
        }
        let (origin, axis) = (writer.point(DVec3::ZERO), writer.direction(DVec3::Z));
        let axis = writer.add(format!("AXIS1_PLACEMENT('',{origin},{axis})"));
        return (writer.add(format!("SURFACE_OF_REVOLUTION('',{curve},{axis})")), true);
    }
    let (record, same_sense) = if side.sweep != 0.0 {
        let (centre, frame) = (side.centre(), writer.upright(side.centre().y));
        let (major, minor) = (writer.length(centre.x), writer.length(side.radius()));
        let is_sphere = centre.x.abs() < 1e-9;
        let record = if is_sphere {
            format!("SPHERICAL_SURFACE('',{frame},{minor})")
        } else {
            format!("TOROIDAL_SURFACE('',{frame},{major},{minor})")
        };
        (record, side.sweep > 0.0)
    } else if way.y == 0.0 {
        (format!("PLANE('',{})", writer.upright(side.from.y)), way.x < 0.0)
    } else if way.x == 0.0 {
        (format!("CYLINDRICAL_SURFACE('',{},{})", writer.upright(0.0), writer.length(side.from.x)), way.y > 0.0)
    } else {
        let frame = writer.frame(DVec3::Z * side.from.y, DVec3::Z * (way.x * way.y).signum(), DVec3::X);
        (
            format!(
                "CONICAL_SURFACE('',{frame},{},{})",
                writer.length(side.from.x),
                writer.angle((way.x / way.y).abs().atan())
            ),
            way.y > 0.0,
        )
    };
    (writer.add(record), same_sense)
}

/// Turns an outline of radii and heights, which runs counter-clockwise, about the z axis. It is either closed, or
/// starts and ends on the axis.
pub fn revolve(writer: &mut Writer, sides: &[Side], form: Form, cut: Cut) {
    let angles: &[f64] = if cut == Cut::Halves { &[0.0, PI] } else { &[0.0] };
    let is_closed = sides[0].from == sides[sides.len() - 1].to;
    let corners = sides.iter().map(|side| side.from).chain((!is_closed).then(|| sides[sides.len() - 1].to));
    // For each corner: its vertex at each angle, and the arcs from there on.
    let mut levels: Vec<(Vec<String>, Vec<Use>)> = Vec::new();
    for corner in corners {
        let mut vertices: Vec<String> =
            angles.iter().map(|&it| writer.vertex((DVec2::from_angle(it) * corner.x).extend(corner.y))).collect();
        let mut arcs = Vec::new();
        if corner.x == 0.0 {
            vertices = vec![vertices[0].clone(); angles.len()];
        } else {
            let circle = writer.circle(DVec3::Z * corner.y, DVec3::Z, DVec3::X, corner.x);
            arcs.extend(
                (0..angles.len()).map(|at| writer.edge(&vertices[at], &vertices[(at + 1) % angles.len()], &circle)),
            );
        }
        levels.push((vertices, arcs));
    }
    for (number, side) in sides.iter().enumerate() {
        let ((surface, same_sense), (low, high)) =
            (turned(writer, side, form), (&levels[number], &levels[(number + 1) % levels.len()]));
        let is_plane = form == Form::Elementary && side.sweep == 0.0 && side.from.y == side.to.y;
        if cut == Cut::Rings || (is_plane && cut == Cut::Seam) {
            let loops = low.1.iter().cloned().chain(high.1.iter().map(back)).map(|ring| vec![ring]);
            writer.face(&surface, same_sense, &Vec::from_iter(loops));
            continue;
        }
        let mut seams = Vec::new();
        for (at, &angle) in angles.iter().enumerate() {
            let curve = side.curve(writer, DVec3::ZERO, [DVec2::from_angle(angle).extend(0.0), DVec3::Z]);
            seams.push(writer.edge(&low.0[at], &high.0[at], &curve));
        }
        for at in 0..angles.len() {
            let uses = [
                low.1.get(at).cloned(),
                Some(seams[(at + 1) % angles.len()].clone()),
                high.1.get(at).map(back),
                Some(back(&seams[at])),
            ];
            writer.face(&surface, same_sense, &[uses.into_iter().flatten().collect()]);
        }
    }
}

/// The surface that a side makes along z, and whether its normal points to the side's right.
fn drawn(writer: &mut Writer, side: &Side, height: f64, form: Form) -> (String, bool) {
    let record = if form == Form::Spline {
        let (profile, degree, knots) = side.spline();
        let rows =
            profile.iter().map(|&(point, weight)| vec![(point.extend(0.0), weight), (point.extend(height), weight)]);
        return (spline_surface(writer, rows.collect(), [degree, 1], [knots, ["(2,2)", "(0.,1.)"]]), true);
    } else if form == Form::Swept {
        let (curve, step) = (side.curve(writer, DVec3::ZERO, [DVec3::X, DVec3::Y]), writer.vector(DVec3::Z * 3.0));
        format!("SURFACE_OF_LINEAR_EXTRUSION('',{curve},{step})")
    } else if side.sweep == 0.0 {
        format!(
            "PLANE('',{})",
            writer.frame(side.from.extend(0.0), -(side.to - side.from).perp().extend(0.0), DVec3::Z)
        )
    } else {
        let (frame, radius) =
            (writer.frame(side.centre().extend(0.0), DVec3::Z, DVec3::X), writer.length(side.radius()));
        return (writer.add(format!("CYLINDRICAL_SURFACE('',{frame},{radius})")), side.sweep > 0.0);
    };
    (writer.add(record), true)
}

/// Draws outlines out along z. Each has the material on its left.
pub fn extrude(writer: &mut Writer, outlines: &[Vec<Side>], height: f64, form: Form) {
    let (mut bottom, mut top) = (Vec::new(), Vec::new());
    for sides in outlines {
        let next = |at: usize| (at + 1) % sides.len();
        let [(low_vertices, low), (high_vertices, high)] = [0.0, height].map(|z| {
            let vertices: Vec<String> = sides.iter().map(|side| writer.vertex(side.from.extend(z))).collect();
            let edge = |(at, side): (usize, &Side)| {
                let curve = side.curve(writer, DVec3::Z * z, [DVec3::X, DVec3::Y]);
                writer.edge(&vertices[at], &vertices[next(at)], &curve)
            };
            let edges: Vec<Use> = sides.iter().enumerate().map(edge).collect();
            (vertices, edges)
        });
        let mut posts = Vec::new();
        for (at, side) in sides.iter().enumerate() {
            let line = writer.line(side.from.extend(0.0), side.from.extend(height));
            posts.push(writer.edge(&low_vertices[at], &high_vertices[at], &line));
        }
        for (at, side) in sides.iter().enumerate() {
            let (surface, same_sense) = drawn(writer, side, height, form);
            writer.face(
                &surface,
                same_sense,
                &[vec![low[at].clone(), posts[next(at)].clone(), back(&high[at]), back(&posts[at])]],
            );
        }
        bottom.push(low.iter().rev().map(back).collect());
        top.push(high);
    }
    for (z, loops) in [(0.0, bottom), (height, top)] {
        let frame = writer.upright(z);
        let plane = writer.add(format!("PLANE('',{frame})"));
        writer.face(&plane, z > 0.0, &loops);
    }
}

/// The sides between points, with the sweep of each.
pub fn outline(points: &[DVec2], sweeps: &[f64], is_closed: bool) -> Vec<Side> {
    let side = |at: usize| Side {
        from: points[at],
        to: points[(at + 1) % points.len()],
        sweep: sweeps.get(at).copied().unwrap_or(0.0),
    };
    (0..points.len() - usize::from(!is_closed)).map(side).collect()
}
