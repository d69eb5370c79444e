import { className, inside, inspect } from "../internal/inspect.ts";
import { layoutOf } from "../internal/layout.ts";
import type { Bag } from "../internal/objects.ts";

/** Shows a whole object as `#<Person @name="Jill">`. */
export function inspectWhole(value: object): string {
  return inside(value, () => {
    const members = layoutOf(value)!.members.map((key) =>
      ` @${key}=${inspect((value as Bag)[key])}`
    );
    return `#<${className(value)}${members.join(",")}>`;
  });
}
