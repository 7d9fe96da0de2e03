//! Reads a job's numbers, in the format that `tag.rs` describes. It trusts none of them.

use crate::curve::{self, Curve, Stretch};
use crate::edge::Edge;
use crate::face::{Bounds, Face, Ready, Source};
use crate::fault::Fault;
use crate::limits::{MAX_DEGREE, MAX_NESTING};
use crate::spline::{Knots, SplineCurve, SplineSurface};
use crate::surface::{Form, Surface};
use crate::tag;
use glam::{DAffine3, DVec2, DVec3, DVec4};
use std::rc::Rc;

/// Where a body's faces and edges start.
pub(crate) struct Body {
    pub first_face: usize,
    pub first_edge: usize,
    pub is_solid: bool,
}

#[derive(Default)]
pub(crate) struct Input {
    pub bodies: Vec<Body>,
    pub faces: Vec<Face>,
    pub edges: Vec<Edge>,
}

/// A curve or a surface, with the length of the row of others that it is defined by.
type Entry<T> = (Result<Rc<T>, Fault>, usize);

#[derive(Default)]
struct Reader<'w> {
    words: &'w [f64],
    curves: Vec<Entry<Curve>>,
    surfaces: Vec<Entry<Surface>>,
    points: Vec<Rc<[DVec3]>>,
    /// Of the entry that is being read.
    depth: usize,
    input: Input,
}

/// `None` where the numbers are no job. A curve or surface that makes no sense costs only what uses it.
pub(crate) fn read(words: &[f64]) -> Option<Input> {
    let mut reader = Reader { words, ..Reader::default() };
    while !reader.words.is_empty() {
        reader.depth = 0;
        match reader.number()? as u8 {
            kind @ tag::LINE..=tag::STRIP => {
                let curve = reader.curve_form(kind)?.and_then(Curve::new).map(Rc::new);
                reader.curves.push((curve, reader.depth));
            }
            kind @ tag::PLANE..=tag::OFFSET_SURFACE => {
                let surface = reader.surface_form(kind)?.and_then(Surface::new).map(Rc::new);
                reader.surfaces.push((surface, reader.depth));
            }
            kind => reader.topology(kind)?,
        }
    }
    Some(reader.input)
}

fn earlier<T>(entries: &[Entry<T>], number: f64, depth: &mut usize) -> Option<Result<Rc<T>, Fault>> {
    if number == tag::BROKEN {
        return Some(Err(Fault::Unread));
    }
    let (entry, own) = entries.get(number as usize)?;
    *depth = (*depth).max(own + 1);
    Some(if *own > MAX_NESTING { Err(Fault::TooLarge) } else { entry.clone() })
}

