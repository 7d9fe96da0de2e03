//! Dates and times (ISO/TS 10303-1014).

use super::assignment::{Detail, Headline};
use crate::graph::{Instance, Value};
use jiff::civil::{Date, ISOWeekDate, Weekday};
use serde::Serialize;

/// The finest unit of a date.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[allow(missing_docs)]
pub enum Precision {
    Year,
    Month,
    Week,
    Day,
    Hour,
    Minute,
    Second,
}

/// The Gregorian calendar begins here. Writers leave year 0 as a placeholder, or write 124 for 2024.
const FIRST_REAL_YEAR: i16 = 1582;

pub(crate) struct Moment {
    pub text: String,
    pub precision: Precision,
    pub suspect: bool,
    /// Seconds since year 0 in UTC, for ordering. A date without a time counts from its start.
    pub instant: f64,
}

/// Why a date cannot be read: a sentence where it is impossible, and none where a part is absent or damaged,
/// which the checks of syntax and schema report.
pub(crate) type Fault = Option<String>;

fn ranged(value: Value, what: &str, range: std::ops::RangeInclusive<i64>) -> Result<i64, Fault> {
    let number = value.integer().ok_or(None)?;
    if range.contains(&number) {
        return Ok(number);
    }
    Err(Some(format!("the {what} is {number}, but must be from {} to {}", range.start(), range.end())))
}

fn optional(value: Value, what: &str, range: std::ops::RangeInclusive<i64>) -> Result<Option<i64>, Fault> {
    if value.is_unset() { Ok(None) } else { ranged(value, what, range).map(Some) }
}

fn year_text(year: i16) -> String {
    format!("{}{:04}", if year < 0 { "-" } else { "" }, year.abs())
}

pub(crate) fn is_date(instance: &Instance) -> bool {
    instance.is_a("date") || instance.is_a("calendar_date")
}

/// A date of any subtype, without a time.
pub(crate) fn day(date: &Instance) -> Result<Moment, Fault> {
    let year = date.get("date", "year_component").or(date.get("calendar_date", "year_component"));
    let year = ranged(year, "year", -9998..=9999)? as i16;
    let month = |owner: &str| ranged(date.get(owner, "month_component"), "month", 1..=12).map(|month| month as i8);
    let first_of = |month: i8| Date::new(year, month, 1).map_err(|_| None);
    let partial =
        |start: Date, precision, suffix: String| Ok(moment(start, year, precision, year_text(year) + &suffix));
    let whole = if date.is_a("calendar_date") {
        let first = first_of(month("calendar_date")?)?;
        let what = format!("day of month {} in {year}", first.month());
        let day = ranged(date.get("calendar_date", "day_component"), &what, 1..=first.days_in_month().into())?;
        Date::new(year, first.month(), day as i8).map_err(|_| None)?
    } else if date.is_a("ordinal_date") {
        let first = first_of(1)?;
        let day = ranged(
            date.get("ordinal_date", "day_component"),
            &format!("day of {year}"),
            1..=first.days_in_year().into(),
        )?;
        first.with().day_of_year(day as i16).build().map_err(|_| None)?
    } else if date.is_a("week_of_year_and_day_date") {
        let component = |name| date.get("week_of_year_and_day_date", name);
        let weeks = ISOWeekDate::new(year, 1, Weekday::Monday).map_err(|_| None)?.weeks_in_year();
        let week = ranged(component("week_component"), &format!("week of {year}"), 1..=weeks.into())? as i8;
        let day = optional(component("day_component"), "day of the week", 1..=7)?;
        let weekday = Weekday::from_monday_one_offset(day.unwrap_or(1) as i8).map_err(|_| None)?;
        let start =
            ISOWeekDate::new(year, week, weekday).map_err(|_| Some("it falls after the year 9999".into()))?.date();
        if day.is_none() {
            return partial(start, Precision::Week, format!("-W{week:02}"));
        }
        start
    } else if date.is_a("year_month") {
        let month = month("year_month")?;
        return partial(first_of(month)?, Precision::Month, format!("-{month:02}"));
    } else {
        return partial(first_of(1)?, Precision::Year, String::new());
    };
    Ok(moment(
        whole,
        year,
        Precision::Day,
        format!("{}-{:02}-{:02}", year_text(whole.year()), whole.month(), whole.day()),
    ))
}

fn moment(start: Date, written_year: i16, precision: Precision, text: String) -> Moment {
    Moment {
        text,
        precision,
        suspect: written_year < FIRST_REAL_YEAR,
        instant: start.duration_since(Date::ZERO).as_secs() as f64,
    }
}

pub(crate) struct Clock {
    text: String,
    precision: Precision,
    seconds: f64,
}

