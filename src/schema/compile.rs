//! Writes the built-in dictionary from EXPRESS long forms.

use super::declaration::{Declaration, Entity};
use super::protocols::EDITIONS;
use super::{dictionary, express};
use std::collections::BTreeMap;

/// The text of `dictionary/declarations.txt`. `read` gives the text of a schema by its file name.
pub fn declarations(read: impl Fn(&str) -> String) -> Result<String, String> {
    let mut lines: BTreeMap<(String, String), String> = BTreeMap::new();
    for (letter, edition) in ('a'..).zip(&EDITIONS) {
        let schema = express::read(&read(edition.file)).map_err(|error| format!("{}: {error}", edition.file))?;
        for (name, declaration) in schema.declarations {
            let body = body(&declaration);
            if dictionary::declaration(&body).as_ref() != Some(&declaration) {
                return Err(format!("{name} of {} does not read back from \"{body}\"", edition.file));
            }
            lines.entry((name.to_string(), body)).or_default().push(letter);
        }
    }
    Ok(lines.iter().map(|((name, body), letters)| format!("{name} {letters} {body}\n")).collect())
}

/// The text of `dictionary/short-names.txt`, from a table of short and long names under one row of titles.
pub fn short_names(table: &str) -> String {
    let mut lines: Vec<String> =
        table.lines().skip(1).map(|row| row.to_ascii_lowercase().replace('\t', " ") + "\n").collect();
    lines.sort();
    lines.concat()
}

fn body(declaration: &Declaration) -> String {
    let (kind, words): (&str, Vec<String>) = match declaration {
        Declaration::Select(members) => ("select", members.iter().map(ToString::to_string).collect()),
        Declaration::Enumeration(names) => ("enum", names.iter().map(ToString::to_string).collect()),
        Declaration::Defined(value) => ("is", vec![value.to_string()]),
        Declaration::Constant => ("constant", Vec::new()),
        Declaration::Entity(entity) => (if entity.is_abstract { "abstract" } else { "entity" }, members(entity)),
    };
    words.iter().fold(kind.into(), |body, word| body + " " + word)
}

fn members(entity: &Entity) -> Vec<String> {
    let mark = |optional: bool| if optional { "?" } else { "" };
    let attributes = entity.attributes.iter().map(|own| format!("{}{}:{}", own.name, mark(own.optional), own.value));
    let redeclarations = entity.redeclarations.iter().map(|again| {
        let renamed = again.renamed.as_ref().map_or(String::new(), |name| format!(">{name}"));
        let derived = if again.is_self { "*self" } else { "*" };
        let value = again.value.as_ref().map_or(derived.into(), ToString::to_string);
        format!("{}.{}{renamed}{}:{value}", again.supertype, again.name, mark(again.optional))
    });
    entity.supertypes.iter().map(ToString::to_string).chain(attributes).chain(redeclarations).collect()
}
