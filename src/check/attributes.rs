//! What the schemas do not say of their attributes: how much depends on them.

use crate::schema::Slot;

/// Each by its declaring entity and its name.
type Table = &'static [(&'static str, &'static str)];

/// Hints, bookkeeping and fine points of appearance, and what follows from other values.
pub(super) const INCIDENTAL: Table = &[
    ("annotation_placeholder_occurrence", "line_spacing"),
    ("application_protocol_definition", "application_protocol_year"),
    ("b_spline_curve", "closed_curve"),
    ("b_spline_curve", "curve_form"),
    ("b_spline_curve", "self_intersect"),
    ("b_spline_curve_with_knots", "knot_spec"),
    ("b_spline_surface", "self_intersect"),
    ("b_spline_surface", "surface_form"),
    ("b_spline_surface", "u_closed"),
    ("b_spline_surface", "v_closed"),
    ("b_spline_surface_with_knots", "knot_spec"),
    ("composite_curve", "self_intersect"),
    ("composite_curve_segment", "transition"),
    ("curve_style", "curve_font"),
    ("curve_style", "curve_width"),
    ("document", "kind"),
    ("ifcapplication", "applicationdeveloper"),
    ("ifccompositecurve", "selfintersect"),
    ("ifcownerhistory", "changeaction"),
    ("ifcownerhistory", "creationdate"),
    ("ifcownerhistory", "owningapplication"),
    ("ifcownerhistory", "owninguser"),
    ("named_unit", "dimensions"),
    ("offset_curve_3d", "self_intersect"),
    ("offset_surface", "self_intersect"),
    ("over_riding_styled_item", "over_ridden_style"),
    ("product_definition_formation_with_specified_source", "make_or_buy"),
    ("shape_aspect", "product_definitional"),
    ("surface_style_rendering", "rendering_method"),
    ("text_literal_with_extent", "extent"),
];

/// The lists of geometric entities that only gather things.
pub(super) const MAY_BE_EMPTY: Table = &[
    ("brep_with_voids", "voids"),
    ("draughting_callout", "contents"),
    ("geometric_set", "elements"),
    ("styled_item", "styles"),
    ("tessellated_geometric_set", "children"),
];

/// The lists, outside geometric entities, without which a shape, a unit or a tolerance has no meaning.
pub(super) const NEVER_EMPTY: Table = &[
    ("datum_system", "constituents"),
    ("derived_unit", "elements"),
    ("geometric_tolerance_with_datum_reference", "datum_system"),
    ("global_unit_assigned_context", "units"),
    ("ifcderivedunit", "elements"),
    ("ifcproductrepresentation", "representations"),
    ("ifcrepresentation", "items"),
    ("ifcunitassignment", "units"),
];

/// What a remark is about, besides an assignment's items.
pub(super) const SUBJECTS: Table = &[
    ("description_attribute", "described_item"),
    ("id_attribute", "identified_item"),
    ("invisibility", "invisible_items"),
    ("item_identified_representation_usage", "definition"),
    ("item_identified_representation_usage", "identified_item"),
    ("item_identified_representation_usage", "used_representation"),
    ("name_attribute", "named_item"),
    ("presentation_layer_assignment", "assigned_items"),
    ("property_definition", "definition"),
    ("role_association", "item_with_role"),
];

pub(super) fn lists(table: Table, slot: &Slot) -> bool {
    table.contains(&(&slot.owner, &slot.name))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_is_in_the_dictionary() {
        let dictionary = include_str!("../../dictionary/declarations.txt");
        for (owner, name) in [INCIDENTAL, MAY_BE_EMPTY, NEVER_EMPTY, SUBJECTS].concat() {
            let mut words = dictionary
                .lines()
                .filter(|line| line.split(' ').next() == Some(owner))
                .flat_map(|line| line.split(' '));
            assert!(words.any(|word| word.split(['?', ':']).next() == Some(name)), "{owner}.{name}");
        }
    }
}
