// The member types for sets and maps.

import { className } from "../../internal/inspect.ts";
import { isBuiltIn, isObject } from "../../internal/objects.ts";
import {
  convertAt,
  type Converter,
  encode,
  noteLoss,
  REWORDED,
} from "./conversion.ts";
import { listOf } from "./converters.ts";
import { withLaterFaults } from "./gathering.ts";
import { noteSource } from "./losses.ts";
import {
  concealed,
  faultsOf,
  misfit,
  namesSecret,
  raiseAll,
} from "./member_error.ts";
import { ValueMap } from "../collections/value_map.ts";
import { ValueSet } from "../collections/value_set.ts";

type Pair = [key: unknown, value: unknown];

function refuseChange(this: object): never {
  const name = className(this);
  throw new TypeError(
    `Cannot change a member's ${name}. Change a copy, new ${name}(…), and give that to with().`,
  );
}

/** As a list is frozen: a later change could make the instance invalid. */
function locked(collection: object, adder: string): object {
  for (const method of [adder, "delete", "clear"]) {
    Object.defineProperty(collection, method, { value: refuseChange });
  }
  return Object.freeze(collection);
}

/** A collection holds a repeated item or key only once. */
function noteItems<T extends { size: number }>(made: T, items: unknown[]): T {
  if (made.size < items.length) noteLoss(REWORDED);
  noteSource(made, items);
  return made;
}

/** The items of a list, or of a collection of this class. */
function itemsOf(
  value: unknown,
  Class: new () => Iterable<unknown>,
  expected: string,
): unknown[] {
  if (Array.isArray(value)) return value;
  if (isObject(value) && isBuiltIn(value, Class)) return [...value];
  throw misfit(value, expected);
}

export function setOf(item: Converter): Converter {
  const expected = "a Set or a list";
  const list = listOf(item);
  return {
    expected,
    decodes: item.decodes,
    items: list.items,
    convert(value, reviving) {
      const items = list.convert(
        itemsOf(value, Set, expected),
        reviving,
      ) as unknown[];
      return locked(noteItems(new ValueSet(items), items), "add");
    },
    encode: (set) => encode(list, [...set as Set<unknown>]),
  };
}

function pairOf(keys: Converter, values: Converter): Converter {
  const expected = "a pair, [key, value]";

  function convertKey(pair: unknown[], reviving: boolean): unknown {
    try {
      return convertAt(0, keys, pair[0], reviving);
    } catch (error) {
      throw keyError(error, pair, reviving);
    }
  }

  function keyError(error: unknown, pair: unknown[], reviving: boolean) {
    const convert = () => convertValue(pair[0], pair[1], reviving);
    return withLaterFaults(error, 0, pair.length, convert);
  }

  function convertValue(key: unknown, value: unknown, reviving: boolean) {
    try {
      return convertAt(1, values, value, reviving);
    } catch (error) {
      throw namesSecret(key) ? raiseAll(faultsOf(error).map(concealed)) : error;
    }
  }

  return {
    expected,
    items: [keys, values],
    convert(pair, reviving) {
      if (!Array.isArray(pair) || pair.length !== 2) {
        throw misfit(pair, expected);
      }
      const key = convertKey(pair, reviving);
      return [key, convertValue(key, pair[1], reviving)];
    },
  };
}

/** Pairs in JSON, but still a map to a logger, which masks values by their keys. */
function writtenAs(pairs: Pair[]): object {
  return Object.defineProperty(new Map(pairs), "toJSON", {
    value: () => pairs,
  });
}

export function mapOf(keys: Converter, values: Converter): Converter {
  const expected = "a Map or a list of pairs";
  const list = listOf(pairOf(keys, values));
  return {
    expected,
    decodes: keys.decodes || values.decodes,
    items: list.items,
    convert(value, reviving) {
      const pairs = list.convert(
        itemsOf(value, Map, expected),
        reviving,
      ) as Pair[];
      return locked(noteItems(new ValueMap(pairs), pairs), "set");
    },
    encode: (map) =>
      writtenAs(Array.from(
        map as Iterable<Pair>,
        ([key, value]) => [encode(keys, key), encode(values, value)],
      )),
  };
}
