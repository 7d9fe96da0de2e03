//! An error loses data; a departure that loses nothing is a warning.

use crate::support::*;
use step_inspector::{Diagnostic, Options, Severity, StepFile};

const GEOMETRY: &str = "#10=CARTESIAN_POINT('',(0.,0.,0.));
    #11=GEOMETRIC_REPRESENTATION_CONTEXT('','3D',3);
    #12=SHAPE_REPRESENTATION('',(#10),#11);
    #13=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
    #14=PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.)));
    #15=COLOUR_RGB('',1.,0.,0.);
    #16=APPROVAL_STATUS('approved');
    #17=APPROVAL(#16,'');";

fn findings(schema: &str, record: &str) -> Vec<Diagnostic> {
    let record = format!("#99={record};");
    let file = if schema.starts_with("IFC") {
        open(schema, &record)
    } else {
        with_part(schema, &format!("{GEOMETRY}\n{record}"))
    };
    file.check().into_iter().filter(|it| it.instance == Some(99)).collect()
}

/// Each record's gravest finding has this severity, and a cause with these words.
#[track_caller]
fn assert_gravest(severity: Severity, schema: &str, cases: &[(&str, &str)]) {
    for (record, words) in cases {
        let found = findings(schema, record);
        let gravest = found.iter().min_by_key(|it| it.severity);
        assert!(gravest.is_some_and(|it| it.severity == severity && it.cause.contains(words)), "{record}: {found:?}");
    }
}

#[test]
fn an_omission_that_loses_nothing_is_a_warning() {
    assert_gravest(
        Severity::Warning,
        AP214,
        &[
            ("CARTESIAN_POINT($,(0.,0.))", "unset"),
            ("CARTESIAN_POINT(*,(0.,0.))", "not derived"),
            ("AXIS2_PLACEMENT_3D('',#10,*,*)", "not derived"),
            ("SURFACE_STYLE_RENDERING($,#15)", "unset"),
            ("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,())", "members"),
            ("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,$)", "unset"),
            ("SHAPE_REPRESENTATION('',(),#11)", "members"),
            ("GEOMETRIC_CURVE_SET('',())", "members"),
            ("PERSON('p','Roe',$,(),'',($))", "members"),
            ("PERSON('p','Roe',$,'M',$,$)", "wrong type"),
            ("UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.1),#13)", "number of values"),
            ("PRODUCT_CATEGORY('part')", "number of values"),
            ("CARTESIAN_POINT('',(0.,0.),$,'')", "number of values"),
            ("(NAMED_UNIT(*)SI_UNIT($,.METRE.)LENGTH_UNIT())", "out of order"),
            (
                "(CARTESIAN_POINT((0.,0.))GEOMETRIC_REPRESENTATION_ITEM()REPRESENTATION_ITEM(''))",
                "supertype is missing",
            ),
        ],
    );
}

#[test]
fn a_value_that_is_clear_however_it_is_written_is_a_warning() {
    assert_gravest(
        Severity::Warning,
        AP214,
        &[
            ("PRESENTATION_STYLE_ASSIGNMENT((.NULL.))", "lacks its type name"),
            ("EXTERNAL_SOURCE('a.stp')", "lacks its type name"),
            ("LENGTH_MEASURE_WITH_UNIT(25.4,#13)", "lacks its type name"),
            ("APPROVAL_STATUS(LABEL('approved'))", "needless type name"),
            ("CARTESIAN_POINT('',(LENGTH_MEASURE(1.),0.))", "needless type name"),
            ("EXTERNAL_SOURCE(TEXT('a.stp'))", "another type name"),
            ("POINT_STYLE('',MARKER_TYPE(.DOT.),LENGTH_MEASURE(0.1),#15)", "another type name"),
            ("GEOMETRIC_REPRESENTATION_CONTEXT('','',3.)", "needless decimal point"),
            ("DIRECTION('',(1,0))", "lacks a decimal point"),
            ("APPLIED_APPROVAL_ASSIGNMENT(#17,(#3,#1))", "refers to the wrong type"),
        ],
    );
}

#[test]
fn what_a_sibling_allows_is_a_warning_that_names_it() {
    assert_gravest(Severity::Warning, AP214, &[("STYLED_ITEM('',(#14),#12)", "allowed in AP242")]);
    assert_gravest(
        Severity::Warning,
        "IFC2X3",
        &[
            ("IFCGROUP('0abcdefghijklmnopqrstu',$,$,$,$)", "allowed in IFC4"),
            ("IFCMATERIAL('Steel','S355','metal')", "allowed in IFC4"),
        ],
    );
}

