/** The documents of docs/json.md, as types. The exporter supplies a plot's missing wording. */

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

/**
 * @typedef {object} Fact
 * @property {string} subject
 * @property {string} predicate
 * @property {string} object
 * @property {string} text
 * @property {string} about
 * @property {string} [topic]
 * @property {string} [value]
 */

/**
 * @typedef {object} Claim
 * @property {string} suspect
 * @property {string} predicate
 * @property {string} object
 * @property {boolean} true
 * @property {string} text
 * @property {number} [fact]
 */

/**
 * @typedef {{ reveals?: string[], tells?: number[] }} Findings
 * @typedef {{ clears: string, fact: number, text: string, found_in?: string }} Evidence
 * @typedef {{ name: string, iri?: string, description?: string, picture?: string }} Character
 */

/**
 * @typedef {object} Dialogue
 * @property {string} line
 * @property {string} [ask]
 * @property {Dialogue[]} [choices]
 * @property {string[]} [reveals]
 * @property {number[]} [tells]
 */

/**
 * One of a plot's `objects`.
 * @typedef {object} Thing
 * @property {string} id
 * @property {"city" | "building" | "person" | "item"} type
 * @property {string} name
 * @property {string} [iri]
 * @property {string} [in]
 * @property {string[]} [reveals]
 * @property {number[]} [tells]
 * @property {string} [locked_by]
 * @property {string} [lock]
 * @property {string} [description]
 * @property {string} [picture]
 * @property {number} [lat]
 * @property {number} [lon]
 * @property {string} [item_type]
 * @property {string} [text]
 * @property {Dialogue} [dialogue]
 */

/**
 * @typedef {object} Plot
 * @property {"adventure" | "mystery" | "agent"} kind
 * @property {number} [seed]
 * @property {string} title
 * @property {string} intro
 * @property {string} goal
 * @property {{ win: string, lose: string }} ending
 * @property {string} notice
 * @property {Credit[]} [credits]
 * @property {string} [from]
 * @property {string} [to]
 * @property {string} [victim]
 * @property {string[]} [suspects]
 * @property {string} [culprit]
 * @property {Character[]} [cast]
 * @property {{ suspect: string, text: string }[]} [motives]
 * @property {Route[]} [paths]
 * @property {Fact[]} [facts]
 * @property {Evidence[]} [evidence]
 * @property {Claim[]} [claims]
 * @property {string[]} start
 * @property {Thing[]} objects
 */
