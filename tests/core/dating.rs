//! The dates that belong to an assignment, and the filter by them.

use crate::support::*;
use serde_json::json;
use step_inspector::{AssignmentKind, AssignmentQuery, StepFile, Window};

const RECORDS: &str = "
    #10=DATE_ROLE('expiry');
    #11=CALENDAR_DATE(2024,29,2);
    #12=CALENDAR_DATE(2027,31,1);
    #13=CALENDAR_DATE(0,1,1);
    #14=WEEK_OF_YEAR_AND_DAY_DATE(2024,9,$);
    #15=YEAR_MONTH(2024,3);
    #20=CERTIFICATION_TYPE('pressure');
    #21=CERTIFICATION('on the certificate','',#20);
    #22=APPLIED_CERTIFICATION_ASSIGNMENT(#21,(#4));
    #23=APPLIED_DATE_ASSIGNMENT(#11,#10,(#21));
    #24=APPLIED_DATE_ASSIGNMENT(#12,#10,(#22));
    #30=CERTIFICATION('with a placeholder','',#20);
    #31=APPLIED_CERTIFICATION_ASSIGNMENT(#30,(#4));
    #32=APPLIED_DATE_ASSIGNMENT(#13,#10,(#30));
    #40=APPROVAL_STATUS('approved');
    #41=APPROVAL(#40,'');
    #42=APPLIED_APPROVAL_ASSIGNMENT(#41,(#4));
    #43=APPROVAL_DATE_TIME(#12,#41);
    #50=APPLIED_DATE_ASSIGNMENT(#14,#10,(#3));
    #51=APPLIED_DATE_ASSIGNMENT(#15,#10,(#3));
    #60=DATED_EFFECTIVITY('E1',#12,#11);
    #61=APPLIED_EFFECTIVITY_ASSIGNMENT(#60,(#4));";

fn within(file: &StepFile, kind: Option<AssignmentKind>, from: &str, to: &str) -> Vec<u64> {
    let mut query = AssignmentQuery::default();
    let bound = |text: &str| (!text.is_empty()).then(|| text.to_string());
    (query.kinds, query.from, query.to) = (kind.map(|kind| vec![kind]), bound(from), bound(to));
    file.assignments(&query, Window::ALL, 0).items.iter().map(|it| it.id).collect()
}

#[test]
fn an_assignment_has_its_own_dates_and_those_of_what_it_assigns() {
    let file = with_part(AP242, RECORDS);
    assert_has(
        file.dates(22),
        json!([{ "id": 24, "role": "expiry", "value": "2027-01-31" }, { "id": 23, "value": "2024-02-29" }]),
    );
    assert_has(file.dates(42), json!([{ "id": 43, "value": "2027-01-31" }]));
    assert_has(
        file.dates(61),
        json!([{ "role": "start", "value": "2024-02-29" }, { "role": "end", "value": "2027-01-31" }]),
    );
    for without in [31, 32, 3, 999] {
        assert_eq!(file.dates(without), []);
    }
}

#[test]
fn one_date_must_lie_in_the_range() {
    let (file, certification) = (with_part(AP242, RECORDS), Some(AssignmentKind::Certification));
    assert_eq!(within(&file, certification, "", "2024-02"), [22]);
    assert_eq!(within(&file, certification, "", "2024-02-28"), [0; 0]);
    assert_eq!(within(&file, certification, "2024-03", "2026"), [0; 0]);
    assert_eq!(within(&file, None, "2027-01-31", "2027-01-31"), [22, 24, 42, 61]);
}

#[test]
fn a_week_or_a_month_counts_if_any_of_its_days_does() {
    let (file, date) = (with_part(AP242, RECORDS), Some(AssignmentKind::Date));
    assert_eq!(within(&file, date, "2024-03-03", "2024-03-03"), [50, 51]);
    assert_eq!(within(&file, date, "2024-03-04", "2024"), [51]);
    assert_eq!(within(&file, date, "", "2024-02-26"), [50]);
    assert_eq!(within(&file, date, "", "2024-02-25"), [0; 0]);
}
