// What R/explorer-data.R gives the page. Units and members count from 0, and `rows` from 1.

/**
 * @typedef {object} Key
 * @property {string} title
 * @property {string[]} colours
 * @property {string} missing The colour of a unit without a value.
 * @property {string[]} labels Of the levels, or of the ticks.
 * @property {number[] | null} places Where the ticks stand, from 0 to 1; null for levels.
 */

/**
 * @typedef {object} Colouring
 * @property {string} name
 * @property {boolean} is_column
 * @property {Key} key
 * @property {string[]} fills
 * @property {string[]} inks The colour of text on each fill.
 * @property {number[]} index Each unit's fill.
 * @property {(string | null)[]} values Each unit's value, as text.
 */

/** @typedef {Colouring & {outlines: number[]}} Grouping Segments have four numbers each. */

/**
 * @typedef {object} Units
 * @property {number} width Of a cell, in the coordinates of `x` and `y`.
 * @property {number[]} x
 * @property {number[]} y
 * @property {boolean} is_graph
 * @property {number[][]} corners
 * @property {number[]} edges
 * @property {string[]} labels
 * @property {number[]} sizes Total weights.
 * @property {number[]} counts Observations.
 * @property {number[]} listed Those of them that are among the members.
 * @property {string[][]} traits
 */

/**
 * A column has `numbers`, as doubles in base 64, or `codes` into its `levels`, -1 being missing.
 * @typedef {{name: string, numbers?: string, levels?: string[], codes?: number[]}} Column
 */

/**
 * @typedef {object} MapData
 * @property {string} title
 * @property {string} about
 * @property {string[]} notes
 * @property {Units} units
 * @property {{rows: number[], labels: string[], distances: string, columns: Column[]}} members
 *   By unit, and nearest first. Distances are floats in base 64.
 * @property {Colouring[]} colourings
 * @property {{start: number, shown: boolean, stops: Grouping[]}} groupings
 * @property {{key: Key, inks: string[], places: string} | null} shading
 */

/**
 * What the reader has chosen.
 * @typedef {object} State
 * @property {number} colouring Among the colourings, or -1 for the groups.
 * @property {number} stop Among the groupings.
 * @property {boolean} outlined
 * @property {number | null} open The unit that the panel shows.
 * @property {boolean} shaded Whether colours show the dissimilarity to that unit.
 * @property {Set<number>} selected
 * @property {string} query
 * @property {number[]} matches Members that the query finds.
 */

/** @typedef {(change: Partial<State>) => void} Update */

export {};
