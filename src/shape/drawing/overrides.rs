//! Styles that hold for one occurrence of a part only.

use super::job::ShapeStyle;
use crate::graph::{Graph, Instance, attr, entity};
use crate::shape::body::{self, FACES};
use crate::shape::contents::{self, DEFINED, PLACING};
use crate::shape::style::{self, Look, STYLED, STYLES};
use rustc_hash::FxHashMap;
use serde::Serialize;

/// How one occurrence, or something in it, looks unlike its part.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
pub struct StyleOverride {
    /// The face or body. `None` for all of the part.
    pub id: Option<u64>,
    /// What takes the place of its own style. Without a colour, its own colour stays.
    pub style: ShapeStyle,
}

struct Rule {
    /// The usages and mapped items that must all be on the way to the occurrence.
    steps: Vec<u32>,
    item: Option<u32>,
    look: Look,
}

/// By the last of their steps.
pub(super) struct Overrides(FxHashMap<u32, Vec<Rule>>);

/// Adds the usages or the mapped item that a style's context stands for.
fn add_steps(context: Instance, steps: &mut Vec<u32>) {
    const MOST_LEVELS: usize = 64;
    let relation = attr!(context_dependent_shape_representation.represented_product_relation);
    let placing = context.user(PLACING).unwrap_or_else(|| context.clone());
    let of_representation =
        || contents::represented(&context).find(|it| it.is_a(entity!(product_definition_relationship)));
    let mut usage =
        placing.follow(relation).and_then(|shape| shape.follow(DEFINED)).or_else(of_representation).unwrap_or(placing);
    for _ in 0..MOST_LEVELS {
        let Some(upper) = usage.follow(attr!(specified_higher_usage_occurrence.upper_usage)) else { break };
        steps.extend(usage.follow(attr!(specified_higher_usage_occurrence.next_usage)).map(|it| it.record));
        usage = upper;
    }
    steps.extend(Some(usage.record).filter(|_| usage.is_a(entity!(product_definition_relationship | mapped_item))));
}

impl Overrides {
    pub fn new(graph: &Graph) -> Self {
        let (mut rules, context) = (FxHashMap::<u32, Vec<Rule>>::default(), attr!(_.style_context));
        let mut styled = graph.records_of(entity!(context_dependent_over_riding_styled_item));
        for style in graph.records_of(entity!(presentation_style_by_context)) {
            styled.extend(graph.at(style).users(STYLES).filter(|it| !it.has(context)).map(|it| it.record));
        }
        for styled in styled.into_iter().map(|record| graph.at(record)).filter(style::is_for_one_use) {
            let mut steps = Vec::new();
            for holder in styled.targets_among(entity!(presentation_style_by_context)).chain([styled.clone()]) {
                holder.get(context).targets().for_each(|context| add_steps(context, &mut steps));
            }
            let item =
                styled.follow(STYLED).filter(|it| it.is_a(FACES) || body::kind(it).is_some()).map(|it| it.record);
            if let Some(&last) = steps.last() {
                rules.entry(last).or_default().push(Rule { steps, item, look: Look::given_by(&styled) });
            }
        }
        Self(rules)
    }

    /// For the occurrence that `steps` lead to, in the order in which to apply them. `look` is what its mapped items give.
    pub fn at(&self, graph: &Graph, steps: &[u32], only_body: Option<u32>, mut look: Look) -> Vec<StyleOverride> {
        const MOST_RULES: usize = 1000;
        let mut found = Vec::new();
        let rules = steps.iter().rev().filter_map(|step| self.0.get(step)).flatten().take(MOST_RULES);
        for rule in rules.filter(|rule| rule.steps.iter().all(|step| steps.contains(step))) {
            match rule.item.filter(|&item| Some(item) != only_body) {
                Some(item) => found
                    .push(StyleOverride { id: Some(graph.records.id(item)), style: ShapeStyle::new(rule.look, true) }),
                None => look = rule.look.over(look),
            }
        }
        if look.surface.is_some() || look.transparency.is_some() || look.is_hidden {
            found.insert(0, StyleOverride { id: None, style: ShapeStyle::new(look, true) });
        }
        found
    }
}
