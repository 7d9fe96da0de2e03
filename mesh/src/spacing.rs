//! How far apart to put points along one parameter, for edges and for the lines of a face's grid alike.

use crate::limits::MAX_CURVE_PIECES;
use glam::DVec3;
use std::f64::consts::TAU;

/// How closely straight pieces must follow a curve.
#[derive(Clone, Copy)]
pub(crate) struct Quality {
    /// The widest gap between a chord and its arc.
    pub sag: f64,
    /// The most that the direction turns along one chord.
    pub turn: f64,
}

impl Quality {
    /// With 28 chords a circle loses 0.8% of its area.
    pub fn new(sag: f64) -> Self {
        Self { sag, turn: TAU / 28.0 }
    }

    /// Each level halves the chords.
    pub fn finer(self, levels: u8) -> Self {
        let factor = f64::from(1_u32 << levels);
        Self { sag: self.sag / (factor * factor), turn: self.turn / factor }
    }

    /// The number of chords for an arc of a circle.
    pub fn chords(self, radius: f64, angle: f64) -> usize {
        let step = self.turn.min((8.0 * self.sag / radius.abs()).sqrt());
        ((angle.abs() / step - 1e-3).ceil() as usize).max(1)
    }

    /// Bends with less sag than this are noise, however sharply they turn.
    pub fn noise(self) -> f64 {
        self.sag / 400.0
    }

    /// How far a boundary of this length may miss its surface or its vertices. Writers work to 0.01 mm at worst.
    pub fn slack(self, length: f64) -> f64 {
        (5.0 * self.sag).max(0.004 * length).max(0.0101_f64.min(0.05 * length))
    }

    fn need(self, length: f64, turn: f64) -> f64 {
        let by_sag = |sag: f64| (length * turn / (8.0 * sag)).sqrt();
        by_sag(self.sag).max((turn / self.turn).min(by_sag(self.noise())))
    }
}

/// One parameter of a curve or a surface.
#[derive(Clone)]
pub(crate) struct Domain {
    /// Infinite for a line.
    pub range: [f64; 2],
    pub is_periodic: bool,
    /// Where one formula ends and the next begins, with both ends; and whether there may be a corner.
    pub joints: Vec<(f64, bool)>,
    /// Into how many parts to divide the stretch between two joints, so that none hides a bend.
    pub probes: usize,
}

impl Domain {
    pub fn endless(probes: usize) -> Self {
        Self { range: [f64::NEG_INFINITY, f64::INFINITY], is_periodic: false, joints: Vec::new(), probes }
    }

    pub fn between(low: f64, high: f64) -> Self {
        Self { range: [low, high], is_periodic: false, joints: vec![(low, false), (high, false)], probes: 32 }
    }

    pub fn circle() -> Self {
        Self { is_periodic: true, ..Self::between(0.0, TAU) }
    }

    pub fn length(&self) -> f64 {
        self.range[1] - self.range[0]
    }

    pub fn is_bounded(&self) -> bool {
        self.length().is_finite()
    }

    /// Zero if it has none.
    pub fn period(&self) -> f64 {
        if self.is_periodic { self.length() } else { 0.0 }
    }

    pub fn share(&self, share: f64) -> f64 {
        if self.is_bounded() { self.range[0] + share * self.length() } else { share }
    }

    pub fn wrap(&self, t: f64) -> f64 {
        let is_outside = self.is_periodic && (t < self.range[0] || t > self.range[1]);
        if is_outside { t - ((t - self.range[0]) / self.length()).floor() * self.length() } else { t }
    }

    pub fn confine(&self, t: f64) -> f64 {
        if self.is_periodic { t } else { t.max(self.range[0]).min(self.range[1]) }
    }

    /// The parameter of the same point that is closest to `near`.
    pub fn unwrap(&self, t: f64, near: f64) -> f64 {
        if self.is_periodic { t + ((near - t) / self.length()).round() * self.length() } else { t }
    }

    /// The joints from `low` to `high`, with those two as its ends.
    pub fn joints_within(&self, low: f64, high: f64) -> Vec<(f64, bool)> {
        let (mut found, margin) = (vec![(low, false)], (high - low) * 1e-7);
        let mut shift = low - self.wrap(low);
        for _ in 0..MAX_CURVE_PIECES {
            let first = self.joints.partition_point(|joint| joint.0 + shift <= found[found.len() - 1].0 + margin);
            let shifted = self.joints[first..].iter().map(|&(t, is_corner)| (t + shift, is_corner));
            found.extend(shifted.take_while(|joint| joint.0 < high - margin));
            shift += self.length();
            if !self.is_periodic || self.range[0] + shift >= high || found.len() > MAX_CURVE_PIECES {
                break;
            }
        }
        found.push((high, false));
        found
    }

