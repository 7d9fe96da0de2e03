//! What `pkg/src/shape/mesher.ts` calls. It writes a job into this module's memory, and reads the result from there.
#![allow(unsafe_code, reason = "the hand-over needs exports with fixed names, and this module's are the only ones")]

use crate::fault::Fault;
use crate::job::{Job, Settings};
use crate::output::Output;
use crate::totals::Totals;
use std::cell::RefCell;

#[derive(Default)]
struct State {
    words: Vec<f64>,
    job: Option<Job>,
    output: Output,
    faults: [Vec<[u32; 2]>; 2],
    totals: Vec<f64>,
}

thread_local! {
    static STATE: RefCell<State> = RefCell::default();
}

/// Makes room for a job of so many numbers, and returns where to write them.
#[unsafe(no_mangle)]
extern "C" fn reserve(length: usize) -> *mut f64 {
    STATE.with_borrow_mut(|state| {
        *state = State::default();
        // Growing the memory costs V8 milliseconds each time, so it is grown once by what most jobs need.
        drop(std::hint::black_box(Vec::<u8>::with_capacity((4 << 20) + 128 * length.min(1 << 19))));
        state.words = vec![0.0; length];
        state.words.as_mut_ptr()
    })
}

/// Returns whether the numbers are a job.
#[unsafe(no_mangle)]
extern "C" fn begin(tolerance: f64, share: f64, x: f64, y: f64, z: f64, max_triangles: usize) -> bool {
    STATE.with_borrow_mut(|state| {
        state.job = Job::new(
            &std::mem::take(&mut state.words),
            Settings { tolerance, share, origin: [x, y, z], max_triangles },
        );
        state.job.is_some()
    })
}

#[unsafe(no_mangle)]
extern "C" fn skip(face: usize) {
    STATE.with_borrow_mut(|state| state.job.iter_mut().for_each(|job| job.skip(face)));
}

/// Does a little. Returns the face that comes next, -1 if something else does, or -2 if all is done.
#[unsafe(no_mangle)]
extern "C" fn step() -> i32 {
    STATE.with_borrow_mut(|state| {
        let next = state.job.as_mut().and_then(|job| job.step().then(|| job.next_face()));
        next.map_or(-2, |face| face.map_or(-1, |face| face as i32))
    })
}

fn numbers(totals: &Totals) -> impl Iterator<Item = f64> + use<> {
    let Totals { area, area_moment, opening, volumes, moment, area_error, volume_error, deviation, inner, outer } =
        *totals;
    let vectors = [area_moment, opening, volumes, moment, inner[0], inner[1], outer[0], outer[1]];
    [area, area_error, volume_error, deviation].into_iter().chain(vectors.into_iter().flat_map(|it| it.to_array()))
}

#[unsafe(no_mangle)]
extern "C" fn finish() {
    STATE.with_borrow_mut(|state| {
        state.output = state.job.take().map(Job::finish).unwrap_or_default();
        let numbered = |faults: &[(u32, Fault)]| faults.iter().map(|&(item, fault)| [item, fault as u32]).collect();
        state.faults = [numbered(&state.output.face_faults), numbered(&state.output.edge_faults)];
        state.totals = state.output.totals.iter().flat_map(numbers).collect();
    });
}

/// The address (0) or the length in bytes (1) of one of the result's arrays.
#[unsafe(no_mangle)]
extern "C" fn array(which: usize, what: usize) -> usize {
    fn span<T>(items: &[T]) -> [usize; 2] {
        [items.as_ptr().expose_provenance(), size_of_val(items)]
    }
    STATE.with_borrow(|State { output, faults, totals, .. }| {
        let spans = [
            span(&output.positions),
            span(&output.normals),
            span(&output.triangles),
            span(&output.face_ends),
            span(&output.edge_points),
            span(&output.edge_ends),
            span(&output.edge_kinds),
            span(&faults[0]),
            span(&faults[1]),
            span(totals),
        ];
        spans[which][what]
    })
}
