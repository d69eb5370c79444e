const WRITTEN =
  /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(?:(Z)|([+-]\d\d):?(\d\d))?$/;

/** A time that we cannot read. Formatters show an invalid date by its text. */
class TimeAsWritten extends Date {
  readonly #text: string;

  constructor(text: string) {
    super(NaN);
    this.#text = text;
  }

  override toString(): string {
    return this.#text;
  }
}

function toMilliseconds(value: string | number): number {
  if (typeof value === "number" || /^\d{10,13}$/.test(value)) {
    // As milliseconds these would be before 1974; as seconds, after 2001.
    const time = Number(value);
    return time >= 1e9 && time < 1e11 ? time * 1000 : time;
  }
  // `Date.parse` alone would guess at 01/02/2024.
  const [matched, day, clock, utc, hours, minutes] = WRITTEN.exec(value) ?? [];
  if (!matched) return NaN;
  return Date.parse(
    `${day}T${clock}${utc ?? (hours ? `${hours}:${minutes}` : "")}`,
  );
}

/** A record's own time. One that is missing or unreadable is never invented. */
export function readTime(value: string | number | undefined): Date {
  const date = new Date(toMilliseconds(value ?? NaN));
  return Number.isNaN(date.getTime())
    ? new TimeAsWritten(String(value ?? ""))
    : date;
}
