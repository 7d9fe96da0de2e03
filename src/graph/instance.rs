//! One instance, whose attributes are asked for by declaring entity and name, never by position.

use super::lookup::Lookup;
use super::names::{Attribute, Entity};
use super::store::{Graph, Selected, Selection};
use super::value::Value;
use crate::part21::{Kind, Node, Tape};
use crate::schema::{Layout, Slot};
use std::borrow::Cow;
use std::cell::OnceCell;
use std::sync::Arc;

/// Cheap to make: the record is parsed when a value is first asked for.
#[derive(Clone)]
pub(crate) struct Instance<'g> {
    pub graph: &'g Graph,
    pub record: u32,
    pub lookup: &'g Lookup,
    tape: OnceCell<Arc<Tape>>,
}

/// One value of a record, with the attribute that it stands for if that is known.
pub(crate) struct Field<'i, 'g> {
    pub slot: Option<&'g Slot>,
    pub value: Value<'i, 'g>,
}

/// From this many nodes on, a list is not searched for a member if anything else can tell.
const LONG_LIST: usize = 64;

impl Graph {
    #[inline]
    pub fn at(&self, record: u32) -> Instance<'_> {
        Instance { graph: self, record, lookup: self.lookup(record), tape: OnceCell::new() }
    }

    pub fn instances(&self, records: Vec<u32>) -> Instances<'_> {
        Instances { graph: self, selected: Selected::Many(records.into(), 0) }
    }

    #[inline]
    pub fn find(&self, id: u64) -> Option<Instance<'_>> {
        self.record_of(id).map(|record| self.at(record))
    }
}

impl<'g> Value<'_, 'g> {
    #[inline(never)]
    pub fn target(self) -> Option<Instance<'g>> {
        self.inline_target()
    }

    #[inline(always)]
    fn inline_target(self) -> Option<Instance<'g>> {
        let record = self.graph.record_of(self.inline_id()?)?;
        Some(self.graph.at(record))
    }

    /// A text that the ARM holds in place, and the MIM in an attribute of an instance of its own.
    pub fn text_or(self, attribute: Attribute) -> Option<String> {
        self.text().or_else(|| self.target()?.text(attribute))
    }

    pub fn targets(self) -> impl Iterator<Item = Instance<'g>> {
        self.ids().filter_map(move |id| self.graph.find(id))
    }
}

impl<'g> Instance<'g> {
    #[inline(always)]
    pub fn id(&self) -> u64 {
        self.graph.records.id(self.record)
    }

