//! Dates and times, in the order of time.

use crate::graph::{Attribute, Entity, Instance, Instances, Value, attr, entity};
use crate::resolve::model::Precision;
use crate::words::joined;
use jiff::civil::{Date, ISOWeekDate, Weekday};
use std::fmt::Display;

/// The Gregorian calendar begins here. Writers leave year 0 as a placeholder, or write 124 for 2024.
const FIRST_REAL_YEAR: i16 = 1582;

pub(crate) struct Moment {
    pub text: String,
    pub precision: Precision,
    pub suspect: bool,
    /// Whether the year seems to be counted from 1900, as C's `tm_year` is.
    pub from_1900: bool,
    /// Seconds since year 0 in UTC, for ordering. A date without a time counts from its start.
    pub instant: f64,
}

impl Moment {
    /// What the writer likely meant.
    pub fn likely(&self) -> Option<String> {
        let (year, rest) = self.text.split_at_checked(4).filter(|_| self.from_1900)?;
        Some(format!("{}{rest}", year.parse::<i16>().ok()? + 1900))
    }
}

/// Why a date cannot be read: a sentence where it is impossible, and none where a part is absent or damaged,
/// which the checks of syntax and schema report.
pub(crate) type Fault = Option<String>;

fn ranged(value: Value, what: impl Display, range: std::ops::RangeInclusive<i64>) -> Result<i64, Fault> {
    let number = value.integer().ok_or(None)?;
    if range.contains(&number) {
        return Ok(number);
    }
    Err(Some(format!("the {what} is {number}, but must be from {} to {}", range.start(), range.end())))
}

fn optional(value: Value, what: impl Display, range: std::ops::RangeInclusive<i64>) -> Result<Option<i64>, Fault> {
    if value.is_unset() { Ok(None) } else { ranged(value, what, range).map(Some) }
}

/// Digit by digit, which is many times quicker than `format!`.
pub(super) fn date_text(year: i16, further: &[i8]) -> String {
    let digit = |number: i16| char::from(b'0' + (number.abs() % 10) as u8);
    let mut text = String::with_capacity(11);
    text.extend((year < 0).then_some('-'));
    text.extend([year / 1000, year / 100, year / 10, year].map(digit));
    for &number in further {
        text.extend(['-', digit(i16::from(number) / 10), digit(number.into())]);
    }
    text
}

pub(crate) fn is_date(instance: &Instance) -> bool {
    instance.is_a(entity!(date | calendar_date))
}

/// A date of any subtype, without a time.
pub(crate) fn day(date: &Instance) -> Result<Moment, Fault> {
    let year = date.get(attr!(date.year_component | calendar_date.year_component));
    let year = ranged(year, "year", -9998..=9999)? as i16;
    let month = || {
        ranged(date.get(attr!(calendar_date.month_component | year_month.month_component)), "month", 1..=12)
            .map(|month| month as i8)
    };
    let first_of = |month: i8| Date::new(year, month, 1).map_err(|_| None);
    let partial =
        |start: Date, precision, suffix: String| Ok(moment(start, year, precision, date_text(year, &[]) + &suffix));
    let whole = if date.is_a(entity!(calendar_date)) {
        let first = first_of(month()?)?;
        let month = first.month();
        let day = ranged(
            date.get(attr!(calendar_date.day_component)),
            format_args!("day of month {month} in {year}"),
            1..=first.days_in_month().into(),
        )?;
        Date::new(year, month, day as i8).map_err(|_| None)?
    } else if date.is_a(entity!(ordinal_date)) {
        let first = first_of(1)?;
        let day = ranged(
            date.get(attr!(ordinal_date.day_component)),
            format_args!("day of {year}"),
            1..=first.days_in_year().into(),
        )?;
        first.with().day_of_year(day as i16).build().map_err(|_| None)?
    } else if date.is_a(entity!(week_of_year_and_day_date)) {
        let weeks = ISOWeekDate::new(year, 1, Weekday::Monday).map_err(|_| None)?.weeks_in_year();
        let week = ranged(
            date.get(attr!(week_of_year_and_day_date.week_component)),
            format_args!("week of {year}"),
            1..=weeks.into(),
        )? as i8;
        let day = optional(date.get(attr!(week_of_year_and_day_date.day_component)), "day of the week", 1..=7)?;
        let weekday = Weekday::from_monday_one_offset(day.unwrap_or(1) as i8).map_err(|_| None)?;
        let start =
            ISOWeekDate::new(year, week, weekday).map_err(|_| Some("it falls after the year 9999".into()))?.date();
        if day.is_none() {
            return partial(start, Precision::Week, format!("-W{week:02}"));
        }
        start
    } else if date.is_a(entity!(year_month)) {
        let month = month()?;
        return partial(first_of(month)?, Precision::Month, format!("-{month:02}"));
    } else {
        return partial(first_of(1)?, Precision::Year, String::new());
    };
    let text = date_text(whole.year(), &[whole.month(), whole.day()]);
    let from_1900 = (70..200).contains(&year) && date.is_a(entity!(calendar_date));
    Ok(Moment { from_1900, ..moment(whole, year, Precision::Day, text) })
}

