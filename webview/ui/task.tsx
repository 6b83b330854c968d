// A job of the host's worker, for as long as a component is on show.
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import type { JobName, JobResult, KindName } from '../../src/problems/registry';
import { store } from '../host';
import type { Task } from '../store/tasks';
import { Button, Spinner } from './controls';
import { FaultNotice, Notice } from './notice';

/** Solves anew whenever the text or the options change. The last result stays meanwhile. */
export function useTask<K extends KindName, J extends JobName<K>>(
  kind: K,
  job: J,
  options?: object,
): Task<JobResult<K, J>> {
  const task = useMemo(() => store.task<JobResult<K, J>>(job), [kind, job]);
  useLayoutEffect(() => () => task.dispose(), [task]);
  task.want(options);
  return task;
}

/** Progress with a way to cancel, or why there is no result. */
export function TaskStatus({ task }: { task: Task<unknown> }): VNode | undefined {
  if (task.fault) return <FaultNotice fault={task.fault} />;
  if (task.state === 'done') return undefined;
  return task.state === 'cancelled' ? (
    <Notice action={<Button onClick={() => task.retry()}>Solve again</Button>}>Cancelled.</Notice>
  ) : (
    <div class="progress">
      <Spinner />
      <span role="status">{task.message}</span>
      <Button onClick={() => task.cancel()}>Cancel</Button>
    </div>
  );
}

/** The class of a stack that fades while it shows an earlier result. */
export const resultClass = (task: Task<unknown>): string =>
  task.current ? 'stack' : 'stack waits';
