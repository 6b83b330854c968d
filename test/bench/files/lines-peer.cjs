// The least that any tool must do with JSON Lines: parse each line, and print as many numbers of
// full length as a result has. Nothing is projected or checked.
const lines = require('node:fs').readFileSync(process.argv[2], 'utf8').split('\n');
let pending = '';
for (const line of lines) {
  if (!line) continue;
  const { z, w } = JSON.parse(line);
  const over = (values, divisor) => values.map((value) => value / divisor);
  const [x, u, y, v] = [over(z, 3), over(w, 3), over(z, 7), over(w, 7)];
  const figures = over(z.slice(0, 6), 11);
  pending += `${JSON.stringify({ x, u, y, v, figures })}\n`;
  if (pending.length < 1 << 16) continue;
  process.stdout.write(pending);
  pending = '';
}
process.stdout.write(pending);
