//! Reads the entities and types of an EXPRESS long form (ISO 10303-11). Rules and functions are passed over.

mod tokens;

use super::declaration::{AGGREGATES, Aggregate, Attribute, Declaration, Entity, Name, Redeclaration, Simple, Type};
use crate::error::{Error, ErrorCode};
use crate::limits::MAX_NESTING;
use rustc_hash::FxHashMap;
use std::sync::Arc;
use tokens::Tokens;

pub(crate) struct Express {
    pub name: String,
    pub declarations: FxHashMap<Name, Declaration>,
}

const ENTITY_SECTIONS: [&str; 5] = ["end_entity", "derive", "inverse", "unique", "where"];

pub(crate) fn read(text: &str) -> Result<Express, Error> {
    let text = text.to_ascii_lowercase();
    let tokens = &mut Tokens::new(&text);
    tokens.expect("schema")?;
    let mut schema = Express { name: tokens.name()?.to_ascii_uppercase(), declarations: FxHashMap::default() };
    // A function or rule may declare types for its own use.
    let (mut algorithms, mut ended) = (0_usize, false);
    loop {
        match tokens.take() {
            "" if ended => break,
            "" => return Err(tokens.unexpected("\"END_SCHEMA\"")),
            word @ ("schema" | "end_schema") => ended = word != "schema",
            "function" | "procedure" | "rule" => algorithms += 1,
            "end_function" | "end_procedure" | "end_rule" => algorithms = algorithms.saturating_sub(1),
            word @ ("entity" | "type") if algorithms == 0 => {
                let name = tokens.name()?.into();
                let declaration = if word == "type" { type_declaration(tokens)? } else { entity_declaration(tokens)? };
                schema.declarations.insert(name, declaration);
            }
            _ => {}
        }
    }
    if !schema.declarations.values().any(|declaration| matches!(declaration, Declaration::Entity(_))) {
        let message = "The EXPRESS schema declares no entity. Supply a long form, which holds all that it uses.";
        return Err(Error::new(ErrorCode::BadSchema, message));
    }
    Ok(schema)
}

fn type_declaration(tokens: &mut Tokens) -> Result<Declaration, Error> {
    tokens.expect("=")?;
    let open_ended = Declaration::Defined(Type::Simple(Simple::Generic));
    let declaration = if tokens.eat("extensible") {
        open_ended
    } else if tokens.eat("select") {
        if tokens.eat("based_on") { open_ended } else { Declaration::Select(sorted(names(tokens)?)) }
    } else if tokens.eat("enumeration") {
        if tokens.eat("of") { Declaration::Enumeration(names(tokens)?.into()) } else { open_ended }
    } else {
        Declaration::Defined(value_type(tokens, 0)?)
    };
    tokens.skip_past("end_type")?;
    Ok(declaration)
}

/// A select's order means nothing, and editions that differ only in it then share a line of the dictionary.
fn sorted(mut names: Vec<Name>) -> Arc<[Name]> {
    crate::order::sort_by(&mut names, Name::cmp);
    names.into()
}

fn names(tokens: &mut Tokens) -> Result<Vec<Name>, Error> {
    tokens.expect("(")?;
    let mut names = Vec::new();
    while !tokens.eat(")") {
        if !names.is_empty() {
            tokens.expect(",")?;
        }
        names.push(tokens.name()?.into());
    }
    Ok(names)
}

fn entity_declaration(tokens: &mut Tokens) -> Result<Declaration, Error> {
    let mut entity = Entity { is_abstract: tokens.eat("abstract"), ..Entity::default() };
    if tokens.eat("supertype") {
        tokens.skip_to(&[";", "subtype"])?;
    }
    if tokens.eat("subtype") {
        tokens.expect("of")?;
        entity.supertypes = names(tokens)?;
    }
    tokens.expect(";")?;
    while !ENTITY_SECTIONS.contains(&tokens.current) {
        explicit_attributes(tokens, &mut entity)?;
    }
    if tokens.eat("derive") {
        while !ENTITY_SECTIONS.contains(&tokens.current) {
            if tokens.eat("self") {
                let again = redeclared(tokens)?;
                tokens.skip_to(&["=", ";"])?;
                let is_self = tokens.eat("=") && tokens.eat("self") && tokens.current == ";";
                entity.redeclarations.push(Redeclaration { is_self, ..again });
            }
            tokens.skip_past(";")?;
        }
    }
    tokens.skip_past("end_entity")?;
    Ok(Declaration::Entity(Arc::new(entity)))
}

/// `a, b, SELF\c.d : OPTIONAL type;`
fn explicit_attributes(tokens: &mut Tokens, entity: &mut Entity) -> Result<(), Error> {
    let (mut own, mut inherited) = (Vec::new(), Vec::new());
    loop {
        if tokens.eat("self") {
            inherited.push(redeclared(tokens)?);
        } else {
            own.push(tokens.name()?);
        }
        if !tokens.eat(",") {
            break;
        }
    }
    tokens.expect(":")?;
    let optional = tokens.eat("optional");
    let value = value_type(tokens, 0)?;
    entity.attributes.extend(own.into_iter().map(|name| Attribute {
        name: name.into(),
        optional,
        value: value.clone(),
    }));
    entity.redeclarations.extend(inherited.into_iter().map(|again| Redeclaration {
        optional,
        value: Some(value.clone()),
        ..again
    }));
    tokens.expect(";")
}

/// What follows `SELF`.
fn redeclared(tokens: &mut Tokens) -> Result<Redeclaration, Error> {
    tokens.expect("\\")?;
    let supertype = tokens.name()?.into();
    tokens.expect(".")?;
    let name = tokens.name()?.into();
    let renamed = if tokens.eat("renamed") { Some(tokens.name()?.into()) } else { None };
    Ok(Redeclaration { supertype, name, renamed, optional: false, value: None, is_self: false })
}

fn value_type(tokens: &mut Tokens, depth: usize) -> Result<Type, Error> {
    if depth > MAX_NESTING {
        return Err(tokens.unexpected("a type that is nested less deeply"));
    }
    let name = tokens.name()?;
    let Some(kind) = AGGREGATES.into_iter().find(|kind| *kind == name) else {
        // A width or precision, which is not checked.
        if tokens.current == "(" {
            tokens.skip_to(&[";"])?;
        }
        return Ok(Type::called(if name == "generic_entity" { "generic" } else { name }));
    };
    let (low, high) = if tokens.eat("[") { (bound(tokens, ":")?, bound(tokens, "]")?) } else { (None, None) };
    let (min, max) = match (kind, low, high) {
        ("array", Some(low), Some(high)) => {
            (high.saturating_sub(low).saturating_add(1), Some(high.saturating_sub(low).saturating_add(1)))
        }
        ("array", ..) => (0, None),
        _ => (low.unwrap_or(0), high),
    };
    tokens.expect("of")?;
    let optional_members = tokens.eat("optional");
    tokens.eat("unique");
    let member = value_type(tokens, depth + 1)?;
    Ok(Type::Aggregate(Arc::new(Aggregate { kind, min, max, optional_members, member })))
}

/// A plain number. `?` and expressions give no bound.
fn bound(tokens: &mut Tokens, end: &str) -> Result<Option<u32>, Error> {
    let number = tokens.take().parse().ok().filter(|_| tokens.current == end);
    let mut depth = 0_usize;
    while depth > 0 || !tokens.eat(end) {
        match tokens.take() {
            "[" => depth += 1,
            "]" => depth = depth.saturating_sub(1),
            "" | ";" => return Err(tokens.unexpected(&format!("\"{end}\""))),
            _ => {}
        }
    }
    Ok(number)
}
