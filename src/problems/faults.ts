import { InputError, type Span } from '../read/input-error';
import { vectorOf } from '../read/json/fields';
import type { Node, Tree } from '../read/json/tree';
import { checkBatch, locateFile } from './locate';
import { readPoint } from './point/read';
import { readProblem } from './problem';

export interface Finding {
  message: string;
  span: Span;
  /** Broken JSON, rather than JSON that is no sound problem. */
  syntax: boolean;
}

const MOST = 100;

/** What is wrong with a problem file: its first fault, or that of each bad point. Solves nothing. */
export function faultsOf(parse: () => Tree): Finding[] {
  const findings: Finding[] = [];
  let scope: Node | undefined;
  const attempt = (run: () => unknown): void => {
    try {
      run();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { message, span } = error;
      findings.push({
        message,
        span,
        syntax: [scope?.fault, scope?.ownFault].some((fault) => fault?.message === message),
      });
    }
  };
  attempt(() => {
    const tree = parse();
    scope = tree.top;
    const target = locateFile(tree);
    if (!target) return;
    if (target.shape === 'vector') return vectorOf(tree, target.node, 'the array');
    if (target.shape !== 'batch') {
      const problem = readProblem(tree, target);
      const doubt = problem.kind === 'portfolio' && problem.doubt;
      if (doubt) throw new InputError(doubt.message, doubt.span);
      return undefined;
    }
    scope = target.node;
    checkBatch(target);
    for (const node of target.items) {
      scope = node;
      if (findings.length < MOST) attempt(() => readPoint(tree, node));
    }
    return undefined;
  });
  return findings;
}
