import { Tone, Wholeable } from "../../mod.ts";
import { Anser, Ansis, Chalk, Record } from "./peers.js";
import { check } from "./race.js";

const tone = new Tone({ enabled: true });
const WORDS = ["Done", "Request finished", "3 files changed", "ok"];

function styles() {
  const ours = tone.style("bold", "yellow", "on_blue");
  const ansis = new Ansis(3).bold.yellow.bgBlue;
  const chalk = new Chalk({ level: 3 }).bold.yellow.bgBlue;
  const last = [];
  const verify = (index) => () =>
    check(
      String(tone.decode(last[index])) === "ok,bold,yellow,on_blue",
      "the styles differ",
    );
  // A loop each, so that every side can be inlined into its own.
  const runs = {
    Tincture(count) {
      for (let i = 0; i < count; i++) last[0] = ours(WORDS[i & 3]);
    },
    ansis(count) {
      for (let i = 0; i < count; i++) last[1] = ansis(WORDS[i & 3]);
    },
    chalk(count) {
      for (let i = 0; i < count; i++) last[2] = chalk(WORDS[i & 3]);
    },
  };
  return Object.entries(runs).map(([name, run], index) => ({
    name,
    run,
    verify: verify(index),
  }));
}

function decoding() {
  const text = WORDS.map((word, i) =>
    `${i}: ${tone.encode(word, "bold", ["red", "ansi_208"][i & 1])} and on\n`
  ).join("");
  const side = (name, decode, textOf) => {
    let last;
    const run = (count) => {
      for (let i = 0; i < count; i++) last = decode(text);
    };
    return {
      name,
      run,
      verify: () =>
        check(
          last.map(textOf).join("") === tone.strip(text),
          "the text differs",
        ),
    };
  };
  return [
    side("Tincture", (each) => tone.decode(each), ([each]) => each),
    side(
      "anser",
      (each) => Anser.ansiToJson(each, { remove_empty: true }),
      ({ content }) => content,
    ),
  ];
}

const SHAPES = [
  (i) => ({ name: "Jill", email: "jill@example.com", age: i }),
  (i) => ({ x: i, y: 2, z: 3 }),
  (i) => ({ amount: i, currency: "EUR" }),
  (i) => ({ host: "localhost", port: i, secure: true }),
  (i) => ({ from: 0, to: i }),
  (i) => ({ sku: "A-1", count: i, price: 250, gift: false }),
];

function values() {
  const side = (name, define) => {
    const classes = SHAPES.map((shape) => class extends define(shape(0)) {});
    const models = classes.map((Class, index) => new Class(SHAPES[index](0)));
    let equal = 0;
    // Half of each class's instances equal its model.
    const run = (count) => {
      for (let i = 0; i < count; i++) {
        const index = i % 6;
        if (
          new classes[index](SHAPES[index](i % 12 < 6 ? 0 : 1)).equals(
            models[index],
          )
        ) equal++;
      }
    };
    return {
      name,
      run,
      verify: (total) =>
        check(equal === total / 2, `${equal} of ${total} were equal`),
    };
  };
  return [
    side("Tincture", (sample) => Wholeable(Object.keys(sample))),
    side("Immutable.js", (sample) => Record(sample)),
  ];
}

export const libraryRaces = [
  { name: "tone.style with three styles", count: 2_000_000, sides: styles },
  { name: "decode", count: 5000, sides: decoding },
  {
    name: "Construct a value object and compare it",
    count: 120_000,
    sides: values,
  },
];
