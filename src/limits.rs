//! Every limit of the reader. `docs/limits.md` tells users what happens past each.

/// The largest file, after unpacking. With its index it must fit WebAssembly's 4 GB.
pub const MAX_FILE_BYTES: usize = 1_500_000_000;
/// The deepest nesting of lists and typed values in one record. Real files stay under 10.
pub const MAX_NESTING: usize = 64;
/// The most members in a ZIP archive.
pub const MAX_ARCHIVE_MEMBERS: usize = 10_000;
/// The most archives inside each other. A .stpZ in a ZIP that a server compressed once more has three.
pub const MAX_ARCHIVE_LAYERS: usize = 4;
/// The most different entity names, or combinations of them, in one file. The largest schema has 2,500.
pub const MAX_TYPES: usize = 250_000;
/// The largest instance id: JavaScript's numbers are exact up to here.
pub const MAX_ID: u64 = 1 << 53;
/// The most supertypes followed from one entity of a supplied schema.
pub const MAX_SUPERTYPES: usize = 256;
/// The most syntax faults reported for one record.
pub const MAX_FAULTS_PER_RECORD: usize = 8;
/// The most diagnostics kept for one cause. The rest are counted.
pub const MAX_DIAGNOSTICS_PER_CAUSE: usize = 100;
/// The most causes told apart. Further ones are counted by their code.
pub const MAX_CAUSES: usize = 500;
/// The most facts, and the most relations, in one product's record.
pub const MAX_RECORD_ENTRIES: usize = 10_000;
/// The most products among which those of one name are told apart in their labels.
pub const MAX_PRODUCTS_TOLD_APART: usize = 200_000;
/// The most occurrences named in one row of a bill of materials.
pub const MAX_OCCURRENCES_PER_ROW: usize = 1000;
/// The most characters of a file's text in a label or a message.
pub const MAX_LABEL_CHARS: usize = 120;
/// The most placements in one shape.
pub const MAX_PLACEMENTS: usize = 100_000;
/// The most levels of assemblies and mapped items above a part that is drawn.
pub const MAX_PLACEMENT_DEPTH: usize = 100;
/// The most curves and surfaces that are defined by one another in a row.
pub const MAX_GEOMETRY_NESTING: usize = 6;
/// The most instances that are followed to find what one stands for in the model.
pub const MAX_LOCATED: usize = 200_000;
/// The most modifiers, datum references, measures or annotations that are read for one dimension, tolerance or datum.
pub const MAX_PMI_LIST: usize = 64;
/// The most points that are read and drawn for one page of annotations.
pub const MAX_ANNOTATION_POINTS: usize = 20_000_000;
/// The most saved views.
pub const MAX_SAVED_VIEWS: usize = 10_000;
