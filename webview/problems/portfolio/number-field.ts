import { InputError } from '../../../src/read/input-error';
import { readTyped } from '../../../src/read/paste';
import { type Control, textField } from '../../ui/controls';
import { fill } from '../../ui/dom';
import { notice } from '../../ui/summary';

/** A number that may be left blank. What is no number is refused in `complaints`. */
export function numberField(
  label: string,
  placeholder: string,
  complaints: HTMLElement,
  onChange: (value: number | undefined) => void,
): Control<number | undefined> {
  const read = (text: string): void => {
    fill(complaints);
    try {
      onChange(text.trim() === '' ? undefined : readTyped(text));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      fill(complaints, notice('error', `${label}: ${error.message.replace('Value 1', 'this')}`));
    }
  };
  const field = textField(label, read, placeholder);
  return {
    element: field.element,
    set: (value, disabled) => field.set(value === undefined ? '' : String(value), disabled),
  };
}
