import { templateError, type Token } from "./parse.ts";

/**
 * Turns the tags that are not elements into text, and checks that the others
 * are closed in order.
 */
export function matchElements(
  source: string,
  tokens: readonly Token[],
  isElement: (name: string) => boolean,
): Token[] {
  const open: string[] = [];
  const checkClosed = (place: string): void => {
    const name = open.at(-1);
    if (!name) return;
    throw templateError(
      source,
      `<${name}> is unclosed. Put </${name}> before ${place}`,
    );
  };
  const matched = tokens.map((token): Token => {
    if (token.kind === "text" || token.kind === "key") return token;
    if (!isElement(token.name)) return { kind: "text", source: token.source };
    if (token.kind === "open") open.push(token.name);
    else if (open.at(-1) === token.name) open.pop();
    else {
      checkClosed(token.source);
      throw templateError(
        source,
        `${token.source} closes nothing. Put <${token.name}> before it`,
      );
    }
    return token;
  });
  checkClosed("the end");
  return matched;
}
