//! Makes closed polygons of a face's rings. Where the face goes round its surface, that takes a seam, and where it
//! covers a pole, a ring there.

use super::mesh::Task;
use super::outline::{Link, Node, Ring};
use crate::fault::Fault;
use crate::spacing::{closest, evenly};
use crate::surface::{Form, Surface, pair};
use glam::DVec2;

/// Bounds the tests of one point or line against all sides, for a face of very many holes.
const MOST_SIDE_TESTS: usize = 200_000_000;

pub(super) struct Closed {
    /// The outer one first. The face is what an odd number of them enclose.
    pub polygons: Vec<Ring>,
    /// For each ring, whether it had the face on its right.
    pub is_backward: Vec<bool>,
    pub rests_on_flags: bool,
}

pub(super) fn window(surface: &Surface, [from, mut to]: [DVec2; 2]) -> Result<Ring, Fault> {
    for axis in (0..2).filter(|&axis| surface.domains[axis].is_periodic) {
        to[axis] += if to[axis] <= from[axis] { surface.periods()[axis] } else { 0.0 };
    }
    let (low, high) = (from.min(to), from.max(to));
    let corners = [low, DVec2::new(high.x, low.y), high, DVec2::new(low.x, high.y)];
    let nodes = (0..4).map(|side| Node::on(surface, corners[side], Link::Along(side % 2))).collect();
    if (high - low).is_finite() { Ok(Ring { nodes, winding: DVec2::ZERO }) } else { Err(Fault::Unbounded) }
}

/// The parameter round which a surface without any border can be cut open.
fn closed_axis(surface: &Surface) -> Option<usize> {
    let is_capped = |axis: usize| surface.poles.iter().filter(|pole| pole.free == axis).count() > 1;
    (0..2).find(|&axis| surface.domains[axis].is_periodic && (surface.domains[1 - axis].is_periodic || is_capped(axis)))
}

pub(super) fn close(surface: &Surface, mut rings: Vec<Ring>, task: Task) -> Result<Closed, Fault> {
    if task.doubts_flags {
        rings.iter_mut().for_each(Ring::reverse);
    }
    let areas: Vec<f64> = rings.iter().map(Ring::area).collect();
    let mut is_backward: Vec<bool> = areas.iter().map(|&area| area > 0.0).collect();
    let winding: Vec<usize> = (0..rings.len()).filter(|&it| rings[it].winding != DVec2::ZERO).collect();
    let largest = (0..rings.len()).max_by(|&a, &b| areas[a].abs().total_cmp(&areas[b].abs()));
    let holes =
        |outer: &[usize]| Vec::from_iter((0..rings.len()).filter(|it| !outer.contains(it)).map(|it| rings[it].clone()));
    // Writers disagree on the normal of a torus that cuts itself, and none has all of one but for a hole.
    let is_spindle = matches!(surface.form, Form::Torus { .. }) && !surface.poles.is_empty();
    let has_no_border = closed_axis(surface).is_some() && !is_spindle;
    let (outer, mut holes, rests_on_flags) = match (&winding[..], largest) {
        ([], Some(largest)) if !has_no_border || areas[largest] >= 0.0 || is_cut_open(surface, &rings[largest]) => {
            is_backward[largest] = areas[largest] < 0.0;
            (rings[largest].clone(), holes(&[largest]), false)
        }
        ([], _) => match closed_axis(surface) {
            Some(axis) => {
                let (band, mut holes) = (whole(surface, axis, &rings, task)?, holes(&[]));
                (stitch(surface, band, axis, &mut holes)?, holes, true)
            }
            None => (window(surface, surface.corners())?, Vec::new(), false),
        },
        ([_] | [_, _], _) => {
            let first = &rings[winding[0]];
            let axis = usize::from(first.winding.x == 0.0);
            let (band, rests_on_flags) = match winding.get(1) {
                Some(&second) => between(
                    surface,
                    axis,
                    [first.clone(), rings[second].clone()],
                    [winding[0], winding[1]],
                    &mut is_backward,
                )?,
                None => capped(surface, axis, first.clone(), &mut is_backward[winding[0]], task)?,
            };
            let mut holes = holes(&winding);
            (stitch(surface, band, axis, &mut holes)?, holes, rests_on_flags)
        }
        _ => return Err(Fault::Tangled),
    };
    if surface.periods() != DVec2::ZERO {
        if holes.len().saturating_mul(outer.nodes.len()) > MOST_SIDE_TESTS {
            return Err(Fault::TooLarge);
        }
        holes.iter_mut().for_each(|hole| move_into(hole, &outer, surface));
    }
    is_backward.iter_mut().for_each(|it| *it ^= task.doubts_flags);
    holes.insert(0, outer);
    Ok(Closed { polygons: holes, is_backward, rests_on_flags })
}

