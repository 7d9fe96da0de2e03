//! An ENTITY declaration, and the SUBTYPE_CONSTRAINT that may add to it.

use super::tokens::Tokens;
use super::value_type::value_type;
use crate::error::Error;
use crate::schema::declaration::{Attribute, Declaration, Entity, Name, Redeclaration};
use std::sync::Arc;

const ENTITY_SECTIONS: [&str; 5] = ["end_entity", "derive", "inverse", "unique", "where"];

pub(super) fn entity_declaration(tokens: &mut Tokens) -> Result<Declaration, Error> {
    let mut entity = Entity { is_abstract: tokens.eat("abstract"), ..Entity::default() };
    if tokens.eat("supertype") {
        tokens.skip_to(&[";", "subtype"])?;
    }
    if tokens.eat("subtype") {
        tokens.expect("of")?;
        entity.supertypes = tokens.names()?;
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

/// What follows `SUBTYPE_CONSTRAINT`. Returns the entity, if the constraint allows it only with a subtype.
pub(super) fn made_abstract(tokens: &mut Tokens) -> Result<Option<Name>, Error> {
    tokens.name()?;
    tokens.expect("for")?;
    let entity = tokens.name()?;
    tokens.skip_to(&["end_subtype_constraint", "abstract", "total_over"])?;
    let is_abstract = tokens.current != "end_subtype_constraint";
    tokens.skip_past("end_subtype_constraint")?;
    Ok(is_abstract.then(|| entity.into()))
}