fn moment(start: Date, written_year: i16, precision: Precision, text: String) -> Moment {
    Moment {
        text,
        precision,
        suspect: written_year < FIRST_REAL_YEAR,
        from_1900: false,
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
    let hour = ranged(time.get(attr!(local_time.hour_component)), "hour", 0..=23)?;
    let minute = optional(time.get(attr!(local_time.minute_component)), "minute", 0..=59)?;
    let second = time.get(attr!(local_time.second_component));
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
    instance.is_a(entity!(coordinated_universal_time_offset | time_offset))
}

/// Minutes east of Greenwich.
pub(crate) fn offset(zone: &Instance) -> Result<i64, Fault> {
    let hours = ranged(
        zone.get(attr!(coordinated_universal_time_offset.hour_offset | time_offset.hour_offset)),
        "hour offset",
        0..=23,
    )?;
    let minutes = 60 * hours
        + optional(
            zone.get(attr!(coordinated_universal_time_offset.minute_offset | time_offset.minute_offset)),
            "minute offset",
            0..=59,
        )?
        .unwrap_or(0);
    match zone.get(attr!(coordinated_universal_time_offset.sense | time_offset.sense)).enumeration().as_deref() {
        Some("AHEAD") => Ok(minutes),
        Some("BEHIND") => Ok(-minutes),
        Some("EXACT") if minutes == 0 => Ok(0),
        Some("EXACT") => Err(Some("its sense is EXACT, which needs an offset of zero".into())),
        _ => Err(None),
    }
}

pub(crate) fn offset_text(minutes: i64) -> String {
    if minutes == 0 {
        "Z".into()
    } else {
        format!("{}{:02}:{:02}", if minutes < 0 { '-' } else { '+' }, minutes.abs() / 60, minutes.abs() % 60)
    }
}

pub(crate) fn time_text(time: &Instance) -> Option<String> {
    Some(clock(time).ok()?.text + &offset_text(offset(&time.follow(attr!(local_time.zone))?).ok()?))
}

pub(crate) const DAY: Attribute = attr!(date_and_time.date_component | date_time.date_component);
pub(crate) const TIME: Attribute = attr!(date_and_time.time_component | date_time.time_component);

/// A date, or a date and time.
pub(crate) fn read(when: &Instance) -> Option<Moment> {
    if is_date(when) {
        return day(when).ok();
    }
    let day = day(&when.follow(DAY)?).ok()?;
    let time = when.follow(TIME)?;
    let (clock, offset) = (clock(&time).ok()?, offset(&time.follow(attr!(local_time.zone))?).ok()?);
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

pub(crate) const ASSIGNMENTS: Entity =
    entity!(date_assignment | date_and_time_assignment | date_or_date_time_assignment);

pub(crate) fn assigned<'g>(assignment: &Instance<'g>) -> Option<Instance<'g>> {
    assignment.follow(attr!(
        date_assignment.assigned_date
            | date_and_time_assignment.assigned_date_and_time
            | date_or_date_time_assignment.assigned_date
    ))
}

/// The date assignments that have `item` among their items.
pub(crate) fn assignments_on<'g>(item: &Instance<'g>) -> Instances<'g> {
    item.users_among(ASSIGNMENTS, attr!(_.items))
}

/// Enough for any real item, and it keeps one that has both many dates and many assignments from squaring.
pub(crate) const MOST_DATES: usize = 64;

/// The earliest date that is assigned to `item`, in any role. Placeholders do not count.
pub(crate) fn earliest_on(item: &Instance) -> Option<Moment> {
    let moments = assignments_on(item).take(MOST_DATES).filter_map(|dating| read(&assigned(&dating)?));
    moments.filter(|moment| !moment.suspect).min_by(|a, b| a.instant.total_cmp(&b.instant))
}

/// The date that a period begins or ends at, or the name of the event that it does.
pub(crate) fn bound_text(bound: &Instance) -> Option<String> {
    if bound.is_a(entity!(event_occurrence | event)) {
        return joined(bound.text(attr!(_.id)), bound.text(attr!(_.name)));
    }
    read(bound).map(|moment| moment.text).or_else(|| time_text(bound))
}
