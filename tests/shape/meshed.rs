//! A file's one part through the reader and the mesher, and the tests that every result must pass.

use glam::{DVec3, Vec3};
use std::collections::HashMap;
use step_inspector::{StepFile, internals};
use step_inspector_mesh::{Fault, Job, Output, Settings, Totals};

pub struct Meshed {
    pub output: Output,
    pub totals: Totals,
    /// The reader's.
    pub messages: Vec<String>,
}

pub const SETTINGS: Settings = Settings { tolerance: 0.0, share: 5e-4, origin: [0.0; 3], max_triangles: usize::MAX };

pub fn mesh(file: &StepFile) -> Meshed {
    mesh_with(file, SETTINGS)
}

pub fn mesh_with(file: &StepFile, settings: Settings) -> Meshed {
    let [job] = &internals::jobs(file, 6)[..] else { panic!("it should be one job") };
    let output = Job::new(&job.words, settings).expect("the reader writes a job").finish();
    let mut totals = Totals::default();
    output.totals.iter().for_each(|body| totals.add(body));
    Meshed { output, totals, messages: job.diagnostics.iter().map(|it| it.message.clone()).collect() }
}

#[track_caller]
pub fn assert_near(got: f64, want: f64, allowed: f64, what: &str) {
    assert!((got - want).abs() <= allowed, "{what}: wanted {want} ± {allowed}, got {got}");
}

impl Meshed {
    pub fn faults(&self) -> Vec<Fault> {
        self.output.face_faults.iter().chain(&self.output.edge_faults).map(|it| it.1).collect()
    }

    fn triangles(&self) -> impl Iterator<Item = [DVec3; 3]> {
        let point = |corner: u32| Vec3::from(self.output.positions[corner as usize]).as_dvec3();
        self.output.triangles.iter().map(move |triangle| triangle.map(point))
    }

    /// Every side of a triangle is run as often one way as the other.
    #[track_caller]
    pub fn assert_watertight(&self) {
        let (mut sides, mut points) = (HashMap::<_, i32>::new(), HashMap::new());
        for triangle in self.triangles() {
            // The two copies of a seam may differ in a coordinate that should be zero.
            let corners = triangle.map(|point| {
                let next = points.len();
                *points.entry(point.to_array().map(|it| (it * 1e9).round() as i64)).or_insert(next)
            });
            for (from, to) in [(0, 1), (1, 2), (2, 0)].map(|(a, b)| (corners[a], corners[b])) {
                *sides.entry((from.min(to), from.max(to))).or_default() += from.cmp(&to) as i32;
            }
        }
        assert_eq!(sides.values().filter(|&&balance| balance != 0).count(), 0, "sides without a partner");
    }

    /// The normals are of unit length and on the triangles' outsides, and the area is right within the stated error.
    #[track_caller]
    pub fn assert_area(&self, area: f64) {
        assert_eq!((self.faults(), &self.messages), (vec![], &vec![]));
        assert_near(self.totals.area, area, self.totals.area_error + 1e-6 * area, "the area, by its own error");
        assert_near(self.totals.area, area, 1e-3 * area, "the area");
        let (mut flat, mut agreeing) = (0.0, 0.0);
        for (corners, [a, b, c]) in self.output.triangles.iter().zip(self.triangles()) {
            let (vector, normal) =
                ((b - a).cross(c - a) / 2.0, Vec3::from(self.output.normals[corners[0] as usize]).as_dvec3());
            assert_near(normal.length(), 1.0, 1e-5, "a normal's length");
            (flat, agreeing) = (flat + vector.length(), agreeing + vector.dot(normal));
        }
        assert_near(flat, area, 0.015 * area, "the triangles' area");
        assert_near(agreeing, flat, 0.04 * flat, "the area seen along the normals");
    }

    #[track_caller]
    pub fn assert_solid(&self, area: f64, volume: f64, centroid: DVec3) {
        self.assert_area(area);
        self.assert_watertight();
        assert_near(
            self.totals.volume(),
            volume,
            self.totals.volume_error + 1e-6 * volume,
            "the volume, by its own error",
        );
        assert_near(self.totals.volume(), volume, 1e-3 * volume, "the volume");
        let flat: f64 = self.triangles().map(|[a, b, c]| (a - centroid).dot((b - a).cross(c - a)) / 6.0).sum();
        assert_near(flat, volume, 0.025 * volume, "the triangles' volume");
        let size = self.totals.inner[0].distance(self.totals.inner[1]);
        assert_near((self.totals.moment / self.totals.volume()).distance(centroid), 0.0, 2e-4 * size, "the centroid");
    }
}
