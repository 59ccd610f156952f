/** The documents of docs/json.md, as types. */

/**
 * @typedef {{ name: string, url?: string, licence?: string }} Credit
 * @typedef {{ iri: string, label?: string, kind?: string, article?: string }} PathNode
 * @typedef {{ predicate: string, label?: string, forward: boolean, phrase?: string }} PathLink
 */

/**
 * @typedef {object} Route
 * @property {number} score
 * @property {number} node_uniqueness
 * @property {number} link_uniqueness
 * @property {PathNode[]} nodes
 * @property {PathLink[]} links
 */

/**
 * @typedef {object} PathResult
 * @property {PathNode} from
 * @property {PathNode} to
 * @property {number} max_edges
 * @property {number} path_count
 * @property {boolean} exact
 * @property {boolean} complete
 * @property {PathNode[]} [incomplete_nodes]
 * @property {number} [incomplete_count]
 * @property {number} [best_node_uniqueness]
 * @property {number} [best_link_uniqueness]
 * @property {Route[]} paths
 * @property {Route} [expanded]
 * @property {Credit[]} [credits]
 */
