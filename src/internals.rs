//! For the project's own generators, tests and fuzz targets. None of it is a stable interface.

use crate::browse::*;
use crate::diagnostic::{Diagnostic, DiagnosticCode, Problem, Severity};
use crate::error::Error;
use crate::file::{Opening, Options, StepFile};
use crate::input::{Archive, ArchiveFormat, EncodingSource};
use crate::page::{Page, Window};
use crate::part21::{Census, Header, Lanes, Native, Portable, Tape};
use crate::resolve::model::*;
use crate::schema::{Form, Protocol, ProtocolSource};
use crate::shape::body::BodyKind;
use crate::shape::drawing::annotation::{list::Annotation, view::SavedView};
use crate::shape::drawing::job::{Job, ShapeStyle};
use crate::shape::drawing::locate::{ShapeLocation, ShapePoint};
use crate::shape::drawing::overrides::StyleOverride;
use crate::shape::drawing::problem::{ShapeDiagnostic, ShapeDiagnosticCode};
use crate::shape::drawing::scene::{Placement, Scene};
use ts_rs::TS;

pub use crate::schema::compile::{declarations, short_names};
#[cfg(target_arch = "wasm32")]
pub use crate::wasm::{Inspector, Loader};

/// The ways to scan a file, which must all agree.
#[derive(Clone, Copy, Debug)]
pub enum Scan {
    /// SIMD in WebAssembly.
    Native,
    Portable,
    /// Without the quick path.
    Careful,
}

/// All that a scan finds, in a form that can be compared. Its arrays are printed, since their types are private.
pub fn scan(bytes: &[u8], way: Scan) -> Result<String, Error> {
    let Opening { text, mut scanner, .. } = Opening::begin(bytes.to_vec(), &Options::default())?;
    let census = match way {
        Scan::Native => {
            scanner.advance::<Native>(&text.bytes, usize::MAX)?;
            Census::default().completed::<Native>(&text.bytes)
        }
        Scan::Portable => {
            scanner.advance::<Portable>(&text.bytes, usize::MAX)?;
            Census::default().completed::<Portable>(&text.bytes)
        }
        Scan::Careful => {
            scanner.advance_carefully(&text.bytes);
            Census::default().completed::<Portable>(&text.bytes)
        }
    };
    let (records, shapes, outline, findings) = scanner.finish(&text.bytes);
    Ok(format!(
        "{census:?}\n{records:?}\n{shapes:?}\n{outline:?}\n{:?}",
        findings.problems(|offset| text.position(offset))
    ))
}

/// Whether SIMD and plain Rust end a name, a number and a plain string at the same bytes.
pub fn windows_agree(window: &[u8; 16]) -> bool {
    fn ends<L: Lanes>(window: &[u8; 16]) -> [u16; 3] {
        [L::name_ends(window), L::digit_ends(window), L::specials(window)]
    }
    ends::<Native>(window) == ends::<Portable>(window)
}

/// Whether the parser's quick path reads each record as its careful one does.
pub fn parsers_agree(file: &StepFile) -> bool {
    let (records, bytes) = (&file.graph.records, &file.graph.text.bytes);
    (0..records.len() as u32).map(|record| records.span(record)).all(|span| {
        let (either, mut careful) = (Tape::of(bytes, span.clone()), Tape::default());
        careful.read_carefully(bytes, span);
        (either.nodes, either.faults.len(), either.complex, either.stop)
            == (careful.nodes, careful.faults.len(), careful.complex, careful.stop)
    })
}

/// Asks a file every kind of question, on its first few instances. It returns nothing: it must only not fail.
pub fn exercise(file: &StepFile) {
    const FEW: Window = Window { offset: 0, limit: 40 };
    assert!(parsers_agree(file));
    let summary = file.summary();
    for diagnostic in file.check().iter().take(FEW.limit) {
        file.source_row(Place::Position(diagnostic.line, diagnostic.column));
    }
    for sort in [None, Some(AssignmentOrder::Value), Some(AssignmentOrder::Item)] {
        file.assignments(&AssignmentQuery { sort, ..AssignmentQuery::default() }, FEW, 8);
    }
    file.relations(&RelationQuery::default(), FEW, 8);
    file.products(FEW, 8);
    file.bill_of_materials(None, FEW);
    let sources = Vec::from_iter(file.scene(None, true).parts.iter().take(8).map(|part| part.source));
    sources.iter().for_each(|&source| drop((file.job(source, 0), file.storeys(&[source as f64]))));
    file.search("a", FEW);
    file.source(FEW);
    file.annotations(FEW);
    file.saved_views();
    file.source(Window { offset: (summary.line_count as usize).saturating_sub(3), ..FEW });
    for entry in file.types("", true, Window { limit: 8, ..FEW }).items {
        file.instances(Some(&entry.name), true, FEW, 8);
    }
    for id in file.instances(None, false, FEW, 8).items.iter().map(|row| row.item.id) {
        assert!(file.instance(id, 8).is_some(), "#{id} is listed, but cannot be read");
        file.referrers(id, FEW);
        file.references(id, FEW);
        file.owners(id);
        file.locate(id);
        file.occurrences(id, FEW);
        for list in [List::Products, List::Materials(None), List::Instances(None, false), List::Tree(Tree::Assembly)] {
            file.path_to(id, &list);
        }
        file.about(id, 8, 40);
        file.product_record(id, 8, 40);
        file.tree(Tree::Assembly, Some(id), FEW, 8);
        file.tree(Tree::Containment, Some(id), FEW, 8);
    }
}

