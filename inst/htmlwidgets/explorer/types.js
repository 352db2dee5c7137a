// What R/explorer-data.R gives the page. Units and members count from 0, and `rows` from 1.

/** @typedef {{size: number, bytes: string}} Codes Whole numbers of `size` bytes each, in base 64. */

/**
 * Doubles in base 64. With `codes`, those are the distinct values, which the codes point to.
 * @typedef {{values: string, codes: Codes | null}} Numbers
 */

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
 * @property {{column: number, key: Key, fills: string[], limits: string | null} | null} [points] Of
 *   a column: the key while points are shown, and the fill of each level. For numbers, the fills run
 *   between the limits, two doubles in base 64.
 */

/**
 * Segments have four numbers each. A badge has a group's full name, and a unit well inside it.
 * @typedef {Colouring & {outlines: number[], badges: {group: string, name: string, unit: number}[]}} Grouping
 */

/** @typedef {{width: number, height: number, pixels: string}} Raster RGBA, in base 64. */

/** @typedef {{title: string, labels: string[], colours: string[], notes: string[]}} Section Of a key. */

/**
 * @typedef {object} GlyphsData
 * @property {string[]} colours Of each style.
 * @property {number[]} widths Of each style's lines, or 0 for filled shapes.
 * @property {string} shapes 16-bit: each one's unit, style, detail, and corners.
 * @property {string} points 16-bit: x and y, with the box from 200 to 1,200 and y running down.
 * @property {(Raster | null)[]} images
 */

/**
 * The glyphs of single members, in which the place among `members` counts as the unit.
 * @typedef {object} PortraitsData
 * @property {Codes} members
 * @property {GlyphsData} glyphs
 * @property {"over" | "rows" | "columns" | "grid"} arrangement How several are shown together.
 * @property {Section[]} sections
 */

/**
 * The words of the listed members, one member after another.
 * @typedef {object} TermsData
 * @property {string[]} names
 * @property {boolean} by_difference Whether that ranks notable words, and not the test value.
 * @property {Codes} lengths How many words each member has.
 * @property {Codes} words
 * @property {Numbers} values
 */

/**
 * @typedef {object} Picture
 * @property {string | null} name Of its layer.
 * @property {number[]} box Its width and height, in a cell of width 1.
 * @property {number[]} details The cell widths, in pixels, at which more is shown.
 * @property {GlyphsData} glyphs Of the units.
 * @property {number} most_members That a unit's glyph shows.
 * @property {Section[][]} sections Of its key, at each detail.
 * @property {string[][] | null} words What marks each unit, most first.
 * @property {TermsData | null} terms
 * @property {PortraitsData | null} portraits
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
 * @property {boolean} are_named Whether labels are more than row numbers.
 */

/**
 * For the listed members, a column has `numbers`, or `codes` into its `levels` from 1, with 0 for
 * a missing value.
 * Dates and times are seconds, as the clock showed them.
 * @typedef {object} ColumnData
 * @property {string} name
 * @property {"numbers" | "dates" | "times" | "text"} kind
 * @property {string | null} unit Of a duration.
 * @property {boolean} describes Whether it can set a selection apart.
 * @property {string | null} unlisted Doubles in base 64: see unlisted_sums() in R.
 * @property {boolean} has_missing
 * @property {number[]} [ends] The least and the greatest finite number of all members.
 * @property {Numbers} [numbers]
 * @property {string[]} [levels]
 * @property {Codes} [codes]
 */

/**
 * Every observation, by unit and nearest first.
 * @typedef {object} MembersData
 * @property {Codes} rows
 * @property {string[] | null} labels Null where they are the rows.
 * @property {string} distances Floats in base 64.
 * @property {string} positions 16-bit: x and y from the unit's centre, where 32,767 is a cell's width.
 * @property {Numbers | null} weights
 * @property {boolean} repeats
 * @property {Codes | null} listed The members that have columns and words, or null for all.
 * @property {ColumnData[]} columns
 */

/**
 * @typedef {object} MapData
 * @property {string} title
 * @property {string} about
 * @property {string[]} notes
 * @property {Units} units
 * @property {MembersData} members
 * @property {Colouring[]} colourings
 * @property {number} first_colouring
 * @property {Picture[]} pictures One for each layer.
 * @property {boolean} is_drawn Whether they are shown at first.
 * @property {{start: number, shown: boolean, stops: Grouping[]}} groupings
 * @property {{key: Key, inks: string[], places: string} | null} shading
 */

/**
 * The ends are as they were typed. Text with many levels is searched for what `low` has.
 * @typedef {{column: number, low: string, high: string, levels: number[], missing: boolean}} Filter
 */

/**
 * A selection, counted from 1, with the number of observations that the page could not test.
 * @typedef {{units: number[], observations: number[], untested: number}} Report
 */

/**
 * @typedef {object} Options
 * @property {boolean} [standsAlone] Whether the explorer is the whole page, and owns its address.
 * @property {(selection: Report) => void} [report] Hears of each selection.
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
 * @property {number} layer Among the pictures.
 * @property {boolean} dotted Whether cells show points, once they have the room.
 */

/** @typedef {(change: Partial<State>) => void} Update */

export {};
