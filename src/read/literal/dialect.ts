/** What must be known of a language to read and to write its lists of numbers. */
export interface Dialect {
  /** A comment, or the mark that continues a line together with its line break. Sticky. */
  comment: RegExp;
  /** A comment (group 1), a string (group 2) or a bracket. Global. */
  structure: RegExp;
  /** A number without its sign: mantissa, the exponent's letter, power and suffix. Sticky. */
  number: RegExp;
  /** Whether, in square brackets, spaces separate entries and a line break or `;` ends a row. */
  rows?: boolean;
  /** Whether lists in a list are joined end to end, and so are not its rows. */
  concatenates?: boolean;
  /** Whether `010` is ten. Elsewhere it is eight, or an error. */
  leadingZeros?: boolean;
  /** Whether a dash and a space begin an item of a list. */
  dashes?: boolean;
  /** Whether the text is no code, so that `1 -2` cannot be a subtraction. */
  prose?: boolean;
  /** Whether the language is unknown, so that a line break in brackets may or may not end a row. */
  unknown?: boolean;
  /** Whether a list of integers has a type that holds nothing else. */
  typed?: boolean;
  /** Whether a declaration in front of a list converts its entries. */
  declares?: boolean;
  /** Whether all entries of a list must have the same type. */
  uniform?: boolean;
}

interface Syntax extends Omit<Dialect, 'comment' | 'structure' | 'number'> {
  comments: RegExp[];
  strings?: RegExp[];
  digits?: RegExp;
  /** The letters that may begin an exponent. */
  exponents?: string;
  suffix?: RegExp;
}

