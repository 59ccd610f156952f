/**
 * The plot of docs/plot-json.md, as types. The exporter supplies missing wording, each object's
 * `mention`, each riddle's `reveals`, and the checker's `reasoning`.
 */

/**
 * @typedef {object} Fact
 * @property {string} subject
 * @property {string} predicate
 * @property {string} object
 * @property {string} text
 * @property {string} about
 * @property {string} [name]
 * @property {string} [topic]
 * @property {string} [value]
 * @property {number} [correction]
 */

/** @typedef {{ fact: number, via?: number, who?: number }} Clue */

/**
 * @typedef {object} Claim
 * @property {string} suspect
 * @property {boolean} true
 * @property {string} text
 * @property {number} [fact]
 * @property {number[]} [needs]
 * @property {Clue} [clue]
 */

/**
 * @typedef {object} Evidence
 * @property {string} clears
 * @property {number} fact
 * @property {string} text
 * @property {string} [found_in]
 * @property {Clue} [clue]
 * @property {number[]} [needs]
 * @property {number[]} [contrast]
 */

/**
 * @typedef {object} Riddle
 * @property {string} text
 * @property {string} answer
 * @property {string[]} choices
 * @property {string[]} reveals
 * @property {string} solved
 * @property {string} failed
 * @property {Clue[]} [clues]
 * @property {number[]} [needs]
 * @property {number[]} [contrast]
 */

/**
 * @typedef {object} ReasoningStep
 * @property {"riddle" | "evidence" | "lie"} kind
 * @property {string} [object]
 * @property {number} index
 * @property {number[]} facts
 * @property {string[]} hints
 * @property {string} text
 */

/**
 * @typedef {{ name: string, iri?: string, description?: string, picture?: string }} Character
 * @typedef {{ limit: number, travel: number, visit: number, mistake: number }} Clock
 */

/**
 * @typedef {object} Dialogue
 * @property {string} line
 * @property {string} [ask]
 * @property {Dialogue[]} [choices]
 * @property {string[]} [reveals]
 * @property {number[]} [tells]
 * @property {number} [riddle]
 */

/**
 * One of a plot's `objects`.
 * @typedef {object} Thing
 * @property {string} id
 * @property {"city" | "building" | "person" | "item"} type
 * @property {string} name
 * @property {string} mention the name inside a sentence: "the archive"
 * @property {string} [iri]
 * @property {string} [in]
 * @property {string[]} [reveals]
 * @property {number[]} [tells]
 * @property {Riddle[]} [riddles]
 * @property {string} [locked_by]
 * @property {string} [lock]
 * @property {string} [description]
 * @property {string} [picture]
 * @property {boolean} [visiting]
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
 * @property {{ win: string, lose: string, late?: string }} ending
 * @property {string} notice
 * @property {Credit[]} [credits]
 * @property {number} [minutes]
 * @property {Clock} [clock]
 * @property {boolean} [violent_death]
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
 * @property {ReasoningStep[]} [reasoning]
 * @property {string[]} start
 * @property {Thing[]} objects
 */
