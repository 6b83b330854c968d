// The view's line to the extension host, and the little that it keeps while hidden.
import type { Subject, ToHost } from '../src/protocol';

interface Kept {
  subject?: Subject;
  /** The open tab of each kind of view, and the order and filter of a batch. */
  choices?: Record<string, string>;
}

declare function acquireVsCodeApi(): {
  postMessage(message: ToHost): void;
  getState(): Kept | undefined;
  setState(state: Kept): void;
};

const api = acquireVsCodeApi();
let kept = api.getState() ?? {};

export const post = (message: ToHost): void => api.postMessage(message);

export const keptSubject = (): Subject | undefined => kept.subject;

export function keepSubject(subject: Subject): void {
  api.setState((kept = { ...kept, subject }));
}

export const keptChoice = (name: string): string | undefined => kept.choices?.[name];

export function keepChoice(name: string, value: string): void {
  api.setState((kept = { ...kept, choices: { ...kept.choices, [name]: value } }));
}
