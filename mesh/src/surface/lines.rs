//! The lines of a grid between which a surface is flat enough.

use super::form::{Form, Surface, pair};
use crate::spacing::{Quality, evenly, space};
use glam::DVec2;

impl Surface {
    /// Values of one parameter through the box from `low` to `high`, with its two sides, in at most about `most` steps.
    pub fn lines(&self, axis: usize, [low, high]: [DVec2; 2], quality: Quality, most: usize) -> Vec<f64> {
        let (range, across) = ([low[axis], high[axis]], [low[1 - axis], high[1 - axis]]);
        let round = |radius: f64| evenly(range, quality.chords(radius, range[1] - range[0]).min(most));
        match (&self.form, axis) {
            (Form::Plane(_), _) | (Form::Cone { .. } | Form::Extrusion(..), 1) => range.into(),
            (Form::Cone { radius, slope, .. }, _) => {
                round((radius + slope * low.y).abs().max((radius + slope * high.y).abs()))
            }
            (Form::Sphere(_, radius), _) | (Form::Torus { minor: radius, .. }, 1) => round(*radius),
            (Form::Torus { major, minor, .. }, _) => round(major.abs() + minor),
            _ => {
                let rows = match self.form {
                    Form::Extrusion(..) => 1,
                    _ => (self.domains[1 - axis].joints_within(across[0], across[1]).len() + 1).min(7),
                };
                let probe = |row: usize, t: f64| {
                    // Short of the sides, where a surface often has no normal.
                    let share = 0.02 + 0.96 * row as f64 / (rows - 1).max(1) as f64;
                    let at = self.at(pair(axis, t, across[0] + (across[1] - across[0]) * share));
                    [at[0], at[1 + axis].normalize_or_zero(), at[1].cross(at[2]).normalize_or_zero()]
                };
                space(&self.domains[axis], range, quality, most, rows, &probe)
            }
        }
    }
}
