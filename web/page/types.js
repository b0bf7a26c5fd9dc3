// The shapes of what `src/studio` takes and gives.

/** @typedef {number[]} Dots The eight rows of a cell, with the left dot in bit 4. */
/** @typedef {{ text?: string, base64?: string }} Content */
/** @typedef {{ version: number, project: string, files: Record<string, Content> }} Project The document. */
/** @typedef {{ edit: string, [member: string]: unknown }} Edit */
/** @typedef {{ screen: string, locale: string, glyph: string, values: Record<string, string>, ticks: number }} State */

/**
 * @typedef {object} Problem
 * @property {string} severity
 * @property {string} code
 * @property {string} message
 * @property {string | null} help
 * @property {string} place
 * @property {[number, number][]} cells
 * @property {{ label: string, edit: Edit }[]} fixes
 */

/** @typedef {{ text: string, column: number, width: number }} Span */
/** @typedef {{ text: string, source: string, spans: Span[] | null }} Row */
/** @typedef {{ label: string, markup: string, frames: Dots[] }} Glyph */
/** @typedef {{ label: string, name: string | null, source: string, markup: string, dots: Dots }} Found */

/**
 * @typedef {object} Value
 * @property {string} name
 * @property {string} kind
 * @property {number} max
 * @property {number} decimals
 * @property {boolean} moves
 * @property {string | null} list
 * @property {string[]} choices
 */

/**
 * @typedef {object} Display
 * @property {string} size
 * @property {string} rom
 * @property {string} module
 * @property {string[]} screens
 * @property {string[]} locales
 * @property {Row[]} rows
 * @property {Dots[][]} cells
 * @property {({ label: string, dots?: Dots } | null)[][]} slots For each controller.
 * @property {number | null} worstSlots
 * @property {Value[]} values
 * @property {Glyph[]} glyphs
 */

/** @typedef {{ problems: Problem[], display?: Display }} View It has no display if the files cannot be read. */

/**
 * @typedef {object} Module
 * @property {string} id
 * @property {string} about
 * @property {[number, number]} dot In mm, as are the pitches.
 * @property {[number, number]} dotPitch
 * @property {[number, number]} cellPitch
 * @property {[string, string, string]} colours Glass, unlit dots and lit dots.
 */

/**
 * @typedef {object} Catalogue
 * @property {{ id: string, about: string }[]} roms
 * @property {string[]} sizes
 * @property {Module[]} modules
 * @property {{ id: string, label: string, scopes: string[] }[]} targets
 * @property {Project} example
 */

/**
 * @typedef {object} Choice
 * @property {string} label
 * @property {Dots[][]} preview
 * @property {Edit[]} edits
 * @property {Problem[]} problems
 * @property {{ name: string, content: Content } | null} file It is downloaded, and the project stays as it is.
 */

/** @typedef {{ name: string, content: Content, command: string, unlisted: string | null, problems: Problem[] }} Code */

export {};
