//! The kinds of geometry that real files seldom have, and what damage to them costs.

use crate::meshed::{Meshed, SETTINGS, assert_near, mesh, mesh_with};
use crate::solids::part_with;
use crate::support::{AP242, open_bytes, with_part};
use glam::{DVec3, Vec3};
use std::f64::consts::{PI, SQRT_2};
use step_inspector::StepFile;
use step_inspector_mesh::{Fault, Job, Settings};

const KINDS: &str = include_str!("kinds.stp");

/// With only these items in the shape, and each record of `changes` in place of the one with its id.
fn changed(items: &str, changes: &[&str]) -> StepFile {
    let shape = format!("#19=SHAPE_REPRESENTATION('',({items}),#16);");
    let replaced = |line: &'static str| {
        let mut all = changes.iter().copied().chain([&*shape]);
        all.find(|change| change.split('=').next() == line.split('=').next()).unwrap_or(line)
    };
    open_bytes(Vec::from_iter(KINDS.lines().map(replaced)).join("\n"))
}

fn body(item: &str) -> Meshed {
    mesh(&changed(item, &[]))
}

#[test]
fn closed_surfaces_without_edges() {
    body("#100").assert_solid(4.0 * PI * 125.0, 4.0 / 3.0 * PI * 875.0, DVec3::ZERO);
    body("#110").assert_solid(4.0 * PI * PI * 16.0, 2.0 * PI * PI * 32.0, DVec3::ZERO);
}

#[test]
fn a_degenerate_torus_is_the_lobe_that_it_selects() {
    let (angle, half) = (PI / 3.0, 75_f64.sqrt());
    let lemon = (
        4.0 * PI * 10.0 * (half - 5.0 * angle),
        4.0 / 3.0 * PI * half.powi(3) - 2.0 * PI * 5.0 * (100.0 * angle - 5.0 * half),
    );
    body("#130").assert_solid(lemon.0, lemon.1, DVec3::ZERO);
    let apple = mesh(&changed("#130", &["#133=DEGENERATE_TOROIDAL_SURFACE('',#27,5.,10.,.T.);"]));
    apple.assert_solid(4.0 * PI * PI * 50.0 + lemon.0, 2.0 * PI * PI * 500.0 + lemon.1, DVec3::ZERO);
}

/// A writer that knows no degenerate torus has the inner lobe as the part of a plain one that is past the axis.
#[test]
fn a_plain_torus_is_the_lobe_that_its_edges_are_on() {
    let tip = ["#123=TOROIDAL_SURFACE('',#27,5.,15.);", "#122=ADVANCED_FACE('',(#34),#123,.F.);"];
    let (angle, half) = ((1.0_f64 / 3.0).acos(), 200_f64.sqrt());
    let meshed = mesh(&changed("#120", &tip));
    meshed.assert_area(100.0 * PI + 30.0 * PI * (half - 5.0 * angle));
    assert_near(meshed.totals.inner[1].z, half, 1e-9, "the tip");
}

/// The file's degree has the inverse of its factor.
#[test]
fn a_cone_gets_its_apex() {
    body("#120").assert_solid(100.0 * PI * (1.0 + SQRT_2), 1000.0 * PI / 3.0, DVec3::Z * 2.5);
}

#[test]
fn an_offset_surface() {
    body("#140").assert_solid(300.0 * PI, 2000.0 * PI / 3.0, DVec3::Z * 3.75);
}

#[test]
fn a_faceted_solid() {
    body("#150").assert_solid(150.0 + 50.0 * 3_f64.sqrt(), 1000.0 / 6.0, DVec3::splat(2.5));
}

#[test]
fn bounded_surfaces() {
    for (item, area) in [("#180", 50.0 * PI), ("#190", 100.0), ("#200", 50.0), ("#250", 18.0 * PI)] {
        body(item).assert_area(area);
    }
}

#[test]
fn conics_and_edges_out_of_order() {
    body("#210").assert_area(400.0 / 3.0);
    body("#230").assert_area(100.0 - 45.0 * 3_f64.ln());
}

#[test]
fn a_hole_in_a_closed_surface() {
    body("#260").assert_area(64.0 * PI * PI - PI * (4.0 * PI + 2.0));
}

#[test]
fn wireframes_are_lines() {
    for (item, length) in
        [("#280", 5.0 * PI), ("#290", 5.0 * PI + 20.0), ("#300", 24.0 * PI), ("#310", 20.0 * PI), ("#320", 20.0)]
    {
        let output = body(item).output;
        let drawn: f32 = output.edge_points.windows(2).map(|pair| Vec3::from(pair[0]).distance(pair[1].into())).sum();
        assert_near(drawn.into(), length, 0.003 * length, item);
        assert_eq!((output.edge_kinds, output.triangles.len()), (vec![2], 0));
    }
}