/// Whether a ring has a seam or a pole of its own, and so cannot be a hole.
fn is_cut_open(surface: &Surface, ring: &Ring) -> bool {
    let ([low, high], periods) = (ring.bounds(), surface.periods());
    (0..2).any(|axis| periods[axis] > 0.0 && high[axis] - low[axis] > 0.999 * periods[axis])
}

/// Whether the left of a ring that goes round `axis` is where the other parameter is higher.
fn has_left_above(ring: &Ring, axis: usize) -> bool {
    (ring.winding[axis] > 0.0) == (axis == 0)
}

/// The mean of the other parameter along a ring that goes round `axis`.
fn level(ring: &Ring, axis: usize) -> f64 {
    ring.sides().map(|[a, b]| (a + b)[1 - axis] / 2.0 * (b - a)[axis]).sum::<f64>() / ring.winding[axis]
}

/// Turns a ring so that the face is on its left, and says whether that was needed.
fn face_towards(ring: &mut Ring, axis: usize, is_above: bool) -> bool {
    let is_backward = has_left_above(ring, axis) != is_above;
    if is_backward {
        ring.reverse();
    }
    is_backward
}

/// The lower ring and the upper, and whether only their directions tell which is which.
type Band = ([Ring; 2], bool);

fn between(
    surface: &Surface,
    axis: usize,
    mut band: [Ring; 2],
    mut numbers: [usize; 2],
    is_backward: &mut [bool],
) -> Result<Band, Fault> {
    let period = surface.periods()[1 - axis];
    let is_swapped =
        if period > 0.0 { !has_left_above(&band[0], axis) } else { level(&band[0], axis) > level(&band[1], axis) };
    if is_swapped {
        band.swap(0, 1);
        numbers.swap(0, 1);
    }
    let disagree = has_left_above(&band[0], axis) == has_left_above(&band[1], axis);
    if period > 0.0 {
        let turns = (level(&band[1], axis) - level(&band[0], axis)) / period;
        band[1].shift(pair(axis, 0.0, -period * (turns - 1e-7).floor()));
        // The flags say nothing then, and most such faces are fillets.
        if disagree && turns - (turns - 1e-7).floor() > 0.5 {
            band[1].shift(pair(axis, 0.0, -period));
            band.swap(0, 1);
            numbers.swap(0, 1);
        }
    }
    for side in 0..2 {
        is_backward[numbers[side]] = face_towards(&mut band[side], axis, side == 0);
    }
    if band[0].winding == -band[1].winding { Ok((band, period > 0.0)) } else { Err(Fault::Tangled) }
}

/// A ring of the face's own, at one level.
fn level_ring(surface: &Surface, axis: usize, level: f64, steps: &[f64], is_below: bool) -> Ring {
    let nodes = steps[..steps.len() - 1].iter().map(|&step| Node::on(surface, pair(axis, step, level), Link::Whole));
    let mut ring = Ring { nodes: nodes.collect(), winding: pair(axis, surface.periods()[axis], 0.0) };
    face_towards(&mut ring, axis, is_below);
    ring
}

fn steps_round(surface: &Surface, axis: usize, start: f64, [low, high]: [f64; 2], task: Task) -> Vec<f64> {
    let range = [start, start + surface.periods()[axis]];
    let steps = surface.lines(axis, [pair(axis, range[0], low), pair(axis, range[1], high)], task.quality, 1000);
    if steps.len() > 4 { steps } else { evenly(range, 4) }
}

