import type { Report } from '../problems/job';
import { withNotes } from '../problems/output';
import { kindOf, type Problem } from '../problems/registry';
import { checkSettings } from '../problems/settings';
import { Writer } from '../read/json/write';

/** Runs one of a kind's own jobs, or one that every kind has: `json` and `csv` give its result as a file's content. */
export async function runJob(job: string, problem: Problem, report: Report): Promise<unknown> {
  const kind = kindOf(problem);
  checkSettings(kind.settings, problem.options);
  if (job === 'json') {
    const output = withNotes(problem, await kind.output(problem, report));
    return new Writer().json(output, true).text('\n').bytes();
  }
  if (job === 'csv') return kind.csv(problem, report);
  if (!Object.hasOwn(kind.jobs, job)) throw new Error(`A ${kind.name} has no job “${job}”.`);
  return kind.jobs[job](problem, report);
}