impl Reader<'_> {
    fn number(&mut self) -> Option<f64> {
        self.words.split_off_first().copied().filter(|number| number.is_finite())
    }

    fn flag(&mut self) -> Option<bool> {
        Some(self.number()? != 0.0)
    }

    fn pair(&mut self) -> Option<DVec2> {
        Some(DVec2::new(self.number()?, self.number()?))
    }

    fn point(&mut self) -> Option<DVec3> {
        Some(self.pair()?.extend(self.number()?))
    }

    fn frame(&mut self) -> Option<DAffine3> {
        let origin = self.point()?;
        Some(DAffine3::from_cols(self.point()?, self.point()?, self.point()?, origin))
    }

    fn several<T>(&mut self, count: usize, member: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut members = Vec::with_capacity(count.min(self.words.len()));
        for _ in 0..count {
            members.push(member(self)?);
        }
        Some(members)
    }

    fn list<T>(&mut self, member: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let count = self.number()? as usize;
        self.several(count, member)
    }

    fn curve(&mut self) -> Option<Result<Rc<Curve>, Fault>> {
        let number = self.number()?;
        earlier(&self.curves, number, &mut self.depth)
    }

    fn surface(&mut self) -> Option<Result<Rc<Surface>, Fault>> {
        let number = self.number()?;
        earlier(&self.surfaces, number, &mut self.depth)
    }

    /// Also gives the number of control points.
    fn knots(&mut self) -> Option<(Result<Knots, Fault>, usize)> {
        let (degree, count) = ((self.number()? as usize).min(MAX_DEGREE + 1), self.number()? as usize);
        let length = Some(count).filter(|&count| count <= self.words.len())? + degree + 1;
        let made = |knot: &dyn Fn(usize) -> f64| (0..length).map(knot).collect();
        let values = match self.number()? as u8 {
            tag::UNIFORM_KNOTS => made(&|index| index as f64 - degree as f64),
            tag::QUASI_UNIFORM_KNOTS => made(&|index| index.min(count).saturating_sub(degree) as f64),
            tag::BEZIER_KNOTS => made(&|index| (index.min(count).saturating_sub(1) / degree.max(1)) as f64),
            tag::LISTED_KNOTS => {
                let repeated = |pair: DVec2| std::iter::repeat_n(pair.y, pair.x as usize);
                self.list(Self::pair)?.into_iter().flat_map(repeated).take(length + 1).collect()
            }
            _ => return None,
        };
        Some((Knots::new(degree, count, values), count))
    }

    fn control_points(&mut self, count: usize) -> Option<Result<Vec<DVec4>, Fault>> {
        let has_weights = self.flag()?;
        let mut points = self.several(count, |it| Some(it.point()?.extend(1.0)))?;
        for point in points.iter_mut().filter(|_| has_weights) {
            *point *= self.number()?;
        }
        Some(if points.iter().all(|point| point.w > 0.0) { Ok(points) } else { Err(Fault::BadSpline) })
    }

    fn trimmed(&mut self) -> Option<Result<curve::Form, Fault>> {
        let (curve, is_forward, mut ends) = (self.curve()?, self.flag()?, [0.0; 2]);
        for (which, end) in ends.iter_mut().enumerate() {
            *end = if self.flag()? {
                let point = self.point()?;
                curve.as_ref().map_or(0.0, |it| it.parameter_near(point, if is_forward { which } else { 1 - which }))
            } else {
                self.number()?
            };
        }
        Some(curve.map(|curve| curve::Form::Chain(vec![Stretch { ends: curve.way(ends, is_forward), curve }])))
    }

    fn strip(&mut self) -> Option<Result<curve::Form, Fault>> {
        let (number, used) = (self.number()? as usize, self.list(Self::number)?);
        let (all, count) = (self.points.get(number)?, used.len());
        let point = |index: f64| Some(all.get((index as usize).checked_sub(1)?)?.extend(1.0));
        let points = used.into_iter().map(point).collect::<Option<_>>().ok_or(Fault::BadIndex);
        let knots =
            Knots::new(1, count, (0..count + 2).map(|index| index.min(count).saturating_sub(1) as f64).collect());
        Some(points.and_then(|points| Ok(curve::Form::Spline(SplineCurve { knots: knots?, points }))))
    }

    fn curve_form(&mut self, kind: u8) -> Option<Result<curve::Form, Fault>> {
        use curve::Form;
        Some(match kind {
            tag::LINE => Ok(Form::Line(self.point()?, self.point()?)),
            tag::ELLIPSE => Ok(Form::Ellipse(self.frame()?, self.pair()?)),
            tag::HYPERBOLA => Ok(Form::Hyperbola(self.frame()?, self.pair()?)),
            tag::PARABOLA => Ok(Form::Parabola(self.frame()?, self.number()?)),
            tag::SPLINE_CURVE => {
                let (knots, count) = self.knots()?;
                self.control_points(count)?.and_then(|points| Ok(Form::Spline(SplineCurve { knots: knots?, points })))
            }
            tag::TRIMMED => self.trimmed()?,
            tag::COMPOSITE => {
                let whole = |(curve, is_forward): (Result<Rc<Curve>, Fault>, bool)| {
                    let [low, high] = curve.clone()?.domain.range;
                    Ok(Stretch { curve: curve?, ends: if is_forward { [low, high] } else { [high, low] } })
                };
                let segments = self.list(|it| Some((it.curve()?, it.flag()?)))?;
                segments.into_iter().map(whole).collect::<Result<_, _>>().map(Form::Chain)
            }
            tag::STRIP => self.strip()?,
            tag::ON_SURFACE => {
                let (surface, curve, scale) = (self.surface()?, self.curve()?, self.pair()?);
                surface.and_then(|surface| Ok(on_surface(surface, curve?, scale)))
            }
            tag::OFFSET_CURVE => {
                let (curve, distance, direction) = (self.curve()?, self.number()?, self.point()?);
                curve.map(|curve| offset(curve, distance, direction))
            }
            _ => return None,
        })
    }

    fn surface_form(&mut self, kind: u8) -> Option<Result<Form, Fault>> {
        Some(match kind {
            tag::PLANE => Ok(Form::Plane(Some(self.frame()?))),
            tag::ANY_PLANE => Ok(Form::Plane(None)),
            tag::CONE => {
                let (frame, radius, side) = (self.frame()?, self.number()?, DVec2::from_angle(self.number()?));
                Ok(Form::Cone { frame, radius, slope: side.y / side.x })
            }
            tag::SPHERE => Ok(Form::Sphere(self.frame()?, self.number()?)),
            tag::TORUS => {
                let (frame, major, minor, lobe) = (self.frame()?, self.number()?, self.number()?, self.number()?);
                let major = if lobe != 0.0 && major.abs() < minor { major.copysign(lobe) } else { major };
                Ok(Form::Torus { frame, major, minor, is_either: lobe == 0.0 && major.abs() < minor })
            }
            tag::SPLINE_SURFACE => {
                let ((u, rows), (v, columns)) = (self.knots()?, self.knots()?);
                let points = self.control_points(rows.checked_mul(columns)?)?;
                points.and_then(|points| Ok(Form::Spline(SplineSurface { knots: [u?, v?], points })))
            }
            tag::EXTRUSION => {
                let (curve, step) = (self.curve()?, self.point()?);
                curve.map(|curve| Form::Extrusion(curve, step))
            }
            tag::REVOLUTION => {
                let (frame, curve) = (self.frame()?, self.curve()?);
                curve.map(|curve| Form::Revolution(curve, frame))
            }
            _ => {
                let (basis, distance) = (self.surface()?, self.number()?);
                basis.map(|basis| match &basis.form {
                    Form::Offset(inner, before) => Form::Offset(inner.clone(), before + distance),
                    _ => Form::Offset(basis, distance),
                })
            }
        })
    }

    fn topology(&mut self, kind: u8) -> Option<()> {
        if kind == tag::BODY {
            let (first_face, first_edge, is_solid) = (self.input.faces.len(), self.input.edges.len(), self.flag()?);
            self.input.bodies.push(Body { first_face, first_edge, is_solid });
            return Some(());
        }
        let own_edges = self.input.bodies.last()?.first_edge..self.input.edges.len();
        let face = match kind {
            tag::EDGE => {
                let curve = self.curve()?;
                let ends = if self.flag()? { Some(([self.point()?, self.point()?], self.flag()?)) } else { None };
                self.input.edges.push(Edge { curve, ends, level: 0, samples: None });
                return Some(());
            }
            tag::POINTS => {
                let points = self.list(Self::point)?;
                self.points.push(points.into());
                return Some(());
            }
            tag::FACE => {
                let (surface, same_sense, is_reversed, bounds_void) =
                    (self.surface()?, self.flag()?, self.flag()?, self.flag()?);
                let edge = |it: &mut Self| {
                    Some((Some(it.number()? as usize).filter(|it| own_edges.contains(it))?, it.flag()?))
                };
                let loops = self.list(|it| it.list(edge))?;
                Face {
                    source: Source::Exact { surface, same_sense, bounds: Bounds::Loops(loops) },
                    is_reversed,
                    bounds_void,
                }
            }
            tag::PATCH => {
                let (surface, same_sense, u, v) = (self.surface()?, self.flag()?, self.pair()?, self.pair()?);
                let bounds = Bounds::Window([DVec2::new(u.x, v.x), DVec2::new(u.y, v.y)]);
                Face { source: Source::Exact { surface, same_sense, bounds }, is_reversed: false, bounds_void: false }
            }
            tag::TRIANGLES => {
                let (number, is_reversed) = (self.number()? as usize, self.flag()?);
                let index = |it: &mut Self| Some(it.number()? as u32);
                let (points, used, normals) =
                    (self.points.get(number)?.clone(), self.list(index)?, self.list(Self::point)?);
                let triangles = self.list(|it| Some([index(it)?, index(it)?, index(it)?]))?;
                Face {
                    source: Source::Ready(Ready { points, used, normals, triangles }),
                    is_reversed,
                    bounds_void: false,
                }
            }
            _ => return None,
        };
        self.input.faces.push(face);
        Some(())
    }
}

fn on_surface(surface: Rc<Surface>, curve: Rc<Curve>, scale: DVec2) -> curve::Form {
    let basis = curve.clone();
    let at = move |t| {
        let (uv, slope) = curve.at(t);
        let [point, by_u, by_v] = surface.at(uv.truncate() * scale);
        (point, by_u * slope.x * scale.x + by_v * slope.y * scale.y)
    };
    curve::Form::Derived(basis, Box::new(at))
}

fn offset(curve: Rc<Curve>, distance: f64, direction: DVec3) -> curve::Form {
    let (basis, step) = (curve.clone(), 1e-6 * (curve.domain.share(1.0) - curve.domain.share(0.0)));
    let at = move |t| {
        let aside = |slope: DVec3| direction.cross(slope).normalize_or_zero() * distance;
        let (point, slope) = curve.at(t);
        (point + aside(slope), slope + (aside(curve.at(t + step).1) - aside(slope)) / step)
    };
    curve::Form::Derived(basis, Box::new(at))
}
