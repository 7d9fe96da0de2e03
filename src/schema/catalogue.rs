//! The declarations of one file's schema, from the dictionary and from a supplied long form.

use super::declaration::{Declaration, Name};
use super::dictionary::{self, Variant};
use super::packed;
use super::protocols::{Edition, Protocol};
use crate::sync::lock;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::sync::{Arc, Mutex};

/// The declarations that apply to one file. They are taken from the dictionary as they are needed.
pub(crate) struct Schema {
    pub protocol: Protocol,
    /// The editions that the file claims, or is taken, to follow, likeliest first.
    pub own: Vec<Edition>,
    /// Whether the file also names a schema that is not known, to which any strange entity may belong.
    pub open_ended: bool,
    /// `own`, and then the other editions of the same form, which lend names for what `own` lacks.
    pub(super) order: Vec<Edition>,
    pub(super) catalogue: Catalogue,
}

#[derive(Default)]
pub(super) struct Catalogue {
    pub supplied: FxHashMap<Name, Declaration>,
}

/// Each name of the dictionary is parsed once, for all files.
fn built_in(name: &str) -> Option<Arc<[Variant]>> {
    static PARSED: Mutex<FxHashMap<Name, Arc<[Variant]>>> = Mutex::new(FxHashMap::with_hasher(FxBuildHasher));
    let mut parsed = lock(&PARSED);
    if let Some(variants) = parsed.get(name) {
        return Some(variants.clone());
    }
    let variants: Arc<[Variant]> = Some(dictionary::variants(name)).filter(|found| !found.is_empty())?.into();
    parsed.insert(name.into(), variants.clone());
    Some(variants)
}

impl Catalogue {
    /// The declaration in the first of `editions` that has one.
    pub fn find(&self, name: &str, editions: impl IntoIterator<Item = Edition>) -> Option<Declaration> {
        let variants = built_in(name);
        editions.into_iter().find_map(|edition| match edition {
            Edition::SUPPLIED => self.supplied.get(name).cloned(),
            _ => Some(variants.as_ref()?.iter().find(|variant| variant.is_in(edition))?.declaration.clone()),
        })
    }
}

impl Schema {
    /// What `name`, in lower case, means in `edition`, or failing that in the nearest one that has it.
    pub fn declaration(&self, name: &str, edition: Edition) -> Option<Declaration> {
        self.catalogue.find(name, [edition].into_iter().chain(self.order.iter().copied()))
    }

    /// Whether `name` is an entity in `edition`.
    pub fn declares(&self, name: &str, edition: Edition) -> bool {
        matches!(self.catalogue.find(name, [edition]), Some(Declaration::Entity(_)))
    }

    pub fn has_constant(&self, name: &str) -> bool {
        self.catalogue.find(name, self.own.iter().copied()) == Some(Declaration::Constant)
    }

    pub fn is_supplied(&self) -> bool {
        self.own == [Edition::SUPPLIED]
    }

    /// The other protocols and editions of the file's form. A user who supplies a schema is held to it alone.
    pub fn siblings(&self) -> impl Iterator<Item = Edition> {
        self.order
            .iter()
            .copied()
            .filter(|edition| !(self.is_supplied() || edition.is_module() || self.own.contains(edition)))
    }

    /// The nearest edition that declares `name`.
    pub fn lender(&self, name: &str) -> Option<Edition> {
        self.order.iter().copied().find(|&edition| self.declares(name, edition))
    }

    /// The long name, in lower case, for a keyword that may be a short name.
    pub fn long_name(&self, keyword: &str) -> Name {
        self.catalogue.long_name(keyword)
    }
}

impl Catalogue {
    pub fn long_name(&self, keyword: &str) -> Name {
        let name = keyword.to_ascii_lowercase();
        let is_declared = self.supplied.contains_key(name.as_str()) || built_in(&name).is_some();
        (!is_declared).then(|| packed::long_name(&name)).flatten().unwrap_or(&name).into()
    }
}
