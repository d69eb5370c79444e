/** A wider field is a typo, and would cost memory on every record. */
export const MAX_WIDTH = 10_000;
