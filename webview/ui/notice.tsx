import type { ComponentChildren, VNode } from 'preact';
import type { Fault } from '../../src/protocol';
import { store } from '../host';
import { Button } from './controls';

interface Props {
  kind?: 'info' | 'warning' | 'error';
  /** A button that mends it. */
  action?: ComponentChildren;
  children: ComponentChildren;
}

export const Notice = ({ kind = 'info', action, children }: Props): VNode => (
  <div class={`notice ${kind}`} role={kind === 'info' ? 'note' : 'alert'}>
    <span>{children}</span>
    {action}
  </div>
);

/** A fault's cause, with a way to its place. */
export function FaultNotice({ fault, lead }: { fault: Fault; lead?: string }): VNode {
  const { message, line, column } = fault;
  const link = line !== undefined && column !== undefined && (
    <Button onClick={() => store.post({ type: 'showText', place: { line, column } })}>
      {`Line ${line}, column ${column}`}
    </Button>
  );
  return (
    <Notice kind="error" action={link}>
      {lead && <strong>{lead} </strong>}
      {message}
    </Notice>
  );
}
