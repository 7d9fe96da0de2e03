//! What keeps a part of a shape from being drawn as the file means it.

use crate::diagnostic::Severity;
use crate::graph::{Attribute, Instance, Value};
use crate::words::{plain, shorten};
use serde::Serialize;

/// The kind of a [`ShapeDiagnostic`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[allow(dead_code, reason = "`pkg/src/shape/` gives some, and takes its type from here")]
pub enum ShapeDiagnosticCode {
    /// An instance or a value that the shape needs is missing or broken.
    Unreadable,
    /// The file uses a kind of geometry that is not drawn.
    Unsupported,
    /// A face could not be meshed, or its triangles failed their tests.
    BadFace,
    /// An edge could not be followed, or misses its vertices.
    BadEdge,
    /// A face looked the wrong way, and was turned.
    Turned,
    /// A solid's faces do not close.
    OpenSolid,
    /// A component has no position, or is placed inside itself.
    Placement,
    /// A component's shape is in another file.
    External,
    /// A representation has no unit of length.
    NoUnit,
    /// Something is left out or drawn coarsely, because it is past a limit.
    Limit,
}

/// Something that is not drawn, or not as the file means it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
pub struct ShapeDiagnostic {
    /// An error means that something is missing from the shape.
    pub severity: Severity,
    /// Its kind.
    pub code: ShapeDiagnosticCode,
    /// The face, edge, body, usage or representation.
    pub id: u64,
    /// A whole sentence.
    pub message: String,
}

impl ShapeDiagnostic {
    /// `rest` follows the id in the message.
    pub(super) fn new(severity: Severity, code: ShapeDiagnosticCode, id: u64, rest: &str) -> Self {
        Self { severity, code, id, message: format!("#{id} {rest}.") }
    }
}

/// Why a reading stopped.
#[derive(Clone)]
pub(super) struct Stop {
    code: ShapeDiagnosticCode,
    /// A clause that names the instance at fault.
    reason: String,
}

pub(super) type Read<T> = Result<T, Stop>;

impl Stop {
    pub fn missing(id: u64) -> Self {
        Self { code: ShapeDiagnosticCode::Unreadable, reason: format!("#{id} is not in the file") }
    }

    #[inline(never)]
    pub fn broken(instance: &Instance, what: &str) -> Self {
        Self { code: ShapeDiagnosticCode::Unreadable, reason: format!("#{} has no usable {what}", instance.id()) }
    }

    #[inline(never)]
    pub fn attribute(instance: &Instance, attribute: Attribute) -> Self {
        match instance.slot(attribute) {
            Some(slot) => Self::broken(instance, &slot.name),
            None => Self::unsupported(instance),
        }
    }

    #[inline(never)]
    pub fn unsupported(instance: &Instance) -> Self {
        let entity = shorten(&plain(&instance.lookup.type_name));
        Self {
            code: ShapeDiagnosticCode::Unsupported,
            reason: format!("#{} ({entity}) is of no kind that is read there", instance.id()),
        }
    }

    /// `outcome` is such as "cannot be drawn".
    pub fn report(&self, id: u64, outcome: &str) -> ShapeDiagnostic {
        ShapeDiagnostic::new(Severity::Error, self.code, id, &[outcome, ": ", &self.reason].concat())
    }
}

/// The instance that one of `owner`'s values, in `attribute`, refers to.
#[inline(never)]
pub(super) fn target<'g>(owner: &Instance<'g>, attribute: Attribute, value: Value) -> Read<Instance<'g>> {
    let id = value.id().ok_or_else(|| Stop::attribute(owner, attribute))?;
    owner.graph.find(id).ok_or_else(|| Stop::missing(id))
}

#[inline(never)]
pub(super) fn follow<'g>(owner: &Instance<'g>, attribute: Attribute) -> Read<Instance<'g>> {
    target(owner, attribute, owner.get(attribute))
}

/// No length in a real model comes near it, and products of several stay finite.
pub(super) const LARGEST_NUMBER: f64 = 1e30;

#[inline(never)]
pub(super) fn number_in(owner: &Instance, attribute: Attribute, value: Value) -> Read<f64> {
    value.number().filter(|it| it.abs() < LARGEST_NUMBER).ok_or_else(|| Stop::attribute(owner, attribute))
}

#[inline(never)]
pub(super) fn number(owner: &Instance, attribute: Attribute) -> Read<f64> {
    number_in(owner, attribute, owner.get(attribute))
}
