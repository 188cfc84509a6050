import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { withAccepted, type LabelDecisions } from '../../../src-main/curation/labels/decisions.ts';
import { suggestMerges } from '../../../src-main/curation/labels/suggest.ts';

function suggest(counts: Record<string, number>, decisions?: Partial<LabelDecisions>) {
  const values = Object.entries(counts).map(([value, count]) => ({ value, count }));
  return suggestMerges(values, { accepted: [], rejected: [], ...decisions });
}

const setsOf = (...args: Parameters<typeof suggest>) => suggest(...args).map((g) => g.values);

/** Pairs written as `common | other`, several to a line. */
const pairs = (text: string) =>
  text
    .split(/\n|;;/)
    .filter((line) => line.trim() !== '')
    .map((line) => line.trim().split(' | '));

describe('certain', () => {
  test.each([
    ['cat', 'Cat', 'case'],
    ['Straße', 'STRASSE', 'case'],
    ['ΟΔΟΣ', 'οδος', 'case'],
    ['M', 'm', 'case'],
    ['cat', ' cat\t', 'spaces'],
    ['MDPI AG', 'MDPI  AG', 'spaces'],
    ['ice cream', 'icecream', 'spaces'],
    ['grade 1', 'grade1', 'spaces'],
    ['red fox', 'red\u00a0fox', 'spaces'],
    ['18-25', '18 - 25', 'spaces'],
    ['A+', 'A +', 'spaces'],
    ['A-', 'A -', 'spaces'],
    ['follow up', 'follow_up', 'punctuation'],
    ['non-benign', 'Non Benign', 'case, punctuation'],
    ['St. Louis', 'St Louis', 'punctuation'],
    ['USA', 'U.S.A.', 'punctuation'],
    ['Onychomys sp.', 'Onychomys sp', 'punctuation'],
    ["Cooper's hawk", 'Cooper’s hawk', 'punctuation'],
    ["Cooper's hawk", 'Coopers hawk', 'punctuation'],
    ["o'clock", 'oclock', 'punctuation'],
    ['COVID-19', 'covid 19', 'case, punctuation'],
    ['18-25', '18–25', 'punctuation'],
    ['cat', '"cat"', 'punctuation'],
    ['T-shirt/top', 't shirt / top', 'case, punctuation'],
    ['café', 'cafe\u0301', 'Unicode form'],
    ['cat', 'ｃａｔ', 'Unicode form'],
    ['finch', 'ﬁnch', 'Unicode form'],
    ['cat', '\ufeffc\u200bat', 'Unicode form'],
    ['한글', '한글'.normalize('NFD'), 'Unicode form'],
  ])('%j and %j: %s', (common, other, reason) => {
    expect(suggest({ [common]: 60, [other]: 50 })).toMatchObject([
      { into: common, values: [common, other], certain: true, reason },
    ]);
  });

  test('a tidy form is kept over a more common padded one', () => {
    expect(suggest({ 'cat ': 90, cat: 3 })[0].into).toBe('cat');
  });

  test('letters in both cases are classes of their own when a whole alphabet has them', () => {
    const letters = [...'abcdefghijABCDEFGHIJ'].map((letter) => [letter, 100]);
    expect(setsOf({ ...Object.fromEntries(letters), 'a ': 1 })).toEqual([['a', 'a ']]);
  });
});

