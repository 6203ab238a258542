// Written from src/viewer/protocol/ by `UPDATE_PROTOCOL=1 cargo test --lib protocol`.

export type AnnotationKind = "formal_alias" | "alias" | "comment" | "cross_reference" | "decomposition" | "variation";

/**
 * The kind, the code, and then left, top, width and height.
 */
export type Area = ["cell" | "free" | "entry" | "link", CodePoint, number, number, number, number];

/**
 * A bounding box, with y up.
 */
export type Bounds = { left: number, bottom: number, right: number, top: number, };

export type Character = { code: CodePoint, character: string | null, name: string | null, block: string | null,
/**
 * Each has its marker, and its text in pieces. A piece with a code is a link.
 */
annotations: Array<[string | null, Array<TextPiece>]>,
/**
 * The family, the file and the glyph.
 */
font: [string, string, Metrics] | null, is_boxed: boolean, is_encoded: boolean, is_new: boolean,
/**
 * What the table of look-alikes shows, if the author has made a choice.
 */
look_alikes: Array<LookAlike> | null,
/**
 * Labels and values.
 */
properties: Array<[string, string]>, is_guessed: boolean, derived: Array<DerivedValue>,
/**
 * The file, the first line and the text of the lines that define it.
 */
source: [string, number, string] | null, };

/**
 * A code point in 0000..10FFFF, or a placeholder for one. It is not a `char`, because charts also show surrogates.
 */
export type CodePoint = string;

export type DerivedValue = { label: string, value: string, reason: string, is_doubtful: boolean, };

/**
 * A finding about the inputs or their fonts.
 */
export type Diagnostic = {
/**
 * Whether this is an error or a warning.
 */
severity: Severity,
/**
 * The stable name of the rule, such as `duplicate-name`.
 */
code: string,
/**
 * The file as the user named it.
 */
file: string,
/**
 * The line, counted from 1. It is 0 for a finding about the whole file.
 */
line: number,
/**
 * The column, counted in characters from 1. It is 0 for a finding about the whole file.
 */
column: number,
/**
 * The sheet, for a finding in a workbook.
 */
sheet?: string,
/**
 * The cell, such as `B7`, for a finding in a spreadsheet. `line` and `column` are then its row and column.
 */
cell?: string,
/**
 * What is wrong and what to do about it.
 */
message: string, };

/**
 * One change, in the author's terms. An empty text removes what it would set.
 */
export type Edit = { "start": { script: string, font: string | null, at: CodePoint | null, } }
  | { "add_character": { code: CodePoint, name: string, } }
  | { "remove_character": { code: CodePoint, } }
  | { "rename_character": { code: CodePoint, name: string, } }
  | { "set_annotations": { code: CodePoint, kind: AnnotationKind, texts: Array<string>, } }
  | { "set_subheader": { code: CodePoint, title: string, } }
  | { "set_glyph": { code: CodePoint, font: number, glyph: string,
/**
 * With this, it is the glyph of a variation sequence.
 */
selector: CodePoint | null, } }
  | { "set_property": { code: CodePoint, property: string, value: string, } }
  | { "set_title": string }
  | { "rename_block": { code: CodePoint, name: string, } }
  | { "set_sample": { index: number, text: string, caption: string, } }
  | { "set_tables": Array<string> }
  | { "set_indexes": Array<string> }
  | { "set_sort_order": Array<string> }
  | { "set_look_alikes": { code: CodePoint, shown: Array<CodePoint> | null, } }
  | { "move": string[] }
  | { "make_room": CodePoint }
  | { "set_template": string }
  | { "set_paper": string }
  | { "set_base": string }
  | { "set_changed_only": boolean }
  | { "set_maps": { font: number, maps: Array<string>, } }
  | { "add_file": { path: string, role: FileRole, } }
  | { "replace_file": { old: string, new: string, } }
  | { "remove_file": string }
  | { "several": Array<Edit> };

/**
 * What a computer would say of itself.
 */
export type Environment = { today: string, locale: string, };

export type FileRole = "list" | "data" | "font" | "first_font" | "font_list" | "exemplars" | "annotations";