/// A `local_time`, without its offset.
pub(crate) fn clock(time: &Instance) -> Result<Clock, Fault> {
    let hour = ranged(time.get("local_time", "hour_component"), "hour", 0..=23)?;
    let minute = optional(time.get("local_time", "minute_component"), "minute", 0..=59)?;
    let second = time.get("local_time", "second_component");
    let second = if second.is_unset() { None } else { Some(second.number().ok_or(None)? + 0.0) };
    let precision = match (minute, second) {
        (_, Some(second)) if !(0.0..=60.0).contains(&second) => {
            return Err(Some(format!("the second is {}, but must be from 0 to 60", crate::words::number(second))));
        }
        (None, Some(_)) => return Err(Some("it has seconds but no minutes".into())),
        (None, None) => Precision::Hour,
        (Some(_), None) => Precision::Minute,
        (Some(_), Some(_)) => Precision::Second,
    };
    let (minute, second) = (minute.unwrap_or(0), second.unwrap_or(0.0));
    let text = format!("{hour:02}:{minute:02}:{}{second}", if second < 10.0 { "0" } else { "" });
    Ok(Clock { text, precision, seconds: (hour * 3600 + minute * 60) as f64 + second })
}

pub(crate) fn is_offset(instance: &Instance) -> bool {
    instance.is_a("coordinated_universal_time_offset") || instance.is_a("time_offset")
}

/// Minutes east of Greenwich.
pub(crate) fn offset(zone: &Instance) -> Result<i64, Fault> {
    let get = |name| zone.get("coordinated_universal_time_offset", name).or(zone.get("time_offset", name));
    let hours = ranged(get("hour_offset"), "hour offset", 0..=23)?;
    let minutes = 60 * hours + optional(get("minute_offset"), "minute offset", 0..=59)?.unwrap_or(0);
    match get("sense").enumeration().as_deref() {
        Some("AHEAD") => Ok(minutes),
        Some("BEHIND") => Ok(-minutes),
        Some("EXACT") if minutes == 0 => Ok(0),
        Some("EXACT") => Err(Some("its sense is EXACT, which needs an offset of zero".into())),
        _ => Err(None),
    }
}

pub(super) fn offset_text(minutes: i64) -> String {
    if minutes == 0 {
        "Z".into()
    } else {
        format!("{}{:02}:{:02}", if minutes < 0 { '-' } else { '+' }, minutes.abs() / 60, minutes.abs() % 60)
    }
}

pub(super) fn time_text(time: &Instance) -> Option<String> {
    Some(clock(time).ok()?.text + &offset_text(offset(&time.follow("local_time", "zone")?).ok()?))
}

fn component<'i, 'g>(when: &'i Instance<'g>, name: &str) -> Value<'i, 'g> {
    when.get("date_and_time", name).or(when.get("date_time", name))
}

/// A date, or a date and time.
pub(crate) fn read(when: &Instance) -> Option<Moment> {
    if is_date(when) {
        return day(when).ok();
    }
    let day = day(&component(when, "date_component").target()?).ok()?;
    let time = component(when, "time_component").target()?;
    let (clock, offset) = (clock(&time).ok()?, offset(&time.follow("local_time", "zone")?).ok()?);
    if day.precision != Precision::Day {
        // A time of day has no place in a month or a year.
        return Some(day);
    }
    let text = format!("{}T{}{}", day.text, clock.text, offset_text(offset));
    Some(Moment {
        text,
        precision: clock.precision,
        instant: day.instant + clock.seconds - 60.0 * offset as f64,
        ..day
    })
}

pub(super) const ASSIGNMENTS: [(&str, &str); 3] = [
    ("date_assignment", "assigned_date"),
    ("date_and_time_assignment", "assigned_date_and_time"),
    ("date_or_date_time_assignment", "assigned_date"),
];

pub(crate) fn assigned<'g>(assignment: &Instance<'g>) -> Option<Instance<'g>> {
    ASSIGNMENTS.into_iter().find_map(|(owner, name)| assignment.follow(owner, name))
}

/// The date assignments that have `item` among their items.
pub(super) fn assignments_on<'g>(item: &Instance<'g>) -> impl Iterator<Item = Instance<'g>> {
    ASSIGNMENTS.into_iter().flat_map(|(entity, _)| item.users(entity, "items"))
}

pub(super) fn headline<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    Headline::of(assignment, assigned(assignment)).valued(|when, headline| {
        headline.via(component(when, "date_component"));
        if let Some(time) = headline.via(component(when, "time_component")) {
            headline.via(time.get("local_time", "zone"));
        }
        read(when).map(|moment| moment.text)
    })
}

pub(super) fn detail(when: Option<&Instance>) -> Detail {
    let moment = when.and_then(read);
    Detail::Date {
        precision: moment.as_ref().map(|moment| moment.precision),
        suspect: moment.is_some_and(|moment| moment.suspect),
    }
}
