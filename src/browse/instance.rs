//! One instance with its values, and its neighbours in both directions.

use crate::diagnostic::Diagnostic;
use crate::file::StepFile;
use crate::graph;
use crate::page::{Page, Window};
use crate::part21::{Kind, name_of, without_breaks};
use crate::resolve::model::{Context, Ref};
use crate::resolve::structure::product;
use serde::Serialize;

/// An instance with all its values.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Instance {
    /// Its id.
    pub id: u64,
    /// Its entity's long name in upper case; several for a complex instance, in file order.
    pub types: Vec<String>,
    /// The other entities that it is an instance of.
    pub supertypes: Vec<String>,
    /// What a person would call it.
    pub label: String,
    /// The line at which it begins.
    pub line: u32,
    /// The column at which it begins.
    pub column: u32,
    /// Its values, in file order.
    pub attributes: Vec<Attribute>,
    /// How many distinct instances it refers to.
    pub reference_count: usize,
    /// How many refer to it.
    pub referrer_count: usize,
    /// For a product, a version or a definition, the product's id.
    pub product: Option<u64>,
    /// What is wrong with it. Each has a count of 1.
    pub diagnostics: Vec<Diagnostic>,
}

/// One value of an [`Instance`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Attribute {
    /// In lower case. `None` where the schema does not know it.
    pub name: Option<String>,
    /// The entity that declares it.
    pub declared_by: Option<String>,
    /// The value.
    pub value: Value,
}

/// A decoded value.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Value {
    /// Text.
    String {
        /// With its escapes decoded.
        value: String,
    },
    /// A whole number.
    Integer {
        /// Exact up to 2^53.
        value: f64,
        /// As written.
        text: String,
    },
    /// A real number.
    Real {
        /// The nearest double.
        value: f64,
        /// As written.
        text: String,
    },
    /// An enumeration's item, a boolean (`T`, `F`) or a logical (`U`).
    Enumeration {
        /// In upper case, without the dots.
        value: String,
    },
    /// A string of bits.
    Binary {
        /// Hexadecimal, after one digit that counts the unused bits.
        value: String,
    },
    /// Another instance.
    Reference(Ref),
    /// A list, set, bag or array.
    List {
        /// Its members, or as many as were asked for.
        items: Vec<Value>,
        /// The number of all its members.
        total: usize,
    },
    /// A value with the name of its type, such as `LENGTH_MEASURE(2.)`.
    Typed {
        /// In upper case.
        #[serde(rename = "type")]
        name: String,
        /// The value inside.
        value: Box<Value>,
    },
    /// Edition 3's `<resource>`, `@12` or `#CONSTANT`.
    External {
        /// As written.
        text: String,
    },
    /// `$`.
    Unset,
    /// `*`.
    Derived,
    /// Text that is no value.
    Damaged {
        /// Its beginning, as written.
        text: String,
    },
}

/// An instance at the other end of a reference.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Neighbour {
    /// The instance.
    #[serde(flatten)]
    pub item: Ref,
    /// The referring attribute, where the schema names it.
    pub attribute: Option<String>,
    /// How many distinct instances it refers to in turn.
    pub reference_count: usize,
    /// How many refer to it.
    pub referrer_count: usize,
}

