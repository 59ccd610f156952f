// Small documents that have only the fields that every producer must write.

export const iri = (name) => `http://example.org/${name}`;

const fact = (who, town) => ({
  subject: iri(who),
  predicate: iri("birthPlace"),
  object: iri(town),
  text: `${who} was born in ${town}.`,
});

const WORLD = {
  format: "cluegraph-plot",
  version: 1,
  seed: 1,
  paths: [],
  facts: [fact("Ann", "Ulm"), fact("Bo", "Bern"), fact("Cy", "Oslo")],
  start: ["c1", "b1", "p1"],
  objects: [
    { id: "c1", type: "city", name: "Ulm", iri: iri("Ulm"), lat: 48.4, lon: 9.98 },
    { id: "c2", type: "city", name: "Nowhere" },
    { id: "b1", type: "building", name: "Inn", in: "c1", reveals: ["i1"] },
    { id: "b2", type: "building", name: "Vault", in: "c2", locked_by: "i1", reveals: ["p3"] },
    { id: "i1", type: "item", name: "Crowbar", in: "b1" },
    {
      id: "p1",
      type: "person",
      name: "Ann",
      iri: iri("Ann"),
      in: "b1",
      reveals: ["c2", "b2", "p2"],
      tells: [0, 1],
    },
    { id: "p2", type: "person", name: "Bo", iri: iri("Bo"), in: "b1", tells: [1] },
    { id: "p3", type: "person", name: "Cy", iri: iri("Cy"), in: "b2", tells: [2] },
  ],
};

const CRIME = {
  ...WORLD,
  victim: iri("Vic"),
  suspects: ["Ann", "Bo", "Cy"].map(iri),
  culprit: iri("Bo"),
};

const claim = (who, town, truth) => ({
  suspect: iri(who),
  predicate: iri("birthPlace"),
  object: iri(town),
  true: truth,
});

export const BARE_PLOTS = {
  adventure: { ...WORLD, kind: "adventure", from: iri("Ann"), to: iri("Cy") },
  mystery: {
    ...CRIME,
    kind: "mystery",
    evidence: [
      { clears: iri("Ann"), fact: 0 },
      { clears: iri("Cy"), fact: 2 },
    ],
  },
  agent: {
    ...CRIME,
    kind: "agent",
    claims: [claim("Ann", "Ulm", true), claim("Bo", "Oslo", false), claim("Cy", "Oslo", true)],
  },
};

const node = (name) => ({ iri: iri(name), label: name, kind: "person" });

/** A path result with a route through each list of names. */
export function barePaths(...routes) {
  const paths = routes.map((names) => ({
    score: 2,
    node_uniqueness: 0.5,
    link_uniqueness: 0.5,
    nodes: ["Ann", ...names, "Cy"].map(node),
    links: [...names, "Cy"].map(() => ({ predicate: iri("knows"), label: "knows", forward: true })),
  }));
  const counts = { max_edges: 4, path_count: paths.length, exact: true, complete: true };
  return {
    format: "cluegraph-paths",
    version: 1,
    from: node("Ann"),
    to: node("Cy"),
    ...counts,
    paths,
  };
}
