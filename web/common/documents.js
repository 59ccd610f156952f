/** The documents of docs/json.md, as types. */

/**
 * @typedef {{ name: string, url?: string, licence?: string }} Credit
 * @typedef {{ iri: string, label?: string, short_label?: string, kind?: string, article?: string, hidden?: string }} PathNode
 */

/**
 * @typedef {object} PathLink
 * @property {string} predicate
 * @property {boolean} forward
 * @property {string} [relation]
 * @property {string} [label]
 * @property {string} [phrase]
 * @property {number} [correction]
 */

/**
 * A closest route has `cost`, and an unusual one the scores and the counts.
 * @typedef {object} Route
 * @property {number} [cost]
 * @property {number} [score]
 * @property {number} [node_uniqueness]
 * @property {number} [link_uniqueness]
 * @property {number[]} [node_counts]
 * @property {number[]} [link_counts]
 * @property {PathNode[]} nodes
 * @property {PathLink[]} links
 */

/**
 * What an answer rests on.
 * @typedef {object} Provenance
 * @property {boolean} [complete]
 * @property {PathNode[]} [incomplete_nodes]
 * @property {number} [incomplete_count]
 * @property {string} [data_date]
 * @property {string} [data_origin]
 * @property {Credit[]} [credits]
 */

/**
 * @typedef {object} Rankings
 * @property {PathNode} from
 * @property {PathNode} to
 * @property {PathNode} [via]
 * @property {number} max_edges
 * @property {number} [closest_max_edges]
 * @property {boolean} [closest_exact]
 * @property {boolean} [shortest]
 * @property {number} [path_count]
 * @property {boolean} [exact]
 * @property {number} [best_node_uniqueness]
 * @property {number} [best_link_uniqueness]
 * @property {Route[]} [closest]
 * @property {Route[]} paths
 * @property {Route} [expanded]
 * @typedef {Rankings & Provenance} PathResult
 */

/**
 * @typedef {object} NetworkLink
 * @property {string} from
 * @property {string} to
 * @property {string} predicate
 * @property {string} [relation]
 * @property {string} [label]
 * @property {string} [phrase]
 * @property {string} [reverse_phrase]
 * @property {number} [correction]
 */

/**
 * @typedef {object} NetworkParts
 * @property {string} [title]
 * @property {(PathNode & { given?: boolean })[]} nodes
 * @property {NetworkLink[]} links
 * @property {string[]} [unjoined]
 * @property {number} [left_out]
 * @typedef {NetworkParts & Provenance} Network
 */
