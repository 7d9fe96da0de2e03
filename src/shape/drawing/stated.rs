//! The volume, area and centroid that the writer states, so that a reader can check its own: the CAx-IF's geometric
//! validation properties.

use super::frame::{self, Units};
use crate::graph::{Instance, attr, entity};
use crate::resolve::values::scale::{self, AMOUNT, UNIT};
use crate::shape::contents::{self, DEFINED};
use crate::words::plain;
use serde::Serialize;

#[derive(Serialize)]
pub struct Stated {
    /// The item that holds the value.
    pub id: u64,
    /// "volume", "area" or "centroid".
    pub property: &'static str,
    /// One number or three, in millimetres.
    pub value: Vec<f64>,
}

fn read(item: &Instance, representation: &Instance) -> Option<Stated> {
    let name = plain(&item.get(attr!(representation_item.name)).brief_text().unwrap_or_default());
    // These are of the loose surfaces and curves, or of a tessellated copy, and not of the solids.
    if ["independent", "tessellated", "curve", "surface cent", "box", "sampl", "notional", "wetted "]
        .iter()
        .any(|word| name.contains(word) && name != "wetted area measure")
    {
        return None;
    }
    let units = Units::of(representation);
    if item.is_a(entity!(cartesian_point)) {
        let is_centre = name.contains("cent") || name.is_empty();
        return Some(Stated {
            id: item.id(),
            property: "centroid",
            value: frame::point(item, units).ok().filter(|_| is_centre)?.to_array().into(),
        });
    }
    let (property, power) = match &*item.get(AMOUNT).type_name()? {
        "VOLUME_MEASURE" => ("volume", 3),
        "AREA_MEASURE" => ("area", 2),
        _ => return None,
    };
    // Some writers give an area or a volume the unit of its lengths.
    let unit =
        scale::of(&item.follow(UNIT)?).filter(|it| it.base == "METRE" && (it.power == power || it.power == 1))?;
    let factor = unit.factor.powi(power / unit.power) * 1e3_f64.powi(power);
    Some(Stated { id: item.id(), property, value: vec![item.get(AMOUNT).number()? * factor] })
}

fn add(owner: &Instance, found: &mut Vec<Stated>) {
    for property in
        owner.users(DEFINED).filter(|it| it.get(attr!(property_definition.name)).says("geometric validation property"))
    {
        for representation in contents::representing(&property).into_iter().map(|it| owner.graph.at(it)) {
            for stated in representation
                .get(attr!(representation.items))
                .targets()
                .take(16)
                .filter_map(|it| read(&it, &representation))
            {
                if found.iter().all(|other| other.property != stated.property) {
                    found.push(stated);
                }
            }
        }
    }
}

/// Those of a single body, which hang on an aspect of the shape, count where the part is that body alone.
pub(super) fn of(definition: &Instance, is_one_body: bool) -> Vec<Stated> {
    let mut found = Vec::new();
    add(definition, &mut found);
    for shape in contents::shapes(definition) {
        add(&shape, &mut found);
        for aspect in shape.users(attr!(shape_aspect.of_shape)).filter(|_| is_one_body) {
            let mut own = Vec::new();
            add(&aspect, &mut own);
            // An aspect that has no volume is a face.
            if found.is_empty() && own.iter().any(|it| it.property == "volume") {
                found = own;
            }
        }
    }
    found
}
