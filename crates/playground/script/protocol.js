// What the page and its workers say to each other. The crate beside it is the other side.

/**
 * @typedef {object} Request
 * @property {string} name
 * @property {string} text
 * @property {string | null} lang
 * @property {string | null} engine
 * @property {boolean} tailCalls
 * @property {boolean} free
 * @property {string | null} value
 * @property {number | null} maxSteps
 * @property {number} maxMemory in bytes
 * @property {string[]} args
 * @property {string} input
 * @property {boolean} isInputOpen whether more may follow it
 * @property {Record<string, string>} files what a program may import, by path
 */

/**
 * Places count UTF-16 units, as the editor does.
 * @typedef {{ from: number, to: number, severity: "error" | "warning", message: string }} Underline
 * @typedef {{ text: string, places: [number, number, number, number][] }} Translation Each place is a range of the source, then one of this text.
 * @typedef {{ lang: string, underlines: Underline[], drawn: string, fits: string | null, ae: Translation | null, code: string | null }} Checked
 * @typedef {{ kind: "error" | "limit" | "note", text: string }} Remark
 * @typedef {{ remarks: Remark[], wantsInput: boolean, page: string | null }} Ended
 */

/**
 * @typedef {object} Replies By the name of the job.
 * @property {[number, number, string][]} tokens each a range and its class
 * @property {Checked} check
 * @property {Ended} run
 * @property {Ended} record with the recording as JSON
 * @property {Ended} handOut with the page as HTML
 */

/**
 * @typedef {{ module: ArrayBuffer } | { job: keyof Replies, request: Request }} Order
 * @typedef {{ output: string } | { reply: string } | { crash: string }} Report
 */

export {};
