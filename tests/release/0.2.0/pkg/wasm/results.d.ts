export type Summary = {
  schemas: Array<string>;
  protocol: Protocol;
  header: Header;
  encoding: string;
  encodingSource: EncodingSource;
  archive: Archive | null;
  byteLength: number;
  lineCount: number;
  instanceCount: number;
  referenceCount: number;
  productCount: number;
  assignmentCounts: Array<KindCount<AssignmentKind>>;
  relationCounts: Array<KindCount<RelationKind>>;
  units: Array<string>;
  sections: Array<string | null>;
  anchors: Array<Anchor>;
  externalReferences: Array<ExternalReference>;
  signatureCount: number;
};

export type Header = {
  description: Array<string>;
  implementationLevel: string | null;
  name: string | null;
  timeStamp: string | null;
  authors: Array<string>;
  organizations: Array<string>;
  preprocessorVersion: string | null;
  originatingSystem: string | null;
  authorization: string | null;
};

export type Protocol = {
  name: string | null;
  title: string | null;
  form: Form;
  source: ProtocolSource;
};

export type ProtocolSource = "named" | "similar" | "guessed" | "supplied";

export type Form = "mim" | "arm" | "ifc";

export type EncodingSource = "ascii" | "certain" | "guessed" | "chosen";

export type Archive = {
  format: ArchiveFormat;
  member: string | null;
  members: Array<string>;
};

export type ArchiveFormat = "gzip" | "zip";

export type Anchor = {
  name: string;
  value: string;
};

export type ExternalReference = {
  id: number;
  address: string;
};

export type KindCount<K> = {
  kind: K;
  count: number;
};

export type Page<T> = {
  total: number;
  items: Array<T>;
};

export type Ref = {
  id: number;
  type: string | null;
  label: string;
};

export type Item = {
  id: number | null;
  type: string | null;
  label: string;
};

export type Instance = {
  id: number;
  types: Array<string>;
  supertypes: Array<string>;
  label: string;
  line: number;
  column: number;
  attributes: Array<Attribute>;
  referenceCount: number;
  referrerCount: number;
  product: number | null;
  diagnostics: Array<Diagnostic>;
};

export type Attribute = {
  name: string | null;
  declaredBy: string | null;
  value: Value;
};

export type Value =
  | { kind: "string"; value: string }
  | { kind: "integer"; value: number; text: string }
  | { kind: "real"; value: number; text: string }
  | { kind: "enumeration"; value: string }
  | { kind: "binary"; value: string }
  | ({ kind: "reference" } & Ref)
  | { kind: "list"; items: Array<Value>; total: number }
  | { kind: "typed"; type: string; value: Value }
  | { kind: "external"; text: string }
  | { kind: "unset" }
  | { kind: "derived" }
  | { kind: "damaged"; text: string };

export type Neighbour = {
  attribute: string | null;
  referenceCount: number;
  referrerCount: number;
  id: number;
  type: string | null;
  label: string;
};

export type TypeCount = {
  name: string;
  count: number;
  countWithSubtypes: number;
};

export type InstanceTable = {
  columns: Array<string>;
  total: number;
  items: Array<InstanceRow>;
};

export type InstanceRow = {
  cells: Array<Value | null>;
  id: number;
  type: string | null;
  label: string;
};

