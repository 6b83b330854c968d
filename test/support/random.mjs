/** A seeded source of uniform numbers in [0, 1), with `.normal()` and `.normals(n)`. */
export function seeded(seed) {
  let state = seed >>> 0;
  const word = () => {
    state = (state + 0x9e3779b9) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return (mixed ^ (mixed >>> 16)) >>> 0;
  };
  const uniform = () => (word() * 2 ** 21 + (word() >>> 11)) / 2 ** 53;
  uniform.normal = () =>
    Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  uniform.normals = (n) => Float64Array.from({ length: n }, uniform.normal);
  return uniform;
}
