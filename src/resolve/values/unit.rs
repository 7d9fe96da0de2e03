//! Units as people write them: mm, kg/m³, INCH.

use crate::graph::{Graph, Instance, ShortText, attr, entity};
use crate::words::{filled, number, plain};

#[rustfmt::skip]
const PREFIXES: &[(&str, &str)] = &[
    ("EXA", "E"), ("PETA", "P"), ("TERA", "T"), ("GIGA", "G"), ("MEGA", "M"), ("KILO", "k"),
    ("HECTO", "h"), ("DECA", "da"), ("DECI", "d"), ("CENTI", "c"), ("MILLI", "m"), ("MICRO", "µ"),
    ("NANO", "n"), ("PICO", "p"), ("FEMTO", "f"), ("ATTO", "a"),
];
#[rustfmt::skip]
const SYMBOLS: &[(&str, &str)] = &[
    ("METRE", "m"), ("GRAM", "g"), ("SECOND", "s"), ("AMPERE", "A"), ("KELVIN", "K"), ("MOLE", "mol"),
    ("CANDELA", "cd"), ("RADIAN", "rad"), ("STERADIAN", "sr"), ("HERTZ", "Hz"), ("NEWTON", "N"), ("PASCAL", "Pa"),
    ("JOULE", "J"), ("WATT", "W"), ("COULOMB", "C"), ("VOLT", "V"), ("FARAD", "F"), ("OHM", "Ω"),
    ("SIEMENS", "S"), ("WEBER", "Wb"), ("TESLA", "T"), ("HENRY", "H"), ("DEGREE_CELSIUS", "°C"), ("LUMEN", "lm"),
    ("LUX", "lx"), ("BECQUEREL", "Bq"), ("GRAY", "Gy"), ("SIEVERT", "Sv"), ("SQUARE_METRE", "m²"), ("CUBIC_METRE", "m³"),
];

fn symbol(table: &[(&str, &str)], name: &str) -> String {
    table.iter().find(|(word, _)| *word == name).map_or_else(|| plain(name), |(_, symbol)| symbol.to_string())
}

fn named(unit: &Instance) -> Option<String> {
    let prefix = || unit.get(attr!(si_unit.prefix | ifcsiunit.prefix));
    if let Some(name) = unit.get(attr!(si_unit.name | ifcsiunit.name)).enumeration() {
        let prefix = if prefix().is_unset() { String::new() } else { symbol(PREFIXES, &prefix().enumeration()?) };
        return Some(prefix + &symbol(SYMBOLS, &name));
    }
    filled(unit.text(attr!(_.name)))
}

pub(crate) fn text(unit: &Instance) -> Option<String> {
    unit.graph.short_text(unit.record, ShortText::Unit, &|| named(unit).or_else(|| derived(unit)))
}

fn derived(unit: &Instance) -> Option<String> {
    // There are seven base units, so more factors than this make no unit.
    const MOST_FACTORS: usize = 16;
    let elements = unit.get(attr!(derived_unit.elements));
    let (mut above, mut below) = (Vec::new(), Vec::new());
    for element in elements.members().take(MOST_FACTORS + 1) {
        let element = element.target()?;
        let (base, exponent) = (
            named(&element.follow(attr!(derived_unit_element.unit | derived_unit_element.base_unit))?)?,
            element.get(attr!(derived_unit_element.exponent)).number()?,
        );
        let power = match number(exponent.abs()).as_str() {
            "1" => String::new(),
            "2" => "²".into(),
            "3" => "³".into(),
            other => format!("^{other}"),
        };
        if exponent < 0.0 { &mut below } else { &mut above }.push(base + &power);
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