    pub fn layout(&self) -> &'g Layout {
        self.graph.layout(self.record)
    }

    #[inline(always)]
    pub fn is_a(&self, entity: Entity) -> bool {
        self.lookup.is_a(entity)
    }

    /// Whether its entity has the attribute, whatever the value.
    pub fn has(&self, attribute: Attribute) -> bool {
        self.lookup.has(attribute)
    }

    #[inline(always)]
    pub fn tape(&self) -> &Tape {
        match self.tape.get() {
            Some(tape) => tape,
            None => self.first_tape(),
        }
    }

    #[inline(never)]
    fn first_tape(&self) -> &Tape {
        let tape = self.graph.tape(self.record);
        self.tape.get_or_init(|| tape)
    }

    /// Every value that the record holds, in file order.
    pub fn fields(&self) -> impl Iterator<Item = Field<'_, 'g>> {
        let (graph, layout) = (self.graph, self.layout());
        self.tape().parts().enumerate().flat_map(move |(part, nodes)| {
            let slots = layout.parts.get(part).and_then(|part| part.slots.as_deref()).unwrap_or_default();
            let field = move |(index, nodes)| Field { slot: slots.get(index), value: Value::new(graph, nodes) };
            Node::siblings(&nodes[1..]).enumerate().map(field)
        })
    }

    /// The value is absent if the instance's entity lacks the attribute, so asking is also the test of its type.
    /// One that is derived as `SELF` is a reference to this instance, though `users` does not find it.
    #[inline(never)]
    pub fn get(&self, attribute: Attribute) -> Value<'_, 'g> {
        Value::new(self.graph, self.nodes(attribute).unwrap_or_default())
    }

    #[inline(always)]
    fn nodes(&self, attribute: Attribute) -> Option<&[Node]> {
        let place = self.lookup.place(attribute)?;
        let tape = self.tape();
        let nodes = Node::parameter(&tape.nodes, place.part(), place.position())?;
        let is_self = place.is_self() && matches!(nodes.first()?.kind, Kind::Derived | Kind::Unset);
        Some(if is_self { std::slice::from_ref(&tape.itself) } else { nodes })
    }

    pub fn slot(&self, attribute: Attribute) -> Option<&'g Slot> {
        let place = self.lookup.place(attribute)?;
        self.layout().parts[place.part()].slots.as_ref()?.get(place.position())
    }

    #[inline(never)]
    pub fn text(&self, attribute: Attribute) -> Option<String> {
        self.borrowed_text(attribute).map(Cow::into_owned)
    }

    #[inline(never)]
    pub fn borrowed_text(&self, attribute: Attribute) -> Option<Cow<'g, str>> {
        Value::new(self.graph, self.nodes(attribute)?).inline_text(usize::MAX)
    }

    #[inline(never)]
    pub fn follow(&self, attribute: Attribute) -> Option<Instance<'g>> {
        Value::new(self.graph, self.nodes(attribute)?).inline_target()
    }

    /// Whether `value`, which is one of this instance's own, refers to `target`, given that something in it does.
    pub fn refers_by(&self, value: Value, target: &Instance) -> bool {
        let id = target.id();
        if let [_] = value.nodes {
            return value.id() == Some(id);
        }
        let holds = |value: Value| value.ids().any(|held| held == id);
        let is_other = |other: &Value| !std::ptr::eq(other.nodes, value.nodes);
        if value.nodes.len() >= LONG_LIST && !self.fields().map(|field| field.value).filter(is_other).any(holds) {
            return true;
        }
        holds(value)
    }

    /// The name of an attribute that refers to `target`, given that one does.
    pub fn attribute_to(&self, target: &Instance) -> Option<&'g str> {
        let mut named = self.fields().filter_map(|field| Some((field.slot?, field.value)));
        named.find(|&(_, value)| self.refers_by(value, target)).map(|(slot, _)| &*slot.name)
    }

    /// The instances that it refers to, which the index tells without parsing.
    pub fn targets(&self) -> impl Iterator<Item = Instance<'g>> + use<'g> {
        let graph = self.graph;
        graph.records.references_of(self.record).iter().map(|&target| graph.at(target))
    }

    pub fn targets_among(&self, entity: Entity) -> impl Iterator<Item = Instance<'g>> + use<'g> {
        self.targets().filter(move |target| target.is_a(entity))
    }

    /// The instances whose `attribute` refers to this one, in file order.
    pub fn users(&self, attribute: Attribute) -> Instances<'g> {
        self.users_where(None, attribute)
    }

    /// The same among the instances of `entity`, for an attribute that each of its subtypes declares anew.
    pub fn users_among(&self, entity: Entity, attribute: Attribute) -> Instances<'g> {
        self.users_where(Some(entity), attribute)
    }

    pub fn user(&self, attribute: Attribute) -> Option<Instance<'g>> {
        self.users(attribute).next()
    }

    #[inline(never)]
    fn users_where(&self, entity: Option<Entity>, attribute: Attribute) -> Instances<'g> {
        let graph = self.graph;
        let selected = graph.select_referrers(
            self.record,
            Selection::Users(entity, attribute),
            #[inline(always)]
            |user| {
                let lookup = graph.lookup(user);
                lookup.has(attribute)
                    && entity.is_none_or(|entity| lookup.is_a(entity))
                    && self.is_used_by(user, attribute)
            },
        );
        Instances { graph, selected }
    }

    #[inline(never)]
    fn is_used_by(&self, referrer: u32, attribute: Attribute) -> bool {
        let user = self.graph.at(referrer);
        user.refers_by(user.get(attribute), self)
    }

    /// The referrers that pass `test`, in file order. `name` must tell this test from every other.
    #[inline(never)]
    pub fn referrers_where(&self, name: &'static str, test: &dyn Fn(&Instance<'g>) -> bool) -> Instances<'g> {
        let graph = self.graph;
        let selected = graph.select_referrers(self.record, Selection::Named(name), |record| test(&graph.at(record)));
        Instances { graph, selected }
    }
}

/// Some of an instance's referrers.
#[derive(Clone)]
pub(crate) struct Instances<'g> {
    graph: &'g Graph,
    selected: Selected<'g>,
}

impl<'g> Iterator for Instances<'g> {
    type Item = Instance<'g>;

    #[inline(never)]
    fn next(&mut self) -> Option<Self::Item> {
        self.selected.next().map(|record| self.graph.at(record))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.selected.len(), Some(self.selected.len()))
    }
}

impl ExactSizeIterator for Instances<'_> {}

#[cfg(test)]
mod tests {
    use crate::graph::names::attr;
    use crate::{Options, StepFile};

    #[test]
    fn an_attribute_that_is_derived_as_self_leads_to_the_instance() {
        let text = "ISO-10303-21; HEADER;
            FILE_SCHEMA(('AP210_ELECTRONIC_ASSEMBLY_INTERCONNECT_AND_PACKAGING_DESIGN_MIM_LF')); ENDSEC; DATA;
            #12=PHYSICAL_UNIT('4',$,$,$,'',$,*);
            #13=PHYSICAL_UNIT('4',$,$,$,'',$,#12);
            #14=PROPERTY_DEFINITION('',$,*);
            ENDSEC; END-ISO-10303-21;";
        let file = StepFile::open(text.into(), &Options::default()).unwrap();
        for (id, target) in [(12, Some(12)), (13, Some(12)), (14, None)] {
            let instance = file.graph.find(id).unwrap();
            let value = instance.get(attr!(property_definition.definition));
            assert_eq!((value.id(), value.ids().next()), (target, target));
            assert_eq!(value.targets().map(|it| it.id()).collect::<Vec<_>>(), Vec::from_iter(target));
            assert_eq!(instance.follow(attr!(property_definition.definition)).map(|it| it.id()), target);
        }
        assert_eq!(file.instance(12, 0).unwrap().attributes[6].value, crate::Value::Derived);
    }
}