impl Value {
    /// `budget` is the number of list members that may still be decoded. The parser has bounded the depth.
    pub(super) fn of(value: graph::Value, context: &dyn Context, budget: &mut usize) -> Self {
        let raw = value.raw();
        let written = |raw: &[u8]| value.graph.text.charset.decode(&without_breaks(raw)).into_owned();
        let decoded = match value.kind() {
            Some(Kind::String) => value.written_text().map(|value| Self::String { value }),
            Some(Kind::Integer) => value.number().map(|value| Self::Integer { value, text: written(raw) }),
            Some(Kind::Real) => value.number().map(|value| Self::Real { value, text: written(raw) }),
            Some(Kind::Enumeration) => value.enumeration().map(|value| Self::Enumeration { value: value.into() }),
            Some(Kind::Binary) => Some(Self::Binary { value: written(raw).replace('"', "") }),
            Some(Kind::Reference) => value.id().map(|id| Self::Reference(context.reference_to(value.graph, id))),
            Some(Kind::Keyword) => value
                .members()
                .next()
                .map(|inner| Self::Typed { name: name_of(raw), value: Box::new(Self::of(inner, context, budget)) }),
            Some(Kind::Open) => {
                let items = value.members().map_while(|member| {
                    *budget = budget.checked_sub(1)?;
                    Some(Self::of(member, context, budget))
                });
                Some(Self::List { items: items.collect(), total: value.members().count() })
            }
            Some(Kind::Resource | Kind::Constant) => Some(Self::External { text: written(raw) }),
            Some(Kind::Derived) => Some(Self::Derived),
            Some(Kind::Unset) => Some(Self::Unset),
            _ => None,
        };
        decoded.unwrap_or_else(|| Self::Damaged { text: crate::words::shorten(&written(&raw[..raw.len().min(512)])) })
    }
}

impl StepFile {
    /// The instance with this id. A duplicated id means its first record.
    pub fn instance(&self, id: u64, max_items: usize) -> Option<Instance> {
        let graph = &self.graph;
        let instance = graph.find(id)?;
        let (layout, (line, column)) = (instance.layout(), graph.text.position(graph.head(instance.record)));
        let attributes = instance.fields().map(|field| Attribute {
            name: field.slot.map(|slot| slot.name.to_string()),
            declared_by: field.slot.map(|slot| slot.owner.to_ascii_uppercase()),
            value: Value::of(field.value, &self.facts, &mut { max_items }),
        });
        let supertypes = layout.lineage.iter().rev().filter(|name| layout.parts.iter().all(|part| part.name != **name));
        let findings = self.findings_on(instance.record);
        let findings = findings.iter().chain(self.findings.kept().filter(|finding| finding.instance == Some(id)));
        Some(Instance {
            id,
            types: layout.parts.iter().map(|part| part.name.to_ascii_uppercase()).collect(),
            supertypes: supertypes.map(|name| name.to_ascii_uppercase()).collect(),
            label: self.facts.label(&instance),
            line,
            column,
            // Only a record that no schema has can hold more values than this.
            attributes: attributes.take(max_items.max(1000)).collect(),
            reference_count: graph.records.references_of(instance.record).len(),
            referrer_count: graph.referrers(instance.record).len(),
            product: product::product_of(&instance).map(|product| product.id()),
            diagnostics: findings.map(|finding| finding.place(1, |offset| graph.text.position(offset))).collect(),
        })
    }

    /// The instances that refer to this one, each once, in file order.
    pub fn referrers(&self, id: u64, window: Window) -> Page<Neighbour> {
        let Some(target) = self.graph.find(id) else { return Page { total: 0, items: Vec::new() } };
        window.of(self.graph.referrers(target.record), |&record| {
            let referrer = self.graph.at(record);
            self.neighbour(&referrer, referrer.attribute_to(&target))
        })
    }

    /// The existing instances that this one refers to, each once: in the order written, or in file order where it
    /// has more than 24 references.
    pub fn references(&self, id: u64, window: Window) -> Page<Neighbour> {
        let Some(referrer) = self.graph.find(id) else { return Page { total: 0, items: Vec::new() } };
        window.of(self.graph.records.references_of(referrer.record), |&record| {
            let target = self.graph.at(record);
            self.neighbour(&target, referrer.attribute_to(&target))
        })
    }

    fn neighbour(&self, instance: &graph::Instance, attribute: Option<&str>) -> Neighbour {
        Neighbour {
            item: self.facts.reference(instance),
            attribute: attribute.map(String::from),
            reference_count: self.graph.records.references_of(instance.record).len(),
            referrer_count: self.graph.referrers(instance.record).len(),
        }
    }
}
