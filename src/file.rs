//! An open file, and the steps that open it.

use crate::cache::Cache;
use crate::check::{Checker, Pass};
use crate::diagnostic::{Diagnostic, DiagnosticCode, Finding, Findings, Problem, Severity};
use crate::error::Error;
use crate::graph::{Graph, Text};
use crate::input::{self, Archive, Charset, EncodingSource, encoding_named};
use crate::part21::{Census, Native, Scanner};
use crate::resolve::Facts;
use crate::schema::express::{self, Express};
use crate::sync::lock;
use serde::Deserialize;
use std::sync::Mutex;

/// How to open a file. The default detects everything.
#[derive(Clone, Debug, Default, Deserialize)]
#[non_exhaustive]
pub struct Options {
    /// The encoding of unescaped text, such as `shift_jis`. A file in UTF-16 or UTF-32 is always read as that.
    pub encoding: Option<String>,
    /// The member of a ZIP archive to read.
    pub member: Option<String>,
    /// The text of an EXPRESS long form, to name and check attributes by in place of the built-in dictionary.
    pub schema: Option<String>,
}

/// A STEP file, indexed and ready for questions.
pub struct StepFile {
    pub(crate) graph: Graph,
    pub(crate) facts: Facts,
    pub(crate) archive: Option<Archive>,
    /// What is wrong with the file as a whole.
    pub(crate) findings: Findings,
    pub(crate) checker: Mutex<Checker>,
    pass: Mutex<Pass>,
    pub(crate) cache: Cache,
}

/// A file on its way to being open, so that a caller can show progress or give up between the steps.
pub(crate) struct Opening {
    pub text: Text,
    archive: Option<Archive>,
    supplied: Option<Express>,
    pub scanner: Scanner,
}

impl Opening {
    pub fn begin(bytes: Vec<u8>, options: &Options) -> Result<Self, Error> {
        Self::after(Findings::default(), Census::default(), bytes, options)
    }

    /// `findings` are those of unpacking it, and `begun` is what has been counted of it.
    pub fn after(mut findings: Findings, begun: Census, bytes: Vec<u8>, options: &Options) -> Result<Self, Error> {
        let chosen = options.encoding.as_deref().map(encoding_named).transpose()?;
        let supplied = options.schema.as_deref().map(express::read).transpose()?;
        let input::Input { bytes, archive, charset, is_as_given } =
            input::prepare(bytes, options.member.as_deref(), chosen, &mut findings)?;
        let census = if is_as_given { begun } else { Census::default() }.completed::<Native>(&bytes);
        let charset = charset.unwrap_or_else(|| Charset::detect(&bytes, census.regions_beyond_ascii(bytes.len())));
        if charset.source == EncodingSource::Guessed {
            let rest = charset
                .fallback
                .map_or(String::new(), |legacy| format!(", and as {} where it is not valid UTF-8", legacy.name()));
            let message = format!(
                "The file holds unescaped text, which is read as {}{rest}. If names look wrong, choose another encoding.",
                charset.name
            );
            let first = encoding_rs::Encoding::ascii_valid_up_to(&bytes);
            findings.add(Finding::new(
                Severity::Note,
                DiagnosticCode::Encoding,
                first,
                "The encoding was guessed",
                message,
            ));
        }
        let scanner = Scanner::new(&bytes, &census, charset, findings)?;
        Ok(Self { text: Text { bytes, charset, census }, archive, supplied, scanner })
    }

    /// Scans about `amount` further bytes, and returns the offset reached.
    pub fn advance(&mut self, amount: usize) -> Result<usize, Error> {
        self.scanner.advance::<Native>(&self.text.bytes, amount)
    }

    pub fn finish(mut self) -> Result<StepFile, Error> {
        self.advance(usize::MAX)?;
        let (records, shapes, outline, mut findings) = self.scanner.finish(&self.text.bytes);
        let graph = Graph::new(self.text, (records, shapes, outline), self.supplied, &mut findings)?;
        let (facts, pass) = (Facts::new(&graph), Mutex::new(Pass::new(findings.clone())));
        Ok(StepFile {
            graph,
            facts,
            archive: self.archive,
            findings,
            checker: Mutex::default(),
            pass,
            cache: Cache::default(),
        })
    }
}

impl StepFile {
    /// Reads a Part 21 file, or a gzip or ZIP archive that holds one.
    ///
    /// # Errors
    /// Only for input that is empty, not Part 21 or past a limit, and for bad options. Damage inside a file is
    /// reported by [`check`](Self::check).
    pub fn open(bytes: Vec<u8>, options: &Options) -> Result<Self, Error> {
        Opening::begin(bytes, options)?.finish()
    }

    /// Checks about `amount` further bytes, and returns the offset reached.
    pub(crate) fn advance_check(&self, amount: usize) -> usize {
        lock(&self.pass).advance(&mut lock(&self.checker), &self.graph, &self.facts, amount)
    }

    /// The full pass over syntax, schema and rules, grouped by cause, gravest first. It is made once.
    pub fn problems(&self) -> Vec<Problem> {
        self.advance_check(usize::MAX);
        lock(&self.pass).findings.problems(|offset| self.graph.text.position(offset))
    }

    /// The findings of [`problems`](Self::problems) as one list, in file order.
    pub fn check(&self) -> Vec<Diagnostic> {
        let mut diagnostics: Vec<Diagnostic> =
            self.problems().into_iter().flat_map(|problem| problem.diagnostics).collect();
        crate::order::sort_by(&mut diagnostics, |a, b| (a.line, a.column).cmp(&(b.line, b.column)));
        diagnostics
    }

    #[cfg(target_arch = "wasm32")]
    pub(crate) fn rest(&self) {
        *lock(&self.checker) = Checker::default();
        self.graph.rest();
    }

    /// The findings on one record, whether or not the full pass has been made.
    pub(crate) fn findings_on(&self, record: u32) -> Vec<Finding> {
        let mut findings = Vec::new();
        lock(&self.checker).record(&self.graph, &self.facts, record, &mut |finding| {
            if findings.len() < crate::limits::MAX_DIAGNOSTICS_PER_CAUSE {
                findings.push(finding);
            }
        });
        findings
    }
}
