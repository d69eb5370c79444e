// Serves a built package as JSR does, on loopback. Deno takes its address from JSR_URL.
import { walkSync } from "@std/fs";
import { createHash } from "node:crypto";

const WEEK_MS = 7 * 86_400_000;

/** The version is a week old unless `createdAt` says otherwise, as Deno refuses a new one. */
export function serveJsr(
  folder,
  { createdAt = new Date(Date.now() - WEEK_MS) } = {},
) {
  const { name, version, exports } = JSON.parse(
    Deno.readTextFileSync(`${folder}/deno.json`),
  );
  const files = new Map();
  const manifest = {};
  for (const { path } of walkSync(folder, { includeDirs: false })) {
    const [bytes, key] = [Deno.readFileSync(path), path.slice(folder.length)];
    files.set(`/${name}/${version}${key}`, bytes);
    manifest[key] = {
      size: bytes.length,
      checksum: `sha256-${createHash("sha256").update(bytes).digest("hex")}`,
    };
  }
  const [scope, bare] = name.slice(1).split("/");
  files.set(
    `/${name}/meta.json`,
    JSON.stringify({
      scope,
      name: bare,
      latest: version,
      versions: { [version]: { createdAt } },
    }),
  );
  files.set(
    `/${name}/${version}_meta.json`,
    JSON.stringify({ manifest, exports }),
  );
  const requests = [];
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    ({ url }) => {
      const { pathname } = new URL(url);
      requests.push(pathname);
      const type = {
        ts: "text/typescript",
        js: "text/javascript",
      }[pathname.split(".").pop()] ?? "application/json";
      return new Response(files.get(pathname), {
        status: files.has(pathname) ? 200 : 404,
        headers: { "content-type": type },
      });
    },
  );
  return {
    url: `http://127.0.0.1:${server.addr.port}`,
    requests,
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}
