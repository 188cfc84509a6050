import { countGrid, type Cell } from './charts.ts';
import { associate, Crosstab } from './crosstab.ts';
import { type Description, type Severity, type Trial } from './finding.ts';
import { FOLDS, type Clusters } from './groups.ts';
import { FEWEST_SAMPLES, indexOfMax } from './statistics.ts';
import { levelPhrase, plainLevels, samplesWith, type Variable } from './variable.ts';
import { figure, percent } from './words.ts';

/** Cramér's V from which a link is worth a note, and a warning. */
const NOTABLE = 0.15;
export const STRONG = 0.3;
/** One value that goes this closely with one class is a shortcut, whatever the other values do. */
const STRONG_PHI = 0.4;
/** A column that spares this share of the errors of guessing gives the label away. */
const GIVEAWAY = 0.95;

/** The counts of each fold, without the samples that have no label. */
function foldTables(variable: Variable, label: Variable, folds: Uint8Array): Crosstab[] {
  const [values, classes, width] = [variable.codes, label.codes, label.levels.length];
  const size = variable.levels.length * width;
  const counts = new Int32Array(FOLDS * size);
  for (let i = 0; i < values.length; i++)
    counts[folds[i] * size + values[i] * width + classes[i]]++;
  return Array.from({ length: FOLDS }, (_, fold) =>
    new Crosstab(counts.subarray(fold * size, (fold + 1) * size), width).without(label.missing),
  );
}

/** Each fold is predicted from the others, by each value's commonest class there. */
function heldOutAccuracy(whole: Crosstab, folds: readonly Crosstab[]): number {
  let right = 0;
  for (const fold of folds) {
    const guess = indexOfMax(whole.columnTotals.map((count, i) => count - fold.columnTotals[i]));
    for (let value = 0; value < whole.height; value++) {
      const seen = whole.row(value).map((count, i) => count - fold.at(value, i));
      const best = indexOfMax(seen);
      right += fold.at(value, seen[best] > 0 ? best : guess);
    }
  }
  return right / (whole.total || 1);
}

function strongestCell(table: Crosstab, variable: Variable, label: Variable): Cell | null {
  let [best, highest]: [Cell | null, number] = [null, 0];
  const classes = plainLevels(label);
  for (const [value, { isPooled }] of variable.levels.entries()) {
    for (const kind of isPooled ? [] : classes) {
      const phi = table.phi(value, kind);
      if (phi > highest) [best, highest] = [[value, kind], phi];
    }
  }
  return best;
}

/** A model's output is meant to predict the label. */
export function holdsPredictions({ name }: Variable): boolean {
  return /(^|[^a-z])(pred|preds|predicted|predictions?|y_?hat|y_?pred)([^a-z]|$)/i.test(name);
}

export function shortcutTrial(variable: Variable, label: Variable, clusters: Clusters): Trial {
  const folds = foldTables(variable, label, clusters.folds);
  const counts = new Int32Array(folds[0].counts.length);
  for (const fold of folds) fold.counts.forEach((count, cell) => (counts[cell] += count));
  const table = new Crosstab(counts, label.levels.length);
  const designEffect = clusters.designEffect(variable, label);
  const { p, ...association } = associate(table, designEffect);
  const accuracy = heldOutAccuracy(table, folds);
  // Not held out: among even classes, the commonest in training is the rarest in what is left.
  const baseline = Math.max(...table.columnTotals) / (table.total || 1);
  const cell = strongestCell(table, variable, label);
  const phi = cell ? table.phi(...cell) : 0;
  const isStrong =
    association.cramersV >= STRONG ||
    (cell !== null && phi >= STRONG_PHI && table.at(...cell) >= FEWEST_SAMPLES * designEffect);
  const { name } = variable;
  const cramersV = association.cramersV.toFixed(2);

  const describe = ([value, kind]: Cell): Description => {
    const [hits, count] = [table.at(value, kind), table.rowTotals[value]];
    const holders = `${figure(count)} samples with ${levelPhrase(variable, value)}`;
    const elsewhere = (table.columnTotals[kind] - hits) / (table.total - count);
    const example =
      `${hits === count ? `All ${holders}` : `Of the ${holders}, ${percent(hits / count)}`} ` +
      `have ${levelPhrase(label, kind)}, against ${percent(elsewhere)} of the rest.`;
    const isOutput = holdsPredictions(variable);
    const isGiveaway = accuracy - baseline >= GIVEAWAY * (1 - baseline);
    const severity: Severity = isOutput || !isStrong ? 'info' : isGiveaway ? 'error' : 'warning';
    const claim = isGiveaway ? 'gives away' : isStrong ? 'is a shortcut to' : 'is linked to';
    return {
      severity,
      title: isOutput ? `${name} looks like a model's output` : `${name} ${claim} the label`,
      summary:
        `${name} alone predicts the label${label.isBinned ? "'s range" : ''} ${percent(accuracy)} ` +
        `of the time; guessing gives ${percent(baseline)} (Cramér's V ${cramersV}). ${example}`,
      advice: isOutput
        ? `Evaluate ${name} by group, and keep it out of a model's inputs.`
        : isGiveaway
          ? `If ${name} is another form of the label, or is known only afterwards, keep it out of a model's inputs. Otherwise collect samples that break the link.`
          : `If ${name} should not decide the label but shows in the samples, a model can learn it instead. Add samples that break the link, or resample, and evaluate by ${name}.`,
      chart: countGrid(
        `Samples by ${name} and ${label.name}`,
        table,
        [variable, label],
        [[value, kind]],
      ),
      samples: samplesWith(hits, [variable, value], [label, kind]),
    };
  };
  return {
    ...{ kind: 'shortcut', columns: [name], p },
    effect: `V ${cramersV}; predicts ${percent(accuracy)}, guessing ${percent(baseline)}`,
    statistics: { ...association, phi, accuracy, baseline, designEffect },
    isSparse: table.total < FEWEST_SAMPLES,
    describe: cell && (isStrong || association.cramersV >= NOTABLE) ? () => describe(cell) : null,
  };
}
