import { decode } from '../read/encoding';
import { readAsset } from './host';
import { EXAMPLES } from './inspector/catalogue';

export async function exampleText(file: string): Promise<string> {
  if (!EXAMPLES.some((example) => example.file === file))
    throw new Error(`There is no example “${file}”.`);
  return decode(await readAsset('examples', file));
}
