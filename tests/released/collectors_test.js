// cd02dd6/ has what shop.js wrote with that release: the collectors' formats, and a
// throttle's count. tests/cli/judging_test.js asks its questions of them too.
import { assertEquals, assertStringIncludes } from "@std/assert";
import { configure, getLogger } from "../../mod.ts";
import { datadog, ecs, googleCloud } from "../../src/adapters/mod.ts";
import { read } from "../cli/reader.js";
import { contents, folderTest, inZone, ROOT, succeed } from "../helpers.js";

const SOURCE = `${ROOT}tests/released/cd02dd6`;
const LAST_RECORD = new Date("2024-06-16T12:00Z");
const FORMATTERS = {
  json: "json",
  google_cloud: googleCloud(),
  ecs: ecs(),
  datadog: datadog(),
};

for (const [format, formatter] of Object.entries(FORMATTERS)) {
  folderTest(
    `the ${format} logs of cd02dd6 are appended to, rotated and read`,
    (folder) =>
      inZone("UTC", async () => {
        await succeed("cp", ["-r", `${SOURCE}/${format}/.`, folder]);
        Deno.utimeSync(`${folder}/app.log`, LAST_RECORD, LAST_RECORD);
        let now = LAST_RECORD.getTime();
        const io = `${folder}/app.log`;
        configure({ io, formatter, age: "daily", clock: () => now });
        getLogger("shop").info("Appended");
        now += 86_400_000;
        getLogger("shop").info("Rotated");
        configure();

        const [before, after] = [`${SOURCE}/${format}`, folder].map(contents);
        assertEquals(
          [
            after["app.log.2024-06-15"],
            after["app.log.2024-06-16"].slice(0, -1),
          ],
          [before["app.log.2024-06-15"], before["app.log"]],
        );
        const shown = await read(["--merge", "app.log*"], undefined, folder);
        assertEquals(
          shown.filter((line) => /^\d/.test(line)).map((line) =>
            line.slice(24).split(/(?<=\S) {2}(?=\w+=)/)[0]
          ),
          [
            "DEBUG shop [WEB] Started",
            "INFO  shop Fetched",
            "WARN  shop Unpaid",
            "INFO  http GET /cart 200",
            "ERROR shop Refused",
            "ERROR http GET /pay 500",
            "FATAL shop Gave up",
            "ANY   shop Audited",
            "WARN  shop No connection",
            "WARN  shop No connection",
            "INFO  shop Appended",
            "INFO  shop Rotated",
          ],
        );
        for (
          const part of [
            "No connection  suppressed=3",
            "Refused\n  Error: No funds\n      at pay (shop.ts:7:3)\n      code=7 type=card\n  Caused by: TypeError: Card expired\n",
          ]
        ) assertStringIncludes(shown.join("\n"), part);
      }),
  );
}