export type Assignment = {
  id: number;
  role: string | null;
  value: string | null;
  items: Array<Item>;
  itemCount: number;
  sources: Array<number>;
} & (
  | { kind: "date"; precision: Precision | null; suspect: boolean; likely: string | null }
  | { kind: "certification"; description: string | null; certificationKind: string | null }
  | { kind: "alias"; scopes: Array<Ref>; description: string | null }
  | { kind: "identification"; description: string | null }
  | { kind: "external-identification"; source: string | null; description: string | null }
  | ({ kind: "state-definition" } & StateDetail)
  | ({ kind: "state-observed" } & StateDetail)
  | ({ kind: "state-predicted" } & StateDetail)
  | { kind: "approval"; purpose: string | null; approvers: Array<Approver>; dates: Array<ApprovalDate> }
  | { kind: "security"; name: string | null; purpose: string | null }
  | { kind: "organization"; identifier: string | null }
  | { kind: "person"; organization: string | null; position: string | null }
  | { kind: "classification"; identifier: string | null; source: string | null }
  | { kind: "attribute-classification"; attribute: string | null }
  | { kind: "language"; attribute: string | null; language: string | null; country: string | null }
  | { kind: "translation"; attribute: string | null; language: string | null }
  | {
      kind: "property";
      description: string | null;
      identifier: string | null;
      generalProperty: Ref | null;
      number: number | null;
      unit: string | null;
      values: Array<PropertyValue>;
      validation: boolean;
    }
  | { kind: "condition"; description: string | null; parameters: Array<Parameter> }
  | { kind: "condition-evaluation"; result: string | null; condition: Ref | null; parameters: Array<Parameter> }
  | { kind: "document"; document: Ref | null; documentKind: string | null; files: Array<string> }
  | { kind: "name" }
  | { kind: "contract"; contractKind: string | null; purpose: string | null }
  | {
      kind: "work-request";
      identifier: string | null;
      version: string | null;
      purpose: string | null;
      description: string | null;
      statuses: Array<string>;
    }
  | {
      kind: "work-order";
      description: string | null;
      analysis: string | null;
      comment: string | null;
      activity: string | null;
      method: string | null;
      statuses: Array<string>;
      requests: Array<Ref>;
    }
  | {
      kind: "activity";
      identifier: string | null;
      description: string | null;
      method: string | null;
      statuses: Array<string>;
    }
  | {
      kind: "effectivity";
      identifier: string | null;
      name: string | null;
      description: string | null;
      start: string | null;
      end: string | null;
      lot: string | null;
      lotSize: string | null;
      individuals: Array<Ref>;
      configuration: Ref | null;
    }
  | {
      kind: "project";
      identifier: string | null;
      description: string | null;
      organizations: Array<Ref>;
      plannedStart: string | null;
      plannedEnd: string | null;
      actualStart: string | null;
      actualEnd: string | null;
    }
  | { kind: "other"; entity: string; assigned: Ref | null }
  | {
      kind: "dimension";
      number: number | null;
      unit: string | null;
      decimals: number | null;
      lower: number | null;
      upper: number | null;
      lowerLimit: number | null;
      upperLimit: number | null;
      fit: string | null;
      basic: boolean;
      reference: boolean;
      modifiers: Array<string>;
      notes: Array<string>;
      part: Ref | null;
      geometry: Array<number>;
      faceCount: number;
      annotations: Array<number>;
    }
  | {
      kind: "tolerance";
      characteristic: string | null;
      number: number | null;
      unit: string | null;
      zone: string | null;
      modifiers: Array<string>;
      projectedLength: number | null;
      displacement: number | null;
      maximum: number | null;
      perUnit: string | null;
      compartment: string;
      datums: Array<string>;
      datumIds: Array<number>;
      extent: string | null;
      upperFrame: number | null;
      notes: Array<string>;
      part: Ref | null;
      geometry: Array<number>;
      faceCount: number;
      annotations: Array<number>;
    }
  | { kind: "datum"; part: Ref | null; geometry: Array<number>; faceCount: number; annotations: Array<number> }
  | {
      kind: "datum-target";
      datumId: number | null;
      shape: string | null;
      size: string | null;
      diameter: number | null;
      length: number | null;
      width: number | null;
      unit: string | null;
      movable: boolean;
      part: Ref | null;
      geometry: Array<number>;
      faceCount: number;
      annotations: Array<number>;
    }
  | {
      kind: "hole";
      sizes: Array<HoleSize>;
      through: boolean;
      notes: Array<string>;
      part: Ref | null;
      geometry: Array<number>;
      faceCount: number;
      annotations: Array<number>;
    }
);

