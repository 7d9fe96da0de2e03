//! Decides which schema a file is read by: from the names that it gives, and else from the entities that it uses.

use super::catalogue::{Catalogue, Schema};
use super::express::Express;
use super::layout::{Layout, Usage};
use super::protocols::{Edition, Form, Protocol, ProtocolSource};
use crate::words::shorten;

/// So many usages tell the editions apart; a file may have far more.
const JUDGED_USAGES: usize = 400;

/// The schema, and a sentence on what had to be assumed.
#[inline(never)]
pub(crate) fn choose(names: &[String], usages: &[Usage], supplied: Option<Express>) -> (Schema, Option<String>) {
    let (supplied_name, supplied) = supplied.map(|express| (express.name, express.declarations)).unzip();
    let catalogue = Catalogue { supplied: supplied.unwrap_or_default() };
    // A lone object identifier in the list is the rest of the name before it.
    let spelled: Vec<&String> = names.iter().filter(|name| !bare_name(name).is_empty()).collect();
    let is_named = |edition: &Edition| spelled.iter().any(|name| bare_name(name) == edition.family().schema);
    let named: Vec<Edition> = Edition::all().filter(is_named).collect();
    let open_ended = spelled.iter().any(|name| !named.iter().any(|edition| bare_name(name) == edition.family().schema));

    let judge = Judge { catalogue: &catalogue, usages: &usages[..usages.len().min(JUDGED_USAGES)] };
    let (mut own, source, fits) = judge.decide(names, &named);
    let family = own[0].family();
    let mixed = named.iter().any(|edition| edition.family().form != family.form) && source == ProtocolSource::Named;
    let others = Edition::all().filter(|edition| edition.family().form == family.form);
    let (modules, lenders): (Vec<Edition>, Vec<Edition>) =
        others.filter(|edition| !own.contains(edition)).partition(|edition| edition.is_module());
    let mut order = [own.clone(), lenders, modules.clone()].concat();
    own.extend(modules.into_iter().filter(|module| named.contains(module)));

    let known = |text: &str| fits.then(|| text.to_string());
    let source = if fits { source } else { ProtocolSource::Guessed };
    let mut protocol = Protocol { name: known(family.name), title: known(family.title), form: family.form, source };
    let mut note = assumption(&spelled, &protocol, mixed);
    if let Some(name) = supplied_name {
        own = vec![Edition::SUPPLIED];
        order.insert(0, Edition::SUPPLIED);
        let matching = spelled.iter().any(|spelled| bare_name(spelled) == bare_name(&name));
        note = (!matching)
            .then(|| format!("{} It is read by the supplied schema {}.", claim(&spelled, ""), shorten(&name)));
        protocol = Protocol { name: Some(name), title: None, form: family.form, source: ProtocolSource::Supplied };
    }
    let open_ended = open_ended && (protocol.source != ProtocolSource::Supplied || spelled.len() > 1);
    (Schema { protocol, own, open_ended, order, catalogue }, note)
}

struct Judge<'j> {
    catalogue: &'j Catalogue,
    usages: &'j [Usage<'j>],
}

