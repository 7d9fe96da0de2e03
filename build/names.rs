//! Numbers the `entity!(…)` and `attr!(…)` in the sources, and refuses those that no built-in schema has.
//! `src/graph/names.rs` describes the two macros and includes the code that is written here.

use std::collections::BTreeSet;

#[derive(Default)]
pub struct Names<'d> {
    known_entities: BTreeSet<&'d str>,
    /// By name and then by declaring entity.
    known_attributes: BTreeSet<(&'d str, &'d str)>,
    /// Each use is a list of alternatives.
    entities: BTreeSet<Vec<String>>,
    attributes: BTreeSet<Vec<String>>,
}

impl<'d> Names<'d> {
    pub fn new(declarations: &'d str) -> Self {
        let mut names = Self::default();
        for line in declarations.lines() {
            if let [entity, _, "entity" | "abstract", ref members @ ..] = line.split(' ').collect::<Vec<_>>()[..] {
                names.known_entities.insert(entity);
                let attributes = members.iter().filter_map(|member| member.split_once(':'));
                names.known_attributes.extend(attributes.map(|(name, _)| (name.trim_end_matches('?'), entity)));
            }
        }
        names
    }

    /// Takes note of the uses in one source file, and returns the wrong ones with their lines.
    pub fn gather(&mut self, source: &str) -> Vec<(usize, String)> {
        let code = source.lines().map(|line| if line.trim_start().starts_with("//") { "" } else { line });
        let code = code.collect::<Vec<_>>().join("\n");
        let mut faults = Vec::new();
        for opening in ["entity!(", "attr!("] {
            for (start, _) in code.match_indices(opening) {
                let inside = code[start + opening.len()..].split(')').next().unwrap_or_default();
                let alternatives: Vec<String> = inside.split('|').map(|it| it.split_whitespace().collect()).collect();
                let is_entity = opening == "entity!(";
                let is_known = |name: &str| if is_entity { self.has_entity(name) } else { self.has_attribute(name) };
                let line = || code[..start].matches('\n').count() + 1;
                let unknown = alternatives.iter().filter(|name| !is_known(name));
                faults.extend(unknown.map(|name| (line(), format!("no built-in schema has {opening}{name})"))));
                if is_entity { &mut self.entities } else { &mut self.attributes }.insert(alternatives);
            }
        }
        faults
    }

    fn has_entity(&self, name: &str) -> bool {
        match name.strip_prefix('*') {
            Some(ending) => self.known_entities.iter().any(|known| known.ends_with(ending)),
            None => self.known_entities.contains(name),
        }
    }

    fn has_attribute(&self, path: &str) -> bool {
        path.split_once('.').is_some_and(|(owner, name)| {
            self.known_attributes.iter().any(|known| known.0 == name && (owner == "_" || known.1 == owner))
        })
    }

    pub fn code(&self) -> String {
        let (mut entities, mut endings, mut attributes) = (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
        for (number, alternatives) in self.entities.iter().enumerate() {
            for name in alternatives {
                if name.starts_with('*') { &mut endings } else { &mut entities }
                    .insert((name.trim_start_matches('*'), number));
            }
        }
        for (number, alternatives) in self.attributes.iter().enumerate() {
            let paths = alternatives.iter().filter_map(|path| path.split_once('.'));
            attributes.extend(paths.enumerate().map(|(rank, (owner, name))| (name, owner, number, rank)));
        }
        let arms = |uses: &BTreeSet<Vec<String>>, kind: &str| -> String {
            let arm = |(number, alternatives): (usize, &Vec<String>)| {
                format!("({}) => {{ $crate::graph::names::{kind}({number}) }};\n", alternatives.join(" | "))
            };
            uses.iter().enumerate().map(arm).collect()
        };
        format!(
            "pub(super) const ENTITY_COUNT: usize = {};\n\
             pub(super) const ATTRIBUTE_COUNT: usize = {};\n\
             pub(super) static ENTITIES: &[(&str, u16)] = &{:?};\n\
             pub(super) static ENTITY_ENDINGS: &[(&str, u16)] = &{:?};\n\
             pub(super) static ATTRIBUTES: &[(&str, &str, u16, u8)] = &{:?};\n\
             macro_rules! entity {{\n{}}}\n\
             macro_rules! attr {{\n{}}}\n",
            self.entities.len(),
            self.attributes.len(),
            Vec::from_iter(entities),
            Vec::from_iter(endings),
            Vec::from_iter(attributes),
            arms(&self.entities, "Entity"),
            arms(&self.attributes, "Attribute"),
        )
    }
}
