// on_node.js installs the same versions, which it reads from these lines.
export * as logtape from "npm:@logtape/logtape@2.4.2";
export { default as Anser } from "npm:anser@2.4.0";
export { Ansis } from "npm:ansis@4.6.0";
export { Chalk } from "npm:chalk@6.0.1";
export { createConsola } from "npm:consola@3.4.2";
export { Record } from "npm:immutable@5.2.1";
export { default as pino } from "npm:pino@10.4.0";
