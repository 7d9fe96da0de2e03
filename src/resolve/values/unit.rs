//! Units as people write them: mm, kg/m³, INCH.

use super::scale::{self, ELEMENT_UNIT, ELEMENTS, EXPONENT, PREFIXES, SYMBOLS, Scale};
use crate::graph::{Graph, Instance, ShortText, attr, entity};
use crate::words::{filled, number, plain};

/// Units outside the SI: what to call each, its size, its base, and how writers spell it.
const CUSTOMARY: [(&str, f64, &str, &[&str]); 12] = [
    ("inch", 0.0254, "METRE", &["inch", "inches", "in"]),
    ("foot", 0.3048, "METRE", &["foot", "feet", "ft"]),
    ("yard", 0.9144, "METRE", &["yard", "yd"]),
    ("mile", 1609.344, "METRE", &["mile", "mi"]),
    ("thou", 2.54e-5, "METRE", &["thou", "mil"]),
    ("microinch", 2.54e-8, "METRE", &["microinch"]),
    ("degree", std::f64::consts::PI / 180.0, "RADIAN", &["degree", "deg"]),
    ("pound", 453.59237, "GRAM", &["pound", "lb", "lbm"]),
    ("ounce", 28.349523125, "GRAM", &["ounce", "oz"]),
    ("tonne", 1e6, "GRAM", &["tonne", "t"]),
    ("minute", 60.0, "SECOND", &["minute", "min"]),
    ("hour", 3600.0, "SECOND", &["hour", "h"]),
];

/// The others have units with an offset, such as °F, which a factor does not describe.
const CONVERTED_BASES: [&str; 4] = ["METRE", "RADIAN", "GRAM", "SECOND"];

fn symbol(base: &str) -> String {
    SYMBOLS.iter().find(|(word, _)| *word == base).map_or_else(|| plain(base), |(_, symbol)| symbol.to_string())
}

pub(super) fn raised(unit: String, power: f64) -> String {
    match power {
        1.0 => unit,
        2.0 => unit + "²",
        3.0 => unit + "³",
        _ => format!("{unit}^{}", number(power)),
    }
}

fn named(unit: &Instance) -> Option<String> {
    let make = || own_name(unit);
    if unit.has(ELEMENTS) { make() } else { unit.graph.short_text(unit.record, ShortText::Unit, &make) }
}

fn own_name(unit: &Instance) -> Option<String> {
    if let Some((base, power)) = scale::si_base(unit) {
        return Some(raised([scale::prefix(unit)?.0, &symbol(&base)].concat(), power.into()));
    }
    let name = unit.get(attr!(_.name | ifcmonetaryunit.currency));
    let name = filled(name.brief_text().or_else(|| name.enumeration())).map(String::from);
    let is_converted = |scale: &Scale| scale.power > 0 && CONVERTED_BASES.contains(&&*scale.base);
    match (!unit.has(ELEMENTS)).then(|| scale::of(unit)).flatten().filter(is_converted) {
        Some(scale) => Some(converted(name, &scale)),
        None => name,
    }
}

/// The file's own name stands only where the factor bears it out, or where it claims nothing that is known.
fn converted(name: Option<String>, Scale { factor, base, power }: &Scale) -> String {
    // Writers round the degree to as few as four digits.
    let is_of_size = |size: f64| (factor / size.powi(*power) - 1.0).abs() < 5e-4;
    let spelling = plain(name.as_deref().unwrap_or_default().trim());
    let is_spelled = |words: &[&str]| {
        spelling
            .split(' ')
            .any(|word| words.contains(&word) || word.strip_suffix('s').is_some_and(|it| words.contains(&it)))
    };
    if let Some((own, .., words)) = CUSTOMARY.iter().find(|(_, size, of, _)| of == base && is_of_size(*size)) {
        return name.filter(|_| is_spelled(words)).unwrap_or_else(|| raised(own.to_string(), (*power).into()));
    }
    let mut prefixes = PREFIXES.into_iter().chain([("", "", 0)]);
    if let Some((_, prefix, _)) = prefixes.find(|&(.., exponent)| is_of_size(10_f64.powi(exponent))) {
        return raised([prefix, &symbol(base)].concat(), (*power).into());
    }
    let is_known = CUSTOMARY.iter().any(|(_, _, of, words)| of == base && words.contains(&spelling.as_str()))
        || ["metre", "meter", "gram", "radian"].iter().any(|word| spelling.trim_end_matches('s').ends_with(word));
    let size = || format!("× {} {}", rounded(*factor), raised(symbol(base), (*power).into()));
    name.filter(|_| !is_known).unwrap_or_else(size)
}

/// Without the noise that multiplying leaves in the last digits.
fn rounded(value: f64) -> String {
    number(format!("{value:.11e}").parse().unwrap_or(value))
}

pub(crate) fn text(unit: &Instance) -> Option<String> {
    unit.graph.short_text(unit.record, ShortText::Unit, &|| own_name(unit).or_else(|| derived(unit)))
}

/// The unit of a context's lengths.
pub(crate) fn of_lengths(context: &Instance) -> Option<String> {
    context.graph.short_text(context.record, ShortText::LengthUnit, &|| text(&scale::in_context(context, "METRE")?.0))
}

fn derived(unit: &Instance) -> Option<String> {
    // There are seven base units, so more factors than this make no unit.
    const MOST_FACTORS: usize = 16;
    let elements = unit.get(ELEMENTS);
    let (mut above, mut below) = (Vec::new(), Vec::new());
    for element in elements.members().take(MOST_FACTORS + 1) {
        let element = element.target()?;
        let (base, exponent) = (named(&element.follow(ELEMENT_UNIT)?)?, element.get(EXPONENT).number()?);
        if exponent < 0.0 { &mut below } else { &mut above }.push(raised(base, exponent.abs()));
    }
    if !(1..=MOST_FACTORS).contains(&(above.len() + below.len())) {
        return None;
    }
    let numerator = if above.is_empty() { "1".into() } else { above.join("·") };
    Some(match below.len() {
        0 => numerator,
        1 => format!("{numerator}/{}", below[0]),
        _ => format!("{numerator}/({})", below.join("·")),
    })
}

/// The distinct units that the file's contexts declare, in file order.
pub(crate) fn declared(graph: &Graph) -> Vec<String> {
    const MOST: usize = 32;
    let contexts = entity!(global_unit_assigned_context | numerical_representation_context | ifcunitassignment);
    let mut units = Vec::new();
    for context in graph.records_of(contexts) {
        for unit in graph.at(context).get(attr!(_.units)).targets().filter_map(|unit| text(&unit)) {
            if units.len() < MOST && !units.contains(&unit) {
                units.push(unit);
            }
        }
    }
    units
}
