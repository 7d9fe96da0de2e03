//! The dates that belong to an assignment, and whether one lies in a range.

use super::{moment, role};
use crate::graph::Instance;
use crate::resolve::model::Dating;
use jiff::civil::{ISOWeekDate, Weekday};

/// `None` for a placeholder, and for what is no date.
pub(crate) fn of(giver: &Instance, role: Option<&str>, when: Option<Instance>) -> Option<Dating> {
    let moment = moment::read(&when?).filter(|moment| !moment.suspect)?;
    Some(Dating { id: giver.id(), role: role.map(String::from), value: moment.text })
}

pub(crate) fn by_assignment(assignment: &Instance) -> Option<Dating> {
    of(assignment, role::name(assignment).as_deref(), moment::assigned(assignment))
}

pub(crate) fn assigned_to(item: &Instance) -> Vec<Dating> {
    moment::assignments_on(item).take(moment::MOST_DATES).filter_map(|it| by_assignment(&it)).collect()
}

fn day_of_week(week: &str, weekday: Weekday) -> Option<String> {
    let (year, number) = week.split_once("-W")?;
    let day = ISOWeekDate::new(year.parse().ok()?, number.parse().ok()?, weekday).ok()?.date();
    Some(moment::date_text(day.year(), &[day.month(), day.day()]))
}

/// Whether any of the date lies from `from` to `to`. Days count as written, in the file's own time zone.
pub(crate) fn is_within(date: &str, from: Option<&str>, to: Option<&str>) -> bool {
    let compared = |weekday, bound: &str| {
        let day = day_of_week(date, weekday);
        let pairs = day.as_deref().unwrap_or(date).bytes().zip(bound.bytes());
        pairs.map(|(own, other)| own.cmp(&other)).find(|order| order.is_ne())
    };
    from.is_none_or(|from| compared(Weekday::Sunday, from).is_none_or(|order| order.is_gt()))
        && to.is_none_or(|to| compared(Weekday::Monday, to).is_none_or(|order| order.is_lt()))
}
