//! The type of an attribute, or the one that underlies a defined type.

use super::tokens::Tokens;
use crate::error::Error;
use crate::limits::MAX_NESTING;
use crate::schema::declaration::{AGGREGATES, Aggregate, Type};
use std::sync::Arc;

pub(super) fn value_type(tokens: &mut Tokens, depth: usize) -> Result<Type, Error> {
    if depth > MAX_NESTING {
        return Err(tokens.unexpected("a type that is nested less deeply"));
    }
    let name = tokens.name()?;
    // A label, which only ties this type to another's.
    if matches!(name, "aggregate" | "generic" | "generic_entity") && tokens.eat(":") {
        tokens.name()?;
    }
    let Some(kind) = AGGREGATES.into_iter().find(|kind| *kind == name) else {
        // A width or precision, which is not checked.
        if tokens.current == "(" {
            tokens.skip_to(&[";"])?;
        }
        return Ok(Type::called(name));
    };
    let (low, high) = if tokens.eat("[") { (bound(tokens, ":")?, bound(tokens, "]")?) } else { (None, None) };
    let count = |number: Option<i64>| u32::try_from(number?).ok();
    let (min, max) = if kind == "array" {
        let length = count(low.zip(high).map(|(low, high)| high.saturating_sub(low).saturating_add(1)));
        (length.unwrap_or(0), length)
    } else {
        (count(low).unwrap_or(0), count(high))
    };
    tokens.expect("of")?;
    let optional_members = tokens.eat("optional");
    tokens.eat("unique");
    let member = value_type(tokens, depth + 1)?;
    Ok(Type::Aggregate(Arc::new(Aggregate { kind, min, max, optional_members, member })))
}

/// A plain number. `?` and expressions give no bound.
fn bound(tokens: &mut Tokens, end: &str) -> Result<Option<i64>, Error> {
    let sign = if tokens.eat("-") { -1 } else { 1 };
    tokens.eat("+");
    let number = tokens.take().parse().ok().filter(|_| tokens.current == end).map(|number: i64| sign * number);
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
