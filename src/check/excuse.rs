//! Tells the departures from a schema that lose nothing, which are warnings, from those that are errors.

use super::attributes::{self, INCIDENTAL, MAY_BE_EMPTY, NEVER_EMPTY, SUBJECTS};
use super::expectation::{Expectation, Expectations, Expected};
use super::flaw::{Flaw, Notation};
use crate::graph::{Instance, entity};
use crate::part21::{Kind, Node};
use crate::schema::{Edition, Simple, Slot};

#[derive(Clone, Copy)]
pub(super) enum Excuse {
    Harmless,
    AllowedIn(Edition),
}

/// The record in which a flaw was found.
pub(super) struct Setting<'s> {
    pub instance: Instance<'s>,
    pub expectations: &'s mut Expectations,
}

impl Setting<'_> {
    /// `node` is the place of the flaw: `value` itself, or something in it.
    #[inline(never)]
    pub fn excuses(&mut self, slot: &Slot, expected: Expected, value: &[Node], flaw: Flaw, node: Node) -> bool {
        let is_whole = node == value[0];
        match flaw {
            Flaw::Notation(Notation::IntegerForReal) => true,
            Flaw::NotDerived if slot.optional => true,
            _ if self.instance.graph.schema.is_supplied() => false,
            _ if flaw.is_plain_notation() || attributes::lists(INCIDENTAL, slot) => true,
            // The unit says what kind of measure it is.
            Flaw::Notation(_) => self.instance.is_a(entity!(measure_with_unit | ifcmeasurewithunit)),
            Flaw::Missing | Flaw::NotDerived if is_whole => self.can_do_without(slot, expected),
            // Only a text is missing from a list in this way.
            Flaw::Missing => true,
            _ if is_whole && slot.optional && is_blank(value) => true,
            Flaw::Size { count: 0, .. } => is_whole && self.may_be_empty(slot),
            Flaw::Type(_) if node.kind == Kind::String => is_whole && self.is_list_of_texts(expected),
            Flaw::Type(wanted) if node.kind == Kind::Reference => self.is_subject(slot, wanted),
            _ => false,
        }
    }

    /// For a record with too few or too many values, each of which fits its slot.
    #[inline(never)]
    pub fn excuses_count(
        &mut self,
        slots: &[Slot],
        expected: &[(Expected, Option<Expected>)],
        values: &[Node],
    ) -> bool {
        let values = Node::siblings(values);
        let count = values.clone().count();
        if self.instance.graph.schema.is_supplied() {
            return false;
        } else if count > slots.len() {
            return values.skip(slots.len()).all(is_blank);
        }
        // After a text, there is no telling which of the texts was left out.
        let may_lack_text = values.last().is_some_and(|last| last[0].kind != Kind::String);
        let mut missing = slots.iter().zip(expected).skip(count);
        !self.is_geometry()
            && missing
                .all(|(slot, expected)| slot.optional || slot.derived || may_lack_text && self.is_text(expected.0))
    }

    /// `$` says no less than the `''` or `()` that would be right. But IFC's objects are known by their global id.
    fn can_do_without(&mut self, slot: &Slot, expected: Expected) -> bool {
        match *self.expectation(expected) {
            Expectation::Simple(Simple::String) => &*slot.name != "globalid",
            Expectation::Aggregate { min, .. } => {
                min == 0 || self.may_be_empty(slot) && !self.instance.is_a(entity!(shape_representation))
            }
            // An element of a common datum is of the shape that the datum is of.
            _ => &*slot.name == "of_shape" && self.instance.is_a(entity!(datum_reference_element)),
        }
    }

    /// An empty group or assignment says nothing. An empty shell or solid shape is missing geometry.
    fn may_be_empty(&self, slot: &Slot) -> bool {
        let promises_geometry = self.instance.is_a(entity!(
            advanced_brep_shape_representation
                | faceted_brep_shape_representation
                | manifold_surface_shape_representation
                | tessellated_shape_representation
        ));
        attributes::lists(MAY_BE_EMPTY, slot)
            || !(promises_geometry || self.is_geometry() || attributes::lists(NEVER_EMPTY, slot))
    }

    /// Whether the slot names what a remark is about. A protocol's select limits that, but the remark stays clear.
    fn is_subject(&mut self, slot: &Slot, wanted: Expected) -> bool {
        let is_assigned =
            matches!(&*slot.name, "items" | "item") && self.instance.is_a(entity!(*_assignment | document_reference));
        matches!(self.expectation(wanted), Expectation::Select(_))
            && (is_assigned || attributes::lists(SUBJECTS, slot))
            && !self.instance.is_a(entity!(product_definition_shape))
    }

    fn is_geometry(&self) -> bool {
        self.instance.is_a(entity!(
            geometric_representation_item
                | topological_representation_item
                | ifcgeometricrepresentationitem
                | ifctopologicalrepresentationitem
        ))
    }

    fn is_text(&mut self, expected: Expected) -> bool {
        matches!(self.expectation(expected), Expectation::Simple(Simple::String))
    }

    fn is_list_of_texts(&mut self, expected: Expected) -> bool {
        let Expectation::Aggregate { member, .. } = *self.expectation(expected) else { return false };
        self.is_text(member)
    }

    fn expectation(&mut self, expected: Expected) -> &Expectation {
        self.expectations.get(expected, &self.instance.graph.schema)
    }
}

/// `$`, `*`, `''` or `()`.
fn is_blank(value: &[Node]) -> bool {
    match value {
        [Node { kind: Kind::String, start, end, .. }] => start == end,
        [Node { kind, .. }] => matches!(kind, Kind::Unset | Kind::Derived | Kind::Open),
        _ => false,
    }
}
