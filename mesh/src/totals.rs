//! Area, volume and their moments.
//!
//! Flat triangles miss a share of a curved face that falls with the square of their size. So each is also summed as
//! four smaller ones, through the true points halfway along its sides, and the two sums are extrapolated to size zero.

use glam::DVec3;

/// Sums over faces, about the job's origin. Those of one body's jobs can be added.
#[derive(Clone, Copy, Debug)]
pub struct Totals {
    /// The area.
    pub area: f64,
    /// The area times its centroid.
    pub area_moment: DVec3,
    /// The area as a vector, which is zero for a closed shell.
    pub opening: DVec3,
    /// The volume as seen along each axis. The three agree for a closed shell.
    pub volumes: DVec3,
    /// The volume times its centroid.
    pub moment: DVec3,
    /// How far the area may be off.
    pub area_error: f64,
    /// How far the volume may be off.
    pub volume_error: f64,
    /// The widest gap between a triangle and its face.
    pub deviation: f64,
    /// The corners of a box that the faces reach on every side.
    pub inner: [DVec3; 2],
    /// The corners of a box that they do not leave.
    pub outer: [DVec3; 2],
}

const NO_BOX: [DVec3; 2] = [DVec3::INFINITY, DVec3::NEG_INFINITY];

impl Default for Totals {
    fn default() -> Self {
        let [area_moment, opening, volumes, moment] = [DVec3::ZERO; 4];
        let [area, area_error, volume_error, deviation] = [0.0; 4];
        Self {
            area,
            area_moment,
            opening,
            volumes,
            moment,
            area_error,
            volume_error,
            deviation,
            inner: NO_BOX,
            outer: NO_BOX,
        }
    }
}

impl Totals {
    /// The volume, which is negative if the faces look inward.
    pub fn volume(&self) -> f64 {
        self.volumes.element_sum() / 3.0
    }

    /// Adds a triangle `weight` times. Its area is that seen along `normal`, so a fold takes back what it doubled.
    #[inline]
    pub(crate) fn triangle(&mut self, [a, b, c]: [DVec3; 3], normal: DVec3, weight: f64) -> f64 {
        let (vector, centre) = ((b - a).cross(c - a) * (weight / 2.0), (a + b + c) * (1.0 / 3.0));
        let (area, volumes) = (vector.dot(normal), vector * centre);
        self.area += area;
        self.area_moment += centre * area;
        self.opening += vector;
        self.volumes += volumes;
        self.moment += centre * (volumes.element_sum() / 4.0);
        area
    }

    /// Takes in a point, near which the face may reach `slack` further.
    pub(crate) fn reach(&mut self, point: DVec3, slack: DVec3) {
        self.inner = [self.inner[0].min(point), self.inner[1].max(point)];
        self.outer = [self.outer[0].min(point - slack), self.outer[1].max(point + slack)];
    }

    /// Takes in the parabola through three points of an edge, whose sag is true to `doubt` of itself.
    pub(crate) fn reach_arc(&mut self, [a, middle, b]: [DVec3; 3], doubt: f64) {
        let (bulge, half) = (middle - a.midpoint(b), (b - a) / 2.0);
        self.reach(a, DVec3::ZERO);
        self.reach(b, DVec3::ZERO);
        if bulge != DVec3::ZERO {
            // On each axis, where from -1 to 1 the parabola turns back, if it does.
            let turn = half / (2.0 * bulge);
            let turns = turn.abs().cmplt(DVec3::splat(0.999));
            let turn = DVec3::select(turns, turn, DVec3::ONE);
            let slack = DVec3::select(turns, DVec3::splat(bulge.length() * doubt), DVec3::ZERO);
            self.reach(middle + half * turn - bulge * turn * turn, slack);
            self.deviation = self.deviation.max(bulge.length());
        }
    }

    pub(crate) fn reverse(&mut self) {
        (self.opening, self.volumes, self.moment) = (-self.opening, -self.volumes, -self.moment);
    }

    /// Adds those of other faces.
    pub fn add(&mut self, other: &Self) {
        self.area += other.area;
        self.area_moment += other.area_moment;
        self.opening += other.opening;
        self.volumes += other.volumes;
        self.moment += other.moment;
        self.area_error += other.area_error;
        self.volume_error += other.volume_error;
        self.deviation = self.deviation.max(other.deviation);
        self.inner = [self.inner[0].min(other.inner[0]), self.inner[1].max(other.inner[1])];
        self.outer = [self.outer[0].min(other.outer[0]), self.outer[1].max(other.outer[1])];
    }
}