/// The band from a lone ring to the pole on its left, or else to the only one.
fn capped(surface: &Surface, axis: usize, mut ring: Ring, is_backward: &mut bool, task: Task) -> Result<Band, Fault> {
    let (own, period) = (level(&ring, axis), surface.periods()[1 - axis]);
    let nearest = |sign: f64| {
        let away = surface.poles.iter().filter(|pole| pole.free == axis).map(|pole| (pole.level - own) * sign);
        let away = away.map(|it| if period > 0.0 { it - (it / period).floor() * period } else { it });
        away.filter(|&it| it > 0.0).min_by(f64::total_cmp).map(|it| own + it * sign)
    };
    let sign = if has_left_above(&ring, axis) { 1.0 } else { -1.0 };
    let found = nearest(sign).or(nearest(-sign)).ok_or(Fault::Unbounded)?;
    let pole = surface
        .poles
        .iter()
        .map(|pole| pole.level)
        .find(|it| (it - found).abs() < 1e-9 * (found - own).abs())
        .unwrap_or(found);
    *is_backward = face_towards(&mut ring, axis, pole > own);
    let steps = steps_round(surface, axis, ring.nodes[0].uv[axis], [own.min(pole), own.max(pole)], task);
    let cap = level_ring(surface, axis, pole, &steps, pole < own);
    if cap.winding != -ring.winding {
        return Err(Fault::Tangled);
    }
    Ok((if pole > own { [ring, cap] } else { [cap, ring] }, nearest(sign).and(nearest(-sign)).is_some()))
}

/// The band that is all of a closed surface, cut where no hole is.
fn whole(surface: &Surface, axis: usize, holes: &[Ring], task: Task) -> Result<[Ring; 2], Fault> {
    let across = &surface.domains[1 - axis];
    let mut poles = surface.poles.iter().filter(|pole| pole.free == axis).map(|pole| pole.level);
    let levels = if let (Some(one), Some(other)) = (poles.next(), poles.next()) {
        [one.min(other), one.max(other)]
    } else {
        let spans: Vec<[f64; 2]> = holes.iter().map(|hole| hole.bounds().map(|corner| corner[1 - axis])).collect();
        let room = |level: f64| {
            let clearance = |&[low, high]: &[f64; 2]| {
                (across.unwrap(level, (low + high) / 2.0) - (low + high) / 2.0).abs() - (high - low) / 2.0
            };
            spans.iter().map(clearance).fold(across.length(), f64::min)
        };
        let best = evenly(across.range, 64)
            .into_iter()
            .fold(across.range[0], |best, it| if room(it) > room(best) { it } else { best });
        if room(best) <= 0.0 {
            return Err(Fault::Tangled);
        }
        [best, best + across.length()]
    };
    let steps = steps_round(surface, axis, surface.domains[axis].range[0], levels, task);
    Ok([0, 1].map(|side| level_ring(surface, axis, levels[side], &steps, side == 0)))
}

/// The node at which the parameter `across` is highest. Of those that are as high but for noise, it is the first.
fn top(ring: &Ring, across: usize) -> usize {
    let [low, high] = ring.bounds();
    let level = high[across] - 1e-9 * (1.0 + high[across] - low[across]);
    ring.nodes.iter().position(|node| node.uv[across] >= level).unwrap_or(0)
}

/// Whether the line between two nodes meets a ring, in any turn of the surface, other than at its own ends.
fn is_blocked([from, to]: [DVec2; 2], ring: &Ring, axis: usize, turn: DVec2) -> bool {
    let way = to - from;
    ring.sides().any(|[a, b]| {
        let shift = turn * ((from + to - a - b)[axis] / (2.0 * turn[axis])).round();
        let (start, side) = (a + shift - from, b - a);
        let (along, across) = (start.perp_dot(side) / way.perp_dot(side), start.perp_dot(way) / way.perp_dot(side));
        (1e-7..1.0 - 1e-7).contains(&along) && (-1e-7..=1.0 + 1e-7).contains(&across)
    })
}

