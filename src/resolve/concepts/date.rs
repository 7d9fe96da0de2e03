//! Dates and times (ISO/TS 10303-1014).

use crate::diagnostic::{DiagnosticCode, Severity};
use crate::graph::{Instance, attr, entity};
use crate::resolve::model::{
    AssignmentKind as Kind, AssignmentReader, Broken, Claim, Concept, Context, Detail, Headline,
};
use crate::resolve::values::dating;
use crate::resolve::values::moment::{self, DAY, Moment, TIME};
use crate::resolve::values::role::with_role;

pub(super) static CONCEPT: Concept = Concept {
    assignment_claims: &[Claim::All(moment::ASSIGNMENTS, Kind::Date)],
    assignments: &[AssignmentReader::new(Kind::Date, ["Date", "Dates"], |it| dated(it).0, |it, _, _| dated(it))
        .with_own_dates(|it| dating::by_assignment(it).into_iter().collect())
        .with_instant(|it| Some(moment::read(&moment::assigned(it)?)?.instant))],
    labels: &[
        (entity!(date | calendar_date | date_and_time | date_time), |when| Some(moment::read(when)?.text)),
        (entity!(local_time), moment::time_text),
        (entity!(coordinated_universal_time_offset | time_offset), offset_label),
    ],
    rules: &[(
        entity!(date | calendar_date | local_time | coordinated_universal_time_offset | time_offset),
        is_possible,
    )],
    ..Concept::NONE
};

fn dated<'g>(assignment: &Instance<'g>) -> (Headline<'g>, Detail) {
    let (mut precision, mut likely) = (None, None);
    let headline = with_role(assignment, moment::assigned(assignment)).valued(|when, headline| {
        headline.via(when.get(DAY));
        if let Some(time) = headline.via(when.get(TIME)) {
            headline.via(time.get(attr!(local_time.zone)));
        }
        let moment = moment::read(when)?;
        (precision, likely, headline.suspect) = (Some(moment.precision), moment.likely(), moment.suspect);
        Some(moment.text)
    });
    let detail = Detail::Date { precision, suspect: headline.suspect, likely };
    (headline, detail)
}

fn offset_label(zone: &Instance) -> Option<String> {
    Some(format!("UTC{}", moment::offset_text(moment::offset(zone).ok()?).trim_matches('Z')))
}

fn is_possible(instance: &Instance, _: &dyn Context) -> Option<Broken> {
    let (what, fault) = if moment::is_date(instance) {
        match moment::day(instance) {
            Ok(moment) if moment.suspect => return Some(suspect(&moment)),
            day => ("date", day.err()??),
        }
    } else if moment::is_offset(instance) {
        ("time offset", moment::offset(instance).err()??)
    } else {
        ("time", moment::clock(instance).err()??)
    };
    // Only the MIM has the supertype.
    let order = match (instance.is_a(entity!(calendar_date)), instance.is_a(entity!(date))) {
        (true, true) => ". In this schema the order is year, day, month",
        (true, false) => ". In this schema the order is year, month, day",
        _ => "",
    };
    Some(Broken {
        severity: Severity::Error,
        code: DiagnosticCode::InvalidDate,
        cause: "Impossible date or time",
        sentence: format!("is no possible {what}: {fault}{order}"),
    })
}

fn suspect(date: &Moment) -> Broken {
    let (cause, remark) = match date.likely() {
        Some(likely) => {
            ("Year counted from 1900", format!("Its year seems to be counted from 1900, so it likely means {likely}"))
        }
        None => ("Placeholder date", "A year before 1582 is most likely a placeholder".into()),
    };
    let sentence = format!("is the date {}. {remark}", date.text);
    Broken { severity: Severity::Warning, code: DiagnosticCode::SuspectDate, cause, sentence }
}
