//! The distinct parts below some definitions, and every place where each stands.

use super::overrides::{Overrides, StyleOverride};
use super::placing::{self, Placer};
use super::problem::{Read, ShapeDiagnostic, ShapeDiagnosticCode, Stop};
use super::stated::{self, Stated};
use crate::diagnostic::Severity;
use crate::graph::{Graph, Instance, Reach, attr, entity};
use crate::limits::{MAX_PLACEMENT_DEPTH, MAX_PLACEMENTS};
use crate::resolve::structure::external;
use crate::resolve::structure::hierarchy::Hierarchy;
use crate::resolve::structure::product::{self, DEFINITIONS};
use crate::shape::contents::{self, Contents, ENDS, Inset};
use crate::shape::style::Look;
use glam::{DAffine3, DMat4};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;
use std::rc::Rc;

const NO_POSITION: &str = "gives its component no position, so that is drawn at the origin of its assembly";

/// One occurrence of a part.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
pub struct Placement {
    /// An index into the shape's parts.
    pub part: usize,
    /// From the part's coordinates to the root's: 16 numbers by column, in millimetres. It may scale and mirror.
    pub matrix: Vec<f64>,
    /// The id of the top definition that it is in.
    pub root: Option<u64>,
    /// The ids of the usages from there down.
    pub usages: Vec<u64>,
    /// What looks different here, in the order in which to apply it. Nearly always empty.
    pub overrides: Vec<StyleOverride>,
}

/// What is known of a part before it is meshed.
#[derive(Serialize)]
pub struct ScenePart {
    /// The definition, or the representation that is mapped into it, whose jobs make up the part.
    pub source: u64,
    pub definition: Option<u64>,
    pub product: Option<u64>,
    pub label: String,
    pub representations: Vec<u64>,
}

/// A place for what another file holds.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Socket {
    /// The definition, or the usage whose part is in the other file.
    pub node: u64,
    /// Its `part` means nothing.
    pub placement: Placement,
    /// The id that stands for the other file's coordinate system which is to come to lie there.
    pub origin: Option<u64>,
    /// Whether the node has components here, so that only the other file's own bodies belong there.
    pub has_components: bool,
}

#[derive(Default, Serialize)]
pub struct Scene {
    pub parts: Vec<ScenePart>,
    pub placements: Vec<Placement>,
    /// Only for a member of a set.
    pub sockets: Vec<Socket>,
    pub diagnostics: Vec<ShapeDiagnostic>,
    /// The validation properties of the root, if there is just one.
    pub stated: Vec<Stated>,
}

/// The way from a definition or a representation to one that stands in it.
pub(super) struct Step {
    pub to: u32,
    pub matrix: DAffine3,
    pub usage: Option<u32>,
    pub inset: Option<u32>,
    look: Look,
    /// As in [`Socket`].
    origin: Option<u64>,
}

#[derive(Default)]
pub(super) struct Node {
    is_socket: bool,
    pub representations: Vec<u64>,
    pub bodies: Vec<u32>,
    pub steps: Vec<Step>,
}

pub(super) struct Walk<'f> {
    graph: &'f Graph,
    assembly: &'f Hierarchy,
    label: &'f dyn Fn(&Instance) -> String,
    is_in_set: bool,
    placer: Placer,
    overrides: Overrides,
    nodes: FxHashMap<u32, Rc<Node>>,
    /// By the records of the definition and of the source.
    parts: FxHashMap<u64, usize>,
    /// Each instance gets one error and one warning at most.
    reported: FxHashSet<u64>,
    visits: usize,
    is_full: bool,
    pub scene: Scene,
}

/// A node on the way down.
struct Level {
    record: u32,
    node: Rc<Node>,
    next: usize,
    matrix: DAffine3,
    look: Look,
    definition: Option<u32>,
}

/// From a definition, by its shape and its representation.
pub(crate) const TO_BODIES: Reach = Reach::Around(4);
/// From a usage, by the relationship and its transformation, to the coordinates.
const TO_POSITION: Reach = Reach::Around(6);

pub(crate) fn contents_of(source: &Instance, assembly: &Hierarchy) -> Contents {
    if source.is_a(entity!(representation)) {
        Contents::of_representation(source)
    } else {
        Contents::of_definition(source, assembly)
    }
}

impl<'f> Walk<'f> {
    pub fn new(graph: &'f Graph, assembly: &'f Hierarchy, label: &'f dyn Fn(&Instance) -> String) -> Self {
        Self {
            graph,
            assembly,
            label,
            is_in_set: false,
            placer: Placer::default(),
            overrides: Overrides::new(graph),
            nodes: FxHashMap::default(),
            parts: FxHashMap::default(),
            reported: FxHashSet::default(),
            visits: 0,
            is_full: false,
            scene: Scene::default(),
        }
    }

