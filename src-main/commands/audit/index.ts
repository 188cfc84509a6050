import { projectCommand } from '../define.ts';
import { auditInput, evaluateInput } from './fields.ts';
import { printAudit, printEvaluation } from './print.ts';

const audit = projectCommand({
  summary: 'Look for leakage, shortcuts, drift, imbalance, gaps and skewed missing values',
  input: auditInput,
  job: true,
  examples: [
    'winnow audit birds.winnow',
    'winnow audit skin.winnow --split split --group lesion_id --html audit.html',
    'winnow audit fashion.winnow --split original_split --near --fail-on error',
  ],
  run: async (context, input) => (await import('./run.ts')).runAudit(context, input),
  print: printAudit,
  foundFault: ({ findings }, { failOn }) =>
    failOn !== undefined && findings.some(({ severity }) => [failOn, 'error'].includes(severity)),
});

const evaluate = projectCommand({
  summary: "Score a model's predictions for each group, the worst first",
  input: evaluateInput,
  job: true,
  examples: [
    'winnow evaluate birds.winnow --predictions prediction --by season',
    `winnow evaluate skin.winnow --predictions guess --by sex,age --bins 4 --where "split == 'test'"`,
  ],
  run: async (context, input) => (await import('./run.ts')).runEvaluate(context, input),
  print: printEvaluation,
});

export const auditCommands = { audit, evaluate };
