// An error loses its class between threads, so its parts travel instead.
import { MesocError } from '../numeric/errors';
import { InputError } from '../read/input-error';

export type Failure = { message: string } & Partial<
  Pick<InputError, 'span'> & Pick<MesocError, 'code' | 'path'>
>;

export function failureOf(error: Error): Failure {
  const { message } = error;
  if (error instanceof InputError)
    return { message, span: { start: error.span.start, end: error.span.end } };
  return error instanceof MesocError
    ? { message, code: error.code, path: error.path }
    : { message };
}

export function errorOf({ message, span, code, path }: Failure): Error {
  if (span) return new InputError(message, span);
  return code ? new MesocError(code, message, path) : new Error(message);
}
