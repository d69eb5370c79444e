const DAY = 86_400_000;

/** A time as the clock on the wall shows it. */
export class WallTime {
  /** The UTC fields of this date are the wall clock's. */
  readonly wall: Date;
  /** Minutes east of UTC. */
  readonly offset: number;
  readonly date: Date;
  readonly utc: boolean;

  constructor(date: Date, utc: boolean) {
    this.date = date;
    this.utc = utc;
    this.offset = utc ? 0 : -Math.round(date.getTimezoneOffset());
    this.wall = new Date(date.getTime() + this.offset * 60_000);
  }

  /** From 0. */
  get dayOfYear(): number {
    const start = new Date(this.wall).setUTCMonth(0, 1);
    return (this.wall.getTime() - start) / DAY;
  }

  /** Days since the week began on `first`, where Sunday is 0. */
  weekday(first: number): number {
    return (this.wall.getUTCDay() - first + 7) % 7;
  }

  week(first: number): number {
    return Math.floor((this.dayOfYear + 7 - this.weekday(first)) / 7);
  }

  /** An ISO week belongs to the year of its Thursday. */
  get thursday(): WallTime {
    const shift = (3 - this.weekday(1)) * DAY;
    return new WallTime(new Date(this.wall.getTime() + shift), true);
  }

  get zone(): string {
    if (this.utc) return "UTC";
    const name = this.date.toLocaleTimeString("en-US", {
      timeZoneName: "short",
    });
    return name.slice(name.lastIndexOf(" ") + 1);
  }
}
