import { located } from '../read/json/fields';
import { readRegression } from '../problems/regression/read';
import { regressionOutput, solveRegression } from '../problems/output';
import { type Command, exitFor } from './command';
import { reading, readRoot, readText } from './input';

export const fit: Command = {
  usage: 'FILE|-',
  summary: 'Least squares over the cone, from {"A": [[...]], "b": [...], "p": n}.',
  help: '',
  options: {},

  async run(file, _flags, terminal) {
    const text = await readText(file);
    return reading(file, text, () => {
      const { tree, root } = readRoot(file, text);
      const problem = readRegression(tree, root);
      const solution = located(tree, root, () => solveRegression(problem, terminal.iteration));
      terminal.result(regressionOutput(solution));
      return exitFor(solution.status);
    });
  },
};