export type FontGlyph = {
/**
 * What an edit calls it.
 */
key: string, name: string | null,
/**
 * Its code in the font itself.
 */
code: CodePoint | null,
/**
 * The outline as an SVG path, in font units with y up.
 */
path: string,
/**
 * Its left, bottom, right and top, in font units.
 */
ink: [number, number, number, number],
/**
 * The first character of the list that has it.
 */
owner: CodePoint | null, };

/**
 * The present settings, and what there is to choose from.
 */
export type Form = { templates: Array<string>, papers: Array<string>, fonts: Array<FormFont>, template: string | null, paper: string | null, base: string | null, changed_only: boolean,
/**
 * The codes and the caption of each.
 */
samples: Array<[Array<CodePoint>, string]>, tables: Array<string>, indexes: Array<string>, };

export type FormFont = { name: string, maps: Array<string>, };

/**
 * Where the user wants the files to go.
 */
export type Intent = "open" | "leave-sample" | "add" | "beside" | "replace" | "base";

export type LookAlike = { code: CodePoint, name: string, script: string, };

/**
 * A finding on a line of the tab `name`.
 */
export type Mark = { name: string, line: number, column: number, severity: Severity, message: string, };

/**
 * The measurements of one glyph, in font units.
 */
export type Metrics = { id: number, name: string | null, units_per_em: number, advance: number, ink: Bounds, };

/**
 * A section's page size, the clickable areas of each page, and the codes that the last save changed.
 */
export type Outline = { width: number, height: number, pages: Array<Array<Area>>, changed: Array<CodePoint>, };

/**
 * The values of `export --to` are those that hold no pages.
 */
export type OutputFormat = "pdf" | "png" | "svg" | "nameslist" | "unicodedata" | "ucd" | "ucd-xml" | "json" | "csv" | "font" | "patch" | "collation" | "html";

export type PieceKind = "grid" | "names" | "glyphs" | "samples" | "tables" | "repertoire" | "similar" | "order";

export type Problem = { diagnostic: Diagnostic,
/**
 * The line that it is about.
 */
source: string | null,
/**
 * The character that it is about.
 */
code: CodePoint | null, remedy: Remedy | null, };

export type Problems = {
/**
 * Why the last save makes no chart.
 */
failure: string | null, count: number, problems: Array<Problem>,
/**
 * False if the chart is so large that its pages are checked only when it is printed.
 */
is_complete: boolean,
/**
 * What mends the failure.
 */
remedy: Remedy | null, };

export type PropertyValue = { code: CodePoint, name: string,
/**
 * The short name of the property.
 */
property: string, label: string, value: string, reason: string,
/**
 * The encoded character that the value is taken from.
 */
model: CodePoint | null, is_doubtful: boolean, is_stated: boolean,
/**
 * Whether the value says that the property does not apply.
 */
is_default: boolean, };

/**
 * What mends a problem: an edit, or the form in which the author can choose one.
 */
export type Remedy = { "by": "rename", code: CodePoint, name: string, }
  | { "by": "annotate", code: CodePoint, kind: AnnotationKind, texts: Array<string>, right: string, }
  | { "by": "move", from: CodePoint, to: CodePoint, }
  | { "by": "glyphs" }
  | { "by": "properties" }
  | { "by": "samples" }
  | { "by": "files" }
  | { "by": "base" };

/**
 * A request gets the reply of its own name, if there is one. Otherwise it gets `changes` if it edits the project, and
 * else `file`. Any request can get `failure`.
 */
export type Reply = { "is": "state", version: number, chart: number, is_outdated: boolean, title: string | null, sections: Array<Section>, }
  | { "is": "problems" } & Problems
  | { "is": "typed", codes: Array<CodePoint>, }
  | { "is": "standard", sections: Array<Section>, }
  | { "is": "rows", rows: Array<Row>, next: CodePoint | null, title: string, scripts: Array<[CodePoint, string, boolean]>, }
  | { "is": "properties", count: number, values: Array<PropertyValue>, }
  | { "is": "font_glyphs", count: number, units_per_em: number, glyphs: Array<FontGlyph>, }
  | { "is": "search", count: number, results: Array<SearchResult>, }
  | { "is": "outline" } & Outline
  | { "is": "character" } & Character
  | { "is": "similar", by_shape: Array<LookAlike>, by_name: Array<LookAlike>, }
  | { "is": "sort_order", chains: Array<SortChain>, count: number, lines: Array<string>, }
  | { "is": "update" }
  | { "is": "tabs", tabs: Array<Tab>, base: string | null, }
  | { "is": "question", text: string, }
  | { "is": "text", text: string, locked: string | null, }
  | { "is": "marks", marks: Array<Mark>, }
  | { "is": "line", code: CodePoint | null, section: string | null, }
  | { "is": "form" } & Form
  | { "is": "changes", paths: Array<string>, removed: Array<string>, new_project: string | null, notes: Array<string>, }
  | { "is": "file", name: string, media_type: string, notes: Array<string>, problems: Problems | null, }
  | { "is": "failure", error: string, };

