import { gunzipSync } from "node:zlib";
import { lines } from "../../helpers.js";

/** Each file of a folder as its lines, unpacked if it is gzipped. */
export function unpacked(folder, wanted = /^/) {
  const files = [...Deno.readDirSync(folder)].filter(({ name, isFile }) =>
    isFile && wanted.test(name)
  );
  return Object.fromEntries(files.map(({ name }) => {
    const bytes = Deno.readFileSync(`${folder}/${name}`);
    return [
      name,
      lines(
        new TextDecoder().decode(
          name.endsWith(".gz") ? gunzipSync(bytes) : bytes,
        ),
      ),
    ];
  }));
}
