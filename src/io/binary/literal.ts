// Parses the Python literal that heads a .npy file. Nothing is evaluated.
import { show, ValueError } from "../../base/errors.js";
import { recordOf } from "../../base/record.js";

const CLOSERS: Record<string, string> = { "{": "}", "(": ")", "[": "]" };
/** Deeper than this, the parser's own stack would be the limit. */
const DEEPEST = 500;

/** The value of `text`, which starts at byte `origin`. Tuples and lists become arrays, and dicts records. */
export function parseLiteral(fn: string, text: string, origin: number, maxDepth: number): unknown {
  // Python 2 wrote `u'…'` for some strings and `3L` for some integers.
  const pattern = /[uUbB]?(['"])|(-?\d+)[lL]?|True|False|None|[{}()[\]:,]|$/y;
  let start = 0;
  let end = 0;
  const malformed = (wanted: string) =>
    new ValueError(
      `${fn}: the header needs ${wanted} at byte ${origin + start}, got ${show(text.slice(start, start + 20))}`,
    );

  /** The next token, and its value if it is a string or an integer. */
  const peek = (): [token: string, value?: string | number] => {
    for (start = end; start < text.length && " \t\r\n".includes(text[start]); ) start++;
    pattern.lastIndex = start;
    const match = pattern.exec(text);
    if (!match) throw malformed("a literal");
    if (!match[1]) return match[2] ? [match[0], Number(match[2]) + 0] : [match[0]];
    let close = pattern.lastIndex;
    while (close < text.length && text[close] !== match[1]) close += text[close] === "\\" ? 2 : 1;
    if (close >= text.length) throw malformed("a closed string");
    return [text.slice(start, close + 1), text.slice(pattern.lastIndex, close)];
  };
  const accept = (token: string) => {
    const found = peek()[0] === token;
    if (found) end = start + token.length;
    return found;
  };

  const value = (depth: number): unknown => {
    const [token, plain] = peek();
    end = start + token.length;
    if (plain !== undefined) return plain;
    if (token === "True" || token === "False") return token === "True";
    if (token === "None") return null;
    const closer = CLOSERS[token];
    if (!closer) throw malformed("a value");
    if (depth >= Math.min(maxDepth, DEEPEST)) {
      throw new ValueError(
        `${fn}: the header nests more than ${depth} deep at byte ${origin + start}; the limit is max_depth`,
      );
    }
    const items: unknown[] = [];
    const fields = new Map<string, unknown>();
    for (let more = true; !accept(closer); more = accept(",")) {
      if (!more) throw malformed(`"," or "${closer}"`);
      const item = value(depth + 1);
      if (token !== "{") items.push(item);
      else if (typeof item === "string" && !fields.has(item) && accept(":")) fields.set(item, value(depth + 1));
      else throw malformed("a new key and a colon");
    }
    return token === "{" ? recordOf(fields) : items;
  };

  const result = value(0);
  if (!accept("")) throw malformed("nothing more");
  return result;
}
