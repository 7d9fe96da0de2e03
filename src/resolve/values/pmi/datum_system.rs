//! The datums of a frame, as AP242's compartments or as the older references with a precedence.

use super::features::{RELATED, RELATING};
use super::figure::{Figure, name, word};
use super::signs::sign;
use super::text::{put, text_of};
use crate::graph::{Instance, Value, attr, entity};
use crate::limits::MAX_PMI_LIST;
use crate::part21::Kind;
use crate::words::{filled, plain, shorten};

/// One text a compartment. "?" stands for what cannot be read.
#[derive(Default)]
pub(crate) struct Compartments {
    pub texts: Vec<String>,
    /// Each datum that is cited, once.
    pub ids: Vec<u64>,
    /// How many references have been read.
    read: usize,
    /// The tolerance's magnitude, in whose unit a datum's size is shown.
    main: Option<Figure>,
}

fn hyphenate(text: &mut String, member: &str) {
    put(text, &[if text.is_empty() { "" } else { "-" }, member]);
}

fn own_letter(datum: &Instance) -> Option<String> {
    name(datum, attr!(datum.identification))
}

fn members<'g>(datum: &Instance<'g>) -> Vec<Instance<'g>> {
    let mut found = Vec::new();
    for link in datum.users(RELATING).take(MAX_PMI_LIST).filter(|_| datum.is_a(entity!(common_datum))) {
        found.extend(link.follow(RELATED).filter(|it| it.is_a(entity!(datum))));
    }
    found
}

/// A common datum without a name of its own is called by its members.
pub(crate) fn letter(datum: &Instance) -> Option<String> {
    own_letter(datum).or_else(|| {
        let mut text = String::new();
        for member in members(datum) {
            hyphenate(&mut text, own_letter(&member).as_deref().unwrap_or("?"));
        }
        filled(Some(text))
    })
}

/// Circled letters follow the datum directly, and the others stand in one pair of brackets.
fn modified(mut text: String, modifiers: Value, main: Option<&Figure>) -> String {
    let (list, mut bracketed) = (modifiers.bare(), String::new());
    for modifier in if list.enumeration().is_some() { list.alone() } else { list.members() }.take(MAX_PMI_LIST) {
        let sign = match modifier.target() {
            Some(valued) => {
                let prefix = match word(&valued, attr!(datum_reference_modifier_with_value.modifier_type)).as_deref() {
                    Some("circular or cylindrical") => "⌀",
                    Some("spherical") => "S⌀",
                    Some("projected") => "Ⓟ",
                    _ => "",
                };
                let mut value = Figure::at(&valued, attr!(datum_reference_modifier_with_value.modifier_value));
                if let Some((value, main)) = value.as_mut().zip(main) {
                    value.convert_to(main);
                }
                text_of(&[prefix, &value.map_or("?".into(), |it| it.text())])
            }
            None => shorten(sign(&plain(modifier.enumeration().as_deref().unwrap_or("?")))),
        };
        if sign.chars().next().is_some_and(|first| matches!(first, 'Ⓐ'..='Ⓩ' | '▷' | '>')) {
            put(&mut text, &[&sign]);
        } else {
            let before = if bracketed.is_empty() { "[" } else { "," };
            put(&mut bracketed, &[before, &sign]);
        }
    }
    text_of(&[&text, &bracketed, if bracketed.is_empty() { "" } else { "]" }])
}

impl Compartments {
    fn datum(&mut self, datum: &Instance) -> String {
        let mut cited = members(datum);
        cited.insert(0, datum.clone());
        for datum in cited.iter().filter(|it| it.is_a(entity!(datum))) {
            if !self.ids.contains(&datum.id()) {
                self.ids.push(datum.id());
            }
        }
        letter(datum).unwrap_or("?".into())
    }

    /// The count of references bounds the recursion, whatever the file nests.
    fn reference(&mut self, reference: Option<Instance>) -> String {
        self.read += 1;
        let Some(reference) = reference.filter(|_| self.read <= MAX_PMI_LIST) else { return "?".into() };
        let base = reference.get(attr!(general_datum_reference.base | datum_reference.referenced_datum)).bare();
        let modifiers = reference.get(attr!(general_datum_reference.modifiers | referenced_modified_datum.modifier));
        let mut elements: Vec<_> = base.members().take(MAX_PMI_LIST + 1).map(Value::target).collect();
        // Open CASCADE leaves out a common datum's inner parentheses. The index has its members all the same.
        if base.kind() == Some(Kind::Bad) {
            elements.extend(reference.targets_among(entity!(datum_reference_element)).take(MAX_PMI_LIST).map(Some));
        }
        let mut text = String::new();
        for element in elements {
            hyphenate(&mut text, &self.reference(element));
            if self.read > MAX_PMI_LIST {
                break;
            }
        }
        if text.is_empty() {
            // Some writers put the datum itself where a reference to it belongs.
            text = self.datum(base.target().as_ref().unwrap_or(&reference));
        } else if modifiers.nodes.len() > 1 {
            text = text_of(&["(", &text, ")"]);
        }
        modified(text, modifiers, self.main.as_ref())
    }

    /// `systems` is one datum system, or a set of systems or of references.
    pub fn of(systems: Value, main: Option<&Figure>) -> Self {
        let (mut found, mut ranks) = (Self { main: main.cloned(), ..Self::default() }, Vec::new());
        for member in if systems.id().is_some() { systems.alone() } else { systems.members() }.take(MAX_PMI_LIST) {
            let target = member.target();
            if let Some(system) = target.as_ref().filter(|it| it.is_a(entity!(datum_system))) {
                for compartment in system.get(attr!(datum_system.constituents)).members().take(MAX_PMI_LIST) {
                    let text = found.reference(compartment.target());
                    found.texts.push(text);
                    ranks.push(None);
                }
                continue;
            }
            let rank = target.as_ref().and_then(|it| it.get(attr!(datum_reference.precedence)).integer());
            let text = found.reference(target);
            let place = ranks.iter().position(|&other| rank.is_some() && other >= rank).unwrap_or(ranks.len());
            if ranks.get(place) == Some(&rank) {
                hyphenate(&mut found.texts[place], &text);
            } else {
                found.texts.insert(place, text);
                ranks.insert(place, rank);
            }
        }
        found
    }
}
