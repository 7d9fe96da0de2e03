//! A face's loops in the parameters of its surface.

use super::boundary::Loop;
use crate::fault::Fault;
use crate::spacing::Quality;
use crate::surface::{Pole, Surface, pair};
use glam::{DVec2, DVec3};

/// What leads from one node to the next.
#[derive(Clone, Copy)]
pub(super) enum Link {
    /// A chord of an edge, which another face shares.
    Chord { middle: DVec3, edge: usize },
    /// A line of this face's own, to be divided where it crosses the grid's values of this parameter.
    Along(usize),
    /// The same, but it is to stay whole.
    Whole,
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub uv: DVec2,
    pub point: DVec3,
    pub link: Link,
    /// At a pole, the parameter that means nothing.
    pub free: Option<usize>,
}

impl Node {
    pub fn on(surface: &Surface, uv: DVec2, link: Link) -> Self {
        match surface.poles.iter().find(|pole| uv[1 - pole.free] == pole.level) {
            Some(pole) => Self { uv, point: pole.point, link, free: Some(pole.free) },
            None => Self { uv, point: surface.point(uv), link, free: None },
        }
    }

    pub fn shifted(&self, by: DVec2) -> Self {
        Self { uv: self.uv + by, ..*self }
    }
}

/// A loop, whose last node leads to its first one shifted by `winding`. That is zero unless it goes round the surface.
#[derive(Clone)]
pub(super) struct Ring {
    pub nodes: Vec<Node>,
    pub winding: DVec2,
}

impl Ring {
    /// Goes on past the last node into the next turn.
    pub fn node(&self, index: usize) -> Node {
        self.nodes[index % self.nodes.len()].shifted(self.winding * (index / self.nodes.len()) as f64)
    }

    pub fn sides(&self) -> impl Iterator<Item = [DVec2; 2]> {
        let last = [self.nodes[self.nodes.len() - 1].uv, self.nodes[0].uv + self.winding];
        self.nodes.windows(2).map(|pair| [pair[0].uv, pair[1].uv]).chain([last])
    }

    /// Positive if it runs counter-clockwise.
    pub fn area(&self) -> f64 {
        let start = self.nodes[0].uv;
        self.sides().map(|[a, b]| (a - start).perp_dot(b - start) / 2.0).sum()
    }

    pub fn bounds(&self) -> [DVec2; 2] {
        self.nodes
            .iter()
            .fold([DVec2::INFINITY, DVec2::NEG_INFINITY], |[low, high], it| [low.min(it.uv), high.max(it.uv)])
    }

    pub fn encloses(&self, point: DVec2) -> bool {
        self.sides().filter(|&side| passes_right_of(side, point)).count() % 2 == 1
    }

    pub fn shift(&mut self, by: DVec2) {
        self.nodes.iter_mut().for_each(|node| node.uv += by);
    }

    pub fn reverse(&mut self) {
        let count = self.nodes.len();
        self.nodes =
            (1..=count).rev().map(|index| Node { link: self.nodes[index - 1].link, ..self.node(index) }).collect();
        self.winding = -self.winding;
    }
}

pub(super) fn passes_right_of([a, b]: [DVec2; 2], point: DVec2) -> bool {
    (a.y > point.y) != (b.y > point.y) && a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y) > point.x
}

fn pole_at(surface: &Surface, bound: &Loop, index: usize, quality: Quality) -> Option<Pole> {
    let (count, point) = (bound.corners.len(), bound.corners[index].point);
    let reach = || [index + 1, index + count - 1].map(|it| bound.corners[it % count].point.distance(point));
    let is_at = |pole: &&Pole| {
        let distance = pole.point.distance(point);
        distance <= quality.sag && distance <= 0.02 * reach()[0].min(reach()[1])
    };
    surface.poles.iter().find(is_at).copied()
}

struct Tracing<'s> {
    surface: &'s Surface,
    quality: Quality,
    /// The widest so far, between a point and the surface.
    gap: f64,
}

