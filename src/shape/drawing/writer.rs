//! The numbers of one job as they are written, in the format that `tag.rs` describes.

use super::frame::{self, Units};
use super::problem::{Read, ShapeDiagnostic, follow};
use crate::graph::{Attribute, Instance};
use glam::DVec3;
use rustc_hash::FxHashMap;

/// The kinds of entry that are referred to by number.
#[derive(Clone, Copy)]
pub(super) enum Table {
    Curves,
    Surfaces,
    Points,
}

pub(super) struct Writer {
    pub words: Vec<f64>,
    pub units: Units,
    /// The id of each edge that has been written.
    pub edge_ids: Vec<u64>,
    /// The present body's edges, by their records.
    pub edges: FxHashMap<u32, f64>,
    /// The corners of a box round the vertices, by which the tolerance is chosen for all jobs of a part.
    pub extent: [DVec3; 2],
    pub diagnostics: Vec<ShapeDiagnostic>,
    /// How many entries are being written, one for the sake of another.
    depth: usize,
    counts: [usize; 3],
    /// By record and table.
    written: FxHashMap<u64, Read<f64>>,
}

impl Writer {
    pub fn new() -> Self {
        Self {
            words: Vec::new(),
            units: Units::PLAIN,
            edge_ids: Vec::new(),
            edges: FxHashMap::default(),
            extent: [DVec3::INFINITY, DVec3::NEG_INFINITY],
            diagnostics: Vec::new(),
            depth: 0,
            counts: [0; 3],
            written: FxHashMap::default(),
        }
    }

    /// What was written in other units cannot serve again.
    pub fn set_units(&mut self, units: Units) {
        if std::mem::replace(&mut self.units, units) != units {
            self.written.clear();
        }
    }

    #[inline(never)]
    pub fn put(&mut self, words: &[f64]) {
        self.words.extend_from_slice(words);
    }

    #[inline(never)]
    pub fn put_point(&mut self, point: DVec3) {
        self.put(&point.to_array());
    }

    #[inline(never)]
    pub fn start(&mut self, tag: u8) {
        self.words.push(tag.into());
    }

    /// Starts an entry with the frame in `attribute`.
    #[inline(never)]
    pub fn start_placed(&mut self, tag: u8, owner: &Instance, attribute: Attribute) -> Read<()> {
        let frame = frame::frame(&follow(owner, attribute)?, self.units)?;
        self.start(tag);
        self.put_point(frame.translation);
        self.put(&frame.matrix3.to_cols_array());
        Ok(())
    }

    /// Writes a list, of as many members as `members` says that it wrote.
    #[inline(never)]
    pub fn list(&mut self, members: &mut dyn FnMut(&mut Self) -> Read<usize>) -> Read<usize> {
        let place = self.words.len();
        self.words.push(0.0);
        let count = members(self)?;
        self.words[place] = count as f64;
        Ok(count)
    }

    #[inline(never)]
    pub fn reach(&mut self, point: DVec3) {
        self.extent = [self.extent[0].min(point), self.extent[1].max(point)];
    }

    /// The number that the entry just written has.
    pub fn count(&mut self, table: Table) -> f64 {
        self.counts[table as usize] += 1;
        (self.counts[table as usize] - 1) as f64
    }

    /// The number of an instance's entry, which is written the first time. `write` must first ask for all entries that
    /// its own refers to, and then write its own whole or not at all.
    #[inline(never)]
    pub fn entry(
        &mut self,
        table: Table,
        instance: &Instance,
        write: fn(&mut Self, &Instance) -> Read<()>,
    ) -> Read<f64> {
        let key = u64::from(instance.record) << 2 | table as u64;
        if let Some(known) = self.written.get(&key) {
            return known.clone();
        }
        if self.depth >= crate::limits::MAX_GEOMETRY_NESTING {
            return Err(super::problem::Stop::broken(
                instance,
                "definition, but one that goes round in a circle or too deep",
            ));
        }
        self.depth += 1;
        let number = write(self, instance).map(|()| self.count(table));
        self.depth -= 1;
        self.written.insert(key, number.clone());
        number
    }

    /// Runs `write`, which asks for no other entry, and drops what it wrote if it fails.
    #[inline(never)]
    pub fn whole(&mut self, write: &mut dyn FnMut(&mut Self) -> Read<()>) -> Read<()> {
        let start = self.words.len();
        write(self).inspect_err(|_| self.words.truncate(start))
    }
}
