//! The rules of the five modules, and of the assembly structure.

use crate::diagnostic::{DiagnosticCode, Finding, Severity};
use crate::graph::Instance;
use crate::resolve::{Facts, RelationKind, assignment, date, label, product, relation, state};
use crate::schema::Layout;

const RULED: [&str; 13] = [
    "date",
    "calendar_date",
    "local_time",
    "coordinated_universal_time_offset",
    "time_offset",
    "role_association",
    "containment_of_individual_product",
    "assembly_component_usage",
    "assembly_component_relationship",
    "ascribable_state",
    "ascribable_state_relationship",
    "state_observed_assignment",
    "state_type_assignment",
];

pub(super) fn apply_to(layout: &Layout) -> bool {
    RULED.iter().any(|entity| layout.is_a(entity))
}

/// A finding whose sentence lacks only the instance's id at its start.
type Broken = Option<(Severity, DiagnosticCode, &'static str, String)>;

pub(super) fn check(instance: &Instance, facts: &Facts, report: &mut dyn FnMut(Finding)) {
    let kind = facts.relations.kind(instance.record);
    let broken = [
        dates(instance),
        one_role(instance),
        containment_ends(instance, kind),
        cycle(instance, kind, facts),
        state_links(instance, kind, facts),
    ];
    for (severity, code, cause, sentence) in broken.into_iter().flatten() {
        report(Finding::new(
            severity,
            code,
            instance.graph.head(instance.record),
            cause,
            format!("#{} {sentence}.", instance.id()),
        ));
    }
}

fn named(instance: &Instance) -> String {
    format!("#{} ({})", instance.id(), label::of(instance))
}

fn dates(instance: &Instance) -> Broken {
    let (what, fault) = if date::is_date(instance) {
        match date::day(instance) {
            Ok(moment) if moment.suspect => {
                let sentence = format!(
                    "is the date {}. A year before 1582 is most likely a placeholder, or was counted from 1900",
                    moment.text
                );
                return Some((Severity::Warning, DiagnosticCode::SuspectDate, "Placeholder date", sentence));
            }
            day => ("date", day.err()),
        }
    } else if date::is_offset(instance) {
        ("time offset", date::offset(instance).err())
    } else {
        ("time", date::clock(instance).err())
    };
    let order = match instance.layout().parts.first().and_then(|part| part.slots.as_deref()) {
        Some([_, second, _]) if instance.is_a("calendar_date") && &*second.name == "day_component" => {
            ". In this schema the order is year, day, month"
        }
        Some([_, _, _]) if instance.is_a("calendar_date") => ". In this schema the order is year, month, day",
        _ => "",
    };
    Some((
        Severity::Error,
        DiagnosticCode::InvalidDate,
        "Impossible date or time",
        format!("is no possible {what}: {}{order}", fault??),
    ))
}

fn one_role(association: &Instance) -> Broken {
    let item = association.follow("role_association", "item_with_role")?;
    let first = item.user("role_association", "item_with_role").filter(|first| first.record != association.record)?;
    let sentence =
        format!("gives #{} a second role, but it may have only one. That of #{} is shown", item.id(), first.id());
    Some((Severity::Error, DiagnosticCode::MultipleRoles, "More than one role", sentence))
}

fn containment_ends(containment: &Instance, kind: Option<RelationKind>) -> Broken {
    let ends = relation::ends(containment, kind.filter(|&kind| kind == RelationKind::Containment)?);
    let (end, wrong) = ["container", "contents"]
        .into_iter()
        .zip(ends)
        .find_map(|(end, value)| Some((end, value.target().filter(|it| !product::is_individual_version(it))?)))?;
    let sentence = format!("has {} as its {end}, which is not a version of an individual product", named(&wrong));
    Some((Severity::Error, DiagnosticCode::ContainmentItem, "Containment of something that is no individual", sentence))
}

fn cycle(link: &Instance, kind: Option<RelationKind>, facts: &Facts) -> Broken {
    let graph = link.graph;
    let (hierarchy, code, cause) = match kind? {
        RelationKind::Containment => {
            (facts.containment(graph), DiagnosticCode::ContainmentCycle, "Something contains itself")
        }
        RelationKind::AssemblyUsage => {
            (facts.assembly(graph), DiagnosticCode::AssemblyCycle, "An assembly uses itself")
        }
        _ => return None,
    };
    let (whole, part) = hierarchy.cycle_closed_by(link.record)?;
    let holder = if whole == part {
        "itself".into()
    } else {
        format!("{}, which is already inside it", named(&graph.at(whole)))
    };
    Some((Severity::Error, code, cause, format!("closes a cycle: it puts {} inside {holder}", named(&graph.at(part)))))
}

fn state_links(instance: &Instance, kind: Option<RelationKind>, facts: &Facts) -> Broken {
    let is = |end: &str, wanted| {
        instance
            .follow("ascribable_state_relationship", end)
            .is_none_or(|end| [wanted, RelationKind::StateAscription].contains(&state::ascription_kind(&end)))
    };
    let (severity, cause, sentence) = match kind {
        Some(RelationKind::StateAscription) => (
            Severity::Note,
            "Neither assertion nor assessment",
            "is marked neither 'state assertion' nor 'state assessment'",
        ),
        Some(RelationKind::DefinedState)
            if !is("relating_ascribable_state", RelationKind::StateAssertion)
                || !is("related_ascribable_state", RelationKind::StateAssessment) =>
        {
            (
                Severity::Warning,
                "A defined state has the wrong ends",
                "should lead from a state assertion to a state assessment, but does not",
            )
        }
        None if facts.assignments.kind(instance.record).is_some() && assignment::items(instance).kind().is_none() => (
            Severity::Note,
            "A state is assigned to nothing",
            "assigns a state, but its entity has no list of items, so it is assigned to nothing",
        ),
        _ => return None,
    };
    Some((severity, DiagnosticCode::StateLink, cause, sentence.into()))
}
