//! The syntax of ISO 10303-21: a scan that finds the records, and a parser that reads one when it is asked for.

mod census;
mod fault;
mod header;
mod lanes;
mod lexer;
mod node;
mod parser;
mod plain;
mod records;
mod repair;
mod scan;
mod shapes;
mod space;
mod string;
mod token;
mod word;

pub(crate) use census::Census;
pub use header::Header;
pub(crate) use lanes::Native;
pub(crate) use lexer::{Lexer, constant_name, id_in, id_of, name_in, name_of, real_of, string_end};
pub(crate) use node::{Node, Siblings};
pub(crate) use parser::Tape;
pub(crate) use records::{NO_ID, Record, Records, WIDE_REFERENCE};
pub(crate) use scan::{Outline, Scanner};
pub(crate) use shapes::Shape;
pub(crate) use space::without_breaks;
pub(crate) use string::{EscapeFault, decode_string, escape_fault, string_at};
pub(crate) use token::Kind;

#[cfg(feature = "internals")]
pub(crate) use lanes::{Lanes, Portable};
