import { assertEquals } from "@std/assert";
import { ensureDirSync } from "@std/fs";
import {
  Logger,
  registry,
  SimpleFormatter,
  Template,
  Tone,
} from "../../mod.ts";
import {
  capture,
  contents,
  folderTest,
  inZone,
  output,
  vectors,
} from "../helpers.js";

Deno.test("templates format values as Ruby's format does", () => {
  for (const each of vectors("format")) {
    const template = new Template(each.template);
    const formatter = {
      format: (entry, context) => template.render(entry, context) + "\n",
    };
    assertEquals(
      output({ formatter }, { v: each.value }),
      each.expected + "\n",
      JSON.stringify(each),
    );
  }
});

Deno.test("times are written as Ruby's strftime writes them", async () => {
  const formatter = new SimpleFormatter("|%<at>s|");
  for (const each of vectors("strftime")) {
    await inZone(each.tz, () => {
      const options = {
        formatter,
        datetimeFormat: each.format,
        clock: () => each.epochMs,
      };
      assertEquals(
        output(options),
        `|${each.expected}|\n`,
        JSON.stringify(each),
      );
    });
  }
});

Deno.test("colour is encoded and decoded as Tone does it", () => {
  const tone = new Tone({ enabled: true });
  for (const { op, text, styles = [], expected } of vectors("tone")) {
    assertEquals(tone[op](text, ...styles), expected);
  }
});

Deno.test("records are written as Cogger writes them", () =>
  inZone("America/Denver", () => {
    for (const each of vectors("logger")) {
      const [Class] = registry.getFormatter(each.formatter);
      const formatter = each.template === null
        ? each.formatter
        : new Class(each.template);
      const { logger, take } = capture({
        color: true,
        formatter,
        tags: each.tags,
        filters: each.filters,
      });
      if (each.message === null) logger[each.level](each.fields);
      else logger[each.level](each.message, each.fields);
      assertEquals(take(), each.expected, JSON.stringify(each));
    }
  }));

function replay({ existing, steps, age, size, suffix }, folder, buffer) {
  ensureDirSync(folder);
  const touch = (name, time) =>
    Deno.utimeSync(`${folder}/${name}`, new Date(time), new Date(time));
  for (const { name, lines, mtimeEpochMs } of existing) {
    Deno.writeTextFileSync(`${folder}/${name}`, lines.join("\n") + "\n");
    touch(name, mtimeEpochMs);
  }
  const formatter = new SimpleFormatter("%<message>s");
  let logger, now;
  for (const { op, epochMs, line } of steps) {
    now = epochMs;
    if (op === "open") {
      const io = `${folder}/app.log`;
      logger = new Logger({
        io,
        age,
        size,
        suffix,
        formatter,
        buffer,
        level: "info",
        clock: () => now,
      });
    } else if (op === "close") logger.close();
    else {
      logger.info(line);
      if (!buffer) touch("app.log", now);
    }
  }
  return contents(folder);
}

for (const buffer of [false, true]) {
  folderTest(
    `files rotate as Ruby's Logger rotates them, with buffer: ${buffer}`,
    async (folder) => {
      for (const each of vectors("rotation")) {
        await inZone(each.tz, () => {
          assertEquals(
            replay(each, `${folder}/${each.name}`, buffer),
            each.expected,
            each.name,
          );
        });
      }
    },
  );
}
