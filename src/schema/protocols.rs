//! The protocols that the dictionary covers, and the names that files know them by.

use serde::Serialize;

/// The two ways in which STEP spells its concepts, and IFC's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Form {
    /// The interpreted model (MIM or AIM), which CAD systems write.
    Mim,
    /// The reference model, in which PLCS and AP233 files are exchanged.
    Arm,
    /// The building industry's IFC.
    Ifc,
}

/// How a file's [`Protocol`] came to be known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ProtocolSource {
    /// The file names a schema of the dictionary.
    Named,
    /// The file names something close to it, such as a draft or another edition.
    Similar,
    /// It fits the entities that the file uses best.
    Guessed,
    /// The user supplied the schema.
    Supplied,
}

/// The schema by which a file is read.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Protocol {
    /// Such as "AP242". `None` where nothing in the dictionary fits the file.
    pub name: Option<String>,
    /// What it is for, in plain words.
    pub title: Option<String>,
    /// Its form.
    pub form: Form,
    /// How it came to be known.
    pub source: ProtocolSource,
}

/// One long form in the dictionary, by its place in `EDITIONS`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Edition(u8);

pub(super) struct Family {
    pub name: &'static str,
    pub title: &'static str,
    pub form: Form,
    /// The schema's name, without a last `_LF` and without IFC's addenda.
    pub schema: &'static str,
    /// Pieces of the names that drafts, other editions and careless writers use.
    pub likenesses: &'static [&'static str],
}

pub(super) struct Source {
    pub family: &'static Family,
    #[cfg_attr(not(feature = "internals"), allow(dead_code))]
    pub file: &'static str,
}

const fn family(
    name: &'static str,
    title: &'static str,
    form: Form,
    schema: &'static str,
    likenesses: &'static [&'static str],
) -> Family {
    Family { name, title, form, schema, likenesses }
}

use Form::{Arm, Ifc, Mim};
const DESIGN: &str = "Configuration-controlled 3D design";
const ANALYSIS: &str = "Structural analysis and design";
const SUPPORT: &str = "Product life cycle support (PLCS)";
const CONTAINMENT: &str = "Containment of individual product";
const BUILDINGS: &str = "Buildings and infrastructure";
const MODULE: &str = "Module 1168";

static AP242: Family = family(
    "AP242",
    "Managed model-based 3D engineering",
    Mim,
    "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM",
    &["AP242", "AP_242", "MANAGED_MODEL_BASED", "10303_442"],
);
static AP214: Family = family(
    "AP214",
    "Automotive mechanical design",
    Mim,
    "AUTOMOTIVE_DESIGN",
    &["AP214", "AP_214", "AUTOMOTIVE_DESIGN", "10303_214"],
);
static AP203_2: Family = family(
    "AP203 edition 2",
    DESIGN,
    Mim,
    "AP203_CONFIGURATION_CONTROLLED_3D_DESIGN_OF_MECHANICAL_PARTS_AND_ASSEMBLIES_MIM",
    &["AP203", "AP_203", "CONFIGURATION_CONTROL", "10303_403"],
);
static AP203_1: Family =
    family("AP203", DESIGN, Mim, "CONFIG_CONTROL_DESIGN", &["AP203", "AP_203", "CONFIG_CONTROL", "10303_203"]);
static AP239_MIM: Family = family(
    "AP239",
    SUPPORT,
    Mim,
    "AP239_PRODUCT_LIFE_CYCLE_SUPPORT_MIM",
    &["AP239", "AP_239", "PLCS", "LIFE_CYCLE_SUPPORT"],
);
static AP209_2: Family = family(
    "AP209 edition 2",
    ANALYSIS,
    Mim,
    "AP209_MULTIDISCIPLINARY_ANALYSIS_AND_DESIGN_MIM",
    &["AP209", "AP_209", "10303_409"],
);
static AP209_1: Family =
    family("AP209", ANALYSIS, Mim, "STRUCTURAL_ANALYSIS_DESIGN", &["AP209", "AP_209", "STRUCTURAL_ANALYSIS"]);