/**
 * The requests up to `typed` are about the chart. The others need the project's files, so only the browser edition
 * answers them. `paths` are the names of the files that travel beside a request.
 */
export type Request = { "ask": "state", after: number | null, }
  | { "ask": "problems" }
  | { "ask": "search", text: string, }
  | { "ask": "outline", section: string, }
  | { "ask": "page", section: string, number: number, }
  | { "ask": "pdf", section: string | null, }
  | { "ask": "character", code: CodePoint, }
  | { "ask": "glyph", code: CodePoint, }
  | { "ask": "thumbnail", code: CodePoint, }
  | { "ask": "similar", code: CodePoint, }
  | { "ask": "encoded", code: CodePoint, }
  | { "ask": "shaped", text: string, right_to_left: boolean | null, }
  | { "ask": "typed", text: string, }
  | { "ask": "update", version: number, environment: Environment, paths: Array<string>, removed: Array<string>, is_whole: boolean, }
  | { "ask": "tabs" }
  | { "ask": "text", path: string, name: string, }
  | { "ask": "marks" }
  | { "ask": "line", name: string, line: number, }
  | { "ask": "form" }
  | { "ask": "edit", edit: Edit, }
  | { "ask": "open", paths: Array<string>, intent: Intent, }
  | { "ask": "standard" }
  | { "ask": "rows" }
  | { "ask": "sort_order" }
  | { "ask": "properties", code: CodePoint | null, }
  | { "ask": "font_glyphs", font: number, filter: string, count: number, }
  | { "ask": "remove", code: CodePoint, }
  | { "ask": "pick", font: number, glyphs: Array<[CodePoint, string]>, selector: CodePoint | null, }
  | { "ask": "draw", code: CodePoint, }
  | { "ask": "paste", text: string, at: CodePoint | null, }
  | { "ask": "start", script: string | null, at: CodePoint | null, paths: Array<string>, }
  | { "ask": "download", name: string, format: OutputFormat, only: PieceKind | null, block: CodePoint | null, dpi: number | null, }
  | { "ask": "submission", name: string, }
  | { "ask": "split", name: string, }
  | { "ask": "zip", name: string, }
  | { "ask": "compare", paths: Array<string>, };

/**
 * A character of the author's own lists.
 */
export type Row = { code: CodePoint, name: string,
/**
 * The subheader that starts here.
 */
subheader: string | null, annotations: Array<[AnnotationKind, string]>, is_encoded: boolean,
/**
 * Whether one of the author's fonts draws it.
 */
has_glyph: boolean, };

export type SearchResult = { code: CodePoint, name: string | null, alias: string | null, in_font: string | null, };

/**
 * A block, or the specimen, which has no range.
 */
export type Section = { id: string, name: string,
/**
 * The name of its PDF.
 */
file: string, range: [CodePoint, CodePoint] | null, };

/**
 * How serious a [`Diagnostic`] is.
 */
export type Severity = "error" | "warning";

/**
 * Texts that sort one after the other. `place` says where they stand, unless one of them is fixed.
 */
export type SortChain = { place: string | null, items: Array<SortItem>, };

export type SortItem = {
/**
 * How it differs from the one before it, such as `<`.
 */
sign: string, codes: Array<CodePoint>, name: string, is_fixed: boolean, };

/**
 * A text of the editor. `name` is what findings call it.
 */
export type Tab = { name: string, path: string, };

export type TextPiece = { text: string, code: CodePoint | null, };
