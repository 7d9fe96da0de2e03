//! A face's loops as points in space.

use crate::edge::Edge;
use crate::fault::Fault;
use crate::limits::MAX_BOUNDARY_POINTS;
use crate::spacing::Quality;
use glam::DVec3;
use rustc_hash::FxHashMap;

/// A point of a loop, with the chord that starts there.
#[derive(Clone, Copy)]
pub(super) struct Corner {
    pub point: DVec3,
    pub middle: DVec3,
    pub edge: usize,
    pub is_regular: bool,
}

/// If the file is right, the face is on its left when seen from the side that the surface's normal points to.
pub(super) struct Loop {
    pub corners: Vec<Corner>,
    pub edges: Vec<(usize, bool)>,
}

impl Loop {
    /// Each corner with the point of the next.
    pub fn chords(&self) -> impl Iterator<Item = (&Corner, DVec3)> {
        let count = self.corners.len();
        self.corners
            .iter()
            .enumerate()
            .map(move |(at, it)| (it, self.corners[if at + 1 == count { 0 } else { at + 1 }].point))
    }

    pub fn length(&self) -> f64 {
        self.chords().map(|(corner, end)| corner.point.distance(end)).sum()
    }

    /// The area that it encloses, along the normal.
    pub fn vector_area(&self) -> DVec3 {
        let start = self.corners[0].point;
        self.chords().map(|(corner, end)| (corner.point - start).cross(end - start) / 2.0).sum()
    }
}

fn ends(edges: &[Edge], (edge, is_forward): (usize, bool)) -> Result<[DVec3; 2], Fault> {
    let points = &edges[edge].samples().ok_or(Fault::BrokenEdge)?.points;
    let [first, last] = [points[0], points[points.len() - 1]];
    Ok(if is_forward { [first, last] } else { [last, first] })
}

/// Puts each edge after the one that ends where it starts. Some writers list them in any order and direction, and some
/// put several loops into one.
fn in_order(mut uses: Vec<(usize, bool)>, edges: &[Edge], reach: f64) -> Result<Vec<Vec<(usize, bool)>>, Fault> {
    let (mut loops, mut start, mut searches) = (Vec::new(), 0, 0);
    for at in 0..uses.len() {
        let (end, home) = (ends(edges, uses[at])?[1], ends(edges, uses[start])?[0]);
        if at + 1 < uses.len() && ends(edges, uses[at + 1])?[0].distance(end) <= 0.01 * reach {
            continue;
        }
        let mut best = (end.distance(home), None);
        searches += uses.len() - at;
        for (other, &(edge, is_forward)) in uses.iter().enumerate().skip(at + 1) {
            for direction in [is_forward, !is_forward] {
                let gap = ends(edges, (edge, direction))?[0].distance(end);
                if gap < best.0 {
                    best = (gap, Some((other, direction)));
                }
            }
        }
        match best {
            (gap, _) if gap > reach || searches > 20 * MAX_BOUNDARY_POINTS => return Err(Fault::OpenLoop),
            (_, Some((other, direction))) => {
                uses[other].1 = direction;
                uses[at + 1..=other].rotate_right(1);
            }
            (_, None) => loops.push(uses[std::mem::replace(&mut start, at + 1)..=at].to_vec()),
        }
    }
    Ok(loops)
}

/// Loops of no length are left out.
pub(super) fn join(
    uses: &[Vec<(usize, bool)>],
    same_sense: bool,
    edges: &[Edge],
    quality: Quality,
) -> Result<Vec<Loop>, Fault> {
    let (mut loops, mut count) = (Vec::with_capacity(uses.len()), 0);
    for listed in uses {
        let listed = if same_sense { listed.clone() } else { listed.iter().rev().map(|it| (it.0, !it.1)).collect() };
        for uses in in_order(listed, edges, 5.0 * quality.sag)? {
            let mut corners: Vec<Corner> = Vec::new();
            for &(edge, is_forward) in &uses {
                let samples = edges[edge].samples().ok_or(Fault::BrokenEdge)?;
                let chords = samples.middles.len();
                count += chords;
                if count > MAX_BOUNDARY_POINTS {
                    return Err(Fault::TooLarge);
                }
                corners.reserve(chords);
                for step in 0..chords {
                    let chord = if is_forward { step } else { chords - 1 - step };
                    if samples.points[chord] != samples.points[chord + 1] {
                        let point = samples.points[chord + usize::from(!is_forward)];
                        corners.push(Corner {
                            point,
                            middle: samples.middles[chord],
                            edge,
                            is_regular: samples.is_regular,
                        });
                    }
                }
            }
            if corners.len() > 1 {
                loops.push(Loop { corners, edges: uses });
            }
        }
    }
    Ok(loops)
}

/// Takes out each edge that a loop runs along and back. What lay between the two uses becomes a loop of its own.
pub(super) fn without_seams(loops: &[Vec<(usize, bool)>]) -> Vec<Vec<(usize, bool)>> {
    let mut found = Vec::new();
    for uses in loops {
        let mut counts = FxHashMap::<usize, u32>::default();
        uses.iter().for_each(|it| *counts.entry(it.0).or_default() += 1);
        let (mut open, mut seams) = (Vec::new(), Vec::<(usize, usize)>::new());
        for &(edge, is_forward) in uses {
            match seams.last() {
                _ if counts[&edge] != 2 => open.push((edge, is_forward)),
                Some(&(seam, start)) if seam == edge => {
                    seams.pop();
                    found.push(open.split_off(start));
                }
                _ => seams.push((edge, open.len())),
            }
        }
        found.push(open);
    }
    found.retain(|uses| !uses.is_empty());
    found
}