    fn report(&mut self, diagnostic: ShapeDiagnostic) {
        if self.reported.insert(diagnostic.id << 1 | u64::from(diagnostic.severity == Severity::Error)) {
            self.scene.diagnostics.push(diagnostic);
        }
    }

    fn warn(&mut self, severity: Severity, code: ShapeDiagnosticCode, record: u32, rest: &str) {
        self.report(ShapeDiagnostic::new(severity, code, self.graph.records.id(record), rest));
    }

    fn step(&mut self, to: u32, matrix: Read<DAffine3>, usage: Option<u32>, inset: Option<u32>) -> Option<Step> {
        let id = self.graph.records.id(usage.or(inset)?);
        let matrix = matrix.map_err(|stop| self.report(stop.report(id, "cannot be placed"))).ok()?;
        let look = inset.map(|it| Look::of(&self.graph.at(it))).unwrap_or_default();
        Some(Step { to, matrix, usage, inset, look, origin: None })
    }

    /// The step to a component that the REFERENCE section puts in another file. The usage stands for it.
    fn step_outward(&mut self, whole: &Contents, usage: &Instance) -> Option<Step> {
        self.nodes.insert(usage.record, Rc::new(Node { is_socket: true, ..Node::default() }));
        let placed = placing::relationship_of(usage).map(|link| self.placer.outward(&link?, &whole.representations));
        let placed = placed.unwrap_or_else(|| {
            self.warn(Severity::Warning, ShapeDiagnosticCode::Placement, usage.record, NO_POSITION);
            Ok((DAffine3::IDENTITY, None))
        });
        let origin = placed.as_ref().ok().and_then(|placed| placed.1);
        Some(Step { origin, ..self.step(usage.record, placed.map(|placed| placed.0), Some(usage.record), None)? })
    }

    /// The steps to one component. A file may place it by relationships, by mapped items, or by both at once.
    fn component(
        &mut self,
        whole: &Contents,
        part: &Instance,
        usages: &[u32],
        mapped: &[Inset],
        steps: &mut Vec<Step>,
    ) {
        let own = contents::representations(part);
        let mut unused: FxHashMap<u32, Inset> = mapped.iter().map(|inset| (inset.by, *inset)).collect();
        let (mut in_order, mut last_mapped) = (mapped.iter(), None);
        for usage in usages.iter().map(|&usage| self.graph.at(usage)) {
            if usage.is_a(entity!(specified_higher_usage_occurrence)) {
                continue;
            }
            let (matrix, inset) = if let Some(link) = placing::relationship_of(&usage) {
                let by_link = |link: Instance| {
                    let is_in = |list: &[u32], end: usize| {
                        i32::from(link.follow(ENDS[end]).is_some_and(|it| list.contains(&it.record)))
                    };
                    let votes = |end: usize| is_in(&own, end) + is_in(&whole.representations, 1 - end);
                    self.placer.by_relationship(&link, votes(1) > votes(0))
                };
                (link.and_then(by_link), None)
            } else if let Some(inset) = (placing::mapped_items_of(&usage).iter().find_map(|it| unused.remove(it)))
                .or_else(|| in_order.find_map(|it| unused.remove(&it.by)))
            {
                last_mapped = Some(usage.record);
                (self.placer.by_inset(part, inset), Some(inset.by))
            } else {
                if !own.is_empty() || self.is_in_set && external::whole_name(part).is_some() {
                    self.warn(Severity::Warning, ShapeDiagnosticCode::Placement, usage.record, NO_POSITION);
                }
                (Ok(DAffine3::IDENTITY), None)
            };
            steps.extend(self.step(part.record, matrix, Some(usage.record), inset));
        }
        // A usage with a quantity has several.
        for inset in in_order.filter(|it| last_mapped.is_some() && unused.contains_key(&it.by)) {
            let matrix = self.placer.by_inset(part, *inset);
            steps.extend(self.step(part.record, matrix, last_mapped, Some(inset.by)));
        }
    }

