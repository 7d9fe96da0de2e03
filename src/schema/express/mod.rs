//! Reads the entities, types and constants of an EXPRESS long form (ISO 10303-11). Rules and functions are passed over.

mod choices;
mod entity;
mod tokens;
mod value_type;

use super::declaration::{Declaration, Name};
use crate::error::{Error, ErrorCode};
use choices::Choice;
use rustc_hash::FxHashMap;
use std::sync::Arc;
use tokens::Tokens;

pub(crate) struct Express {
    pub name: String,
    pub declarations: FxHashMap<Name, Declaration>,
}

#[inline(never)]
pub(crate) fn read(text: &str) -> Result<Express, Error> {
    let text = text.to_ascii_lowercase();
    let tokens = &mut Tokens::new(&text);
    tokens.expect("schema")?;
    let mut schema = Express { name: tokens.name()?.to_ascii_uppercase(), declarations: FxHashMap::default() };
    let (mut choices, mut abstracts) = (FxHashMap::default(), Vec::new());
    // A function or rule may declare types for its own use.
    let (mut algorithms, mut ended) = (0_usize, false);
    loop {
        match tokens.take() {
            "" if ended => break,
            "" => return Err(tokens.unexpected("\"END_SCHEMA\"")),
            word @ ("schema" | "end_schema") => ended = word != "schema",
            "function" | "procedure" | "rule" => algorithms += 1,
            "end_function" | "end_procedure" | "end_rule" => algorithms = algorithms.saturating_sub(1),
            _ if algorithms > 0 => {}
            "entity" => {
                schema.declarations.insert(tokens.name()?.into(), entity::entity_declaration(tokens)?);
            }
            "type" => {
                let name: Name = tokens.name()?.into();
                tokens.expect("=")?;
                if let Some(choice) = Choice::read(tokens)? {
                    choices.insert(name, choice);
                } else {
                    schema.declarations.insert(name, Declaration::Defined(value_type::value_type(tokens, 0)?));
                }
                tokens.skip_past("end_type")?;
            }
            "constant" => {
                while !tokens.eat("end_constant") {
                    schema.declarations.insert(tokens.name()?.into(), Declaration::Constant);
                    tokens.skip_past(";")?;
                }
            }
            "subtype_constraint" => abstracts.extend(entity::made_abstract(tokens)?),
            _ => {}
        }
    }
    schema.declarations.extend(choices::declarations(&choices));
    for name in abstracts {
        if let Some(Declaration::Entity(entity)) = schema.declarations.get_mut(&name)
            && let Some(entity) = Arc::get_mut(entity)
        {
            entity.is_abstract = true;
        }
    }
    if !schema.declarations.values().any(|declaration| matches!(declaration, Declaration::Entity(_))) {
        let message = "The EXPRESS schema declares no entity. Supply a long form, which holds all that it uses.";
        return Err(Error::new(ErrorCode::BadSchema, message));
    }
    Ok(schema)
}
