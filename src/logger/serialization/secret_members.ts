import { FILTERED } from "../../internal/markers.ts";
import type { Bag } from "../../internal/objects.ts";
import { isError } from "./error_shape.ts";
import { isFields } from "./value.ts";

/**
 * A value object's fields with its secret members masked. A `toJSON` of its own may
 * rename or reword them, so it is run on a stand-in that holds only the markers.
 */
export function withoutSecrets(
  value: Bag,
  secrets: readonly string[],
  shapeOf: (value: Bag) => unknown,
): unknown {
  const markers = Object.fromEntries(
    secrets.map((key) => [key, { value: FILTERED, enumerable: true }]),
  );
  let shape: unknown;
  try {
    const standIn = Object.create(Object.getPrototypeOf(value), {
      ...Object.getOwnPropertyDescriptors(value),
      ...markers,
    });
    shape = shapeOf(isError(value) ? value : standIn);
  } catch {
    // It reads a #private field, which a stand-in lacks.
    shape = shapeOf(value);
  }
  if (!isFields(shape)) {
    return secrets.some((key) => String(shape).includes(String(value[key])))
      ? FILTERED
      : shape;
  }
  return Object.fromEntries(
    Object.entries(shape).map(([key, item]) => [
      key,
      secrets.some((secret) =>
          secret === key || typeof item === "string" && item === value[secret]
        )
        ? FILTERED
        : item,
    ]),
  );
}
