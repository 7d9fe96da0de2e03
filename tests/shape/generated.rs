//! Seeded property tests: generated solids against their known areas, volumes and centroids.

use crate::meshed::{assert_near, mesh};
use crate::solids::{Cut, Form, Manner, Side, Writer, along, back, extrude, outline, revolve};
use glam::{DAffine3, DQuat, DVec2, DVec3};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::f64::consts::{PI, TAU};
use step_inspector_mesh::Fault;

fn manners() -> impl Strategy<Value = Manner> {
    let vector = |reach: f64| [-reach..reach, -reach..reach, -reach..reach].prop_map(DVec3::from);
    let frame = (vector(3.0), vector(200.0))
        .prop_map(|(turn, shift)| DAffine3::from_rotation_translation(DQuat::from_scaled_axis(turn), shift));
    let frames = prop_oneof![1 => Just(DAffine3::IDENTITY), 3 => frame];
    (frames, any::<bool>(), any::<u64>()).prop_map(|(frame, is_customary, turns)| Manner { frame, is_customary, turns })
}

fn forms() -> impl Strategy<Value = Form> {
    prop::sample::select(vec![Form::Elementary, Form::Swept, Form::Spline])
}

fn cuts() -> impl Strategy<Value = Cut> {
    prop::sample::select(vec![Cut::Seam, Cut::Rings, Cut::Halves])
}

/// Round a centre, with a corner for each radius and a side that may bulge either way.
fn stars() -> impl Strategy<Value = Vec<(f64, f64)>> {
    prop::collection::vec((7.0..10.0, prop_oneof![Just(0.0), 0.3..0.9, -0.6..-0.3]), 5..9)
}

fn star(corners: &[(f64, f64)], centre: DVec2) -> Vec<Side> {
    let point = |(at, corner): (usize, &(f64, f64))| {
        centre + DVec2::from_angle(0.1 + TAU * at as f64 / corners.len() as f64) * corner.0
    };
    outline(
        &Vec::from_iter(corners.iter().enumerate().map(point)),
        &Vec::from_iter(corners.iter().map(|it| it.1)),
        true,
    )
}

#[track_caller]
fn assert_revolved(sides: &[Side], form: Form, cut: Cut, manner: Manner) {
    let mut writer = Writer::new(manner);
    revolve(&mut writer, sides, form, cut);
    let volume = along(sides, |at, step| PI * at.x * at.x * step.y);
    let height = along(sides, |at, step| PI * at.x * at.x * at.y * step.y) / volume;
    let area = along(sides, |at, step| TAU * at.x * step.length());
    mesh(&writer.solid()).assert_solid(area, volume, manner.frame.transform_point3(DVec3::Z * height));
}

