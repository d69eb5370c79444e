import { inspect } from "../../../internal/inspect.ts";
import { invalidError } from "../../../internal/invalid.ts";
import { isObject } from "../../../internal/objects.ts";
import {
  accept,
  AMBIGUOUS,
  attempt,
  type Converter,
  DROPPED,
  encode,
  isChoosing,
  noteLoss,
  type Outcome,
  remembering,
} from "../conversion.ts";
import { compounds, converterFor } from "../converters.ts";
import { isGathering, withGathering } from "../gathering.ts";
import { knowsNoKey, leadOf } from "./known_keys.ts";
import { isRecord, lossOf } from "../losses.ts";
import { faultOf, misfit } from "../member_error.ts";
import { isSchema } from "../standard_schema.ts";
import {
  discreetly,
  either,
  noOption,
  type Refusal,
  refusalOf,
} from "./union_error.ts";

function isLiteral(value: unknown): boolean {
  return value === null || value === undefined || typeof value === "string" ||
    typeof value === "boolean" || Number.isFinite(value);
}

function literalOf(literal: unknown): Converter {
  const expected = inspect(literal);
  return {
    expected,
    literals: [literal],
    convert(value, reviving) {
      if (value === literal) return literal;
      // In a list, JSON writes undefined as null.
      if (reviving && value === null && literal === undefined) {
        noteLoss(AMBIGUOUS);
        return undefined;
      }
      throw misfit(value, expected);
    },
  };
}

/** An enum's values, without the names that TypeScript adds under its numbers. */
function enumValues(option: unknown): unknown[] | undefined {
  if (
    !isRecord(option) || compounds.has(option) ||
    isSchema(option)
  ) return undefined;
  const values = Object.entries(option).filter(([key, value]) => {
    const forward = typeof value === "string" && option[value];
    return !(typeof forward === "number" && String(forward) === key);
  }).map(([, value]) => value);
  return values.length > 0 && values.every(isLiteral) ? values : undefined;
}

function optionFor(option: unknown): Converter {
  if (isLiteral(option)) return literalOf(option);
  const isType = isObject(option) || typeof option === "function";
  if (isType && !(Array.isArray(option) && option.some(isLiteral))) {
    return converterFor(option);
  }
  throw invalidError(
    "option",
    option,
    "a member type, an enum, a string, a finite number, true, false, null or undefined, each as an argument of its own",
  );
}

/** An option, and what it made of the value. */
interface Choice {
  readonly option: Converter;
  readonly outcome: Outcome;
}

/**
 * The first option that takes all of the data, or else the one that loses least.
 * That is a failure where the data was meant for an option that refused it.
 * Dropped keys count before changed values, and among equals the first wins.
 */
function choose(
  options: readonly Converter[],
  value: unknown,
  reviving: boolean,
): Choice | Refusal[] {
  const refusals: Refusal[] = [];
  const failures: Choice[] = [];
  let best: Choice | undefined;
  for (const option of options) {
    // An error is slow to make, and a literal's says nothing new.
    if (value !== null && option.literals?.includes(value) === false) continue;
    const outcome = attempt(option, value, reviving);
    if (outcome.failed && faultOf(outcome.result).final) throw outcome.result;
    if (knowsNoKey(option, outcome)) {
      refusals.push({ option, error: noOption(option, value) });
    } else if (outcome.failed) {
      refusals.push({ option, error: outcome.result });
      failures.push({ option, outcome });
    } else if (!best || outcome.losses < best.outcome.losses) {
      best = { option, outcome };
      if (outcome.losses === 0) break;
    }
  }
  if (!best) return refusals;
  return best.outcome.losses < DROPPED ? best : meant(options, best, failures);
}

/**
 * A bad member must not make data another option, which lacks that member. So a
 * failure wins if it knows more of the data's keys, at any depth, than the best
 * option keeps, or as many and comes earlier.
 */
function meant(
  options: readonly Converter[],
  best: Choice,
  failures: readonly Choice[],
): Choice {
  const { given, result } = best.outcome;
  let [chosen, most] = [best, 0];
  for (const failure of failures) {
    const lead = leadOf(failure.option, given, result);
    const isEarlier =
      options.indexOf(failure.option) < options.indexOf(chosen.option);
    if (lead > most || lead === most && isEarlier) {
      [chosen, most] = [failure, lead];
    }
  }
  return chosen;
}

function convertOutermost(
  union: Converter,
  value: unknown,
  reviving: boolean,
): unknown {
  return remembering(lossOf, () => union.convert(value, reviving));
}

/** Gathering must not change the choice, or go through options that are not meant. */
function chooseByFirstFaults(
  options: readonly Converter[],
  value: unknown,
  reviving: boolean,
): Choice | Refusal[] {
  return withGathering(false, () => choose(options, value, reviving));
}

/** A refusal's error, with the option's other faults if those are gathered. */
function errorOf(
  union: Converter,
  { option, error }: Refusal,
  value: unknown,
  reviving: boolean,
): unknown {
  const again = option !== union && isGathering()
    ? attempt(option, value, reviving)
    : undefined;
  return discreetly(union, again?.failed ? again.result : error);
}

export function unionOf(given: readonly unknown[]): Converter {
  if (given.length === 0) {
    throw invalidError("options", given, "at least one");
  }
  const options = given.flatMap((each) => enumValues(each) ?? [each])
    .map(optionFor);
  /** The option that made each object, which is the one to encode it. */
  const makers = new WeakMap<object, Converter>();

  function encodeByOption(value: unknown): unknown {
    const maker = makers.get(value as object);
    if (maker) return encode(maker, value);
    // A schema may not take its own output, which then needs no encoding.
    const chosen = remembering(lossOf, () => choose(options, value, false));
    return Array.isArray(chosen) || chosen.outcome.failed
      ? value
      : encode(chosen.option, value);
  }

  const encodes = options.some((option) => option.encode);
  return {
    get expected() {
      return either(options.map((option) => option.expected));
    },
    options,
    literals: options.every((option) => option.literals)
      ? options.flatMap((option) => option.literals)
      : undefined,
    decodes: options.some((option) => option.decodes),
    convert(value, reviving) {
      // A nested union adds as little to the stack as it can.
      if (!isChoosing()) return convertOutermost(this, value, reviving);
      const chosen = isGathering()
        ? chooseByFirstFaults(options, value, reviving)
        : choose(options, value, reviving);
      if (Array.isArray(chosen)) {
        throw errorOf(this, refusalOf(this, chosen, value), value, reviving);
      }
      if (chosen.outcome.failed) {
        const refusal = { option: chosen.option, error: chosen.outcome.result };
        throw errorOf(this, refusal, value, reviving);
      }
      const valid = accept(chosen.outcome);
      if (encodes && isObject(valid)) makers.set(valid, chosen.option);
      return valid;
    },
    encode: encodes ? encodeByOption : undefined,
  };
}
