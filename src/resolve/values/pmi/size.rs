//! One size with its tolerance, limits or fit, as a dimension or a hole states it.

use super::figure::{Figure, name, word};
use super::signs::sign;
use super::text::{append, has, keep, text_of};
use crate::graph::{Attribute, Instance, attr, entity};
use crate::limits::MAX_PMI_LIST;
use crate::resolve::values::scale::AMOUNT;
use crate::words::{filled, plain};

pub(crate) const NOMINAL: usize = 0;
pub(crate) const LOWER_LIMIT: usize = 1;
pub(crate) const UPPER_LIMIT: usize = 2;
pub(crate) const LOWER: usize = 3;
pub(crate) const UPPER: usize = 4;

/// What the file states of one size.
#[derive(Default)]
pub(crate) struct Stated {
    /// By the places above, all in the unit of the first that is there.
    pub figures: [Option<Figure>; 5],
    pub fit: Option<String>,
    pub basic: bool,
    pub reference: bool,
    pub modifiers: Vec<String>,
    pub notes: Vec<String>,
    pub sources: Vec<u64>,
}

fn fit(range: &Instance) -> Option<String> {
    let text = |attribute: Attribute| name(range, attribute).unwrap_or_default();
    let (letter, grade) = (text(attr!(limits_and_fits.form_variance)), text(attr!(limits_and_fits.grade)));
    // Most writers put the grade with the letter.
    let has_grade = letter.bytes().any(|byte| byte.is_ascii_digit());
    filled(Some(if has_grade { letter } else { text_of(&[&letter, grade.strip_prefix("IT").unwrap_or(&grade)]) }))
}

fn is_a_prefix(modifier: &str) -> bool {
    modifier == "controlled radius" || modifier == "square"
}

/// What a measure says it is. Qualifiers that tell so are taken from it.
fn place_of(figure: &mut Figure, name: &str, is_one_of_several: bool) -> Option<usize> {
    let named = ["nominal value", "lower limit", "upper limit"].iter().position(|known| *known == name);
    // AP210 tells its measures apart by their qualifiers.
    let qualified = ["average", "minimum", "maximum"].iter().position(|it| has(&figure.qualifiers, it));
    if qualified.is_some() && named.map_or(is_one_of_several, |place| place != NOMINAL) {
        figure.qualifiers.clear();
        return named.or(qualified);
    }
    named
}

impl Stated {
    #[inline(never)]
    fn note(&mut self, item: &Instance) {
        let Some(written) = name(item, attr!(descriptive_representation_item.description)) else { return };
        match plain(&written).as_str() {
            "theoretical" => self.basic = true,
            "auxiliary" => self.reference = true,
            word if sign(word) != word || is_a_prefix(word) => keep(&mut self.modifiers, Some(word)),
            // Free text keeps its case: 6H is a nut's thread, and 6h a bolt's.
            _ => keep(&mut self.modifiers, Some(&written)),
        }
    }