/// Its loops then bound the other three quarters of the torus, and agree with its neighbours' all the same.
#[test]
fn a_fillet_with_the_wrong_sense_is_still_the_fillet() {
    let points = [(0.0, 0.0), (20.0, 0.0), (20.0, 7.0), (17.0, 10.0), (0.0, 10.0)].map(DVec2::from);
    let sides = outline(&points, &[0.0, 0.0, PI / 2.0], false);
    let mut writer = Writer::new(Manner { frame: DAffine3::IDENTITY, is_customary: false, turns: 0 });
    revolve(&mut writer, &sides, Form::Elementary, Cut::Rings);
    writer.spoil_sense(2);
    let meshed = mesh(&writer.solid());
    assert_eq!(meshed.output.face_faults, [(2, Fault::Turned)]);
    assert_near(meshed.totals.volume(), along(&sides, |at, step| PI * at.x * at.x * step.y), 1.0, "the volume");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 128, rng_seed: RngSeed::Fixed(10303), failure_persistence: None, max_shrink_iters: 64, ..ProptestConfig::default() })]

    #[test]
    fn a_ring_of_cones_and_tori(corners in stars(), radius in 40.0..80.0, form in forms(), cut in cuts(), manner in manners()) {
        assert_revolved(&star(&corners, DVec2::new(radius, 3.0)), form, cut, manner);
    }

    #[test]
    fn a_shaft_with_flat_pointed_or_round_ends(
        radii in prop::collection::vec(prop_oneof![Just(8.0), 3.0..20.0], 1..4),
        ends in [0..3, 0..3],
        form in forms(),
        cut in cuts(),
        manner in manners(),
    ) {
        prop_assume!(radii.len() > 1 || ends != [0, 0]);
        let mut points: Vec<DVec2> = (0..).zip(&radii).map(|(at, &radius)| DVec2::new(radius, 9.0 * f64::from(at))).collect();
        let tip = |end: i32, rim: DVec2, sign: f64| DVec2::new(0.0, rim.y + sign * [0.0, 11.0, rim.x][end as usize]);
        points.insert(0, tip(ends[0], points[0], -1.0));
        points.push(tip(ends[1], points[radii.len()], 1.0));
        let mut sweeps = vec![0.0; radii.len() + 1];
        (sweeps[0], sweeps[radii.len()]) = ends.map(|end| if end == 2 { PI / 2.0 } else { 0.0 }).into();
        assert_revolved(&outline(&points, &sweeps, false), form, cut, manner);
    }

    /// A sweep of less than half a turn gives a negative major radius.
    #[test]
    fn a_lemon_a_ball_or_an_apple(sweep in prop_oneof![1.0..3.0, Just(PI), 3.3..5.5], form in forms(), cut in cuts(), manner in manners()) {
        assert_revolved(&outline(&[DVec2::ZERO, DVec2::Y * 20.0], &[sweep], false), form, cut, manner);
    }

    #[test]
    fn a_plate_with_holes(corners in stars(), holes in 0..4, height in 0.1..40.0, form in forms(), manner in manners()) {
        let hole = |at: i32| outline(&[0.0, 1.5].map(|x| DVec2::new(x - 0.75, 2.0 * f64::from(at) - 2.0)), &[-PI, -PI], true);
        let outlines = Vec::from_iter([star(&corners, DVec2::ZERO)].into_iter().chain((0..holes).map(hole)));
        let (sides, mut writer) = (outlines.concat(), Writer::new(manner));
        extrude(&mut writer, &outlines, height, form);
        let base = along(&sides, |at, step| at.x * step.y);
        let centre = DVec2::new(along(&sides, |at, step| at.x * at.x * step.y), -along(&sides, |at, step| at.y * at.y * step.x)) / (2.0 * base);
        let area = 2.0 * base + height * along(&sides, |_, step| step.length());
        mesh(&writer.solid()).assert_solid(area, base * height, manner.frame.transform_point3(centre.extend(height / 2.0)));
    }

    /// The windows overlap in their angles, so that no straight seam can miss them all.
    #[test]
    fn a_tube_without_a_seam_is_cut_between_its_windows(windows in prop::collection::vec((0.0..TAU, 0.5..5.5), 0..7), manner in manners()) {
        let (mut writer, height) = (Writer::new(manner), 3.0 * windows.len() as f64 + 1.0);
        let mut loops = Vec::new();
        for (z, angle) in [(0.0, 0.0), (height, 1.0)] {
            let (vertex, circle) = (writer.vertex((DVec2::from_angle(angle) * 10.0).extend(z)), writer.circle(DVec3::Z * z, DVec3::Z, DVec3::X, 10.0));
            let ring = writer.edge(&vertex, &vertex, &circle);
            loops.push(vec![if z == 0.0 { ring } else { back(&ring) }]);
        }
        for (at, &(start, sweep)) in windows.iter().enumerate() {
            let heights = [1.0, 3.0].map(|it| 3.0 * at as f64 + it);
            let points = [start, start + sweep].map(|angle| heights.map(|z| (DVec2::from_angle(angle) * 10.0).extend(z)));
            let vertices = points.map(|post| post.map(|point| writer.vertex(point)));
            let [[left, low], [right, high]] = [0, 1].map(|it| {
                let (line, circle) = (writer.line(points[it][0], points[it][1]), writer.circle(DVec3::Z * heights[it], DVec3::Z, DVec3::X, 10.0));
                [writer.edge(&vertices[it][0], &vertices[it][1], &line), writer.edge(&vertices[0][it], &vertices[1][it], &circle)]
            });
            loops.push(vec![left, high, back(&right), back(&low)]);
        }
        let (frame, radius) = (writer.upright(0.0), writer.length(10.0));
        let surface = writer.add(format!("CYLINDRICAL_SURFACE('',{frame},{radius})"));
        writer.face(&surface, true, &loops);
        mesh(&writer.sheet()).assert_area(TAU * 10.0 * height - windows.iter().map(|it| 20.0 * it.1).sum::<f64>());
    }

    /// The cut is anywhere, so it may pass through the sphere's poles or its seam.
    #[test]
    fn a_ball_with_a_flat(cut in prop_oneof![Just(0.0), -9.0..9.0], tilt in prop_oneof![Just(PI / 2.0), 0.0..PI], manner in manners()) {
        let (mut writer, radius) = (Writer::new(manner), (100.0_f64 - cut * cut).sqrt());
        let (vertex, circle) = (writer.vertex(DVec3::new(radius, 0.0, cut)), writer.circle(DVec3::Z * cut, DVec3::Z, DVec3::X, radius));
        let (rim, askew, level) = (writer.edge(&vertex, &vertex, &circle), writer.frame(DVec3::ZERO, DVec3::new(0.0, tilt.sin(), tilt.cos()), DVec3::X), writer.upright(cut));
        let (sphere, plane) = (writer.add(format!("SPHERICAL_SURFACE('',{askew},{})", writer.length(10.0))), writer.add(format!("PLANE('',{level})")));
        writer.face(&sphere, true, &[vec![back(&rim)]]);
        writer.face(&plane, true, &[vec![rim]]);
        let (depth, below) = (10.0 + cut, 20.0 - cut);
        let centroid = manner.frame.transform_point3(DVec3::Z * -0.75 * (10.0 - cut).powi(2) / below);
        mesh(&writer.solid()).assert_solid(TAU * 10.0 * depth + PI * radius * radius, PI * depth * depth * below / 3.0, centroid);
    }
}
