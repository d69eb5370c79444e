const float = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));
const identities = new WeakMap<object, number>();
let lastIdentity = 0;

/** Folds a word into a running hash, spreading every bit of both. */
export function mix(hash: number, word: number): number {
  let bits = Math.imul(hash, 0x9e3779b1) + word | 0;
  bits = Math.imul(bits ^ bits >>> 16, 0x85ebca6b);
  bits = Math.imul(bits ^ bits >>> 13, 0xc2b2ae35);
  return bits ^ bits >>> 16;
}

export function hashText(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < text.length; i++) {
    hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
    hash ^= hash >>> 15;
  }
  return hash;
}

export function hashNumber(value: number): number {
  if ((value | 0) === value) return mix(1, value | 0);
  if (Number.isNaN(value)) return 2;
  float.setFloat64(0, value);
  return mix(mix(3, float.getInt32(0)), float.getInt32(4));
}

export function hashIdentity(value: object): number {
  let hash = identities.get(value);
  if (hash === undefined) identities.set(value, hash = mix(4, ++lastIdentity));
  return hash;
}

/** Hashes anything but an object. */
export function hashPrimitive(value: unknown): number {
  if (typeof value === "number") return hashNumber(value);
  if (typeof value === "string") return hashText(value);
  if (typeof value === "function") return hashIdentity(value);
  return mix(9, hashText(String(value)));
}