static AP210: Family = family(
    "AP210",
    "Electronic assembly and packaging design",
    Mim,
    "AP210_ELECTRONIC_ASSEMBLY_INTERCONNECT_AND_PACKAGING_DESIGN_MIM",
    &["AP210", "AP_210", "ELECTRONIC_ASSEMBLY", "10303_410"],
);
static AP238: Family = family(
    "AP238",
    "Numerically controlled machining (STEP-NC)",
    Mim,
    "INTEGRATED_CNC_SCHEMA",
    &["AP238", "AP_238", "INTEGRATED_CNC", "MODEL_BASED_INTEGRATED_MANUFACTURING"],
);
static PDM: Family = family("PDM schema", "Product data management", Mim, "PDM_SCHEMA", &["PDM_SCHEMA"]);
static MODULE_MIM: Family = family(MODULE, CONTAINMENT, Mim, "CONTAINMENT_OF_INDIVIDUAL_PRODUCT_MIM", &[]);
static AP239_ARM: Family =
    family("AP239 ARM", SUPPORT, Arm, "AP239_PRODUCT_LIFE_CYCLE_SUPPORT_ARM", AP239_MIM.likenesses);
static AP233: Family = family(
    "AP233 ARM",
    "Systems engineering",
    Arm,
    "AP233_SYSTEMS_ENGINEERING_ARM",
    &["AP233", "AP_233", "SYSTEMS_ENGINEERING"],
);
static MODULE_ARM: Family = family(MODULE, CONTAINMENT, Arm, "CONTAINMENT_OF_INDIVIDUAL_PRODUCT_ARM", &[]);
static IFC4: Family = family("IFC4", BUILDINGS, Ifc, "IFC4", &["IFC4_", "IFC4X1", "IFC4X2", "IFC2X4"]);
static IFC4X3: Family = family("IFC4X3", BUILDINGS, Ifc, "IFC4X3", &["IFC4X", "IFC4_3"]);
static IFC2X3: Family =
    family("IFC2X3", BUILDINGS, Ifc, "IFC2X3", &["IFC2X3", "IFC2X2", "IFC2X_", "IFC20", "IFC_2X", "IFC15"]);

const fn source(family: &'static Family, file: &'static str) -> Source {
    Source { family, file }
}

/// In the order of the dictionary's letters, which is also the order of preference between equals.
pub(super) static EDITIONS: [Source; 22] = [
    source(&AP242, "ap242e4_mim_lf.exp"),
    source(&AP242, "ap242e2_mim_lf.exp"),
    source(&AP242, "ap242e1_mim_lf.exp"),
    source(&AP214, "ap214e3.exp"),
    source(&AP203_2, "ap203e2_mim_lf.exp"),
    source(&AP203_1, "ap203e1.exp"),
    source(&AP239_MIM, "ap239e1_mim_lf.exp"),
    source(&AP209_2, "ap209e2_mim_lf.exp"),
    source(&AP209_1, "ap209e1.exp"),
    source(&AP210, "ap210e3_mim_lf.exp"),
    source(&AP210, "ap210e2_mim_lf.exp"),
    source(&AP238, "ap238e1.exp"),
    source(&PDM, "pdm_schema_12.exp"),
    source(&MODULE_MIM, "modules/1168_containment_of_individual_product/mim.exp"),
    source(&AP239_ARM, "ap239e1_arm_lf.exp"),
    source(&AP239_ARM, "ap239e2_arm_lf.exp"),
    source(&AP233, "ap233e1_arm_lf.exp"),
    source(&MODULE_ARM, "modules/1168_containment_of_individual_product/arm.exp"),
    source(&IFC4, "IFC4_ADD2.exp"),
    source(&IFC4, "IFC4.exp"),
    source(&IFC4X3, "IFC4X3.exp"),
    source(&IFC2X3, "IFC2X3.exp"),
];

impl Edition {
    pub const SUPPLIED: Self = Self(31);

    pub(super) fn all() -> impl Iterator<Item = Self> + Clone {
        (0..EDITIONS.len() as u8).map(Self)
    }

    pub(super) fn lettered(letter: u8) -> Self {
        Self(letter - b'a')
    }

    pub(super) fn bit(self) -> u32 {
        1 << self.0
    }

    /// Not for `SUPPLIED`.
    pub(super) fn family(self) -> &'static Family {
        EDITIONS[usize::from(self.0)].family
    }

    pub fn name(self) -> &'static str {
        if self == Self::SUPPLIED { "the supplied schema" } else { self.family().name }
    }

    /// A module's own few declarations are no whole schema: they lean on a protocol's.
    pub fn is_module(self) -> bool {
        self.name() == MODULE
    }
}
