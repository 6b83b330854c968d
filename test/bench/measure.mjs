/** The least milliseconds per call, over about `budget` ms. Short calls are timed in groups. */
export function best(run, budget = 300, rounds = 3) {
  let least = Infinity;
  let calls = 1;
  const deadline = performance.now() + budget;
  for (let round = 0; round < rounds || performance.now() < deadline; round++) {
    const start = performance.now();
    for (let i = 0; i < calls; i++) run();
    const elapsed = performance.now() - start;
    least = Math.min(least, elapsed / calls);
    if (elapsed < 1) calls *= 2;
  }
  return least;
}

/** The result of one call, and its milliseconds. */
export async function once(run) {
  const start = performance.now();
  const result = await run();
  return { result, ms: performance.now() - start };
}

export const figure = (value) =>
  Number(value.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 20 });

/** Prints a Markdown table. Numbers get three digits; an absent peer (undefined) reads "missing". */
export function table(title, header, rows) {
  const cell = (value) => (typeof value === 'number' ? figure(value) : (value ?? 'missing'));
  const lines = [header, header.map(() => '---'), ...rows];
  console.log(`\n### ${title}\n`);
  for (const line of lines) console.log(`| ${line.map(cell).join(' | ')} |`);
}

/** Prints a ratio beside its goal, which is `{ atLeast }` or `{ atMost }`. */
export function goal(name, ratio, { atLeast, atMost }) {
  const target =
    atLeast === undefined ? `at most ${figure(atMost)}` : `at least ${figure(atLeast)}`;
  if (ratio === undefined) return console.log(`- ${name}: peer missing (goal: ${target})`);
  const met = atLeast === undefined ? ratio <= atMost : ratio >= atLeast;
  console.log(`- ${name}: ${figure(ratio)} (goal: ${target}; ${met ? 'met' : 'MISSED'})`);
}

export const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

export const median = (values) => quantile(values, 0.5);
