//! How large a unit is. That is what its prefix or its factor makes it, whatever it is called.

use crate::graph::{Attribute, Instance, attr, entity};
use std::borrow::Cow;

/// A unit as a multiple of a power of one SI unit: an inch is 0.0254 of METRE to the 1, a kilogram 1000 of GRAM.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Scale {
    pub factor: f64,
    pub base: Cow<'static, str>,
    pub power: i32,
}

/// Each with its symbol and its power of ten.
#[rustfmt::skip]
pub(super) const PREFIXES: [(&str, &str, i32); 16] = [
    ("EXA", "E", 18), ("PETA", "P", 15), ("TERA", "T", 12), ("GIGA", "G", 9), ("MEGA", "M", 6), ("KILO", "k", 3),
    ("HECTO", "h", 2), ("DECA", "da", 1), ("DECI", "d", -1), ("CENTI", "c", -2), ("MILLI", "m", -3),
    ("MICRO", "µ", -6), ("NANO", "n", -9), ("PICO", "p", -12), ("FEMTO", "f", -15), ("ATTO", "a", -18),
];

#[rustfmt::skip]
pub(super) const SYMBOLS: &[(&str, &str)] = &[
    ("METRE", "m"), ("GRAM", "g"), ("SECOND", "s"), ("AMPERE", "A"), ("KELVIN", "K"), ("MOLE", "mol"),
    ("CANDELA", "cd"), ("RADIAN", "rad"), ("STERADIAN", "sr"), ("HERTZ", "Hz"), ("NEWTON", "N"), ("PASCAL", "Pa"),
    ("JOULE", "J"), ("WATT", "W"), ("COULOMB", "C"), ("VOLT", "V"), ("FARAD", "F"), ("OHM", "Ω"),
    ("SIEMENS", "S"), ("WEBER", "Wb"), ("TESLA", "T"), ("HENRY", "H"), ("DEGREE_CELSIUS", "°C"), ("LUMEN", "lm"),
    ("LUX", "lx"), ("BECQUEREL", "Bq"), ("GRAY", "Gy"), ("SIEVERT", "Sv"),
];

pub(super) const SI_NAME: Attribute = attr!(si_unit.name | ifcsiunit.name);
pub(super) const ELEMENTS: Attribute = attr!(derived_unit.elements | ifcderivedunit.elements);
pub(super) const ELEMENT_UNIT: Attribute =
    attr!(derived_unit_element.unit | derived_unit_element.base_unit | ifcderivedunitelement.unit);
pub(super) const EXPONENT: Attribute = attr!(derived_unit_element.exponent | ifcderivedunitelement.exponent);
pub(crate) const AMOUNT: Attribute =
    attr!(measure_with_unit.value_component | value_with_unit.value_component | ifcmeasurewithunit.valuecomponent);
pub(crate) const UNIT: Attribute =
    attr!(measure_with_unit.unit_component | value_with_unit.unit | ifcmeasurewithunit.unitcomponent);

/// An SI unit's prefix, as its symbol and its power of ten. `None` for one that cannot be read.
pub(super) fn prefix(unit: &Instance) -> Option<(&'static str, i32)> {
    let prefix = unit.get(attr!(si_unit.prefix | ifcsiunit.prefix));
    if prefix.is_unset() {
        return Some(("", 0));
    }
    let name = prefix.enumeration()?;
    PREFIXES.iter().find(|(known, ..)| *known == name).map(|&(_, symbol, exponent)| (symbol, exponent))
}

/// An SI unit's base and its power. Before there were derived units, an area's was a length's that is marked so.
pub(super) fn si_base(unit: &Instance) -> Option<(Cow<'static, str>, i32)> {
    let name = unit.get(SI_NAME).enumeration()?;
    Some(match &*name {
        "SQUARE_METRE" => ("METRE".into(), 2),
        "CUBIC_METRE" => ("METRE".into(), 3),
        "METRE" if unit.is_a(entity!(area_unit)) => ("METRE".into(), 2),
        "METRE" if unit.is_a(entity!(volume_unit)) => ("METRE".into(), 3),
        _ => (SYMBOLS.iter().find(|row| row.0 == name).map_or_else(|| name.to_string().into(), |row| row.0.into()), 1),
    })
}

/// `None` for a unit of several bases, or one whose definition is broken.
pub(crate) fn of(unit: &Instance) -> Option<Scale> {
    // More than any real chain of conversions, and an end to one that is a circle.
    const MOST_STEPS: usize = 8;
    let (mut unit, mut factor, mut power) = (unit.clone(), 1.0, 1_i32);
    for _ in 0..MOST_STEPS {
        if let Some((base, own)) = si_base(&unit) {
            let factor = factor * 10_f64.powi(prefix(&unit)?.1 * own * power);
            return (factor.is_normal() && factor > 0.0).then_some(Scale { factor, base, power: own * power });
        }
        unit = if let Some(measure) = unit.follow(attr!(_.conversion_factor | ifcconversionbasedunit.conversionfactor))
        {
            factor *= measure.get(AMOUNT).number()?.powi(power);
            measure.follow(UNIT)?
        } else {
            let element = unit.get(ELEMENTS).targets().next().filter(|_| unit.get(ELEMENTS).nodes.len() == 2)?;
            power *= element.get(EXPONENT).integer().filter(|exponent| (-4..=4).contains(exponent))? as i32;
            element.follow(ELEMENT_UNIT)?
        };
    }
    None
}

const MOST_UNITS: usize = 64;

/// The units of a representation's context.
pub(crate) fn units_of<'g>(context: &Instance<'g>) -> impl Iterator<Item = Instance<'g>> {
    context.get(attr!(_.units)).targets().take(MOST_UNITS)
}

/// The unit among a context's that measures `base` itself, such as METRE or RADIAN.
pub(crate) fn in_context<'g>(context: &Instance<'g>, base: &str) -> Option<(Instance<'g>, Scale)> {
    units_of(context)
        .filter_map(|unit| of(&unit).map(|scale| (unit, scale)))
        .find(|(_, scale)| scale.base == base && scale.power == 1)
}