/// Joins the lower ring to the upper by a seam, and by its copy one turn on. The seam climbs from node to node. Where
/// a hole is in its way it follows the hole's border, so it adds no point to an edge that another face shares.
fn stitch(surface: &Surface, [lower, upper]: [Ring; 2], axis: usize, holes: &mut [Ring]) -> Result<Ring, Fault> {
    let (across, turn) = (1 - axis, lower.winding);
    let middle = (level(&lower, axis) + level(&upper, axis)) / 2.0;
    for hole in holes.iter_mut() {
        let own = hole.bounds().map(|corner| corner[across] / 2.0).iter().sum();
        hole.shift(pair(axis, 0.0, surface.domains[across].unwrap(own, middle) - own));
        // `move_into` tests the side after the first node, along which the seam then never runs.
        let top = top(hole, across);
        hole.nodes.rotate_left(top);
    }
    let rings: Vec<&Ring> = [&upper].into_iter().chain(holes.iter()).collect();
    let places: Vec<(usize, usize)> =
        (0..rings.len()).flat_map(|ring| (0..rings[ring].nodes.len()).map(move |it| (ring, it))).collect();
    let height = (upper.bounds()[1][across] - lower.bounds()[0][across]).abs();
    let (start, mut tests) = (top(&lower, across), 0);
    let mut seam = vec![Node { link: Link::Along(across), ..lower.nodes[start] }];
    let (end, shift) = loop {
        let from = seam[seam.len() - 1].uv;
        let shift =
            |(ring, index): (usize, usize)| turn * ((from - rings[ring].nodes[index].uv)[axis] / turn[axis]).round();
        let target = |place: (usize, usize)| rings[place.0].nodes[place.1].uv + shift(place);
        let cost = |&place: &(usize, usize)| {
            let way = target(place) - from;
            let detour = if place.0 == 0 { 0.0 } else { 0.5 + way[across] / height };
            // Where the rings touch, the seam has no length.
            let touches =
                place.0 == 0 && way[across].abs() <= 1e-9 * height && way[axis].abs() <= 1e-9 * turn[axis].abs();
            if touches {
                0.0
            } else if way[across] > 1e-9 * height {
                24.0 * (way[axis] / turn[axis]).abs() + detour
            } else {
                f64::INFINITY
            }
        };
        let mut is_free = |place: &(usize, usize)| {
            tests += places.len();
            let mut all = rings.iter().copied().chain([&lower]);
            tests < MOST_SIDE_TESTS
                && cost(place).is_finite()
                && !all.any(|it| is_blocked([from, target(*place)], it, axis, turn))
        };
        let mut search =
            |most| closest(&mut places.iter().map(cost), most).into_iter().map(|it| places[it]).find(&mut is_free);
        let (ring, index) = search(4).or_else(|| search(400)).ok_or(Fault::Tangled)?;
        let shift = shift((ring, index));
        if ring == 0 {
            break (index, shift);
        }
        let walked = rings[ring].nodes[index..].iter().filter(|_| index > 0);
        seam.extend(walked.map(|node| node.shifted(shift)));
        seam.push(Node { link: Link::Along(across), ..rings[ring].nodes[0].shifted(shift) });
    };
    let mut nodes: Vec<Node> = (start..start + lower.nodes.len()).map(|index| lower.node(index)).collect();
    nodes.extend(seam.iter().map(|node| node.shifted(turn)));
    nodes.extend((end..end + upper.nodes.len()).map(|index| upper.node(index).shifted(shift + turn)));
    seam.push(upper.nodes[end].shifted(shift));
    nodes.extend(seam.windows(2).rev().map(|pair| Node { link: pair[0].link, ..pair[1] }));
    Ok(Ring { nodes, winding: DVec2::ZERO })
}

/// Shifts a hole by whole periods to where the outer polygon has it inside, or else to its middle.
fn move_into(hole: &mut Ring, outer: &Ring, surface: &Surface) {
    let ([low, high], periods) = (outer.bounds(), surface.periods());
    let probe = hole.nodes[0].uv.midpoint(hole.node(1).uv);
    let [us, vs] = [0, 1].map(|axis| {
        let central = surface.domains[axis].unwrap(probe[axis], (low[axis] + high[axis]) / 2.0) - probe[axis];
        let reach =
            if periods[axis] > 0.0 { (((high[axis] - low[axis]) / periods[axis]).round() as i32).min(64) } else { 0 };
        Vec::from_iter(
            (0..=2 * reach)
                .map(|it| central + periods[axis] * f64::from(if it % 2 == 0 { -it / 2 } else { it / 2 + 1 })),
        )
    });
    let mut shifts = us.iter().flat_map(|&u| vs.iter().map(move |&v| DVec2::new(u, v)));
    hole.shift(shifts.find(|&shift| outer.encloses(probe + shift)).unwrap_or(DVec2::new(us[0], vs[0])));
}
