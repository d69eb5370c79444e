// Jest runs tests in a realm of their own, and Node's built-ins in another.
import { assertStringIncludes } from "@std/assert";
import { folderTest, run } from "../helpers.js";
import { copy, installTarball, tool } from "./tools.js";

for (const jest of ["jest@29.7.0", "jest@30.5.2"]) {
  folderTest(
    `under ${jest}, value objects take Node's own data, and show a diff`,
    async (cwd) => {
      await installTarball(cwd, jest);
      copy("jest_cases.js", cwd);
      for (const node of ["node", tool("node")]) {
        const { stderr } = await run(node, [
          "--experimental-vm-modules",
          "node_modules/jest/bin/jest.js",
          "--no-watchman",
          "--no-cache",
          "--transform={}",
          "--testRegex=jest_cases.js",
        ], { cwd });
        assertStringIncludes(stderr, "Tests:       6 passed, 6 total");
      }
    },
  );
}
