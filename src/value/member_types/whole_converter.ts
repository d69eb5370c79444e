import { cached } from "../../internal/cached.ts";
import type { Bag } from "../../internal/objects.ts";
import { construct, type Construction } from "../construction.ts";
import { convertAt, type Converter, DROPPED, noteLoss } from "./conversion.ts";
import { isGathering, MemberFaults } from "./gathering.ts";
import { levelOf, type WholeConstructor } from "../level.ts";
import { isRecord } from "./losses.ts";
import { misfit } from "./member_error.ts";

/** Names that start with a vowel's sound: an Order and an SKU, but a User. */
const VOWEL_SOUND =
  /^(?:[AI]|O(?!ne(?![a-z]))|E(?!u)|U(?![a-z][aeiou]|[A-Z]|r[il])|Hour|[EFHLMNORSX](?![a-z])|[aeio])/;

function withArticle(name: string): string {
  return `${VOWEL_SOUND.test(name) ? "an" : "a"} ${name}`;
}

/** The constructor runs even after a fault, as only it knows what it gives to `super`. */
function constructGathering(
  construction: Construction,
  faults: MemberFaults,
  values: Bag,
): object {
  const isDecoded = faults.isEmpty;
  try {
    const made = construct<object>(construction, [values]);
    if (faults.isEmpty) return made;
  } catch (error) {
    // Otherwise it may only have tripped over a value that could not be decoded.
    if (isDecoded) throw faults.toErrorWith(error);
  }
  throw faults.toError();
}

function create(Class: WholeConstructor): Converter {
  const { members, converters, secrets } = levelOf(Class.prototype)!;
  const expected = `${withArticle(Class.name)} or an object of its members`;
  const fresh: Construction = {
    Class,
    reviving: false,
    faults: undefined,
    isConverted: () => false,
  };

  function revive(data: Bag): object {
    const faults = isGathering() ? new MemberFaults(members) : undefined;
    const known: Bag = {};
    const decoded = new Map<string, unknown>();
    for (const [key, value] of Object.entries(data)) {
      if (!members.includes(key)) {
        noteLoss(DROPPED);
        continue;
      }
      known[key] = value;
      const converter = converters.get(key);
      // A subclass's constructor must get the value itself, as `new` gives it.
      if (value === undefined || !converter?.decodes) continue;
      if (faults?.skips(key)) continue;
      try {
        known[key] = convertAt(key, converter, value, true, Class.prototype);
        decoded.set(key, known[key]);
      } catch (error) {
        if (!faults) throw error;
        faults.add(key, error);
      }
    }
    const construction: Construction = {
      Class,
      reviving: true,
      faults,
      isConverted: (name, value, by) =>
        // A parent that declares the member too still has to check it.
        by === converters.get(name) && decoded.has(name) &&
        Object.is(decoded.get(name), value),
    };
    return faults
      ? constructGathering(construction, faults, known)
      : construct(construction, [known]);
  }

  return {
    expected,
    names: members,
    members: converters,
    secrets,
    convert(value, reviving) {
      if (value instanceof Class) return value;
      if (!isRecord(value)) throw misfit(value, expected);
      return reviving ? revive(value) : construct(fresh, [value]);
    },
  };
}

const known = new WeakMap<WholeConstructor, Converter>();

/** One for each class, so that unions which share a class share its outcomes. */
export function wholeOf(Class: WholeConstructor): Converter {
  return cached(known, Class, create);
}
