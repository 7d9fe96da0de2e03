//! What every kind of assignment has. Reading it makes no label, so that a label may be made of it.

use crate::graph::{Attribute, Instance, Value};
use std::borrow::Cow;

#[derive(Default)]
pub(crate) struct Headline<'g> {
    pub role: Option<Cow<'g, str>>,
    pub value: Option<Cow<'g, str>>,
    /// The thing attached, where that is an instance, to which more may be attached in turn.
    pub subject: Option<Instance<'g>>,
    /// Whether the subject's relations belong to this fact too.
    pub has_subject_links: bool,
    /// Whether the value is likely a placeholder.
    pub suspect: bool,
    pub sources: Vec<u64>,
}

impl<'g> Headline<'g> {
    pub fn new(role: Option<String>, value: Option<String>, sources: Vec<u64>) -> Self {
        Self { role: role.map(Cow::from), value: value.map(Cow::from), sources, ..Self::default() }
    }

    pub fn about(subject: Option<Instance<'g>>) -> Self {
        let mut sources = Vec::with_capacity(4);
        if let Some(subject) = &subject {
            sources.push(subject.id());
        }
        Self { sources, subject, ..Self::default() }
    }

    /// Follows a reference, and notes its target as a source.
    pub fn via(&mut self, value: Value<'_, 'g>) -> Option<Instance<'g>> {
        value.target().inspect(|source| self.sources.push(source.id()))
    }

    /// A text that the ARM holds in place, and the MIM in an attribute of an instance of its own.
    pub fn text_at(&mut self, value: Value<'_, 'g>, attribute: Attribute) -> Option<Cow<'g, str>> {
        if let Some(source) = self.via(value) { source.borrowed_text(attribute) } else { value.borrowed_text() }
    }

    /// Takes the value from the subject.
    #[inline(always)]
    pub fn valued<T: Into<Cow<'g, str>>>(mut self, value: impl FnOnce(&Instance<'g>, &mut Self) -> Option<T>) -> Self {
        let subject = self.subject.take();
        self.value = subject.as_ref().and_then(|subject| value(subject, &mut self)).map(T::into);
        Self { subject, ..self }
    }

    pub fn subject_text(&self, attribute: Attribute) -> Option<String> {
        self.subject.as_ref()?.text(attribute)
    }
}
