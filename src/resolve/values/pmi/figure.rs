//! A measure as a drawing shows it.

use super::text::{append, keep, put};
use crate::graph::{Attribute, Instance, attr};
use crate::limits::MAX_PMI_LIST;
use crate::resolve::values::measure::Measure;
use crate::resolve::values::scale::{self, Scale};
use crate::words::{filled, number, plain, shorten, shortened, trimmed};

#[derive(Clone)]
pub(crate) struct Figure {
    pub number: f64,
    pub unit: Option<String>,
    /// How many the file asks for.
    pub decimals: Option<u32>,
    /// Such as "maximum".
    pub qualifiers: Vec<String>,
    scale: Option<Scale>,
}

/// A text of the file's, trimmed and of a label's length.
#[inline(never)]
pub(crate) fn name(instance: &Instance, attribute: Attribute) -> Option<String> {
    filled(Some(shorten(trimmed(&instance.get(attribute).brief_text()?))))
}

/// The same, or an enumeration's item, in lower case and with spaces.
#[inline(never)]
pub(crate) fn word(instance: &Instance, attribute: Attribute) -> Option<String> {
    let value = instance.get(attribute);
    Some(shortened(plain(trimmed(&filled(value.brief_text()).or_else(|| value.enumeration())?))))
}

/// 3 for 'NR2 1.3' or 'NR2S 1.3', and none for the whole numbers of 'NR1 2'.
fn decimals_of(qualifier: &Instance) -> Option<u32> {
    let format = word(qualifier, attr!(value_format_type_qualifier.format_type))?;
    match format.as_bytes() {
        [b'n', b'r', b'1', ..] => Some(0),
        [.., b'0'..=b'9', b'.' | b',', digit @ b'0'..=b'9'] => Some(u32::from(digit - b'0')),
        _ => None,
    }
}

impl Figure {
    #[inline(never)]
    pub fn of(item: &Instance) -> Option<Self> {
        let Measure { number, unit } = Measure::of(item)?;
        let scale = item.follow(scale::UNIT).and_then(|unit| scale::of(&unit));
        let mut figure = Self { number, unit, decimals: None, qualifiers: Vec::new(), scale };
        let qualification = item.user(attr!(measure_qualification.qualified_measure));
        for holder in [Some(item), qualification.as_ref()].into_iter().flatten() {
            for qualifier in holder.get(attr!(_.qualifiers)).targets().take(MAX_PMI_LIST) {
                figure.decimals = decimals_of(&qualifier).or(figure.decimals);
                let name = word(&qualifier, attr!(type_qualifier.name));
                keep(&mut figure.qualifiers, name.as_deref().filter(|name| *name != "designed"));
            }
        }
        number.is_finite().then_some(figure)
    }

    #[inline(never)]
    pub fn at(owner: &Instance, attribute: Attribute) -> Option<Self> {
        Self::of(&owner.follow(attribute)?)
    }

    /// Each measure has a unit of its own, and an item's fields have one for all.
    #[inline(never)]
    pub fn convert_to(&mut self, main: &Self) {
        if let (Some(own), Some(other)) = (&self.scale, &main.scale)
            && own.base == other.base
        {
            let ratio = own.factor / other.factor;
            // Writers round the factors of what is one unit.
            if (ratio - 1.0).abs() > 5e-4 {
                (self.number, self.decimals) = (self.number * ratio, None);
            }
            self.unit.clone_from(&main.unit);
            self.scale.clone_from(&main.scale);
        }
    }

    /// With the decimals that are asked for, or up to six. It takes more where those would be off by a hundredth.
    #[inline(never)]
    pub fn text(&self) -> String {
        let (mut power, mut shown) = (10_f64.powi(self.decimals.unwrap_or(6) as i32), self.number);
        for _ in 0..12 {
            // The nudge takes 1.925, which is a little less in binary, to 1.93.
            let rounded = (self.number * power + 1e-7_f64.copysign(self.number)).round() / power;
            if (rounded - self.number).abs() <= self.number.abs() / 100.0 + 1e-12 {
                shown = rounded;
                break;
            }
            power *= 10.0;
        }
        let mut text = number(shown);
        let places = text.bytes().position(|byte| byte == b'.').map_or(0, |point| text.len() - point - 1);
        if self.number != 0.0 && !text.as_bytes().contains(&b'e') {
            for place in places..self.decimals.unwrap_or(0) as usize {
                put(&mut text, &[if place == 0 { ".0" } else { "0" }]);
            }
        }
        match (&self.scale, &self.unit) {
            (Some(scale), _) if scale.base == "RADIAN" && (scale.factor.to_degrees() - 1.0).abs() < 5e-4 => {
                put(&mut text, &["°"])
            }
            (Some(scale), Some(unit)) if scale.base == "RADIAN" => append(&mut text, unit),
            _ => {}
        }
        text
    }
}