    #[inline(never)]
    fn item<'g>(&mut self, item: &Instance<'g>, measures: &mut Vec<Instance<'g>>) {
        if item.has(AMOUNT) && measures.len() < MAX_PMI_LIST {
            self.sources.push(item.id());
            measures.push(item.clone());
        } else if item.is_a(entity!(placement)) && item.get(attr!(representation_item.name)).says("orientation") {
            keep(&mut self.notes, Some("measured in a stated direction"));
        } else {
            self.note(item);
        }
    }

    pub fn representation(&mut self, representation: &Instance) {
        self.sources.push(representation.id());
        for principle in ["envelope requirement", "independency"] {
            keep(
                &mut self.modifiers,
                representation.get(attr!(representation.name)).says(principle).then_some(principle),
            );
        }
        let mut measures = Vec::new();
        for item in representation.get(attr!(representation.items)).targets().take(MAX_PMI_LIST) {
            self.item(&item, &mut measures);
            for member in item.get(attr!(compound_representation_item.item_element)).targets().take(MAX_PMI_LIST) {
                self.item(&member, &mut measures);
            }
        }
        // Those that say what they are go first. Any other is then the nominal, if that is still missing.
        let mut others = Vec::new();
        for item in &measures {
            let name = word(item, attr!(representation_item.name)).unwrap_or_default();
            let mut figure = Figure::of(item);
            let place = figure.as_mut().and_then(|figure| place_of(figure, &name, measures.len() > 1));
            match place {
                Some(place) => self.measure(figure, name, place),
                None => others.push((figure, name)),
            }
        }
        for (figure, name) in others {
            self.measure(figure, name, NOMINAL);
        }
    }

    #[inline(never)]
    fn measure(&mut self, figure: Option<Figure>, mut name: String, place: usize) {
        let Some(figure) = figure else { return keep(&mut self.notes, Some("a value cannot be read")) };
        match &mut self.figures[place] {
            free @ None => {
                keep(&mut self.notes, name.ends_with(" range").then_some(&name));
                *free = Some(figure);
            }
            _ => {
                append(&mut name, &figure.text());
                keep(&mut self.notes, Some(&name));
            }
        }
    }

    pub fn range(&mut self, range: &Instance) {
        self.sources.push(range.id());
        self.fit = self.fit.take().or_else(|| fit(range));
        if range.is_a(entity!(tolerance_value)) {
            let bounds = [attr!(tolerance_value.lower_bound), attr!(tolerance_value.upper_bound)];
            let [lower, upper] = [Figure::at(range, bounds[0]), Figure::at(range, bounds[1])];
            if self.figures[LOWER].is_some() || self.figures[UPPER].is_some() {
                let text = deviations(lower.as_ref(), upper.as_ref());
                keep(&mut self.notes, Some(&text_of(&["a further tolerance ", &text])));
            } else {
                (self.figures[LOWER], self.figures[UPPER]) = (lower, upper);
            }
        }
    }

    /// Brings all to one unit, and each pair into order.
    pub fn settle(&mut self) {
        let mut present = self.figures.iter_mut().flatten();
        if let Some(main) = present.next() {
            main.qualifiers.iter().for_each(|it| keep(&mut self.modifiers, Some(it)));
            present.for_each(|figure| figure.convert_to(main));
        }
        for low in [LOWER_LIMIT, LOWER] {
            if self.number(low).zip(self.number(low + 1)).is_some_and(|(lower, upper)| lower > upper) {
                self.figures.swap(low, low + 1);
            }
        }
        // Rounded to steps that are wider than the band between them, two limits would read as one.
        if let [_, Some(least), Some(most), ..] = &mut self.figures {
            let band = most.number - least.number;
            for limit in [least, most] {
                limit.decimals.take_if(|decimals| band > 0.0 && band * 10_f64.powi(*decimals as i32) < 0.999);
            }
        }
    }

    #[inline(never)]
    pub fn number(&self, place: usize) -> Option<f64> {
        self.figures[place].as_ref().map(|figure| figure.number)
    }

    fn prefix(&self, role: &str) -> &'static str {
        let has = |modifier| has(&self.modifiers, modifier);
        let is = |word: &str| role.as_bytes().windows(word.len()).any(|it| it == word.as_bytes());
        match (is("spherical"), is("diameter"), is("radius")) {
            (true, true, _) => "S⌀",
            (true, _, true) => "SR",
            (_, true, _) => "⌀",
            _ if has("controlled radius") => "CR",
            (.., true) => "R",
            _ if has("square") => "□",
            _ => "",
        }
    }

    pub fn text(&self, role: &str) -> Option<String> {
        let [nominal, least, most, lower, upper] = self.figures.each_ref().map(Option::as_ref);
        let mut tolerance = self.fit.clone().unwrap_or_default();
        let mut add = |text: String| {
            let is_first = tolerance.is_empty();
            append(&mut tolerance, &if is_first { text } else { text_of(&["(", &text, ")"]) });
        };
        if lower.or(upper).is_some() {
            add(deviations(lower, upper));
        }
        let limits = match (least, most) {
            (Some(least), Some(most)) => Some(text_of(&[&least.text(), " – ", &most.text()])),
            (Some(least), None) => Some(text_of(&[&least.text(), " MIN"])),
            (None, most) => most.map(|most| text_of(&[&most.text(), " MAX"])),
        };
        // A drawing gives two limits in place of the nominal, unless a fit or a tolerance needs that.
        let has_tolerance = self.fit.is_some() || lower.or(upper).is_some();
        let size = match (nominal, limits) {
            (Some(nominal), Some(limits)) if has_tolerance || least.and(most).is_none() => {
                append(&mut tolerance, &text_of(&["(", &limits, ")"]));
                nominal.text()
            }
            (_, Some(limits)) => limits,
            (Some(nominal), None) => nominal.text(),
            (None, None) => has_tolerance.then(|| "?".into())?,
        };
        let mut text = text_of(&[self.prefix(role), &size]);
        filled(Some(&tolerance)).inspect(|tolerance| append(&mut text, tolerance));
        for (applies, open, close) in [(self.basic, "[", "]"), (self.reference, "(", ")")] {
            if applies {
                text = text_of(&[open, &text, close]);
            }
        }
        for modifier in self.modifiers.iter().filter(|it| !is_a_prefix(it)) {
            append(&mut text, sign(modifier));
        }
        Some(text)
    }
}

/// "±0.1", or the upper and the lower with their signs.
#[inline(never)]
fn deviations(lower: Option<&Figure>, upper: Option<&Figure>) -> String {
    let signed = |it: Option<&Figure>| {
        it.map_or("?".into(), |it| text_of(&[if it.number > 0.0 { "+" } else { "" }, &it.text()]))
    };
    match lower.zip(upper) {
        Some((lower, upper)) if (lower.number + upper.number).abs() < upper.number * 1e-9 => {
            text_of(&["±", &upper.text()])
        }
        _ => text_of(&[&signed(upper), "/", &signed(lower)]),
    }
}
