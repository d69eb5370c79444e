// Each `wall` is a date whose UTC fields are those of the clock on the wall.

const DAY = 86_400_000;

/** From 0. */
export function dayOfYear(wall: Date): number {
  return (wall.getTime() - new Date(wall).setUTCMonth(0, 1)) / DAY;
}

/** Days since the week began on `first`, where Sunday is 0. */
export function weekday(wall: Date, first: number): number {
  return (wall.getUTCDay() - first + 7) % 7;
}

export function week(wall: Date, first: number): number {
  return Math.floor((dayOfYear(wall) + 7 - weekday(wall, first)) / 7);
}

/** An ISO week belongs to the year of its Thursday. */
export function thursday(wall: Date): Date {
  return new Date(wall.getTime() + (3 - weekday(wall, 1)) * DAY);
}

/** Minutes east of UTC. */
export function zoneOffset(date: Date, utc: boolean): number {
  return utc ? 0 : -Math.round(date.getTimezoneOffset());
}

export function zoneName(date: Date, utc: boolean): string {
  if (utc) return "UTC";
  return date.toLocaleTimeString("en-US", { timeZoneName: "short" })
    .split(" ").pop()!;
}

export function wallOf(date: Date, utc: boolean): Date {
  return new Date(date.getTime() + zoneOffset(date, utc) * 60_000);
}