#[test]
fn ready_made_triangles_in_lists_strips_and_fans() {
    let records = "#100=TESSELLATED_SOLID('',(#102,#103,#104,#105),$);
        #101=COORDINATES_LIST('',4,((0.,0.,0.),(1.,0.,0.),(0.,1.,0.),(0.,0.,1.)));
        #102=TRIANGULATED_FACE('',#101,3,((0.,0.,-1.)),$,(1,2,3),((1,3,2)));
        #103=COMPLEX_TRIANGULATED_FACE('',#101,4,(),$,(),((1,2,4,3)),());
        #104=COMPLEX_TRIANGULATED_FACE('',#101,4,(),$,(),(),((1,4,3)));
        #105=TESSELLATED_EDGE('',#101,$,(1,2,3));";
    let file = |records: &str| with_part(AP242, &format!("{}\n{records}", part_with("#14,#15", "#100")));
    let meshed = mesh(&file(records));
    meshed.assert_solid((1.5 + 0.75_f64.sqrt()) * 25.4 * 25.4, 25.4_f64.powi(3) / 6.0, DVec3::splat(6.35));
    assert_eq!(meshed.output.edge_points, [[0.0; 3], [25.4, 0.0, 0.0], [0.0, 25.4, 0.0]]);
    assert_eq!(mesh(&file(&records.replace("(1,4,3)", "(1,5,3)"))).output.face_faults, [(2, Fault::BadIndex)]);
}

#[test]
fn a_face_that_looks_inward_is_turned() {
    let meshed = mesh(&changed("#120", &["#36=ADVANCED_FACE('',(#34),#28,.T.);"]));
    assert_eq!(meshed.output.face_faults, [(0, Fault::Turned)]);
    meshed.assert_watertight();
    assert_near(meshed.totals.volume(), 1000.0 * PI / 3.0, 0.5, "the volume");
}

#[test]
fn a_loop_that_runs_backwards_on_a_sphere_is_put_right_by_its_neighbour() {
    let dome = (100.0 * PI + 125.0 * PI, PI * 25.0 * 32.5 / 3.0, DVec3::Z * (0.75 * 400.0 / 32.5 - 7.5));
    body("#170").assert_solid(dome.0, dome.1, dome.2);
    mesh(&changed("#170", &["#176=FACE_BOUND('',#33,.F.);"])).assert_solid(dome.0, dome.1, dome.2);
}

#[test]
fn damage_costs_its_own_face_and_leaves_the_edges() {
    for (change, fault, message) in [
        ("#123=CONICAL_SURFACE('',#124,5.,45.);", Fault::OffSurface, None),
        ("#123=CYLINDRICAL_SURFACE('',#124,10.);", Fault::Unbounded, None),
        ("#123=CYLINDRICAL_SURFACE('',#124,0.);", Fault::Degenerate, None),
        ("#123=BEZIER_SURFACE('',4000000000,1,((#20,#22),(#21,#24)),$,$,$,$);", Fault::BadSpline, None),
        (
            "#123=B_SPLINE_SURFACE_WITH_KNOTS('',1,1,((#20,#22),(#21,#24)),$,$,$,$,(2,2),(9999999999,2),(1.,0.),(0.,1.),$);",
            Fault::BadSpline,
            None,
        ),
        ("#123=CONICAL_SURFACE('',#124,1.E999,45.);", Fault::Unread, Some("#123 has no usable radius")),
        ("#123=CONICAL_SURFACE('',#999,10.,45.);", Fault::Unread, Some("#999 is not in the file")),
        ("#125=DIRECTION('',(0.,0.,0.));", Fault::Unread, Some("#125 has no usable direction_ratios")),
        (
            "#123=OFFSET_SURFACE('',#123,1.,.F.);",
            Fault::Unread,
            Some("#123 has no usable definition, but one that goes round in a circle or too deep"),
        ),
        ("#123=CIRCLE('',#27,1.);", Fault::Unread, Some("#123 (circle) is of no kind that is read there")),
    ] {
        let meshed = mesh(&changed("#120", &[change]));
        assert_eq!(meshed.output.face_faults, [(1, fault)], "{change}");
        assert_eq!(meshed.messages, Vec::from_iter(message.map(|it| format!("#122 cannot be drawn: {it}."))));
        assert_near(meshed.totals.area, 100.0 * PI, 0.01, "the other face");
        assert!(meshed.output.edge_points.len() > 20);
    }
}

#[test]
fn a_loop_with_a_gap_or_a_crossing_is_refused() {
    assert_eq!(mesh(&changed("#210", &["#214=EDGE_LOOP('',(#215));"])).faults(), [Fault::OpenLoop]);
    assert_eq!(mesh(&changed("#155", &["#163=POLY_LOOP('',(#20,#21,#22,#24));"])).faults(), [Fault::Tangled]);
}

#[test]
fn limits_leave_faces_coarse_or_out_and_say_so() {
    let file = changed("#100", &[]);
    assert_eq!(mesh_with(&file, Settings { max_triangles: 10, ..SETTINGS }).output.face_faults, [(1, Fault::TooLarge)]);
    let fine = mesh_with(&changed("#110", &[]), Settings { tolerance: 1e-9, share: 0.0, ..SETTINGS });
    assert_eq!(fine.faults(), [Fault::Coarse]);
    assert!(fine.output.triangles.len() < 200_000);
    assert_near(fine.totals.area, 64.0 * PI * PI, 0.01, "the area");
}

#[test]
fn numbers_that_are_no_job_are_refused() {
    for words in [&[2.0][..], &[0.0, 1.0, 1.0, 7.0, 0.0], &[f64::NAN], &[0.0, 1.0, 5.0, 1e18]] {
        assert!(Job::new(words, SETTINGS).is_none(), "{words:?}");
    }
}
