// Unicode's properties as questions in plain words.

/** `answers` has the words for the usual values. With `hint`, any other value can be typed. */
export interface Wording {
  question: string;
  answers?: Record<string, string>;
  hint?: string;
  /** Whether the value is made of codes. */
  isCodes?: boolean;
}

const yesOrNo = (question: string): Wording => ({ question, answers: { Y: "Yes", N: "No" } });
const character = (question: string): Wording => ({ question, answers: { "#": "None" }, hint: "A character or its code", isCodes: true });

const WORDINGS: Record<string, Wording> = {
  gc: {
    question: "What kind of character is it?",
    answers: {
      Lo: "A letter without case", Lu: "A capital letter", Ll: "A small letter", Lt: "A title-case letter", Lm: "A modifier letter",
      Mn: "A mark that takes no room in the line", Mc: "A mark that takes room in the line", Me: "A mark that encloses its letter",
      Nd: "A decimal digit", Nl: "A number made of letters", No: "Another number",
      Po: "Punctuation", Pd: "A dash", Ps: "An opening bracket", Pe: "A closing bracket", Pi: "An opening quotation mark", Pf: "A closing quotation mark", Pc: "A connector, like the low line",
      So: "A symbol", Sc: "A currency sign", Sm: "A mathematical symbol", Sk: "A modifier symbol", Zs: "A space", Cf: "An invisible format character",
    },
  },
  ccc: {
    question: "Where does it stand among the marks of one letter?",
    answers: {
      0: "It keeps the order in which it is typed", 1: "Across the letter", 7: "It is a nukta", 9: "It is a virama", 202: "Attached below", 214: "Attached above",
      216: "Attached above, at the right", 218: "Below, at the left", 220: "Below", 222: "Below, at the right", 224: "At the left", 226: "At the right",
      228: "Above, at the left", 230: "Above", 232: "Above, at the right", 233: "Below two letters", 234: "Above two letters",
    },
    hint: "A class from 0 to 254",
  },
  bc: {
    question: "In which direction is it written?",
    answers: {
      L: "From left to right", R: "From right to left", AL: "From right to left, as an Arabic letter", NSM: "As the letter that carries it", ON: "As the text around it",
      EN: "As a European digit", AN: "As an Arabic digit", ET: "With a number, like % or $", ES: "With a number, like + or −", CS: "Inside a number, like a comma", WS: "As a space", BN: "It is ignored",
    },
  },
  Bidi_M: yesOrNo("Is it mirrored in right-to-left text?"),
  dt: {
    question: "How is it related to the characters that it is made of?",
    answers: { none: "It is made of no others", can: "It is the same as they are", com: "It is a special form", sup: "It is a superscript", sub: "It is a subscript", font: "It is in another style", enc: "It is enclosed", fra: "It is a fraction" },
    hint: "A decomposition type",
  },
  dm: { ...character("Which characters is it made of?"), hint: "Characters or their codes" },
  nt: { question: "What kind of number is it?", answers: { None: "It is no number", De: "One of ten decimal digits", Di: "Another digit", Nu: "Another number" } },
  nv: { question: "Which number does it stand for?", answers: { NaN: "None" }, hint: "A whole number or a fraction, such as 1/2" },
  suc: character("Which letter is its capital?"),
  slc: character("Which is its small letter?"),
  stc: character("Which letter stands for it at the start of a name?"),
  scf: character("Which letter stands for it when case is ignored?"),
  cf: { ...character("Which letters stand for it when case is ignored?"), hint: "Characters or their codes" },
  sc: { question: "Which script does it belong to?", answers: { Common: "Many scripts", Inherited: "That of the letter that carries it" }, hint: "The name of a script" },
  scx: { question: "Which scripts use it?", answers: { "<script>": "Only its own" }, hint: "The names of scripts" },
  lb: {
    question: "May a line end beside it?",
    answers: {
      AL: "Only at a space, as with a letter", CM: "It stays with its letter", NU: "As with a digit", BA: "After it", BB: "Before it", B2: "Before and after it, like a long dash", ID: "Before and after it, like an ideograph",
      GL: "Never", OP: "Not after it, like an opening bracket", CL: "Not before it, like a closing bracket", CP: "Not before it, like a closing parenthesis", EX: "Not before it, like a question mark",
      IS: "Not before it, like a comma", NS: "It cannot start a line", QU: "As with a quotation mark", PR: "It stays before a number, like $", PO: "It stays after a number, like %", HH: "After it, like a hyphen",
      SA: "Between words, which have no spaces", AK: "Between syllables: it is a consonant", AS: "Between syllables: it starts one", AP: "Between syllables: it comes before one", VI: "Between syllables: it joins consonants", VF: "Between syllables: it ends one",
    },
    hint: "A line break class",
  },
  InSC: {
    question: "What part does it play in a syllable?",
    answers: {
      Other: "None", Consonant: "A consonant", Vowel_Independent: "A vowel that stands alone", Vowel_Dependent: "A vowel sign on a consonant", Vowel: "A vowel letter, as in an alphabet",
      Virama: "A virama, which may form conjuncts", Pure_Killer: "A visible sign that only removes the vowel", Invisible_Stacker: "An invisible sign that stacks consonants",
      Nukta: "A nukta", Bindu: "A nasal sign", Visarga: "A visarga", Avagraha: "An avagraha", Tone_Mark: "A tone mark", Tone_Letter: "A tone letter", Gemination_Mark: "A sign that doubles the consonant",
      Syllable_Modifier: "Another sign on the syllable", Cantillation_Mark: "A sign for chanting", Consonant_Dead: "A consonant with no vowel", Consonant_Medial: "A consonant sign inside the syllable",
      Consonant_Final: "A consonant sign that ends the syllable", Consonant_Subjoined: "A consonant below another", Consonant_Preceding_Repha: "A repha, typed before its consonant",
      Consonant_Placeholder: "A stand-in for a consonant", Number: "A digit",
    },
    hint: "A syllabic category",
  },
  InPC: {
    question: "On which side of the consonant is it written?",
    answers: {
      NA: "It is not written on a consonant", Left: "On the left", Right: "On the right", Top: "Above", Bottom: "Below", Left_And_Right: "On the left and the right", Top_And_Right: "Above and on the right",
      Top_And_Left: "Above and on the left", Top_And_Bottom: "Above and below", Bottom_And_Right: "Below and on the right", Bottom_And_Left: "Below and on the left",
      Top_And_Left_And_Right: "Above and on both sides", Top_And_Bottom_And_Right: "Above, below and on the right", Top_And_Bottom_And_Left: "Above, below and on the left",
      Overstruck: "Across it", Visual_Order_Left: "On the left, and it is typed first",
    },
  },
  jt: {
    question: "Does it join its neighbours?",
    answers: { U: "No", D: "On both sides", R: "Only on its right", L: "Only on its left", T: "It is a mark, and its neighbours join across it", C: "It only makes its neighbours join" },
  },
  jg: { question: "Which letter's shapes does it have when it joins?", answers: { No_Joining_Group: "Its own" }, hint: "The name of a letter, such as Beh" },
  ea: { question: "How wide is it in East Asian text?", answers: { N: "It is not used there", W: "As wide as an ideograph", Na: "Narrow", A: "Wide or narrow", F: "It is a full-width form", H: "It is a half-width form" } },
  vo: { question: "How does it stand in a vertical line?", answers: { R: "Turned on its side", U: "Upright", Tu: "In a special form, or else upright", Tr: "In a special form, or else turned" } },
  bmg: character("Which character is its mirror image?"),
  bpb: character("Which bracket is its partner?"),
  bpt: { question: "Is it one of a pair of brackets?", answers: { n: "No", o: "Yes, it opens", c: "Yes, it closes" } },
  Alpha: yesOrNo("Is it a part of the spelling of words?"),
  Dia: yesOrNo("Does it modify a letter, as an accent does?"),
  Ext: yesOrNo("Does it lengthen or repeat the sound before it?"),
  Term: yesOrNo("Does it end a clause or a sentence?"),
  STerm: yesOrNo("Does it end a sentence?"),
  Dash: yesOrNo("Is it a dash?"),
  QMark: yesOrNo("Is it a quotation mark?"),
  SD: yesOrNo("Does it lose its dot under an accent, as i does?"),
  OLower: yesOrNo("Does it count as a small letter?"),
  OUpper: yesOrNo("Does it count as a capital?"),
  OMath: yesOrNo("Is it used in mathematics?"),
  Ideo: yesOrNo("Is it an ideograph?"),
  MCM: yesOrNo("Does it stay next to its letter, inside the vowel marks?"),
  CE: yesOrNo("Should normalised text have its parts in its place?"),
};

/** All the other properties are rare ones, whose answer is yes or no. */
export const wordingOf = (property: string, label: string): Wording => WORDINGS[property] ?? yesOrNo(`Does it have the property ${label}?`);
