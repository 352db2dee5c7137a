// Reads what R/explorer-pack.R has packed.

/** @param {string} text In base 64. */
export function decodeBytes(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** @param {string} text In base 64. */
export function decodeDoubles(text) {
  return new Float64Array(decodeBytes(text).buffer);
}

/** @param {import("./types.js").Codes} packed */
export function unpackCodes({ size, bytes: text }) {
  const bytes = decodeBytes(text);
  const codes = new Int32Array(bytes.length / size);
  for (let place = 0; place < size; place++) {
    for (let k = 0; k < codes.length; k++) codes[k] |= bytes[k * size + place] << (8 * place);
  }
  return codes;
}

/** @param {import("./types.js").Numbers} packed */
export function unpackNumbers({ values, codes: packedCodes }) {
  const distinct = decodeDoubles(values);
  if (packedCodes === null) return distinct;
  const codes = unpackCodes(packedCodes);
  const numbers = new Float64Array(codes.length);
  for (let k = 0; k < codes.length; k++) numbers[k] = distinct[codes[k]];
  return numbers;
}

/**
 * A page opens quickly because most of its data are unpacked only when they are first needed.
 * @template T
 * @param {() => T} make
 * @returns {() => T}
 */
export function lazily(make) {
  /** @type {T | undefined} */
  let made;
  return () => (made ??= make());
}
