import { KINDS } from './registry';
import { choiceOf, type Setting } from './settings';

const capital = (word: string): string => word[0].toUpperCase() + word.slice(1);

/** Other languages write a value in an array of one, and nothing as null. */
function schemaOf({ type, help, choices, min, max, byName, default: usual }: Setting): object {
  const types = { switch: 'boolean', column: 'string', choice: 'string', names: 'string' };
  const scalar = types[type as keyof typeof types] ?? type;
  return {
    description: help,
    type: [
      scalar,
      'array',
      'null',
      ...(byName ? ['object'] : []),
      ...(choices?.true ? ['boolean'] : []),
    ],
    examples: choices && Object.keys(choices).map(choiceOf),
    minimum: min,
    maximum: max,
    default: usual,
  };
}

/** The JSON Schema of a *.mesoc.json, which the build writes to media/mesoc.schema.json. */
export function problemSchema(): object {
  const properties: Record<string, { description: string }> = {};
  const described = new Set<object>();
  for (const kind of KINDS.toReversed()) {
    const settings = Object.values(kind.settings).flatMap((setting) =>
      setting.key ? [[setting.key, schemaOf(setting)]] : [],
    );
    for (const [key, schema] of [...Object.entries(kind.keys), ...settings] as [
      string,
      { description: string },
    ][]) {
      if (described.has(schema)) continue;
      described.add(schema);
      // Kinds share keys such as "weights", and then each says what it means by them.
      const known = properties[key] as object | undefined;
      const description = `${capital(kind.name)}: ${schema.description}`;
      properties[key] = known
        ? { description: `${description}\n\n${properties[key].description}` }
        : { ...schema, description };
    }
  }
  const common = {
    kind: {
      description: 'Settles which kind of problem this is.',
      examples: KINDS.map(({ name }) => name),
    },
    name: { description: 'Shown in hovers, lists and results.' },
    description: { description: 'Free text for readers of the file.' },
  };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'MESOC problem',
    $comment:
      'Generated from src/problems. It gives completion and descriptions; the extension checks the rest.',
    allowComments: true,
    allowTrailingCommas: true,
    allOf: [{ $ref: '#/definitions/problem' }],
    items: { $ref: '#/definitions/problem' },
    defaultSnippets: KINDS.map(({ snippet }) => snippet),
    definitions: { problem: { properties: { ...common, ...properties } } },
  };
}
