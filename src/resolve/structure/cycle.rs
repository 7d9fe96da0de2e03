//! The finding for a link that closes a cycle in either tree.

use crate::diagnostic::{DiagnosticCode, Severity};
use crate::graph::Instance;
use crate::resolve::model::{Broken, Context};

pub(crate) fn closed_by(
    link: &Instance,
    context: &dyn Context,
    code: DiagnosticCode,
    cause: &'static str,
) -> Option<Broken> {
    let (whole, part) = context.cycle_closed_by(link)?;
    let named = |record| context.mention(&link.graph.at(record));
    let holder = if whole == part { "itself".into() } else { format!("{}, which is already inside it", named(whole)) };
    let sentence = format!("closes a cycle: it puts {} inside {holder}", named(part));
    Some(Broken { severity: Severity::Error, code, cause, sentence })
}
