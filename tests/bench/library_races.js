import { styles, Tone, Wholeable } from "../../mod.ts";
import { Anser, Ansis, Chalk, Record } from "./peers.js";
import { check } from "./race.js";

const tone = new Tone({ enabled: true });
const WORDS = ["Done", "Request finished", "3 files changed", "ok"];

/** A side for each loop, which must leave the last word in three styles. */
function styledSides(runs) {
  return Object.entries(runs).map(([name, loop]) => {
    const last = [];
    return {
      name,
      run: (count) => loop(count, last),
      verify: () =>
        check(
          String(tone.decode(last[0])) === "ok,bold,yellow,on_blue",
          "the styles differ",
        ),
    };
  });
}

function keptStyle() {
  const ours = tone.style("bold", "yellow", "on_blue");
  const ansis = new Ansis(3).bold.yellow.bgBlue;
  const chalk = new Chalk({ level: 3 }).bold.yellow.bgBlue;
  // A loop each, so that every side can be inlined into its own.
  return styledSides({
    Tincture(count, last) {
      for (let i = 0; i < count; i++) last[0] = ours(WORDS[i & 3]);
    },
    ansis(count, last) {
      for (let i = 0; i < count; i++) last[0] = ansis(WORDS[i & 3]);
    },
    chalk(count, last) {
      for (let i = 0; i < count; i++) last[0] = chalk(WORDS[i & 3]);
    },
  });
}

/** The chain is spelt out at each call, as people type it. */
function chain() {
  const ours = styles(tone);
  const ansis = new Ansis(3);
  return styledSides({
    Tincture(count, last) {
      for (let i = 0; i < count; i++) {
        last[0] = ours.bold.yellow.on_blue(WORDS[i & 3]);
      }
    },
    ansis(count, last) {
      for (let i = 0; i < count; i++) {
        last[0] = ansis.bold.yellow.bgBlue(WORDS[i & 3]);
      }
    },
  });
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
  { name: "tone.style with three styles", count: 2_000_000, sides: keptStyle },
  { name: "A styles() chain of three", count: 2_000_000, sides: chain },
  { name: "decode", count: 5000, sides: decoding },
  {
    name: "Construct a value object and compare it",
    count: 120_000,
    sides: values,
  },
];
