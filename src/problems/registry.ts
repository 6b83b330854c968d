// Every kind of problem. Of two that fit a text equally well, the earlier takes it.
import { curve } from './curve/kind';
import type { Kind, ProblemBase } from './kind';
import { point } from './point/kind';
import { portfolio } from './portfolio/kind';
import { programme } from './programme/kind';
import { regression } from './regression/kind';
import type { Options } from './settings';
import { slice } from './slice/kind';

const REGISTRY = { slice, point, regression, portfolio, programme, curve };

/** What a table is, and what numbers are, unless a command says otherwise. */
export const DEFAULT_KINDS = { table: 'portfolio', numbers: 'point' } as const;

type Registry = typeof REGISTRY;
export type KindName = keyof Registry;
export type ContentOf<K extends KindName> = ReturnType<Registry[K]['content']>;
export type Content = ContentOf<KindName>;
export type JobName<K extends KindName> = keyof Registry[K]['jobs'] & string;
export type JobResult<K extends KindName, J extends JobName<K>> = Registry[K]['jobs'][J] extends (
  ...parameters: never[]
) => infer Result
  ? Awaited<Result>
  : never;

/** A problem as shared code sees it: only its kind can look inside. */
export type Problem = ProblemBase<KindName, Options>;

export const KINDS = Object.values(REGISTRY) as unknown as readonly Kind<Problem>[];

export const kindOf = ({ kind }: { kind: KindName }): Kind<Problem> =>
  REGISTRY[kind] as unknown as Kind<Problem>;

export const isKindName = (name: unknown): name is KindName =>
  typeof name === 'string' && Object.hasOwn(REGISTRY, name);
