//! Takes a file into WebAssembly's memory a piece at a time, and opens it in steps.

use super::crossing::{Answer, from_js, to_js};
use super::inspector::Inspector;
use super::memory::{WORKING_ROOM, keep_room, watch_for_panics};
use crate::diagnostic::Findings;
use crate::error::Error;
use crate::file::Opening;
use crate::graph::Graph;
use crate::input::bundle::Bundle;
use crate::limits::MAX_FILE_BYTES;
use crate::part21::Census;
use js_sys::{Promise, Uint8Array};
use std::mem::take;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, ReadableStreamByobReader};

#[wasm_bindgen]
#[derive(Default)]
pub struct Loader {
    bytes: Vec<u8>,
    /// Holds room for a step until it begins.
    lent: Vec<u8>,
    census: Census,
    findings: Findings,
    bundle: Option<Bundle>,
    opening: Option<Opening>,
}

#[wasm_bindgen]
impl Loader {
    /// `size` is the length to expect, or 0 if that is not known.
    #[wasm_bindgen(constructor)]
    pub fn new(size: f64) -> Result<Loader, JsValue> {
        watch_for_panics();
        // Enough for the file and, in most files, for its index.
        keep_room(if size <= MAX_FILE_BYTES as f64 { (size * 1.7).min(2e9) as usize + WORKING_ROOM } else { 0 });
        let mut loader = Self { census: Census::expecting((size as usize).min(MAX_FILE_BYTES)), ..Self::default() };
        loader.make_room(size as usize, 0)?;
        Ok(loader)
    }

    /// A reader that fills one buffer again and again. Slices each have their own, and the garbage collector lets
    /// those pile up to the size of the file. `None` in a browser that has no such reader.
    #[wasm_bindgen(js_name = reusingReader)]
    pub fn reusing_reader(&self, blob: &Blob) -> Option<ReadableStreamByobReader> {
        ReadableStreamByobReader::new(&blob.stream()).ok()
    }

    /// The `length` bytes of `blob` after those written so far, as a promise of an `ArrayBuffer`.
    #[wasm_bindgen(js_name = readSlice)]
    pub fn read_slice(&self, blob: &Blob, length: usize) -> Result<Promise, JsValue> {
        let start = self.bytes.len() as f64;
        Ok(blob.slice_with_f64_and_f64(start, start + length as f64)?.array_buffer().unchecked_into())
    }

    /// Copies `piece` straight to its place, so that the file is never held twice here.
    #[allow(unsafe_code)]
    pub fn write(&mut self, piece: &Uint8Array) -> Result<(), JsValue> {
        let length = piece.length() as usize;
        self.make_room(length, self.bytes.len() / 16)?;
        piece.copy_to_uninit(&mut self.bytes.spare_capacity_mut()[..length]);
        // SAFETY: the copy has just filled these `length` bytes, which lie within the capacity.
        unsafe { self.bytes.set_len(self.bytes.len() + length) };
        self.census.count_on(&self.bytes);
        Ok(())
    }

    /// Sets aside the room that the next step is likely to take: the scan, judged by what has been written, or after
    /// `begin` the linking. Returns where that room and the file's unwritten room begin and end. Another thread may
    /// write to them until that step begins, or `write` gets there.
    pub fn lend(&mut self) -> Vec<usize> {
        // Twice the usual, since a file's beginning may be sparser than its rest.
        const SCAN_BYTES_A_RECORD: u64 = 48;
        let room = if let Some(Opening { text, .. }) = &self.opening {
            Graph::room_for_links(&text.census).min(text.bytes.len() / 3)
        } else {
            let (written, size) = (self.bytes.len() as u64, self.bytes.capacity() as u64);
            (SCAN_BYTES_A_RECORD * self.census.equals as u64 * size / written.max(1)).min(size * 36 / 100) as usize
        };
        // Without the room it is only slower.
        _ = self.lent.try_reserve_exact(room);
        let rooms = [&mut self.lent, &mut self.bytes].map(|room| room.spare_capacity_mut().as_mut_ptr_range());
        rooms.into_iter().flat_map(|room| [room.start as usize, room.end as usize]).collect()
    }

    fn make_room(&mut self, needed: usize, spare: usize) -> Result<(), Error> {
        if needed > MAX_FILE_BYTES - self.bytes.len() {
            return Err(Error::file_too_large());
        }
        if needed > self.bytes.capacity() - self.bytes.len() {
            // The allocator grows a block in place only into memory that it already has. Taking and freeing that
            // memory first spares a stream of unknown length from being moved, and so from being held twice.
            if !self.bytes.is_empty() {
                keep_room(needed + spare + (1 << 16));
            }
            self.bytes.try_reserve_exact(needed + spare)?;
        }
        Ok(())
    }

    /// The names and sizes of the files in what was written, if that is a ZIP archive.
    pub fn members(&mut self) -> Answer {
        self.bundle = Bundle::of(&self.bytes);
        to_js(&self.bundle.as_ref().map(Bundle::list))
    }

    /// One of `members`, ready to begin.
    pub fn member(&self, index: usize) -> Result<Loader, JsValue> {
        keep_room(WORKING_ROOM);
        let mut findings = Findings::default();
        let bytes = self.bundle.as_ref().ok_or(NOT_BEGUN)?.unpack(&self.bytes, index, &mut findings)?;
        Ok(Self { bytes, findings, ..Self::default() })
    }

    /// Unpacks what was written and makes ready to scan it. Returns its length.
    pub fn begin(&mut self, options: JsValue) -> Result<usize, JsValue> {
        self.lent = Vec::new();
        let opening = Opening::after(
            take(&mut self.findings),
            take(&mut self.census),
            take(&mut self.bytes),
            &from_js(options)?,
        )?;
        Ok(self.opening.insert(opening).text.bytes.len())
    }

    /// Scans about `amount` further bytes, and returns the offset reached.
    pub fn advance(&mut self, amount: usize) -> Result<usize, JsValue> {
        Ok(self.opening.as_mut().ok_or(NOT_BEGUN)?.advance(amount)?)
    }

    pub fn finish(self) -> Result<Inspector, JsValue> {
        drop(self.lent);
        Ok(Inspector::new(self.opening.ok_or(NOT_BEGUN)?.finish()?))
    }
}

const NOT_BEGUN: &str = "begin() must come first";
