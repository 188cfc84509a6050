const inTable = (field: string): string => `Reading the table › ${field}`;

/** Where each option of `import` and `add-tensor` is in its dialog. */
const FIELDS = new Map(
  Object.entries({
    x: 'Arrays › Samples (x)',
    y: 'Arrays › Labels or targets (y)',
    'x-key': 'Arrays › x in an npz',
    'y-key': 'Arrays › y in an npz',
    metadata: 'Table of metadata',
    id: 'Id column',
    label: 'Label column',
    link: 'Link to the files instead of copying',
    again: 'Add again what was imported before',
    types: 'Type',
    kind: 'Files › Take from a mixed folder',
    'name-pattern': 'Files › Columns from file names',
    'path-column': 'Files › Column that names each file',
    'skip-unlisted': 'Files › Leave out files that the table does not name',
    'keep-unmatched-rows': 'Files › Keep rows whose file is missing',
    'ignore-tables': 'Files › Ignore tables inside the folder',
    encoding: inTable('Encoding'),
    delimiter: inTable('Delimiter'),
    quote: inTable('Quote'),
    decimal: inTable('Decimal mark'),
    'date-order': inTable('Dates like 03/04'),
    'header-line': inTable('Header line'),
    missing: inTable('Missing values'),
    sheet: inTable('Sheet'),
    raw: inTable('Keep the apostrophe'),
    on: 'Match to',
    suffix: 'File names end in',
    ids: "More options › Ids of the array's rows",
    key: 'More options › Array in an npz',
    replace: 'More options › Replace a tensor of this name',
  }),
);

/** The engine's remedies name flags, which a curator at the window has never seen. */
export function withFieldNames(message: string): string {
  return message.replace(/(?<= )--([a-z-]+)(?: dmy or mdy)?/g, (flag, name: string) =>
    FIELDS.has(name) ? `“${FIELDS.get(name)}”` : flag,
  );
}
