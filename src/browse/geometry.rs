//! What a definition's own shape holds, for its product's record. Nothing here needs meshing.

use crate::file::StepFile;
use crate::graph::{Instance, attr};
use crate::resolve::structure::product;
use crate::shape::body::{self, BodyKind, FACES};
use crate::shape::contents::{self, Contents};
use crate::shape::style::{self, Colour, Look};
use crate::shape::units;
use crate::words::shorten;
use rustc_hash::FxHashMap;
use serde::Serialize;

/// The shape of one definition, without that of its components.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Geometry {
    /// The definition's id.
    pub definition: u64,
    /// Empty where it has no geometry.
    pub bodies: Vec<Body>,
    /// The number of all bodies.
    pub body_count: usize,
    /// The number of faces in all bodies.
    pub face_count: usize,
    /// The faces that have a name.
    pub named_faces: Vec<NamedFace>,
    /// The number of all named faces.
    pub named_face_count: usize,
    /// Most used first.
    pub colours: Vec<ColourUse>,
    /// The layers that its bodies, faces and curves are on.
    pub layers: Vec<Layer>,
    /// The number of hidden bodies, and of hidden faces and curves in the others.
    pub hidden_count: usize,
    /// Such as "mm".
    pub length_unit: Option<String>,
    /// Such as "rad".
    pub angle_unit: Option<String>,
    /// The distance within which two points count as one, with its unit.
    pub accuracy: Option<String>,
}

/// A solid, a set of faces or curves, or a mesh.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Body {
    /// Its id.
    pub id: u64,
    /// Its name, if it has one.
    pub name: Option<String>,
    /// What it is made of.
    pub kind: BodyKind,
    /// The number of its faces.
    pub face_count: usize,
    /// The colour that all its faces have, or else its own, as `#rrggbb`.
    pub colour: Option<String>,
    /// The names of the layers that it is on.
    pub layers: Vec<String>,
    /// Whether the file marks it, or a layer of it, as invisible.
    pub hidden: bool,
}

/// A face that has a name.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct NamedFace {
    /// Its id.
    pub id: u64,
    /// Its name.
    pub name: String,
}

/// A colour, and how much has it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct ColourUse {
    /// As `#rrggbb`.
    pub colour: String,
    /// What the file calls it.
    pub name: Option<String>,
    /// Above 0 and up to 1. `None` where it is opaque.
    pub transparency: Option<f64>,
    /// The number of faces and free curves that are shown in it.
    pub count: usize,
}

/// A layer, and how much is on it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Layer {
    /// The id of the first assignment to a layer of this name.
    pub id: u64,
    /// Its name.
    pub name: String,
    /// The number of bodies, faces and curves on it.
    pub count: usize,
    /// Whether the file marks it as invisible.
    pub hidden: bool,
}

#[derive(Default)]
struct Survey {
    geometry: Geometry,
    colour_places: FxHashMap<u64, usize>,
    layer_places: FxHashMap<String, usize>,
}

impl Survey {
    fn layers(&mut self, item: &Instance) -> Vec<String> {
        let mut names = Vec::new();
        for layer in style::layers(item).into_iter().take(64) {
            let name = shorten(&layer.get(attr!(presentation_layer_assignment.name)).brief_text().unwrap_or_default());
            let layers = &mut self.geometry.layers;
            let place = *self.layer_places.entry(name.clone()).or_insert(layers.len());
            if place == layers.len() {
                layers.push(Layer { id: layer.id(), name: name.clone(), count: 0, hidden: style::is_hidden(&layer) });
            }
            if !names.contains(&name) {
                layers[place].count += 1;
                names.push(name);
            }
        }
        names
    }

    fn colour(&mut self, item: &Instance, colour: Colour, transparency: Option<f64>) {
        let (colours, transparency) = (&mut self.geometry.colours, transparency.filter(|&it| it > 0.0));
        let key = u64::from(colour.rgb) << 32 | (transparency.unwrap_or(0.0) * 1e6) as u64;
        let place = *self.colour_places.entry(key).or_insert(colours.len());
        if place == colours.len() {
            colours.push(ColourUse { colour: colour.text(), name: colour.name(item), transparency, count: 0 });
        }
        colours[place].count += 1;
    }

