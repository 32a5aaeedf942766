// What the server and the page tell each other. Go writes an empty list as null.

/** @typedef {"added" | "removed"} Change How something differs from the frame before. */
/** @typedef {[number, number]} Point */

/**
 * An instance, with a frame for each state and each combination of the atoms that it is projected over.
 * @typedef {object} Picture
 * @property {number} id
 * @property {Frame[]} frames All the states of one viewpoint, then those of the next.
 * @property {Table[] | null} tables
 * @property {Control[] | null} controls
 */

/**
 * @typedef {object} Frame
 * @property {string} title Empty if the frame is the whole instance.
 * @property {number} state
 * @property {string[]} viewpoint The atoms that are projected over.
 * @property {string[] | null} events The calls that led here.
 * @property {{to: number, events: string[] | null} | null} loop The step from the last state of a trace.
 * @property {GraphNode[] | null} nodes
 * @property {Edge[] | null} edges
 */

/**
 * @typedef {object} Paint
 * @property {number} group Chooses a colour, unless the theme names one.
 * @property {string} [color]
 * @property {string} [stroke]
 */

/** @typedef {Paint & {id: string, shape?: string, change?: Change, label: Label}} GraphNode */

/**
 * @typedef {object} EdgeParts
 * @property {string} id
 * @property {Change} [change]
 * @property {Label} label
 * @property {Tuple[]} tuples
 * @property {string} from
 * @property {string} to
 * @typedef {Paint & EdgeParts} Edge
 */

/** @typedef {{width: number, height: number, texts: LabelText[] | null}} Label */

/**
 * @typedef {object} LabelText
 * @property {string} text
 * @property {"name" | "mark" | "key" | "value" | "cell"} role
 * @property {number} x Its centre, from that of the label.
 * @property {number} y
 * @property {number} width
 * @property {Tuple} [tuple]
 */

/**
 * @typedef {object} Tuple
 * @property {string} relation An ID, such as "field:Dish<:uses".
 * @property {string[]} atoms Those that projection leaves.
 * @property {string[]} [source] The tuple in the instance, if that differs.
 * @property {Change} [change]
 */

/** @typedef {"sig" | "subset" | "field" | "fun" | "witness" | "watch" | "record"} Kind */

/**
 * @typedef {object} Table
 * @property {string} name
 * @property {Kind} kind
 * @property {string} type
 * @property {Tuple[][]} frames Only the first, if the relation is the same in all.
 */

/**
 * Something that the theme can hide, make an attribute, or project over.
 * @typedef {object} Control
 * @property {string} name
 * @property {Kind} kind
 * @property {boolean} hidden
 * @property {boolean} attribute
 * @property {boolean} projected
 * @property {boolean} canAttribute
 * @property {boolean} canProject
 * @property {Paint | null} paint Null unless it is drawn as boxes or arrows.
 */

/**
 * The places of the nodes and edges of all frames, by ID.
 * @typedef {object} Layout
 * @property {number} picture The ID of its picture.
 * @property {string} [problem] Why there are none.
 * @property {number} width
 * @property {number} height
 * @property {Record<string, Box>} nodes
 * @property {Record<string, Route>} edges
 */

/** @typedef {{centre: Point, width: number, height: number}} Box */

/**
 * @typedef {object} Route
 * @property {Point[] | null} curve A start, and three points for each cubic Bézier segment.
 * @property {Point} [head] The tip of the arrowhead after the curve.
 * @property {Point} [tail] The tip of the one before it.
 * @property {Point} [label]
 */

/**
 * @typedef {object} Status
 * @property {string} file
 * @property {number} position Of the current instance among those seen, from 0.
 * @property {number} seen
 * @property {number} state
 * @property {boolean} temporal
 * @property {boolean} canSearch False for an instance that comes from no command.
 * @property {number} actions How many the shell had carried out by then.
 * @property {Verdict | null} verdict
 * @property {Verdict | null} fruitless That of a later command, which gave no instance.
 * @property {Highlight | null} highlight
 */

/** @typedef {{command: string, text: string, scope: string, expected: boolean, warning?: string}} Verdict */

/**
 * An expression with its values, or a :why with its reasons.
 * @typedef {object} Highlight
 * @property {string} text
 * @property {string[] | null} relations The IDs of the fields that it names.
 * @property {(Value | null)[]} [values] By state; null where there was no time to compute it.
 * @property {Reason[]} [reasons]
 */

/** @typedef {{summary: string, holds?: boolean, tuples: string[][] | null}} Value */

/**
 * One line of an explanation.
 * @typedef {object} Reason
 * @property {number} depth
 * @property {string} value "true", "false" or "undefined"; empty for a remark.
 * @property {string} text
 * @property {number} state
 * @property {string[][] | null} witnesses
 * @property {string[][] | null} tuples Those that it speaks of, and the steps of its path.
 */

/** @typedef {{shellBusy?: boolean, progress?: string, problem?: string}} Activity */

/**
 * The latest of each thing that the server tells.
 * @typedef {object} Feed
 * @property {Picture | null} picture
 * @property {Layout | null} layout
 * @property {Status | null} status
 * @property {Activity} activity
 */

/** @typedef {"hide" | "unhide" | "attribute" | "project" | "unproject"} ThemeVerb */

/**
 * @typedef {object} Action
 * @property {"next" | "back" | "fork" | "state" | "evaluate" | ThemeVerb} verb
 * @property {number} [position] The instance that a move starts from.
 * @property {number} [state]
 * @property {string} [text] An expression, or a name for the theme.
 */

/**
 * @typedef {object} Reply
 * @property {string} [message]
 * @property {boolean} [failed]
 * @property {string} [marked] The part of the action's text that is at fault.
 * @property {number} [actions] A status with as many reflects this action.
 */

export {};
