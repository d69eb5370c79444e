// `deno task test:interop` runs these. They are apart from the other tests, as
// they download other runtimes, and in one module, so that they do it once.
import "./package.js";
import "./jsr.js";
import "./frameworks.js";
import "./recipes.js";
import "./node.js";
import "./endings.js";
import "./copies.js";
import "./node_files.js";
import "./platforms.js";
import "./jest.js";
import "./values.js";
