//! Datums and datum targets.

use crate::graph::{Attribute, Instance, attr, entity};
use crate::limits::MAX_PMI_LIST;
use crate::resolve::model::{AssignmentKind as Kind, AssignmentReader, Claim, Concept, Context, Detail, Headline};
use crate::resolve::values::pmi::datum_system::letter;
use crate::resolve::values::pmi::features::{RELATED, RELATING, Whereabouts, representations, whereabouts};
use crate::resolve::values::pmi::figure::{Figure, name, word};
use crate::resolve::values::pmi::text::{put, text_of};
use crate::resolve::values::pmi::ties::annotations;
use crate::words::filled;

pub(super) static CONCEPT: Concept = Concept {
    assignment_claims: &[Claim::All(entity!(datum), Kind::Datum), Claim::All(entity!(datum_target), Kind::DatumTarget)],
    assignments: &[
        AssignmentReader::new(Kind::Datum, ["Datum", "Datums"], headline, read).with_items(SHAPE),
        AssignmentReader::new(Kind::DatumTarget, ["Datum target", "Datum targets"], target_headline, read_target)
            .with_items(SHAPE),
    ],
    ..Concept::NONE
};

const SHAPE: Attribute = attr!(shape_aspect.of_shape);

fn headline<'g>(datum: &Instance<'g>) -> Headline<'g> {
    Headline::new(Some("datum".into()), letter(datum), Vec::new())
}

fn read<'g>(datum: &Instance<'g>, context: &dyn Context, most: usize) -> (Headline<'g>, Detail) {
    let Whereabouts { part, geometry, face_count } = whereabouts(datum, context, most);
    (headline(datum), Detail::Datum { part, geometry, face_count, annotations: annotations(datum, most) })
}

#[inline(never)]
fn datum_of<'g>(target: &Instance<'g>) -> Option<Instance<'g>> {
    target.users(RELATING).take(MAX_PMI_LIST).find_map(|link| link.follow(RELATED).filter(|it| it.is_a(entity!(datum))))
}

fn target_headline<'g>(target: &Instance<'g>) -> Headline<'g> {
    let (datum, number) = (datum_of(target), name(target, attr!(datum_target.target_id)).unwrap_or_default());
    let letter = datum.as_ref().and_then(letter).unwrap_or_default();
    // The number may have the letter already.
    let value = text_of(&[&letter, number.strip_prefix(&*letter).unwrap_or(&number)]);
    let sources = datum.iter().map(Instance::id).collect();
    Headline::new(Some("datum target".into()), filled(Some(value)), sources)
}

fn read_target<'g>(target: &Instance<'g>, context: &dyn Context, most: usize) -> (Headline<'g>, Detail) {
    const NAMES: [&str; 3] = ["target diameter", "target length", "target width"];
    let (mut headline, mut sizes, mut movable) = (target_headline(target), [None, None, None], false);
    for representation in representations(target).iter().take(4) {
        headline.sources.push(representation.id());
        for item in representation.get(attr!(representation.items)).targets().take(MAX_PMI_LIST) {
            let name = word(&item, attr!(representation_item.name)).unwrap_or_default();
            movable |= name == "movable direction";
            if let Some(place) = NAMES.iter().position(|known| *known == name) {
                sizes[place] = Figure::of(&item);
            }
        }
    }
    let mut size = String::from(if sizes[0].is_some() { "⌀" } else { "" });
    let mut present = sizes.iter_mut().flatten();
    let unit = present.next().and_then(|main| {
        put(&mut size, &[&main.text()]);
        for figure in present {
            figure.convert_to(main);
            put(&mut size, &["×", &figure.text()]);
        }
        main.unit.clone()
    });
    let number = |place: usize| sizes[place].as_ref().map(|it: &Figure| it.number);
    let Whereabouts { part, geometry, face_count } = whereabouts(target, context, most);
    let detail = Detail::DatumTarget {
        datum_id: datum_of(target).map(|it| it.id()),
        shape: word(target, attr!(shape_aspect.description)),
        size: filled(Some(size)),
        diameter: number(0),
        length: number(1),
        width: number(2),
        unit,
        movable,
        part,
        geometry,
        face_count,
        annotations: annotations(target, most),
    };
    (headline, detail)
}