impl Judge<'_> {
    /// The editions to read by, how they were found, and whether they fit the file at all.
    fn decide(&self, names: &[String], named: &[Edition]) -> (Vec<Edition>, ProtocolSource, bool) {
        let protocols = || Edition::all().filter(|edition| !edition.is_module());
        let spelling = names.iter().map(|name| words_of(name)).collect::<Vec<_>>().join("_");
        let says_arm = spelling.split('_').any(|word| word == "ARM");
        let form_fits = |edition: &Edition| !says_arm || edition.family().form == Form::Arm;
        let is_like = |edition: &Edition| edition.family().likenesses.iter().any(|piece| spelling.contains(piece));

        let mut claimed =
            (self.ranked(named.iter().copied().filter(|edition| !edition.is_module())), ProtocolSource::Named);
        if claimed.0.is_empty() {
            claimed = (self.ranked(protocols().filter(form_fits).filter(is_like)), ProtocolSource::Similar);
        }
        let best_claim = claimed.0.first().copied();
        let (ranking, source) = match best_claim {
            Some((_, fitting)) if 2 * fitting > self.usages.len() => claimed,
            Some((edition, fitting)) => {
                // Under the wrong form, days and months would change places.
                let other_form = self.ranked(protocols().filter(|other| other.family().form != edition.family().form));
                if other_form[0].1 > 2 * fitting + 1 { (other_form, ProtocolSource::Guessed) } else { claimed }
            }
            None => {
                let mut ranking = self.ranked(protocols().filter(form_fits));
                let anywhere = if says_arm { self.ranked(protocols()) } else { Vec::new() };
                if anywhere.first().is_some_and(|best| best.1 > 2 * ranking[0].1 + 1 && 2 * best.1 > self.usages.len())
                {
                    ranking = anywhere;
                }
                (ranking, ProtocolSource::Guessed)
            }
        };
        let (best, fitting) = ranking[0];
        let belongs = |edition: &Edition| match source {
            ProtocolSource::Named => edition.family().form == best.family().form,
            _ => edition.name() == best.name(),
        };
        let too_few_to_doubt = source == ProtocolSource::Similar && self.usages.len() < 6;
        let fits = source == ProtocolSource::Named || too_few_to_doubt || 3 * fitting > self.usages.len();
        (ranking.into_iter().map(|(edition, _)| edition).filter(belongs).collect(), source, fits)
    }

    /// Each edition with the number of usages that it explains, best first.
    fn ranked(&self, editions: impl Iterator<Item = Edition>) -> Vec<(Edition, usize)> {
        let score = |edition: Edition| {
            let explains = |usage: &&Usage| Layout::strictly_in(self.catalogue, usage, edition).fits(usage);
            (edition, self.usages.iter().filter(explains).count())
        };
        let mut ranking: Vec<_> = editions.map(score).collect();
        crate::order::sort_by(&mut ranking, |a, b| b.1.cmp(&a.1));
        ranking
    }
}

/// Upper case, with one underscore for whatever stands between words.
fn words_of(name: &str) -> String {
    let words = name.split(|character: char| !character.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("_").to_ascii_uppercase()
}

/// Without the object identifier, and without the mark of a long form or of IFC's addendum or corrigendum.
fn bare_name(name: &str) -> String {
    let words = words_of(name.split('{').next().unwrap_or_default());
    let mut name = words.strip_suffix("_LF").unwrap_or(&words);
    for mark in ["TC", "ADD"] {
        if let Some(rest) = name.trim_end_matches(|last: char| last.is_ascii_digit()).strip_suffix(mark)
            && name.starts_with("IFC")
        {
            name = rest.trim_end_matches('_');
        }
    }
    name.into()
}

fn claim(names: &[&String], remark: &str) -> String {
    match names {
        [] => "The file names no schema.".into(),
        _ => format!(
            "The file names the schema \"{}\"{remark}.",
            shorten(&names.iter().map(|name| name.as_str()).collect::<Vec<_>>().join(", "))
        ),
    }
}

fn assumption(names: &[&String], protocol: &Protocol, mixed: bool) -> Option<String> {
    let form = match protocol.form {
        Form::Mim => " That is MIM form, in which a calendar date is year, day, month.",
        Form::Arm => " That is ARM form, in which a calendar date is year, month, day.",
        Form::Ifc => "",
    };
    let unknown = claim(names, ", which is not built in");
    Some(match (protocol.source, &protocol.name) {
        (ProtocolSource::Named, Some(name)) if mixed => {
            format!("The file names schemas of different forms. All of it is read as {name}.{form}")
        }
        (ProtocolSource::Similar, Some(name)) => format!("{unknown} It is read as {name}, the nearest that is.{form}"),
        (ProtocolSource::Guessed, Some(name)) => {
            format!("{} It is read as {name}, which fits its entities best.{form}", claim(names, ""))
        }
        (_, None) => format!(
            "{unknown} Attribute names are borrowed where an entity's name and length match. Supply its EXPRESS long form for all names and checks."
        ),
        _ => return None,
    })
}