export type AssignmentKind =
  | "date"
  | "certification"
  | "alias"
  | "identification"
  | "external-identification"
  | "state-definition"
  | "state-observed"
  | "state-predicted"
  | "approval"
  | "security"
  | "organization"
  | "person"
  | "classification"
  | "attribute-classification"
  | "language"
  | "translation"
  | "property"
  | "condition"
  | "condition-evaluation"
  | "document"
  | "name"
  | "contract"
  | "work-request"
  | "work-order"
  | "activity"
  | "effectivity"
  | "project"
  | "other"
  | "dimension"
  | "tolerance"
  | "datum"
  | "datum-target"
  | "hole";

export type AssignmentOrder = "id" | "kind" | "role" | "value" | "item" | "date";

export type RoleCount = {
  role: string;
  count: number;
};

export type Precision = "year" | "month" | "week" | "day" | "hour" | "minute" | "second";

export type StateDetail = {
  state: Ref | null;
  description: string | null;
  date: string | null;
};

export type Approver = {
  id: number;
  person: string | null;
  organization: string | null;
  role: string | null;
  date: string | null;
};

export type ApprovalDate = {
  id: number;
  role: string | null;
  value: string | null;
  suspect: boolean;
  likely: string | null;
};

export type Parameter = {
  id: number;
  name: string | null;
  description: string | null;
  items: Array<Ref>;
  conditionParameter: number | null;
};

export type PropertyValue = {
  id: number;
  name: string | null;
  text: string | null;
  number: number | null;
  unit: string | null;
};

export type Relation = {
  id: number;
  kind: RelationKind;
  name: string | null;
  description: string | null;
  from: Array<Ref>;
  to: Array<Ref>;
  designator: string | null;
};

export type RelationKind =
  | "containment"
  | "assembly-usage"
  | "made-from"
  | "design-to-individual"
  | "planned-to-realized"
  | "version-relationship"
  | "definition-relationship"
  | "state-transition"
  | "state-sequence"
  | "state-cause-effect"
  | "state-and-cause-effect"
  | "state-or-cause-effect"
  | "state-xor-cause-effect"
  | "state-symptom"
  | "state-composition"
  | "state-subset"
  | "state-proper-subset"
  | "state-complement"
  | "state-predicted-to-observed"
  | "state-relationship"
  | "state-assertion"
  | "state-assessment"
  | "state-ascription"
  | "defined-state"
  | "condition-relationship"
  | "approval-relationship"
  | "contract-relationship"
  | "work-relationship"
  | "effectivity-relationship"
  | "project-relationship"
  | "substitute";

export type HoleSize = {
  name: string;
  text: string;
  number: number | null;
  unit: string | null;
  lower: number | null;
  upper: number | null;
  fit: string | null;
};

export type Product = {
  id: number;
  label: string;
  identifier: string | null;
  name: string | null;
  description: string | null;
  categories: Array<string>;
  individual: boolean;
  designs: Array<Ref>;
  versions: Array<Version>;
};

export type Version = {
  id: number;
  revision: string | null;
  description: string | null;
  source: string | null;
  stage: string | null;
  definitions: Array<Definition>;
};

export type Definition = {
  id: number;
  identifier: string | null;
  name: string | null;
  description: string | null;
  context: string | null;
  lifeCycleStage: string | null;
  documents: Array<Ref>;
  externalFile: string | null;
};

export type ProductRecord = {
  product: Product;
  facts: Array<Fact>;
  links: Array<Link>;
  truncated: boolean;
  geometry: Array<Geometry>;
};

export type About = {
  assignment: Assignment | null;
  relation: Relation | null;
  facts: Array<Fact>;
  links: Array<Link>;
  truncated: boolean;
};

export type Fact = {
  assignment: Assignment;
  on: Array<Ref>;
  facts: Array<Fact>;
  links: Array<Link>;
};

export type Link = {
  relation: Relation;
  facts: Array<Fact>;
};

export type Tree = "assembly" | "containment";

export type TreeNode = {
  product: number | null;
  quantity: number | null;
  unit: string | null;
  links: Array<number>;
  childCount: number;
  partCount: number | null;
  cycle: boolean;
  marks: Array<Mark>;
  linkCount: number;
  occurrences: Array<Occurrence>;
  substitute: boolean;
  substituteFor: Ref | null;
  externalFile: string | null;
  id: number;
  type: string | null;
  label: string;
};

