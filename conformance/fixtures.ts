// Decodes what scripts/fixtures/recorder.py records.
import { z } from "zod";
import { fromBytes, mapDeep, SliceData } from "./data.js";

const Recording = z.object({
  arrays: z.array(z.tuple([z.string(), z.array(z.int()), z.base64()])),
  cases: z.array(
    z.object({
      fn: z.string(),
      args: z.array(z.unknown()),
      options: z.record(z.string(), z.unknown()).optional(),
      result: z.unknown().optional(),
      error: z.string().optional(),
      tol: z.number().optional(),
    }),
  ),
});

/** A call and NumPy's answer, with arrays as `ArrayData`. */
export type Fixture = z.infer<typeof Recording>["cases"][number];

export function decodeFixtures(json: unknown): Fixture[] {
  const { arrays, cases } = Recording.parse(json);
  const decoded = arrays.map(([dtype, shape, base64]) =>
    fromBytes(
      dtype,
      shape,
      Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)),
    ),
  );
  const decode = (value: unknown): unknown =>
    mapDeep(value, (item) => {
      const { a, i, f, c, s, o } = (item ?? {}) as {
        a?: number;
        i?: string;
        f?: string;
        c?: unknown[];
        s?: (number | null)[];
        o?: object;
      };
      if (a !== undefined) return decoded[a];
      if (i) return BigInt(i);
      if (f) return Number(f.replace("inf", "Infinity"));
      if (c) return { re: decode(c[0]), im: decode(c[1]) };
      return s ? new SliceData(s) : o && fields(o);
    });
  const fields = (record: object) =>
    Object.fromEntries(Object.entries(record).map(([key, field]) => [key, decode(field)]));
  return cases.map((c) => ({
    ...c,
    args: c.args.map(decode),
    options: c.options && fields(c.options),
    result: decode(c.result),
  }));
}
