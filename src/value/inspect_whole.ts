import {
  className,
  type Contents,
  inside,
  onOneLine,
} from "../internal/inspect.ts";
import { FILTERED } from "../internal/markers.ts";
import type { Bag } from "../internal/objects.ts";
import { layoutOf } from "../internal/whole_class.ts";

export function membersOf(value: object): Contents {
  const { members, secrets } = layoutOf(value)!;
  return {
    start: `#<${className(value)} `,
    end: ">",
    length: members.length,
    keyed: true,
    itemAt(index, show) {
      const key = members[index];
      return secrets.includes(key)
        ? `@${key}=${FILTERED}`
        : show(`@${key}=`, (value as Bag)[key]);
    },
  };
}

/** Shows a whole object as `#<Person @name="Jill">`. */
export function inspectWhole(value: object): string {
  return inside(value, () => onOneLine(membersOf(value)));
}