export type Mark = {
  id: number;
  kind: AssignmentKind;
  value: string | null;
};

export type MaterialsRow = {
  product: number | null;
  identifier: string | null;
  name: string | null;
  revision: string | null;
  quantity: number | null;
  unit: string | null;
  assembly: boolean;
  occurrences: Array<string>;
  substitutes: Array<Ref>;
  externalFile: string | null;
  id: number;
  type: string | null;
  label: string;
};

export type Occurrence = {
  id: number;
  name: string | null;
  designator: string | null;
};

export type Dating = {
  id: number;
  role: string | null;
  value: string;
};

export type Hit = {
  text: string | null;
  via: Ref | null;
  id: number;
  type: string | null;
  label: string;
};

export type SourceRow = {
  line: number;
  continued: boolean;
  instance: number | null;
  tokens: Array<SourceToken>;
  diagnostics: Array<Diagnostic>;
};

export type SourceToken = {
  kind: TokenKind;
  text: string;
  id: number | null;
};

export type TokenKind = "plain" | "id" | "keyword" | "string" | "enumeration" | "comment";

export type Diagnostic = {
  severity: Severity;
  code: DiagnosticCode;
  message: string;
  line: number;
  column: number;
  instance: number | null;
  cause: string;
  count: number;
  impact: string;
};

export type DiagnosticCode =
  | "syntax"
  | "truncated"
  | "too-deep"
  | "header"
  | "extra-text"
  | "encoding"
  | "archive"
  | "assumed-schema"
  | "duplicate-id"
  | "dangling-reference"
  | "invalid-date"
  | "suspect-date"
  | "containment-cycle"
  | "containment-item"
  | "assembly-cycle"
  | "multiple-roles"
  | "state-link"
  | "unknown-entity"
  | "abstract-entity"
  | "complex-instance"
  | "attribute-count"
  | "attribute-type"
  | "missing-value"
  | "aggregate-size";

export type Severity = "error" | "warning" | "note";

export type Problem = {
  severity: Severity;
  code: DiagnosticCode;
  cause: string;
  count: number;
  diagnostics: Array<Diagnostic>;
  impact: string;
};

export type Geometry = {
  definition: number;
  bodies: Array<Body>;
  bodyCount: number;
  faceCount: number;
  namedFaces: Array<NamedFace>;
  namedFaceCount: number;
  colours: Array<ColourUse>;
  layers: Array<Layer>;
  hiddenCount: number;
  lengthUnit: string | null;
  angleUnit: string | null;
  accuracy: string | null;
};

export type Body = {
  id: number;
  name: string | null;
  kind: BodyKind;
  faceCount: number;
  colour: string | null;
  layers: Array<string>;
  hidden: boolean;
};

export type BodyKind = "solid" | "surface" | "wireframe" | "mesh" | "constructed";

export type NamedFace = {
  id: number;
  name: string;
};

export type ColourUse = {
  colour: string;
  name: string | null;
  transparency: number | null;
  count: number;
};

export type Layer = {
  id: number;
  name: string;
  count: number;
  hidden: boolean;
};

export type Placement = {
  part: number;
  matrix: Array<number>;
  root: number | null;
  usages: Array<number>;
  overrides: Array<StyleOverride>;
};

export type StyleOverride = {
  id: number | null;
  style: ShapeStyle;
};

export type ShapeStyle = {
  colour: string | null;
  transparency: number;
  hidden: boolean;
};

export type ShapeDiagnostic = {
  severity: Severity;
  code: ShapeDiagnosticCode;
  id: number;
  message: string;
};

export type ShapeDiagnosticCode =
  | "unreadable"
  | "unsupported"
  | "bad-face"
  | "bad-edge"
  | "turned"
  | "open-solid"
  | "placement"
  | "external"
  | "no-unit"
  | "limit";

export type ShapeLocation = {
  definitions: Array<number>;
  usages: Array<number>;
  faces: Array<number>;
  edges: Array<number>;
  points: Array<ShapePoint>;
  truncated: boolean;
};

export type ShapePoint = {
  id: number;
  representation: number;
  definition: number | null;
  position: Array<number>;
};
