// Each released method of an open file, with arguments under which it has something to say.

/** `ids` are the instances to ask about. Each entry is a method's name and its arguments. */
export const releasedCalls = (ids) => [
  ["summary"],
  ["types", { subtypes: true, limit: 5 }],
  ["instances", { type: "PRODUCT", limit: 5 }],
  ["assignments"],
  ["assignmentPage", { limit: 2 }],
  ["roles"],
  ["relations"],
  ["relationPage", { limit: 2 }],
  ["products"],
  ["findProducts", "88-2041"],
  ["tree", "assembly"],
  ["tree", "containment"],
  ["billOfMaterials"],
  ["search", "88-2041"],
  ["search", "a", { limit: 5 }],
  ["source", { limit: 20 }],
  ["sourceRow", { line: 2 }],
  ["check"],
  ["problems"],
  ["report"],
  ["assignments", { withDates: true }],
  ["externalFiles"],
  ["measure"],
  ["savedViews"],
  ["occurrences", 34],
  ...ids.flatMap((id) => [
    ...["instance", "referrers", "references", "owners", "about", "productRecord", "locate"].map((name) => [name, id]),
    ["pathTo", id, { list: "products" }],
  ]),
];

/** The same for a set. `place` is a product in it, and `node` a node of its assembly that has a `branch`. */
export const releasedSetCalls = (place, node) => [
  ...["files", "missing", "faults", "billOfMaterials", "products", "measure"].map((name) => [name]),
  ...["assignments", "assignmentPage", "roles", "delivery", "check"].map((name) => [name]),
  ["follow", place],
  ["tree", "assembly", { parent: node.id }],
  ["node", place],
  ["occurrences", node.branch],
  ["findProducts", "88-2041"],
  ["productRecords", place],
  ["pathTo", place, { list: "assembly" }],
  ["search", "valve"],
];
