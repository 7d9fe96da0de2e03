//! The mesher, on jobs whose numbers have been changed, and on whatever the reader makes of a file.
#![no_main]

use std::sync::LazyLock;
use step_inspector::{Options, StepFile, internals};
use step_inspector_mesh::{Job, Settings};

fn jobs_of(bytes: &[u8]) -> Vec<Vec<f64>> {
    let Ok(file) = StepFile::open(bytes.to_vec(), &Options::default()) else { return Vec::new() };
    let parts = internals::scene(&file, None).parts;
    parts.iter().take(8).flat_map(|part| internals::jobs(&file, part.source)).map(|job| job.words).collect()
}

/// A small job for each body of the test file, and one for each part of the sample.
static SEEDS: LazyLock<Vec<Vec<f64>>> = LazyLock::new(|| {
    let kinds = include_str!("../../tests/shape/kinds.stp");
    let items = kinds.split("#19=SHAPE_REPRESENTATION('',(").nth(1).and_then(|rest| rest.split(')').next()).unwrap();
    let bodies = items.split(',').flat_map(|item| jobs_of(kinds.replace(items, item).as_bytes()));
    bodies.chain(jobs_of(include_bytes!("../../www/samples/coolant-skid.stp"))).collect()
});

/// Bytes taken for doubles would nearly all be absurd, so each four choose a number and a likely thing to do to it.
fn changed(seed: u8, changes: &[u8]) -> Vec<f64> {
    let mut words = SEEDS[usize::from(seed) % SEEDS.len()].clone();
    for &[low, high, how, amount] in changes.as_chunks().0 {
        let (at, amount) = (usize::from(u16::from_le_bytes([low, high])) % words.len(), f64::from(amount as i8));
        words[at] = match how % 6 {
            0 => amount,
            1 => words[at] + amount / 16.0,
            2 => words[at] + amount * 1e-9,
            3 => words[at] * 2_f64.powf(amount),
            4 => -words[at],
            _ => words[(at + amount.abs() as usize) % words.len()],
        };
    }
    words
}

fn mesh(words: &[f64]) -> bool {
    let settings = Settings { tolerance: 0.0, share: 5e-3, origin: [0.0; 3], max_triangles: 20_000 };
    let Some(output) = Job::new(words, settings).map(Job::finish) else { return false };
    assert!(output.triangles.iter().flatten().all(|&corner| (corner as usize) < output.positions.len()));
    assert!(
        output.positions.iter().chain(&output.normals).chain(&output.edge_points).flatten().all(|it| it.is_finite())
    );
    assert!(output.totals.iter().all(|totals| totals.area.is_finite() && totals.volume().is_finite()));
    assert_eq!(output.face_ends.last().map_or(0, |&end| end as usize), 3 * output.triangles.len());
    true
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match bytes {
        [b'I', b'S', b'O', ..] => assert!(jobs_of(bytes).iter().all(|words| mesh(words)), "the reader wrote no job"),
        [seed, changes @ ..] => _ = mesh(&changed(*seed, &changes[..changes.len().min(64)])),
        [] => {}
    }
});
