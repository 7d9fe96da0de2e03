//! B-spline curves and surfaces, with or without weights.

use crate::fault::Fault;
use crate::limits::MAX_DEGREE;
use glam::{DVec2, DVec3, DVec4, Vec4Swizzles};

pub(crate) struct Knots {
    pub degree: usize,
    /// Each as often as its multiplicity.
    values: Vec<f64>,
}

/// The basis functions that are not zero at one parameter.
struct Basis {
    first: usize,
    values: [f64; MAX_DEGREE + 1],
    slopes: [f64; MAX_DEGREE + 1],
}

impl Knots {
    pub fn new(degree: usize, count: usize, values: Vec<f64>) -> Result<Self, Fault> {
        let fits = (1..=MAX_DEGREE).contains(&degree) && count > degree && values.len() == count + degree + 1;
        if fits && values.is_sorted() && (values[count] - values[degree]).is_normal() {
            Ok(Self { degree, values })
        } else {
            Err(Fault::BadSpline)
        }
    }

    pub fn count(&self) -> usize {
        self.values.len() - self.degree - 1
    }

    pub fn range(&self) -> [f64; 2] {
        [self.values[self.degree], self.values[self.count()]]
    }

    /// The distinct knots of the range, each with whether the spline may have a corner there.
    pub fn joints(&self) -> Vec<(f64, bool)> {
        let runs = self.values[self.degree..=self.count()].chunk_by(|a, b| a == b);
        runs.map(|run| (run[0], run.len() >= self.degree)).collect()
    }

    #[inline(always)]
    fn basis(&self, t: f64) -> Basis {
        let (degree, knots, [low, high]) = (self.degree, &self.values[..], self.range());
        let t = t.max(low).min(high);
        let span = degree + knots[degree + 1..self.count()].partition_point(|&knot| knot <= t && knot < high);
        let mut basis = Basis { first: span - degree, values: [0.0; _], slopes: [0.0; _] };
        basis.values[0] = 1.0;
        for order in 1..=degree {
            let (mut carried, mut before) = (0.0, 0.0);
            for index in 0..order {
                let (left, right) = (knots[span + index + 1 - order], knots[span + index + 1]);
                let share = basis.values[index] / (right - left);
                basis.values[index] = carried + (right - t) * share;
                basis.slopes[index] = (before - share) * order as f64;
                (carried, before) = ((t - left) * share, share);
            }
            (basis.values[order], basis.slopes[order]) = (carried, before * order as f64);
        }
        basis
    }
}

/// Its points are multiplied by their weights, which are their fourth coordinates.
pub(crate) struct SplineCurve {
    pub knots: Knots,
    pub points: Vec<DVec4>,
}

impl SplineCurve {
    /// The point and the derivative.
    pub fn at(&self, t: f64) -> (DVec3, DVec3) {
        let (basis, mut sum, mut slope) = (self.knots.basis(t), DVec4::ZERO, DVec4::ZERO);
        for (index, &point) in self.points[basis.first..=basis.first + self.knots.degree].iter().enumerate() {
            sum += point * basis.values[index];
            slope += point * basis.slopes[index];
        }
        let point = sum.xyz() / sum.w;
        (point, (slope.xyz() - point * slope.w) / sum.w)
    }
}

pub(crate) struct SplineSurface {
    pub knots: [Knots; 2],
    pub points: Vec<DVec4>,
}

impl SplineSurface {
    /// The point, and the derivatives by u and by v.
    pub fn at(&self, uv: DVec2) -> [DVec3; 3] {
        let (u, v, row_length) = (self.knots[0].basis(uv.x), self.knots[1].basis(uv.y), self.knots[1].count());
        let [mut sum, mut by_u, mut by_v] = [DVec4::ZERO; 3];
        for row in 0..=self.knots[0].degree {
            let (start, mut along, mut slope) = ((u.first + row) * row_length + v.first, DVec4::ZERO, DVec4::ZERO);
            for (column, &point) in self.points[start..=start + self.knots[1].degree].iter().enumerate() {
                along += point * v.values[column];
                slope += point * v.slopes[column];
            }
            sum += along * u.values[row];
            by_u += along * u.slopes[row];
            by_v += slope * u.values[row];
        }
        let inverse = sum.w.recip();
        let point = sum.xyz() * inverse;
        [point, (by_u.xyz() - point * by_u.w) * inverse, (by_v.xyz() - point * by_v.w) * inverse]
    }
}
