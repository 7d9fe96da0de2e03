//! The one list of concepts. `docs/development.md` shows how to add one.

use super::model::Concept;

macro_rules! concepts {
    ($($name:ident,)*) => {
        $(mod $name;)*
        pub(crate) static ALL: &[&Concept] = &[$(&$name::CONCEPT),*];
    };
}

// The order decides between claims and between labels, so the narrower concept comes first. It is also the order in
// which the page shows the kinds.
concepts! {
    geometry,
    representation,
    date,
    certification,
    alias,
    state,
    state_link,
    approval,
    identification,
    security,
    party,
    document,
    contract,
    language,
    classification,
    condition,
    work,
    effectivity,
    project,
    dimension,
    hole,
    tolerance,
    datum,
    property,
    containment,
    assembly,
    individual,
    product,
    role,
    quantity,
    other,
}