/// The parts below a root, and their placements.
pub fn scene(file: &StepFile, root: Option<u64>) -> Scene {
    file.scene(root, false)
}

/// All jobs for the mesher of the part with this source.
pub fn jobs(file: &StepFile, source: u64) -> Vec<Job> {
    let following = |job: &Job| (job.next < job.total).then(|| file.job(source, job.next));
    std::iter::successors(Some(file.job(source, 0)), following).collect()
}

/// What an instance stands for in the model.
pub fn locate(file: &StepFile, id: u64) -> ShapeLocation {
    file.locate(id)
}

/// All graphic annotations, and all saved views.
pub fn annotations(file: &StepFile) -> (Vec<Annotation>, Vec<SavedView>) {
    (file.annotations(Window::ALL).items, file.saved_views())
}

/// The TypeScript declarations of all results.
pub fn typescript() -> String {
    let config = ts_rs::Config::new().with_large_int("number");
    let mut text = String::new();
    macro_rules! declare {
        ($($name:ty),* $(,)?) => {
            $(text += &format!("\n{}export {}\n", <$name>::docs().unwrap_or_default(), <$name>::decl(&config));)*
        };
    }
    declare!(Summary, Header, Protocol, ProtocolSource, Form, EncodingSource, Archive, ArchiveFormat, Anchor);
    declare!(ExternalReference, KindCount<()>, Page<()>, Ref, Item, Instance, Attribute, Value, Neighbour);
    declare!(TypeCount, InstanceTable, InstanceRow, Assignment, AssignmentKind, AssignmentOrder, RoleCount);
    declare!(
        Precision,
        StateDetail,
        Approver,
        ApprovalDate,
        Parameter,
        PropertyValue,
        Relation,
        RelationKind,
        HoleSize
    );
    declare!(Product, Version, Definition, ProductRecord, About, Fact, Link, Tree, TreeNode, Mark, MaterialsRow);
    declare!(Occurrence, Dating);
    declare!(Hit, SourceRow, SourceToken, TokenKind, Diagnostic, DiagnosticCode, Severity, Problem);
    declare!(Geometry, Body, BodyKind, NamedFace, ColourUse, Layer);
    declare!(Placement, StyleOverride, ShapeStyle, ShapeDiagnostic, ShapeDiagnosticCode, ShapeLocation, ShapePoint);
    text
}

/// The concepts' words for their kinds, as a TypeScript module.
pub fn kind_words() -> String {
    let concepts = || crate::resolve::CONCEPTS.iter();
    let key = |kind: &dyn std::fmt::Debug| {
        let hyphenated = |letter: char| letter.is_uppercase().then_some('-').into_iter().chain(letter.to_lowercase());
        format!("{kind:?}").chars().flat_map(hyphenated).skip(1).collect::<String>()
    };
    let names =
        concepts().flat_map(|it| it.assignments).map(|it| format!("  \"{}\": {:?},\n", key(&it.kind), it.names));
    let verbs = concepts().flat_map(|it| it.relations).map(|it| format!("  \"{}\": {:?},\n", key(&it.kind), it.verb));
    format!(
        "import type {{ AssignmentKind, RelationKind }} from \"./results.js\";\n\n\
         /** In the order in which people ask about them. */\n\
         export const ASSIGNMENT_NAMES: Record<AssignmentKind, [one: string, many: string]> = {{\n{}}};\n\n\
         /** Each reads \"from VERB to\". */\n\
         export const RELATION_VERBS: Record<RelationKind, string> = {{\n{}}};\n",
        names.collect::<String>(),
        verbs.collect::<String>()
    )
}
