// What R/explorer-data.R gives the page. Units and members count from 0, and `rows` from 1.

/**
 * @typedef {object} Key
 * @property {string} title
 * @property {string[]} colours
 * @property {string} missing The colour of a unit without a value.
 * @property {string[]} labels Of the levels, or of the ticks.
 * @property {number[] | null} places Where the ticks stand, from 0 to 1; null for levels.
 * @property {string[]} notes
 */

/**
 * @typedef {object} Colouring
 * @property {string} name
 * @property {boolean} is_column
 * @property {Key | null} key
 * @property {string[]} fills
 * @property {string[]} inks The colour of text on each fill.
 * @property {number[]} index Each unit's fill.
 * @property {(string | null)[]} values Each unit's value, as text.
 * @property {{key: Key, fills: string[], index: string} | null} [points] Of a column: the key while
 *   points are shown, and each member's fill, as bytes in base 64.
 */

/**
 * Segments have four numbers each. A badge has a group's full name, and a unit well inside it.
 * @typedef {Colouring & {outlines: number[], badges: {group: string, name: string, unit: number}[]}} Grouping
 */

/** @typedef {{width: number, height: number, pixels: string}} Raster RGBA, in base 64. */

/**
 * @typedef {object} Picture
 * @property {boolean} shown At first.
 * @property {number[]} box Its width and height, in a cell of width 1.
 * @property {number[]} details The cell widths, in pixels, at which more is shown.
 * @property {string[]} colours Of each style.
 * @property {number[]} widths Of each style's lines, or 0 for filled shapes.
 * @property {string} shapes 16-bit: each one's unit, style, detail, and corners.
 * @property {string} points 16-bit: x and y, with the box from 200 to 1,200 and y running down.
 * @property {(Raster | null)[]} images
 * @property {{labels: string[], excess: number[]}[] | null} words What marks each unit, most first.
 * @property {{title: string, labels: string[], colours: string[], notes: string[]}[][]} sections
 *   Of its key, at each detail.
 */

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
 * @property {boolean} are_named Whether labels are more than row numbers.
 */

/**
 * A column has `numbers`, as doubles in base 64, or `codes` into its `levels`, -1 being missing.
 * Dates and times are seconds, as the clock showed them.
 * @typedef {object} ColumnData
 * @property {string} name
 * @property {"numbers" | "dates" | "times" | "text"} kind
 * @property {string | null} unit Of a duration.
 * @property {boolean} describes Whether it can set a selection apart.
 * @property {string | null} unlisted Doubles in base 64: see unlisted_sums() in R.
 * @property {string} [numbers]
 * @property {string[]} [levels]
 * @property {number[]} [codes]
 */

/**
 * @typedef {object} MapData
 * @property {string} title
 * @property {string} about
 * @property {string[]} notes
 * @property {Units} units
 * @property {{rows: number[], labels: string[], distances: string, positions: string, columns: ColumnData[], weights: string | null, repeats: boolean}} members
 *   By unit, and nearest first. Distances are floats in base 64, and weights doubles. Positions are
 *   16-bit: x and y from the unit's centre, where 32,767 is a cell's width.
 * @property {Colouring[]} colourings
 * @property {number} first_colouring
 * @property {Picture | null} picture
 * @property {{start: number, shown: boolean, stops: Grouping[]}} groupings
 * @property {{key: Key, inks: string[], places: string} | null} shading
 */

/**
 * The ends are as they were typed. Text with many levels is searched for what `low` has.
 * @typedef {{column: number, low: string, high: string, levels: number[]}} Filter
 */

/**
 * @typedef {object} Options
 * @property {boolean} [standsAlone] Whether the explorer is the whole page, and owns its address.
 * @property {(units: number[], rows: number[]) => void} [report] Hears of each selection, from 1.
 */

/**
 * What the reader has chosen.
 * @typedef {object} State
 * @property {number} colouring Among the colourings, or -1 for the groups.
 * @property {number} stop Among the groupings.
 * @property {boolean} outlined
 * @property {number | null} open The unit that the panel shows.
 * @property {boolean} shaded Whether colours show the dissimilarity to that unit.
 * @property {Set<number>} selected Units.
 * @property {Set<number>} picked Members that are selected as points, beside those units.
 * @property {string} query
 * @property {Filter[]} filters
 * @property {boolean} drawn Whether cells show pictures, and not labels.
 * @property {boolean} dotted Whether cells show points, once they have the room.
 */

/** @typedef {(change: Partial<State>) => void} Update */

export {};
