// What stands in for a value that is left out, and says why.

export const FILTERED = "[FILTERED]";
export const TRUNCATED = "[Truncated]";
export const CIRCULAR = "[Circular]";
export const UNREADABLE = "[Unreadable]";