const LIKELY = {
  accents: `café | cafe ;; São Paulo | sao paulo ;; Łódź | Lodz ;; Zürich | Zurich ;; İzmir | izmir
    Tromsø | Tromso ;; café | cafè`,
  plural: `cat | cats ;; butterfly | butterflies ;; fox | foxes ;; leaf | leaves ;; mouse | mice
    ankle boot | Ankle boots ;; goose | geese ;; bus | buses ;; woman | women ;; dress | dresses
    melanoma | melanomas ;; sandals | sandal ;; person | people ;; tomato | tomatoes`,
  'word order': `golden retriever | retriever, golden ;; John Smith | Smith, John
    basal cell carcinoma | carcinoma basal cell ;; grade 2 | 2 grade`,
  'leading article': `Netherlands | The Netherlands ;; The Beatles | Beatles, The ;; apple | an apple
    dog | a dog ;; cat | the_cat`,
  '& for and': 'black and white | black & white',
  initials: `United States | US ;; United States of America | U.S.A. ;; basal cell carcinoma | bcc
    John Smith | J. Smith ;; Escherichia coli | E. coli ;; UK | United Kingdom
    John Ronald Tolkien | J.R. Tolkien ;; Dipodomys merriami | D. merriami ;; John Smith | J Smith`,
  'typing slip': `elephant | elephnat ;; elephant | elepant ;; elephant | elephantt ;; elephant | elefant
    elephant | elwphant ;; elephant | elxphant ;; elephant | lephant ;; dog | dgo ;; cat | catt
    bird | brid ;; bird | brd ;; horse | hosre ;; rabbit | rabit ;; giraffe | girrafe ;; Trouser | Trousre
    Pullover | Pulover ;; Sneaker | Snaeker ;; Sandal | Sandel ;; melanoma | melanomma ;; female | femal
    Mississippi | Misisipi ;; golden retriever | golden retreiver ;; T-shirt | tshrit ;; benign | bengin
    Slovenia | Slovneia ;; Ammospermophilus harrisii | Ammospermophilis harrisi ;; München | M\ufffdnchen
    dermatofibroma | dermtofibrona ;; color | colour ;; собака | сабака ;; Ankle boot | Ankel boot
    German shepherd | Germann sheperd ;; grade 1 | grdae 1 ;; Gentoo | Gento ;; Adelie | Adeile
    Labrador retriever | Labrador retrieve ;; automobile | automobiel ;; truck | truk`,
};

describe.each(Object.entries(LIKELY))('likely: %s', (reason, text) => {
  test.each(pairs(text))('%j and %j', (common, rare) => {
    expect(suggest({ [common]: 200, [rare]: 2 })).toMatchObject([
      { into: common, values: [common, rare], certain: false, reason },
    ]);
  });
});

const DIFFERENT = `
  cat | car ;; male | female ;; benign | non-benign ;; grade 1 | grade 2 ;; C | C++ ;; A+ | A-
  Shirt | T-shirt/top ;; Slovakia | Slovenia ;; A | A- ;; AB+ | AB- ;; C | C# ;; F | F# ;; NET | .NET
  HER2+ | HER2- ;; HER2 | HER2- ;; ER+ PR- | ER- PR+ ;; ER-/PR+ | ER/PR+ ;; HIV(+) | HIV(-) ;; HIV | HIV(-)
  1 | -1 ;; 1.5 | 15 ;; 1.5 | 1-5 ;; 1 2 | 12 ;; 5 | .5 ;; 007 | 7 ;; 10² | 102 ;; <5 | >5 ;; 5% | 5
  65 | 65+ ;; 5' UTR | 5 UTR ;; cat | cat? ;; + | - ;; - | -- ;; ? | ! ;; * | ** ;; 😀 | 😃 ;; $5 | €5
  stage II | stage III ;; Henry VIII | Henry VII ;; type A | type B ;; vitamin B12 | vitamin B6 ;; T1 | T2
  typical | atypical ;; symptomatic | asymptomatic ;; normal | abnormal ;; hypertension | hypotension
  hyperthyroid | hypothyroid ;; microcytic | macrocytic ;; abduction | adduction ;; afferent | efferent
  intracellular | intercellular ;; known | unknown ;; smoker | nonsmoker ;; ethanol | methanol
  nitrate | nitrite ;; horse | house ;; mouse | moose ;; Shirt | Skirt ;; shirt | short ;; coat | boat
  cat | cart ;; cat | coat ;; desert | dessert ;; plane | planet ;; bear | boar ;; angel | angle
  trial | trail ;; diary | dairy ;; polar bear | polar boar ;; Ankle boot | Ankle boat ;; train | trains2
  Iran | Iraq ;; Austria | Australia ;; Niger | Nigeria ;; Gambia | Zambia ;; Mali | Bali ;; Guinea | Guyana
  BCC | SCC ;; bcc | bkl ;; STEMI | NSTEMI ;; SCLC | NSCLC ;; HLA-DRB1 | HLA-DQB1 ;; CC BY | CC BY-NC
  CC BY-NC | CC BY-ND ;; mRNA | tRNA ;; left to right | right to left ;; cat vs dog | dog vs cat
  grade 1 stage 2 | grade 2 stage 1 ;; A B | B A ;; lower extremity | upper extremity ;; new | news
  a | as ;; ha | has ;; 東京都 | 京都 ;; 고양이 | 고양시 ;; かき | かぎ
  Crotalus viridis | Crotalus scutalatus ;; North | Northeast ;; man | woman ;; June | July ;; M | MS
  Virginia | West Virginia ;; sample_001 | sample_010 ;; Eastern | Western ;; EN | ES ;; HD | HDS
`;

