// Adds up JUnit reports. A failure, a skip, or a report that is absent or empty fails the run.
import { existsSync, readFileSync } from 'node:fs';

const CASE = /<testcase\b[^>]*?(?:\/>|>.*?<\/testcase>)/gs;
const totals = { passed: 0, failed: 0, skipped: 0 };

function verdictOf(testCase: string): keyof typeof totals {
  if (/<(failure|error)\b/.test(testCase)) return 'failed';
  return /<skipped\b/.test(testCase) ? 'skipped' : 'passed';
}

for (const report of process.argv.slice(2)) {
  const text = existsSync(report) ? readFileSync(report, 'utf8') : '';
  const cases = text.replace(/<!\[CDATA\[.*?\]\]>/gs, '').match(CASE) ?? [];
  console.log(`${report}: ${cases.length} tests`);
  if (cases.length === 0) process.exitCode = 1;
  for (const testCase of cases) {
    const verdict = verdictOf(testCase);
    totals[verdict]++;
    if (verdict === 'passed') continue;
    console.log(`  ${verdict}: ${/\bname="([^"]*)"/.exec(testCase)?.[1]}`);
    process.exitCode = 1;
  }
}

const shown = Object.entries(totals).filter(([verdict, count]) => count || verdict === 'passed');
console.log(shown.map(([verdict, count]) => `${count} ${verdict}`).join(', '));
