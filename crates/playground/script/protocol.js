// What the page and its workers say to each other. The crate beside it is the other side.

/**
 * @typedef {object} Request
 * @property {string} name
 * @property {string} text
 * @property {string} lang empty, to have it detected
 * @property {string} engine
 * @property {string | null} machine the definition to colour; it is the one to run, if `engine` names none
 * @property {boolean} tailCalls
 * @property {boolean} free
 * @property {boolean} letters
 * @property {string} value
 * @property {number | null} maxSteps
 * @property {number} maxMemory in bytes
 * @property {number} maxSeconds
 * @property {string[]} args
 * @property {string} input
 * @property {boolean} isInputOpen whether more may follow it
 * @property {string} place where a saved page opens, as in a link
 * @property {Record<string, string>} files what a program may import, by path
 * @property {import("./exercise/attempt.js").Question} [question]
 */

/**
 * Places count UTF-16 units, as the editor does.
 * @typedef {[from: number, to: number, kind: "keyword" | "literal" | "comment"]} Tint
 * @typedef {{ from: number, to: number, severity: "error" | "warning", message: string, hints: string[] }} Underline
 * @typedef {{ kind: "error" | "warning" | "limit" | "note", text: string, hints: string[] }} Remark
 * @typedef {{ tints: Tint[], underlines: Underline[], remarks: Remark[] }} Marks What an editor shows of its text.
 * @typedef {{ text: string, tints: Tint[], places: [number, number, number, number][] }} Translation Each place is a range of the source, then one of this text.
 */

/**
 * @typedef {object} Checked
 * @property {string} lang as chosen or detected
 * @property {string | null} engine the one that steps it, if the chosen one cannot
 * @property {Marks} program
 * @property {Marks | null} machine for a definition
 * @property {string | null} title of a definition that has no error
 * @property {string | null} fits another language, in which a rejected text has no error
 * @property {Translation | null} ae
 * @property {string | null} code
 */

/** @typedef {{ remarks: Remark[], wantsInput: boolean, page: string | null }} Ended */

/**
 * @typedef {object} Replies By the name of the job.
 * @property {Checked} check
 * @property {Ended} run
 * @property {Ended} record with the recording as JSON
 * @property {Ended} handOut with the page as HTML
 * @property {import("./exercise/attempt.js").Reply} exercise
 */

/**
 * @typedef {{ module: ArrayBuffer } | { job: keyof Replies, request: Request }} Order
 * @typedef {{ output: string } | { reply: string } | { crash: string }} Report
 */

export {};
