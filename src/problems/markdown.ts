/** Text from a file as Markdown that shows just that text. Entities, as `\` cannot stop autolinks. */
export const literal = (text: string): string =>
  text.replace(/\s+/g, ' ').replace(/[!-/:-@[-`{-~]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** Such as: Point “start”. */
export const titled = (name: string | undefined, kind: string): string =>
  name ? `${kind} “${literal(name.length > 60 ? `${name.slice(0, 60)}…` : name)}”` : kind;