const HASH = /#.*/;
const SLASHES = [/\/\/.*/, /\/\*[^]*?(?:\*\/|$)/];
const BACKSLASH = /\\(?:\r\n?|\n)/;
const DOUBLE_QUOTED = /"(?<!\\")[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"/;
/** After a name or a bracket, a single quote is an apostrophe or a transposition. */
const SINGLE_QUOTED = /(?<![\w)\]}.'&<])'[^'\r\n]*'/;
const TRIPLE_QUOTED = /"""[^]*?"""|'''[^]*?'''/;
const GROUPED = /\d+(?:_\d+)*/;

const anyOf = (patterns: RegExp[]): string =>
  patterns.map(({ source }) => source).join('|') || '(?!)';

function dialect(syntax: Syntax): Dialect {
  const {
    comments,
    strings = [DOUBLE_QUOTED, SINGLE_QUOTED],
    digits = /\d+/,
    exponents = 'eE',
    suffix,
    ...rules
  } = syntax;
  const run = digits.source;
  const mantissa = String.raw`${run}(?:\.(?!\.)(?:${run})?)?|\.${run}`;
  return {
    ...rules,
    comment: new RegExp(anyOf(comments), 'y'),
    structure: new RegExp(String.raw`(${anyOf(comments)})|(${anyOf(strings)})|[[\](){}]`, 'g'),
    number: new RegExp(
      String.raw`(${mantissa})(?:([${exponents}])([-+]?\d+))?(${suffix?.source ?? ''})?`,
      'y',
    ),
  };
}

const PROSE = {
  strings: [],
  digits: GROUPED,
  suffix: /L/,
  unknown: true,
  dashes: true,
  prose: true,
};

/** A hash needs a space after it here, or a spreadsheet's `#N/A` would pass for a comment. */
export const PLAIN = dialect({
  ...PROSE,
  comments: [/#(?<!##)#*[ \t].*/, /\.\.\.(?<=; ?\.\.\.)(?= *[\r\n])/],
});

/** The text of a comment or a string. */
export const REMARK = dialect({ ...PROSE, comments: [] });

const PYTHON = dialect({
  comments: [HASH, BACKSLASH],
  strings: [TRIPLE_QUOTED, DOUBLE_QUOTED, /(?:\b[rbfu]{1,2})'[^'\r\n]*'/, SINGLE_QUOTED],
  digits: GROUPED,
});

const R = dialect({ comments: [HASH], suffix: /L/, leadingZeros: true });

const MATLAB = dialect({
  comments: [
    /[%#]\{(?<=(?:^|\n)[ \t]*..)[ \t]*(?=\r?\n)[^]*?(?:\n[ \t]*[%#]\}|$)/,
    /[%#].*/,
    // Dots with a number after them are a print-out's, whose tail must not pass for a comment.
    /\.\.\.(?![ \t,]*[-+]?\.?\d).*(?:\r\n?|\n|$)/,
  ],
  exponents: 'eEdD',
  rows: true,
  concatenates: true,
  leadingZeros: true,
});

const JULIA = dialect({
  comments: [/#=[^]*?(?:=#|$)/, HASH],
  strings: [TRIPLE_QUOTED, DOUBLE_QUOTED, SINGLE_QUOTED],
  digits: GROUPED,
  exponents: 'eEf',
  rows: true,
  leadingZeros: true,
  declares: true,
});

const fortran = (continuation: RegExp): Dialect =>
  dialect({
    comments: [/!.*/, continuation],
    exponents: 'eEdD',
    suffix: /_\w+/,
    concatenates: true,
    leadingZeros: true,
    typed: true,
    declares: true,
    uniform: true,
  });

const C = dialect({
  comments: [...SLASHES, BACKSLASH],
  digits: /\d+(?:[_']\d+)*/,
  suffix: /_?(?:f32|f64|[iu](?:8|16|32|64|128|size))|[fFdDmM]|[uUlL]{1,3}/,
  typed: true,
  declares: true,
});

const JAVASCRIPT = dialect({ comments: SLASHES, digits: GROUPED, suffix: /n/ });

const YAML = dialect({
  comments: [/#(?<!\S#).*/, /^---(?=\s)/],
  digits: GROUPED,
  dashes: true,
  prose: true,
});

/** No comment is known in an unknown language, so whatever is not a number is refused. */
const OTHER = dialect({ comments: [], unknown: true });

/** VS Code's language ids, and the names that Markdown's code fences use. */
const LANGUAGES: [Dialect, string][] = [
  [PLAIN, 'plaintext text txt markdown rmd quarto restructuredtext log raw console csv tsv'],
  [PYTHON, 'python py pycon cython ruby perl toml elixir'],
  [R, 'r'],
  [MATLAB, 'matlab octave'],
  [JULIA, 'julia jl'],
  [fortran(/&/), 'fortran fortran-modern fortranfreeform'],
  [fortran(/(?<=\n {5})[^\s0]|(?<=\n)[cC*].*/), 'fortran_fixed-form fortranfixedform'],
  [C, 'c cpp c++ cuda-cpp objective-c objective-cpp java csharp go rust swift kotlin scala dart'],
  [
    JAVASCRIPT,
    'javascript javascriptreact js typescript typescriptreact ts json jsonc jsonl json5 php',
  ],
  [YAML, 'yaml yml'],
];

const BY_NAME = new Map(
  LANGUAGES.flatMap(([rules, names]) => names.split(' ').map((name) => [name, rules] as const)),
);

export const dialectOf = (language: string): Dialect =>
  BY_NAME.get(language.toLowerCase()) ?? OTHER;

/** Where a sticky pattern's match at an offset ends, or that offset if there is none. */
export function past(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

export interface Spelling {
  mantissa: string;
  /** The exponent's letter. This and the following are empty if the number has none. */
  letter: string;
  power: string;
  suffix: string;
}

/** The parts of a number that has been read in this dialect. */
export function spellingOf(spelt: string, { number }: Dialect): Spelling {
  number.lastIndex = spelt.search(/[\d.]/);
  const [, mantissa, letter = '', power = '', suffix = ''] = number.exec(spelt)!;
  return { mantissa, letter, power, suffix };
}
