//! One instance, whose attributes are asked for by declaring entity and name, never by position.

use super::{Graph, Value};
use crate::part21::{Node, Tape};
use crate::schema::{Layout, Slot};
use crate::words::same;
use std::cell::OnceCell;
use std::sync::Arc;

/// Cheap to make: the record is parsed when a value is first asked for.
#[derive(Clone)]
pub(crate) struct Instance<'g> {
    pub graph: &'g Graph,
    pub record: u32,
    tape: OnceCell<Arc<Tape>>,
}

/// One value of a record, with the attribute that it stands for if that is known.
pub(crate) struct Field<'i, 'g> {
    pub slot: Option<&'g Slot>,
    pub value: Value<'i, 'g>,
}

/// From this many nodes on, a list is not searched for a member if anything else can tell.
const LONG_LIST: usize = 64;

impl<'g> Instance<'g> {
    pub(super) fn new(graph: &'g Graph, record: u32) -> Self {
        Self { graph, record, tape: OnceCell::new() }
    }

    pub fn id(&self) -> u64 {
        self.graph.records.id(self.record)
    }

    pub fn layout(&self) -> &'g Layout {
        self.graph.layout(self.record)
    }

    pub fn is_a(&self, entity: &str) -> bool {
        self.layout().is_a(entity)
    }

    pub fn tape(&self) -> &Tape {
        self.tape.get_or_init(|| self.graph.tape(self.record))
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

    fn value_where(&self, test: &dyn Fn(&Slot) -> bool) -> Value<'_, 'g> {
        let nodes = self.layout().parts.iter().enumerate().find_map(|(index, part)| {
            let position = part.slots.as_ref()?.iter().position(test)?;
            Node::siblings(&self.tape().parts().nth(index)?[1..]).nth(position)
        });
        Value::new(self.graph, nodes.unwrap_or_default())
    }

    /// The value is absent if this is no instance of `owner`, so asking is also the test of its type.
    pub fn get(&self, owner: &str, name: &str) -> Value<'_, 'g> {
        if !self.is_a(owner) {
            return Value::new(self.graph, &[]);
        }
        self.value_where(&|slot| same(&slot.name, name) && same(&slot.owner, owner))
    }

    /// For the attributes that each subtype declares anew under one name, such as `items`.
    pub fn named(&self, name: &str) -> Value<'_, 'g> {
        self.value_where(&|slot| same(&slot.name, name))
    }

    pub fn slot(&self, name: &str) -> Option<&'g Slot> {
        self.layout().parts.iter().flat_map(|part| part.slots.iter().flatten()).find(|slot| same(&slot.name, name))
    }

    pub fn text(&self, owner: &str, name: &str) -> Option<String> {
        self.get(owner, name).text()
    }

    pub fn follow(&self, owner: &str, name: &str) -> Option<Instance<'g>> {
        self.get(owner, name).target()
    }

    /// Whether `value`, which is one of this instance's own, refers to `target`, given that something in it does.
    pub fn refers_by(&self, value: Value, target: &Instance) -> bool {
        let id = target.id();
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

    /// The instances of `entity` whose attribute `name`, whichever entity declares it, refers to this one.
    pub fn users(&self, entity: &'static str, name: &'static str) -> impl Iterator<Item = Instance<'g>> + use<'g> {
        let graph = self.graph;
        let selected = graph.select_referrers((self.record, entity, name), &|record| {
            let user = graph.at(record);
            user.is_a(entity) && user.refers_by(user.named(name), self)
        });
        (0..selected.len()).map(move |index| graph.at(selected[index]))
    }

    pub fn user(&self, entity: &'static str, name: &'static str) -> Option<Instance<'g>> {
        self.users(entity, name).next()
    }
}