describe('different things stay apart, whatever their counts', () => {
  test.each(pairs(DIFFERENT))('%j and %j', (a, b) => {
    for (const [x, y] of [
      [1, 1],
      [500, 400],
      [1000, 1],
      [1, 1000],
      [30, 3],
    ]) {
      expect(setsOf({ [a]: x, [b]: y })).toEqual([]);
    }
  });
});

describe('counts', () => {
  test.each(
    pairs(`Iceland | Ireland ;; Hubei | Hebei ;; Shanxi | Shaanxi ;; ileum | ilium
    Carolina | Caroline ;; house boat | boat house ;; basal cell | B cell ;; má | mà`),
  )('%j and %j are two things when both are common', (a, b) =>
    expect(setsOf({ [a]: 300, [b]: 200 })).toEqual([]),
  );

  test('two rare names are not slips of each other, but a word and a non-word are', () => {
    expect(setsOf({ Hansen: 1, Hanson: 1 })).toEqual([]);
    expect(setsOf({ elephnat: 1, elephant: 1 })).toEqual([['elephant', 'elephnat']]);
  });

  test('a value that is as near to two others goes to neither', () => {
    expect(setsOf({ Slovakia: 90, Slovenia: 80, Slovania: 1 })).toEqual([]);
    expect(setsOf({ 'John Smith': 9, 'Jane Smith': 8, 'J. Smith': 50 })).toEqual([]);
    expect(setsOf({ 'A positive': 2, 'B positive': 9, positive: 80 })).toEqual([]);
  });
});

describe('no chains', () => {
  test('a slip of a slip is not joined to the original', () => {
    expect(setsOf({ Marrakesh: 1000, Marrakash: 30, Marrokash: 1 })).toEqual([
      ['Marrakesh', 'Marrakash'],
    ]);
  });

  test('a plain form does not join two differently accented ones', () => {
    expect(setsOf({ ma: 100, má: 50, mà: 40 })).toEqual([['ma', 'má']]);
  });

  test('each member would be suggested with its head alone, in any order of the values', () => {
    const word = fc.string({ unit: fc.constantFrom(...'aeprsSé'), minLength: 4, maxLength: 7 });
    const counts = fc.dictionary(word, fc.constantFrom(1, 2, 40, 900), {
      minKeys: 150,
      maxKeys: 300,
    });
    const property = fc.property(counts, (given) => {
      const groups = suggest(given);
      expect(suggest(Object.fromEntries(Object.entries(given).reverse()))).toEqual(groups);
      const members = groups.flatMap((group) => group.values);
      expect(new Set(members).size).toBe(members.length);
      for (const {
        into,
        members: [, ...others],
      } of groups) {
        for (const { value } of others.filter(({ reason }) => !reason.includes('initials'))) {
          expect(setsOf({ [into]: 10_000, [value]: 1 }).flat()).toContain(value);
        }
      }
    });
    fc.assert(property, { seed: 4, numRuns: 15 });
  });
});

describe('decisions', () => {
  test('a rejected set is never offered again, in whole or in part', () => {
    const counts = { us: 50, US: 40, Us: 2, swift: 90, swifts: 4, Swifts: 1 };
    const rejected = [
      ['us', 'US', 'Us'],
      ['swift', 'swifts'],
    ];
    expect(setsOf(counts, { rejected })).toEqual([['swifts', 'Swifts']]);
  });

  test('a rejection outlives a merge of one of its values', () => {
    const before = { accepted: [], rejected: [['swift', 'swifts']] };
    const after = withAccepted(before, new Map([['swifts', 'Swifts']]));
    expect(setsOf({ swift: 90, Swifts: 5 }, after)).toEqual([]);
  });

  test('earlier merges come back under their newest name', () => {
    const first = withAccepted({ accepted: [], rejected: [] }, new Map([['kitty', 'cat']]));
    const second = withAccepted(first, new Map([['cat', 'feline']]));
    expect(suggest({ kitty: 3, feline: 9, Feline: 1 }, second)).toMatchObject([
      { values: ['feline', 'kitty', 'Feline'], reason: 'merged before, case' },
    ]);
  });

  test('two swapped names are not offered to be swapped again', () => {
    const swap = new Map([
      ['cat', 'dog'],
      ['dog', 'cat'],
    ]);
    expect(setsOf({ cat: 5, dog: 5 }, withAccepted({ accepted: [], rejected: [] }, swap))).toEqual(
      [],
    );
  });
});
