//! Begins the scan, hands each stretch to the quick or the careful path, and ends it.

use super::start;
use super::state::{Outline, Scanner, Section};
use crate::diagnostic::Findings;
use crate::error::{Error, ErrorCode};
use crate::input::Charset;
use crate::limits::MAX_TYPES;
use crate::part21::census::Census;
use crate::part21::lanes::Lanes;
use crate::part21::parser::Tape;
use crate::part21::records::Records;
use crate::part21::shapes::{Shape, Shapes};

/// How much the quick path takes in one call. V8 optimizes a function only between calls.
const STRIDE: usize = 16 * 1024;

impl Scanner {
    pub fn new(bytes: &[u8], census: &Census, charset: Charset, mut findings: Findings) -> Result<Self, Error> {
        Ok(Self {
            at: start::find(bytes, &mut findings)?,
            section: Section::Header,
            charset,
            records: Records::sized_for(census, bytes.len())?,
            shapes: Shapes::new(),
            outline: Outline::default(),
            findings,
            scopes: Vec::new(),
            met: Vec::new(),
            wasted: 0,
            tape: Tape::default(),
            keywords: Vec::new(),
        })
    }

    /// Scans about `amount` bytes further, and returns the offset reached.
    pub fn advance<L: Lanes>(&mut self, bytes: &[u8], amount: usize) -> Result<usize, Error> {
        let goal = self.at.saturating_add(amount).min(bytes.len());
        while self.at < goal {
            if self.section != Section::Data || !self.quick_records::<L>(bytes, goal.min(self.at + STRIDE)) {
                self.statement(bytes);
            }
            if self.shapes.list.len() > MAX_TYPES {
                let message = format!("The file has more than the limit of {MAX_TYPES} different entity names.");
                return Err(Error::new(ErrorCode::TooLarge, message));
            }
        }
        Ok(self.at)
    }

    /// Scans the rest without the quick path, as the oracle for it.
    #[cfg(feature = "internals")]
    pub fn advance_carefully(&mut self, bytes: &[u8]) {
        while self.at < bytes.len() {
            self.statement(bytes);
        }
    }

    pub fn finish(mut self, bytes: &[u8]) -> (Records, Vec<Shape>, Outline, Findings) {
        self.end_of_file(bytes);
        (self.records, self.shapes.list, self.outline, self.findings)
    }
}