impl Tracing<'_> {
    /// The parameters of `point` that continue from `before`.
    fn follow(&mut self, point: DVec3, before: Option<DVec2>, is_hint: bool) -> DVec2 {
        let enough = (0.02 * self.quality.sag).max(1.5 * self.gap);
        let (uv, gap) = self.surface.project(point, before.filter(|_| is_hint), enough);
        self.gap = self.gap.max(gap);
        before.map_or(uv, |before| self.nearest(uv, before))
    }

    fn nearest(&self, uv: DVec2, near: DVec2) -> DVec2 {
        DVec2::new(self.surface.domains[0].unwrap(uv.x, near.x), self.surface.domains[1].unwrap(uv.y, near.y))
    }

    /// Also gives the last place at which the ring leaves a pole, and the parameter that is free there.
    fn trace(&mut self, bound: &Loop, hint: Option<DVec2>) -> Result<(Ring, Option<(usize, usize)>), Fault> {
        let (surface, count) = (self.surface, bound.corners.len());
        let poles: Vec<_> = (0..count).map(|index| pole_at(surface, bound, index, self.quality)).collect();
        let first = poles.iter().position(Option::is_none).ok_or(Fault::Tangled)?;
        // On a closed spline one chord can span most of the period, so its middle shows the way.
        let needs_middles = !surface.is_regular() && surface.periods() != DVec2::ZERO;
        let (mut nodes, mut before, mut last_pole) = (Vec::<Node>::with_capacity(count + 3), hint, None);
        for index in (first..=first + count).map(|index| index % count) {
            let corner = &bound.corners[index];
            let link = Link::Chord { middle: corner.middle, edge: corner.edge };
            if let (Some(pole), Some(before)) = (poles[index], before) {
                let level = surface.domains[1 - pole.free].unwrap(pole.level, before[1 - pole.free]);
                let node = Node {
                    uv: pair(pole.free, before[pole.free], level),
                    point: corner.point,
                    link,
                    free: Some(pole.free),
                };
                nodes.extend([Node { link: Link::Along(pole.free), ..node }, node]);
                continue;
            }
            let left = nodes.last().and_then(|node| node.free);
            let mut uv = self.follow(corner.point, before, left.is_none());
            if let (Some(free), Some(pole)) = (left, nodes.last_mut()) {
                let period = surface.domains[free].period();
                if period > 0.0 {
                    // With the face on its left, the ring goes one way along a pole above and the other along one below.
                    let sign = if (pole.uv[1 - free] > uv[1 - free]) == (free == 0) { -1.0 } else { 1.0 };
                    let turns = (uv[free] - pole.uv[free]) * sign / period;
                    uv[free] -= sign * period * (turns - 1e-4).floor();
                }
                pole.uv[free] = uv[free];
                last_pole = Some((nodes.len() - 1, free));
            }
            nodes.push(Node { uv, point: corner.point, link, free: None });
            let has_middle = needs_middles && poles[(index + 1) % count].is_none();
            before = Some(if has_middle { self.follow(corner.middle, Some(uv), true) } else { uv });
        }
        let (start, end) = (nodes[0].uv, nodes.pop().ok_or(Fault::Tangled)?.uv);
        let winding = self.nearest(start, end) - start;
        // On a spline that nearly closes or overlaps itself, the first point may have been put on the wrong side.
        let is_astray =
            |axis: usize| (self.nearest(end, start) - start)[axis].abs() > 0.1 * surface.domains[axis].length();
        if hint.is_none() && !surface.is_regular() && (0..2).any(is_astray) {
            return self.trace(bound, Some(end));
        }
        let whole = |axis: usize| match surface.periods()[axis] {
            0.0 => 0.0,
            period => (winding[axis] / period).round() * period,
        };
        Ok((Ring { nodes, winding: DVec2::new(whole(0), whole(1)) }, last_pole))
    }
}

pub(super) fn lay_out(surface: &Surface, loops: &[Loop], quality: Quality) -> Result<Vec<Ring>, Fault> {
    let (mut tracing, mut traced) = (Tracing { surface, quality, gap: 0.0 }, Vec::new());
    let allowed = quality.slack(loops.iter().map(Loop::length).fold(0.0, f64::max));
    for bound in loops {
        traced.push(tracing.trace(bound, None)?);
        if tracing.gap > allowed {
            return Err(Fault::OffSurface);
        }
    }
    // A lone ring that touches a pole cannot go round as well. It ran the wrong way, and so took the wrong turn there.
    let mut winding = traced.iter_mut().filter(|(ring, _)| ring.winding != DVec2::ZERO);
    if let (Some((ring, Some((leaving, free)))), None) = (winding.next(), winding.next()) {
        let back = pair(*free, -ring.winding[*free], 0.0);
        ring.nodes[*leaving..].iter_mut().for_each(|node| node.uv += back);
        ring.winding += back;
    }
    let rings: Vec<Ring> = traced.into_iter().map(|(ring, _)| ring).collect();
    let is_sound =
        rings.iter().all(|ring| ring.winding.is_finite() && ring.nodes.iter().all(|node| node.uv.is_finite()));
    if is_sound { Ok(rings) } else { Err(Fault::Degenerate) }
}