#[test]
fn what_is_lost_or_ambiguous_is_an_error() {
    assert_gravest(
        Severity::Error,
        AP214,
        &[
            ("VERTEX_POINT('',$)", "unset"),
            ("VERTEX_POINT('',*)", "not derived"),
            ("VERTEX_POINT('',#11)", "wrong type"),
            ("VERTEX_POINT('',#77)", "leads nowhere"),
            ("CARTESIAN_POINT($,$)", "coordinates"),
            ("CARTESIAN_POINT('',(1,$))", "wrong type"),
            ("CLOSED_SHELL('',())", "members"),
            ("ADVANCED_BREP_SHAPE_REPRESENTATION('',(),#11)", "members"),
            ("SHAPE_REPRESENTATION('',$,#11)", "unset"),
            ("GLOBAL_UNIT_ASSIGNED_CONTEXT('','',())", "members"),
            ("GEOMETRIC_REPRESENTATION_CONTEXT('','',2.5)", "wrong type"),
            ("VALUE_REPRESENTATION_ITEM('',2.5)", "lacks its type name"),
            ("POINT_STYLE('',MARKER_TYPE(.DOT.),MASS_MEASURE(0.1),#15)", "wrong type"),
            ("PRODUCT_DEFINITION_SHAPE('',$,#1)", "wrong type"),
            ("APPLIED_APPROVAL_ASSIGNMENT(#17,(#1,$))", "wrong type"),
            ("AXIS2_PLACEMENT_3D('',#10,$)", "number of values"),
            ("DESCRIPTIVE_REPRESENTATION_ITEM('steel')", "number of values"),
            ("PRODUCT('P','Lid',(#2))", "number of values"),
            ("CARTESIAN_POINT('',(0.,0.),1.)", "number of values"),
            ("(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#13)))", "supertype is missing"),
            ("PERSONAL_ADDRESS(*,*,*,*,*,*,*,*,*,*,*,*,(#10),$)", "people"),
        ],
    );
    assert_gravest(Severity::Error, "IFC4", &[("IFCGROUP($,$,$,$,$)", "globalid")]);
}

#[test]
fn a_supplied_schema_is_held_to() {
    let mut options = Options::default();
    options.schema = Some(
        "SCHEMA s; ENTITY representation_item; name : STRING; END_ENTITY; ENTITY representation; END_ENTITY;
        ENTITY styled_item SUBTYPE OF (representation_item); styles : SET OF STRING; item : representation_item; END_ENTITY;
        END_SCHEMA;"
            .into(),
    );
    let records = "#1=REPRESENTATION();
        #2=STYLED_ITEM('',(),#1);
        #3=REPRESENTATION_ITEM($);
        #4=DATE_ROLE('');";
    let found = StepFile::open(text("S", records).into(), &options).unwrap().check();
    let found: Vec<_> = found.iter().map(|it| (it.instance, it.severity)).collect();
    assert_eq!(found, [2, 3, 4].map(|id| (Some(id), Severity::Error)));
}

#[test]
fn guessing_type_names_in_deep_lists_ends() {
    let mut options = Options::default();
    options.schema = Some(
        "SCHEMA s; TYPE v = SELECT (w, x); END_TYPE; TYPE w = LIST OF v; END_TYPE; TYPE x = SET OF v; END_TYPE;
        ENTITY a; y : v; END_ENTITY; END_SCHEMA;"
            .into(),
    );
    let record = format!("#1=A({}1{});", "(".repeat(60), ")".repeat(60));
    assert_eq!(codes(&StepFile::open(text("S", &record).into(), &options).unwrap()), ["attribute-type #1"]);
}

#[test]
fn every_cause_says_in_one_sentence_whether_it_matters() {
    let folders =
        ["www/samples", "tests/cases/reading", "tests/cases/modules", "tests/cases/meaning", "tests/cases/facts"];
    let files = folders.iter().flat_map(|folder| files_in(&in_checkout(folder)));
    let opened = files.filter_map(|(_, bytes)| StepFile::open(bytes, &Options::default()).ok());
    let problems: Vec<_> = opened.flat_map(|file| file.problems()).collect();
    assert!(problems.len() > 20);
    for problem in problems {
        let impact = &problem.impact;
        assert!(
            impact.starts_with(char::is_uppercase) && impact.ends_with('.') && !impact.contains(". "),
            "{problem:?}"
        );
        assert!(problem.diagnostics.iter().all(|it| it.impact == *impact), "{problem:?}");
    }
}

#[test]
fn the_impact_goes_by_the_severity_and_the_cause() {
    for (schema, record, words) in [
        (AP214, "CARTESIAN_POINT($,(0.))", "Nothing depends on"),
        (AP214, "VERTEX_POINT('',$)", "may lose the record"),
        (AP214, "VERTEX_POINT('',*)", "may lose the record"),
        (AP214, "VERTEX_POINT('',#11)", "drop the link"),
        (AP214, "APPLIED_APPROVAL_ASSIGNMENT(#17,(#1))", "link is clear"),
        (AP214, "STYLED_ITEM('',(#14),#12)", "another protocol"),
        (AP214, "PRESENTATION_STYLE_ASSIGNMENT((.NULL.))", "only its notation"),
        (AP214, "DIRECTION('',(1,0))", "only its notation"),
        (AP214, r"DATE_ROLE('C:\parts')", "taken as written"),
        (AP214, r"DATE_ROLE('\X2\00E')", "garbled"),
        ("AP214", "VERTEX_POINT('',$)", "may be no fault"),
    ] {
        let found = findings(schema, record);
        assert!(found[0].impact.contains(words), "{record}: {found:?}");
    }
}
