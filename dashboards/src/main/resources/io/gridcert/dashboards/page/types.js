// @ts-check
// The shapes of what the console's server sends. Absent values are left out.

/** @typedef {"INSIDE" | "NEAR" | "OUTSIDE" | "TRANSIENT" | "OFF" | "UNKNOWN"} DeviceState */
/** @typedef {"CERTIFIED" | "CONDITIONAL" | "NOT_CERTIFIED" | "UNKNOWN"} GridState */
/** @typedef {"HIGH" | "MEDIUM" | "ADVISORY"} Severity */
/** @typedef {{low: number, high: number}} Interval */
/** @typedef {{v: Interval, pMw: Interval, qMvar: Interval}} Box */

/**
 * @typedef {object} Frame
 * @property {Grid} grid
 * @property {Status[]} devices nearest to trouble first
 * @property {Alarms} alarms
 * @property {Modes} modes
 * @property {string[]} notices
 */

/**
 * @typedef {object} Grid
 * @property {GridState} state
 * @property {string[]} reasons
 * @property {string[]} assumptions
 * @property {string} [name]
 * @property {string} [bundleHash]
 * @property {boolean} fresh whether the job's verdict is current
 * @property {number} [verdictAgeMs]
 * @property {number} [dataAgeMs]
 */

/**
 * @typedef {object} Status
 * @property {string} device
 * @property {DeviceState} state
 * @property {string} [reason]
 * @property {string} [detail]
 * @property {number} [headroom]
 * @property {number} [v]
 * @property {number} [pMw]
 * @property {number} [qMvar]
 * @property {number} [dutyMva]
 * @property {{deltaPMw: number, deltaQMvar: number}} [wayBack]
 * @property {number} [secondsToBoundary]
 * @property {boolean} [study] whether its region rests on proposed controllers or a simplified model
 */

/**
 * @typedef {object} Alarms
 * @property {number} active
 * @property {number} unacknowledged
 * @property {number} unlisted how many more are open than are listed
 * @property {Alarm[]} open
 * @property {Action[]} shelves
 */

/**
 * @typedef {object} Alarm
 * @property {string} id
 * @property {string} [device]
 * @property {string} kind
 * @property {string} [subject]
 * @property {Severity} severity
 * @property {string} message
 * @property {string} raisedAt
 * @property {string} [clearedAt]
 * @property {Action} [acknowledged]
 * @property {Action} [shelved]
 */

/**
 * @typedef {object} Action
 * @property {string} alarm
 * @property {string} [device]
 * @property {string} kind
 * @property {string} [subject]
 * @property {string} by
 * @property {string} time
 * @property {string} [until]
 * @property {string} [comment]
 */

/**
 * @typedef {object} Modes
 * @property {"KNOWN" | "UNKNOWN"} state
 * @property {string} detail
 * @property {number} [fit]
 * @property {number} [lowDampingRatio]
 * @property {boolean} [indicative] whether a running device has a simplified model
 * @property {{hz: number, damping: number, participants: {device: string, share: number}[]}[]} modes
 */

/**
 * @typedef {object} Detail
 * @property {string} device
 * @property {Facts} facts
 * @property {{v: number, live: boolean, loops: number[][]}} [outline] each loop is P, Q, P, Q and so on
 * @property {Trend} trend
 */

/**
 * @typedef {object} Facts
 * @property {string} model
 * @property {number} [bus]
 * @property {number} ratingMva
 * @property {number} baseMva
 * @property {{sigma: number, rho: number}} [index]
 * @property {{a: number, b: number, c: number, d: number}} [controller]
 * @property {boolean} controllerInstalled
 * @property {boolean} controlled
 * @property {number} [portAngleDeg]
 * @property {number} [margin]
 * @property {number} [controllerRatingMva]
 * @property {{v: number, pMw: number, qMvar: number}} [dispatch]
 * @property {Box} [envelope]
 * @property {Box} [domain]
 * @property {number} [coverage]
 * @property {string[]} notes
 * @property {string} hash
 */

/** @typedef {{seconds: number[]} & Record<"headroom" | "dutyMva" | "pMw" | "qMvar", (number | null)[]>} Trend */

/**
 * Positions are in cells. A branch or a unit names a bus by its place in the list.
 * @typedef {object} Diagram
 * @property {string} bundleHash
 * @property {{number: number, x: number, y: number}[]} buses
 * @property {{from: number, to: number, transformer: boolean}[]} branches
 * @property {Unit[]} units
 */

/** @typedef {{device: string, model: string, bus?: number, x: number, y: number}} Unit */

export {};