    pub fn node(&mut self, record: u32) -> Rc<Node> {
        if let Some(known) = self.nodes.get(&record) {
            return known.clone();
        }
        let (source, mut steps) = (self.graph.at(record), Vec::new());
        let (contents, mut mapped) = (contents_of(&source, self.assembly), FxHashMap::<u32, Vec<Inset>>::default());
        for &(representation, id) in &contents.missing {
            let stop = self.graph.find(id).map_or_else(|| Stop::missing(id), |it| Stop::broken(&it, "mapping_source"));
            self.report(stop.report(self.graph.records.id(representation), "lacks an item"));
        }
        for &inset in &contents.insets {
            if let Some(component) = inset.component {
                mapped.entry(component).or_default().push(inset);
            } else {
                let matrix = self.placer.by_inset(&source, inset);
                // Some writers map another product's shape in, and state no usage.
                let other = contents::definition_of(&self.graph.at(inset.inner)).filter(|it| it.record != record);
                steps.extend(self.step(other.map_or(inset.inner, |it| it.record), matrix, None, Some(inset.by)));
            }
        }
        let is_external = |id: Option<u64>| id.is_some_and(|id| source.graph.outline.externals.contains_key(&id));
        let branches = self.graph.fetching(self.assembly.parts(record), TO_POSITION, |it| it.links.first().copied());
        for branch in branches.filter(|branch| !branch.is_substitute) {
            let part = self.graph.at(branch.part);
            if !branch.links.contains(&branch.part) {
                self.component(
                    &contents,
                    &part,
                    &branch.links,
                    &mapped.remove(&branch.part).unwrap_or_default(),
                    &mut steps,
                );
            } else if self.is_in_set && is_external(part.get(product::DEFINITION_ENDS[1]).id()) {
                steps.extend(self.step_outward(&contents, &part));
            } else {
                self.warn(
                    Severity::Error,
                    ShapeDiagnosticCode::Unreadable,
                    branch.part,
                    "stands for a component that is not in the file",
                );
            }
        }
        let has_own_shape = !contents.bodies.is_empty() || steps.iter().any(|step| step.usage.is_none());
        let elsewhere = external::file_of(&source).filter(|_| !has_own_shape);
        let is_socket = self.is_in_set && elsewhere.is_some();
        if let Some(name) = elsewhere.filter(|_| !is_socket && steps.is_empty()) {
            let rest = format!("has its shape in another file, {}", crate::words::shorten(&name));
            self.warn(Severity::Error, ShapeDiagnosticCode::External, record, &rest);
        }
        let representations = contents.representations.iter().map(|&it| self.graph.records.id(it)).collect();
        let node = Rc::new(Node {
            is_socket,
            representations,
            bodies: contents.bodies.iter().map(|it| it.record).collect(),
            steps,
        });
        self.nodes.insert(record, node.clone());
        node
    }

    fn place(&mut self, path: &[Level]) {
        let (graph, level) = (self.graph, &path[path.len() - 1]);
        let id = |record: u32| graph.records.id(record);
        let key = u64::from(level.definition.unwrap_or(u32::MAX)) << 32 | u64::from(level.record);
        let part = *self.parts.entry(key).or_insert(self.scene.parts.len());
        if part == self.scene.parts.len() {
            let owner = graph.at(level.definition.unwrap_or(level.record));
            self.scene.parts.push(ScenePart {
                source: id(level.record),
                definition: level.definition.map(id),
                product: product::product_of(&owner).map(|it| it.id()),
                label: (self.label)(&owner),
                representations: level.node.representations.clone(),
            });
        }
        let placement = self.placement(path, part);
        self.scene.placements.push(placement);
    }

    fn leave_socket(&mut self, path: &[Level]) {
        let [.., level] = path else { return };
        let origin = path.iter().nth_back(1).and_then(|above| above.node.steps[above.next - 1].origin);
        let (node, has_components) =
            (self.graph.records.id(level.record), !self.assembly.parts(level.record).is_empty());
        let placement = self.placement(path, 0);
        self.scene.sockets.push(Socket { node, placement, origin, has_components });
    }

    fn count(&self) -> usize {
        self.scene.placements.len() + self.scene.sockets.len()
    }

    fn placement(&mut self, path: &[Level], part: usize) -> Placement {
        let (graph, level) = (self.graph, &path[path.len() - 1]);
        let id = |record: u32| graph.records.id(record);
        let (mut usages, mut steps) = (Vec::new(), Vec::new());
        for step in path[..path.len() - 1].iter().map(|level| &level.node.steps[level.next - 1]) {
            usages.extend(step.usage.map(id));
            steps.extend(step.usage.into_iter().chain(step.inset));
        }
        let only_body = level.node.bodies.first().copied().filter(|_| level.node.bodies.len() == 1);
        Placement {
            part,
            matrix: DMat4::from(level.matrix).to_cols_array().map(|it| it + 0.0).into(),
            root: path[0].definition.map(id),
            usages,
            overrides: self.overrides.at(graph, &steps, only_body, level.look),
        }
    }