    fn body(&mut self, item: &Instance, kind: BodyKind, inherited: Look) {
        let (look, layers) = (Look::of(item).over(inherited), self.layers(item));
        let (mut holder, mut face_count, mut shared) = ((item.record, look), 0, None);
        for member in body::members(item) {
            let Some(inner) = item.graph.find(member.id) else { continue };
            if holder.0 != member.holder {
                holder = (member.holder, Look::of(&item.graph.at(member.holder)).over(look));
            }
            let (own, is_face) = (Look::of(&inner).over(holder.1), inner.is_a(FACES));
            let colour = own.colour(is_face);
            if let Some(colour) = colour {
                self.colour(item, colour, own.transparency);
            }
            let same = |shared: Option<Colour>| shared.filter(|it| Some(it.rgb) == colour.map(|it| it.rgb));
            shared = Some(shared.map_or(colour, same));
            face_count += usize::from(is_face);
            if inner.record != item.record {
                self.layers(&inner);
                self.geometry.hidden_count += usize::from(own.is_hidden && !look.is_hidden);
                let name = is_face.then(|| body::name(&inner)).flatten();
                self.geometry.named_faces.extend(name.map(|name| NamedFace { id: member.id, name }));
            }
        }
        let colour = shared.flatten().or(look.colour(kind != BodyKind::Wireframe)).map(Colour::text);
        let (id, name, hidden) = (item.id(), body::name(item), look.is_hidden);
        self.geometry.face_count += face_count;
        self.geometry.hidden_count += usize::from(hidden);
        self.geometry.bodies.push(Body { id, name, kind, face_count, colour, layers, hidden });
    }
}

fn survey(definition: &Instance, contents: Contents) -> Geometry {
    let (graph, mut survey, mut inherited) = (definition.graph, Survey::default(), (u32::MAX, Look::default()));
    for &contents::Body { record, kind, representation } in &contents.bodies {
        if inherited.0 != representation {
            inherited = (representation, Look::of(&graph.at(representation)));
        }
        survey.body(&graph.at(record), kind, inherited.1);
    }
    let mut geometry = survey.geometry;
    crate::order::sort_by(&mut geometry.colours, |a, b| b.count.cmp(&a.count));
    let first = contents.bodies.first().map(|body| body.representation).or(contents.representations.first().copied());
    let context = first.and_then(|representation| units::context(&graph.at(representation)));
    Geometry {
        definition: definition.id(),
        body_count: geometry.bodies.len(),
        named_face_count: geometry.named_faces.len(),
        length_unit: context.as_ref().and_then(|context| units::name(context, "METRE")),
        angle_unit: context.as_ref().and_then(|context| units::name(context, "RADIAN")),
        accuracy: context.as_ref().and_then(units::accuracy),
        ..geometry
    }
}

impl StepFile {
    /// One for each definition of each of the product's versions.
    pub(super) fn geometry(&self, product: &Instance, max_items: usize) -> Vec<Geometry> {
        let all = self.cache.get(&(product.record, max_items), || {
            let definitions = product::versions(product).flat_map(|version| product::definitions(&version));
            let bounded = |definition: Instance| {
                let contents = Contents::of_definition(&definition, self.facts.assembly(&self.graph));
                let mut geometry = survey(&definition, contents.with_insets(&definition));
                geometry.bodies.truncate(max_items);
                geometry.bodies.iter_mut().for_each(|body| body.layers.truncate(max_items));
                geometry.named_faces.truncate(max_items);
                geometry.colours.truncate(max_items);
                geometry.layers.truncate(max_items);
                geometry
            };
            definitions.take(max_items).map(bounded).collect::<Vec<_>>()
        });
        all.to_vec()
    }
}
