import { type Converter, encode } from "../member_types/conversion.ts";
import { compounds, converterFor } from "../member_types/converters.ts";
import { MAX_FAULTS, withGathering } from "../member_types/gathering.ts";
import {
  type Fault,
  faultsOf,
  showPath,
} from "../member_types/member_error.ts";
import type { MemberType, Output } from "../member_types/types.ts";
import { withoutQuotedSecrets } from "./quoted_secrets.ts";

/**
 * The Standard Schema, version 1, that {@link schemaOf} gives.
 *
 * @example
 * ```ts
 * import { schemaOf, type ValueSchema } from "@tincture/tincture";
 *
 * const days: ValueSchema<readonly Date[]> = schemaOf([Date]);
 * ```
 */
export interface ValueSchema<Value> {
  /** The standard's own key. */
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "tincture";
    /** Gives the value, or an issue for each thing that is wrong with the data. */
    readonly validate: (data: unknown) =>
      | { readonly value: Value; readonly issues?: undefined }
      | {
        readonly issues: readonly {
          readonly message: string;
          readonly path: readonly PropertyKey[];
        }[];
      };
    /** Carries the types. It does not exist at run time. */
    readonly types?: { readonly input: unknown; readonly output: Value };
  };
}

interface Issue {
  readonly message: string;
  readonly path: readonly PropertyKey[];
}

/** The message has the path too, as some users of a schema show nothing else. */
function toIssue({ path, shown, advice }: Fault): Issue {
  const message = shown
    ? `Invalid ${showPath(path)}: ${shown}. ${advice}`
    : advice;
  return { message, path };
}

/** Converts bad data a second time, so that good data pays nothing for this. */
function allFaults(
  type: Converter,
  data: unknown,
  first: unknown,
): readonly Fault[] {
  try {
    withGathering(true, () => type.convert(data, true));
    return faultsOf(first);
  } catch (error) {
    return faultsOf(error).slice(0, MAX_FAULTS);
  }
}

function issuesOf(type: Converter, data: unknown, first: unknown): Issue[] {
  const faults = allFaults(type, data, first);
  const issues = withoutQuotedSecrets(faults, type, data).map(toIssue);
  // Those of a secret member may be alike, once its keys are out of their paths.
  const key = ({ message, path }: Issue) =>
    JSON.stringify([message, path.map(String)]);
  return [...new Map(issues.map((issue) => [key(issue), issue])).values()];
}

/** As a member's type, the schema still takes JSON data, and keeps its type's JSON form. */
function asMemberType(type: Converter): Converter {
  return {
    // A lazy type does not have these yet.
    get expected() {
      return type.expected;
    },
    get members() {
      return type.members;
    },
    inner: type,
    convert: (value) => type.convert(value, true),
    encode: type.encode && ((value) => encode(type, value)),
  };
}

/**
 * Makes a Standard Schema that does what {@link revive} does, for Hono, tRPC or
 * any other library that takes one. It never throws for bad data, but gives an
 * issue for each bad value, up to 100. No issue has a secret member's value.
 *
 * @example
 * ```ts
 * import { member, schemaOf, Wholeable } from "@tincture/tincture";
 *
 * class Visit extends Wholeable({ at: member.of(Date), guests: member.of(Number) }) {}
 *
 * const result = schemaOf(Visit)["~standard"].validate({ at: "soon", guests: "2" });
 * result.issues?.map(({ path }) => path); // [["at"], ["guests"]]
 * ```
 */
export function schemaOf<const Type extends MemberType>(
  type: Type,
): ValueSchema<Output<Type>> {
  const converter = converterFor(type);
  const schema: ValueSchema<Output<Type>> = Object.freeze({
    "~standard": Object.freeze({
      version: 1,
      vendor: "tincture",
      validate(data: unknown) {
        try {
          return { value: converter.convert(data, true) as Output<Type> };
        } catch (error) {
          return { issues: issuesOf(converter, data, error) };
        }
      },
    }),
  });
  compounds.set(schema, asMemberType(converter));
  return schema;
}