    /// Depth first, without recursion.
    fn descend(&mut self, root: u32) {
        let mut path: Vec<Level> = Vec::new();
        let mut entering = Some((root, DAffine3::IDENTITY, Look::default()));
        loop {
            if let Some((record, matrix, look)) = entering.take() {
                self.visits += 1 + path.len() / 16;
                if self.count() >= MAX_PLACEMENTS || self.visits > 20 * MAX_PLACEMENTS {
                    let rest = format!(
                        "has more than {MAX_PLACEMENTS} placements, or too many empty ones. The rest are left out"
                    );
                    self.is_full = true;
                    return self.warn(Severity::Error, ShapeDiagnosticCode::Limit, root, &rest);
                }
                let own = Some(record).filter(|&it| !self.graph.at(it).is_a(entity!(representation)));
                let (definition, node) = (own.or(path.last().and_then(|it| it.definition)), self.node(record));
                let (has_bodies, is_socket) = (!node.bodies.is_empty(), node.is_socket);
                path.push(Level { record, node, next: 0, matrix, look, definition });
                if has_bodies {
                    self.place(&path);
                } else if is_socket {
                    self.leave_socket(&path);
                }
            }
            let Some(level) = path.last_mut() else { return };
            level.next += 1;
            let (node, next, matrix, look) = (level.node.clone(), level.next, level.matrix, level.look);
            let Some(step) = node.steps.get(next - 1) else {
                path.pop();
                continue;
            };
            let (by, matrix) = (step.usage.or(step.inset).unwrap_or(step.to), matrix * step.matrix);
            self.visits += 1;
            if path.iter().any(|level| level.record == step.to) && self.visits <= 20 * MAX_PLACEMENTS {
                self.warn(
                    Severity::Error,
                    ShapeDiagnosticCode::Placement,
                    by,
                    "places a shape inside itself, and is left out",
                );
            } else if path.len() >= MAX_PLACEMENT_DEPTH || !matrix.matrix3.determinant().is_normal() {
                self.warn(
                    Severity::Error,
                    ShapeDiagnosticCode::Limit,
                    by,
                    "is nested too deeply or scaled too far, and is left out",
                );
            } else {
                entering = Some((step.to, matrix, look.over(step.look)));
            }
        }
    }
}

/// The shape representations that nothing holds, for a file that has geometry but no product for it.
fn loose_shapes(graph: &Graph) -> Vec<u32> {
    let (mut found, mut seen) = (graph.records_of(entity!(shape_representation)), FxHashSet::default());
    found.retain(|&record| {
        let representation = graph.at(record);
        let is_held = representation
            .user(attr!(representation_map.mapped_representation))
            .or(representation.user(contents::USED))
            .is_some();
        let is_new = !is_held && !seen.contains(&record);
        if is_new {
            seen.extend(Contents::of_representation(&representation).representations);
        }
        is_new
    });
    found
}

/// `root` is a product, a version or a definition. Without one, it is all top definitions.
pub(crate) fn scene(
    graph: &Graph,
    assembly: &Hierarchy,
    root: Option<u64>,
    is_in_set: bool,
    label: &dyn Fn(&Instance) -> String,
) -> Scene {
    let mut roots = if root.is_none() { assembly.roots.clone() } else { Vec::new() };
    if let Some(root) = root.and_then(|id| graph.find(id)) {
        for version in product::versions(&root).chain([root.clone()]) {
            roots.extend(product::definitions(&version).map(|it| it.record));
        }
        roots.extend(Some(root.record).filter(|_| root.is_a(DEFINITIONS)));
    }
    let mut walk = Walk { is_in_set, ..Walk::new(graph, assembly, label) };
    if root.is_none() {
        let free =
            Vec::from_iter(roots.iter().copied().filter(|&root| !contents::is_mapped_elsewhere(&graph.at(root))));
        if roots.is_empty() {
            roots = loose_shapes(graph);
        } else if !free.is_empty() {
            roots = free;
        }
    }
    let mut shown = Vec::new();
    for root in roots {
        let before = walk.count();
        walk.descend(root);
        shown.extend(Some(root).filter(|_| walk.count() > before));
        if walk.is_full {
            break;
        }
    }
    if let [root] = shown[..] {
        let node = walk.node(root);
        walk.scene.stated = stated::of(&graph.at(root), node.bodies.len() == 1 && node.steps.is_empty());
    }
    walk.scene
}