    /// The middles of at most about `most` small steps through the range, to start a search from.
    pub fn seeds(&self, most: usize) -> Vec<f64> {
        let spans = self.joints.len().saturating_sub(1).max(1);
        let (count, mut seeds) = ((spans * self.probes).max(6).min(most), Vec::new());
        for index in (0..count).filter(|_| self.joints.len() > 1) {
            let place = (index as f64 + 0.5) / count as f64 * spans as f64;
            let (low, high) = (self.joints[place as usize].0, self.joints[place as usize + 1].0);
            seeds.push(low + (high - low) * place.fract());
        }
        seeds
    }
}

/// A point of a curve, with its unit tangent and the unit normal of its surface. Either may be zero.
pub(crate) type Probe = [DVec3; 3];

fn turn(a: &Probe, b: &Probe) -> f64 {
    let between = |a: DVec3, b: DVec3| if a == DVec3::ZERO || b == DVec3::ZERO { 0.0 } else { a.distance(b) };
    let chord = between(a[1], b[1]).max(between(a[2], b[2]));
    // The start of the series for the angle of a chord.
    chord * (1.0 + chord * chord / 24.0)
}

/// Parameters from `low` to `high` between which each of `rows` curves is straight enough: every corner, and between
/// corners an even share of the bending. Past `most` steps it makes them longer.
pub(crate) fn space(
    domain: &Domain,
    [low, high]: [f64; 2],
    quality: Quality,
    most: usize,
    rows: usize,
    probe: &dyn Fn(usize, f64) -> Probe,
) -> Vec<f64> {
    let joints = domain.joints_within(low, high);
    let parts = domain.probes.max(8 / (joints.len() - 1)).min(1 + 4 * most / joints.len());
    // Each probed parameter with the number of chords needed up to it, and which of them are corners.
    let (mut needs, mut corners, mut total) = (vec![(low, 0.0)], vec![0], 0.0);
    let mut last: Vec<Probe> = (0..rows).map(|row| probe(row, low + (joints[1].0 - low) * 1e-7)).collect();
    for (number, pair) in joints.windows(2).enumerate() {
        let (start, length) = (pair[0].0, pair[1].0 - pair[0].0);
        let mut advance = |t: f64, measure: &dyn Fn(&Probe, &Probe) -> f64| {
            let moved = |(row, last): (usize, &mut Probe)| measure(&std::mem::replace(last, probe(row, t)), last);
            last.iter_mut().enumerate().map(moved).fold(0.0, f64::max)
        };
        if number > 0 && pair[0].1 && advance(start + length * 1e-7, &turn) > 0.02 && corners.len() < most / 2 {
            corners.push(needs.len() - 1);
        }
        for part in 1..=parts {
            let t = start + length * part as f64 / parts as f64;
            total += advance(t - length * 1e-7, &|a, b| {
                let (chord, length) = (b[0] - a[0], a[0].distance(b[0]));
                // Where the bend changes sides, the tangents at the ends can be alike.
                let swerve = a[1].cross(chord).length() + b[1].cross(chord).length();
                quality.need(length, turn(a, b).max(swerve / length))
            });
            needs.push((t, total));
        }
    }
    corners.push(needs.len() - 1);
    let (thinning, mut found) = ((most as f64 / total).min(1.0), vec![low]);
    for pair in corners.windows(2) {
        let stretch = &needs[pair[0]..=pair[1]];
        let (first, last) = (stretch[0], stretch[stretch.len() - 1]);
        let count = (((last.1 - first.1) * thinning - 0.02).ceil() as usize).min(most);
        for index in 1..count {
            let wanted = first.1 + (last.1 - first.1) * index as f64 / count as f64;
            let after = stretch.partition_point(|it| it.1 < wanted).clamp(1, stretch.len() - 1);
            let (a, b) = (stretch[after - 1], stretch[after]);
            found.push(a.0 + (b.0 - a.0) * (wanted - a.1) / (b.1 - a.1));
        }
        found.push(last.0);
    }
    found
}

/// `count` equal steps, with both ends.
pub(crate) fn evenly([low, high]: [f64; 2], count: usize) -> Vec<f64> {
    (0..=count).map(|index| low + (high - low) * index as f64 / count as f64).collect()
}

/// The places of the `most` smallest distances, smallest first.
pub(crate) fn closest(distances: &mut dyn Iterator<Item = f64>, most: usize) -> Vec<usize> {
    let mut best: Vec<(f64, usize)> = Vec::with_capacity(most + 1);
    for (index, distance) in distances.enumerate() {
        if best.len() < most || distance < best[most - 1].0 {
            best.insert(best.partition_point(|it| it.0 <= distance), (distance, index));
            best.truncate(most);
        }
    }
    best.into_iter().map(|it| it.1).collect()
}
