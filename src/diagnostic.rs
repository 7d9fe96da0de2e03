//! What is wrong with a file, and the bounded collector that groups repeats.

mod impact;
mod kinds;

pub use kinds::{DiagnosticCode, Severity};

use crate::limits::{MAX_CAUSES, MAX_DIAGNOSTICS_PER_CAUSE};
use rustc_hash::FxHashMap;
use serde::Serialize;

/// One finding, with its place.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Diagnostic {
    /// How much it matters.
    pub severity: Severity,
    /// Its kind.
    pub code: DiagnosticCode,
    /// A plain sentence.
    pub message: String,
    /// The line, from 1.
    pub line: u32,
    /// The column, from 1: in characters, or in bytes past the first 4 KB of a line.
    pub column: u32,
    /// The id of the instance that it is about.
    pub instance: Option<u64>,
    /// What all findings like this one have in common.
    pub cause: String,
    /// How many findings have this cause, listed or not.
    pub count: u32,
    /// Whether findings of this cause matter, in one plain sentence.
    pub impact: String,
}

/// All findings of one cause.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Problem {
    /// How much it matters.
    pub severity: Severity,
    /// Its kind.
    pub code: DiagnosticCode,
    /// What the findings have in common.
    pub cause: String,
    /// How many there are.
    pub count: u32,
    /// The first hundred, in file order.
    pub diagnostics: Vec<Diagnostic>,
    /// Whether they matter, in one plain sentence.
    pub impact: String,
}

/// A diagnostic whose place is still a byte offset.
#[derive(Clone, Debug)]
pub(crate) struct Finding {
    pub severity: Severity,
    pub code: DiagnosticCode,
    pub cause: String,
    pub message: String,
    pub offset: usize,
    pub instance: Option<u64>,
}

impl Finding {
    pub fn new(severity: Severity, code: DiagnosticCode, offset: usize, cause: &str, message: String) -> Self {
        Self { severity, code, cause: cause.into(), message, offset, instance: None }
    }

    pub fn on(self, instance: Option<u64>) -> Self {
        Self { instance, ..self }
    }

    pub fn place(&self, count: u32, position: impl Fn(usize) -> (u32, u32)) -> Diagnostic {
        let (line, column) = position(self.offset);
        let Self { severity, code, instance, .. } = *self;
        let (message, cause) = (self.message.clone(), self.cause.clone());
        let impact = impact::of(severity, code, &cause).into();
        Diagnostic { severity, code, message, line, column, instance, cause, count, impact }
    }
}

#[derive(Clone, Default)]
struct Group {
    count: u32,
    kept: Vec<Finding>,
}

/// Collects findings in bounded memory.
#[derive(Clone, Default)]
pub(crate) struct Findings {
    groups: FxHashMap<(Severity, DiagnosticCode, String), Group>,
}

impl Findings {
    pub fn add(&mut self, mut finding: Finding) {
        let mut key = (finding.severity, finding.code, std::mem::take(&mut finding.cause));
        if self.groups.len() >= MAX_CAUSES && !self.groups.contains_key(&key) {
            key.2 = "Further findings of this kind".into();
        }
        let entry = self.groups.entry(key);
        finding.cause.clone_from(&entry.key().2);
        let group = entry.or_default();
        group.count += 1;
        if group.kept.len() < MAX_DIAGNOSTICS_PER_CAUSE {
            group.kept.push(finding);
        }
    }

    pub fn kept(&self) -> impl Iterator<Item = &Finding> {
        self.groups.values().flat_map(|group| &group.kept)
    }

    /// The groups, gravest first and then in file order.
    pub fn problems(&self, position: impl Fn(usize) -> (u32, u32)) -> Vec<Problem> {
        let groups = self.groups.iter().map(|((severity, code, cause), group)| Problem {
            severity: *severity,
            code: *code,
            cause: cause.clone(),
            count: group.count,
            impact: impact::of(*severity, *code, cause).into(),
            diagnostics: group.kept.iter().map(|finding| finding.place(group.count, &position)).collect(),
        });
        let mut problems: Vec<Problem> = groups.collect();
        let first = |problem: &Problem| problem.diagnostics.first().map(|first| (first.line, first.column));
        crate::order::sort_by(&mut problems, |a, b| {
            (a.severity, first(a), &a.cause).cmp(&(b.severity, first(b), &b.cause))
        });
        problems
    }
}
