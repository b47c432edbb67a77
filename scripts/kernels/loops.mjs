// Turns the `@kernel` tags of an AssemblyScript source into one exported loop for each dtype.
// src/kernels/README.md describes the tags.

/** For each dtype: the type of one lane, and a type as wide as one element. */
const TYPES = {
  bool: ["u8", "u8"],
  int8: ["i8", "i8"],
  int16: ["i16", "i16"],
  int32: ["i32", "i32"],
  int64: ["i64", "i64"],
  uint8: ["u8", "u8"],
  uint16: ["u16", "u16"],
  uint32: ["u32", "u32"],
  uint64: ["u64", "u64"],
  float32: ["f32", "f32"],
  float64: ["f64", "f64"],
  complex64: ["f32", "u64"],
  complex128: ["f64", "v128"],
};
const NAMES = Object.keys(TYPES);
const GROUPS = {
  all: NAMES,
  signed: NAMES.slice(1, 5),
  unsigned: NAMES.slice(5, 9),
  integer: NAMES.slice(1, 9),
  float: NAMES.slice(9, 11),
  complex: NAMES.slice(11),
};

const bytesOf = (type) => (type === "v128" ? 16 : type === "bool" ? 1 : Number(type.slice(1)) / 8);

/** A loop over whole vectors writes past its end, so it puts back what stood there. */
const guarded = (bytes, body, step = 16) => `
  const end = <usize>n * ${bytes}; const after = v128.load(out + end);
  for (let i: usize = 0; i < end; i += ${step}) { ${body} }
  v128.store(out + end, after);`;

/** The body of each kind of loop. `apply(read)` calls the operation, reading each operand with `read(pointer, type)`. */
const LOOPS = {
  lanes: ({ E, apply }) => guarded(bytesOf(E), `v128.store(out + i, ${apply((p) => `v128.load(${p} + i)`)});`),

  doubles({ T, E, apply }) {
    if (T === "f64") return LOOPS.lanes({ E, apply });
    const value = apply((p) => `f64x2.promote_low_f32x4(v128.load64_zero(${p} + i))`);
    return guarded(4, `v128.store64_lane(out + i, f32x4.demote_f64x2_zero(${value}), 0);`, 8);
  },

  mask({ E, apply }) {
    const width = bytesOf(E);
    const narrow = (first, count) => {
      if (count === 1) return apply((p) => `v128.load(${p} + i * ${width}, ${16 * first})`);
      const halves = `${narrow(first, count / 2)}, ${narrow(first + count / 2, count / 2)}`;
      const lane = (2 * width) / count;
      return lane === 8 ? `i32x4.shuffle(${halves}, 0, 2, 4, 6)` : `v128.narrow<i${8 * lane}>(${halves})`;
    };
    return guarded(1, `v128.store(out + i, v128.and(${narrow(0, width)}, i8x16.splat(1)));`);
  },

  each({ T, E, returns, apply }) {
    const complex = T !== E;
    const at = (p, type) => `${p} + i * ${bytesOf(type)}`;
    const read = (p, type) => {
      if (type === "bool") return `load<bool>(${p} + i)`;
      return complex && T === "f32"
        ? `f64x2.promote_low_f32x4(v128.load64_zero(${at(p, E)}))`
        : `load<${E}>(${at(p, E)})`;
    };
    const value = apply((p, type) => (type === "f64" ? `<f64>${read(p, type)}` : read(p, type)));
    const stored = { bool: "bool", v128: E }[returns] ?? T;
    const write =
      returns === "v128" && T === "f32"
        ? `v128.store64_lane(${at("out", E)}, f32x4.demote_f64x2_zero(${value}), 0)`
        : `store<${stored}>(${at("out", stored)}, <${stored}>${value})`;
    return `for (let i: usize = 0; i < <usize>n; i++) ${write};`;
  },
};

const TAGGED =
  /\/\*\*((?:(?!\*\/)[\s\S])*@kernel(?:(?!\*\/)[\s\S])*)\*\/\s*export function (\w+)(<[^>]*>)?\(([^)]*)\): (\w+)/g;

function instantiate(loop, name, dtype, [, , fn, generics = "", list, returns]) {
  const [T, E] = TYPES[dtype] ?? [];
  if (dtype && !T) throw new Error(`${fn}: unknown dtype ${dtype}`);
  const callee = `operations.${fn}${generics.replace(/\w+/g, (parameter) => ({ T, E })[parameter])}`;
  const parameters = [...list.matchAll(/(\w+): (\w+)/g)].map(([, id, type]) => ({ id, type }));
  const head = `export function ${name}${dtype ? `$${dtype}` : ""}`;
  if (loop === "raw") {
    const declared = parameters.map(({ id, type }) => `${id}: ${type === "T" ? T : type}`);
    const call = `${callee}(${parameters.map(({ id }) => id)});`;
    return `${head}(${declared}): ${returns === "T" ? T : returns} { ${returns === "void" ? "" : "return "}${call} }`;
  }
  if (!LOOPS[loop]) throw new Error(`${fn}: unknown loop ${loop}`);
  const apply = (read) => `${callee}(${parameters.map(({ type }, k) => read(`p${k}`, type))})`;
  const pointers = parameters.map((_, k) => `p${k}: usize`);
  return `${head}(n: i32, out: usize, ${pointers}): void { ${LOOPS[loop]({ T, E, returns, apply })} }`;
}

/** The entry file that exports every tagged kernel of `source`, which it imports as `./name`. */
export function entryFor(name, source) {
  const lines = [`import * as operations from "./${name}";`];
  for (const match of source.matchAll(TAGGED)) {
    for (const [, loop, kernel, groups] of match[1].matchAll(/@kernel (\w+) (\w+)([ \w]*)/g)) {
      const dtypes = (groups.match(/\w+/g) ?? [""]).flatMap((group) => GROUPS[group] ?? [group]);
      lines.push(...dtypes.map((dtype) => instantiate(loop, kernel, dtype, match)));
    }
  }
  return lines.join("\n");
}

/** Decorators on functions are not TypeScript, so sources carry them in doc comments, where the linter can parse them. */
export function withDecorators(source) {
  return source.replace(/\/\*\*((?:(?!\*\/)[\s\S])*)\*\/\s*(?=(export )?(declare )?function)/g, (all, comment) => {
    return `${all}${(comment.match(/@inline\b|@external\([^)]*\)/g) ?? []).join(" ")} `;
  });
}

/** V8 rebuilds a literal vector in registers on every pass of a loop, so `constant<T>(value)` loads it from memory. */
export function withConstants(source) {
  return source.replace(
    /\bconstant<(\w+)>\(((?:[^()]|\(\))*)\)/g,
    "v128.load_splat<$1>(memory.data<$1>([<$1>(<f64>($2))]))",
  );
}
