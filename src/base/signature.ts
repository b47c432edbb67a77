// Parameter lists: Python's calling convention as data, and the reading of arguments by it.
import { isOptions, toChoice, unknownOption } from "./args.js";
import { called, withCaller } from "./caller.js";
import { show } from "./errors.js";

/** Checks one argument and gives it in the form that a body needs. `fn` and `name` are for its errors. */
export interface Reader<T> {
  (fn: string, name: string, value: unknown): T;
  /** Whether `null` is a value of its own. Otherwise it stands for an optional argument that is left out. */
  readonly takesNull?: boolean;
  /** Whether a plain object in its place is the argument, and not the options. */
  readonly takesObject?: boolean;
}

/**
 * Parameters in their order, each with its reader or with the strings that it may be. A key is the name, marked as in
 * TypeScript: `"axis?"` is optional, and `"...arrays"` takes the remaining positional arguments as one list. In
 * `"x|a"`, the body sees `x`, and a caller may use either name.
 */
export type ParameterList = Readonly<Record<string, Reader<unknown> | readonly string[]>>;

type NameIn<Key> = Key extends `...${infer Name}`
  ? Name
  : Key extends `${infer Name}|${string}`
    ? Name
    : Key extends `${infer Name}?`
      ? Name
      : Key;
type ValueOf<R> = R extends readonly (infer Choice)[] ? Choice : R extends Reader<infer T> ? T : never;

/** The arguments that a parameter list gives to a body. An optional one that was left out is `undefined`. */
export type Arguments<P> = {
  -readonly [Key in keyof P as Key extends `${string}?` ? never : NameIn<Key>]: ValueOf<P[Key]>;
} & {
  -readonly [Key in keyof P as Key extends `${string}?` ? NameIn<Key> : never]?: ValueOf<P[Key]>;
};

/** Arguments by the names of their parameters, before they are read. */
export type Given = Record<string, unknown>;

/** One entry of a parameter list, taken apart. */
export interface Parameter {
  /** Its own name, then any others. */
  readonly names: readonly string[];
  readonly kind: "positional" | "rest" | "keyword";
  readonly optional: boolean;
  readonly read: Reader<unknown>;
}

function parse(list: ParameterList, kind: "positional" | "keyword"): Parameter[] {
  return Object.entries(list).map(([key, read]) => ({
    names: key.match(/\w+/g) ?? [],
    kind: key.startsWith("...") ? "rest" : kind,
    optional: key.endsWith("?"),
    read: typeof read === "function" ? read : (fn, name, value) => toChoice(fn, name, value ?? String(value), read),
  }));
}

/** The parameters of one function. `positional` ones may come in order or in a trailing options object, `keywords` only there. */
export class Signature<P extends ParameterList = ParameterList, K extends ParameterList = ParameterList> {
  readonly parameters: readonly Parameter[];
  private readonly byKeyword = new Map<string, Parameter>();
  /** How many parameters take one positional argument each. */
  private readonly places: number;
  /** How many there are up to the last that is required. */
  private readonly required: number;
  private readonly rest: Parameter | undefined;

  constructor(positional: P, keywords?: K) {
    this.parameters = [...parse(positional, "positional"), ...parse(keywords ?? {}, "keyword")];
    this.places = this.parameters.filter(({ kind }) => kind === "positional").length;
    this.required = this.parameters.findLastIndex(({ optional }) => !optional) + 1;
    this.rest = this.parameters.find(({ kind }) => kind === "rest");
    for (const parameter of this.parameters) {
      if (parameter !== this.rest) for (const name of parameter.names) this.byKeyword.set(name, parameter);
    }
  }

  /** The argument for each parameter, in the order of the list. It may stop after the last that was given. */
  bind(fn: string, args: readonly unknown[]): readonly unknown[] {
    const { parameters, places, rest } = this;
    let count = args.length;
    while (count > 0 && args[count - 1] === undefined) count--;
    const last = count > 0 ? args[count - 1] : undefined;
    const options =
      isOptions(last) && !(count <= places ? parameters[count - 1] : rest)?.read.takesObject ? last : undefined;
    if (!options && !rest && args.length <= places) return args;
    if (options || (last === null && count > places && !rest)) count--;
    if (count > places && !rest) {
      const keywords = parameters.slice(places).map(({ names }) => names[0]);
      const hint = keywords.length > 0 ? `; pass ${keywords.join(", ")} in an options object` : "";
      throw new TypeError(`${fn}: too many positional arguments, got ${show(args[places])}${hint}`);
    }
    const values: unknown[] = new Array(parameters.length);
    for (let i = 0; i < count && i < places; i++) values[i] = args[i];
    if (rest) values[places] = args.slice(places, count);
    for (const key in options) {
      const parameter = this.byKeyword.get(key);
      if (!parameter) throw unknownOption(fn, key, [...this.byKeyword.keys()]);
      if (options[key] === undefined) continue;
      const at = parameters.indexOf(parameter);
      if (values[at] !== undefined) {
        const how = at < count ? "both by position and as an option" : "under two names";
        throw new TypeError(`${fn}: got ${key} ${how}`);
      }
      values[at] = options[key];
    }
    return values;
  }

  /** What `bind` gave, by name. */
  named(values: readonly unknown[]): Given {
    const given: Given = {};
    for (const [at, { names }] of this.parameters.entries()) if (values[at] !== undefined) given[names[0]] = values[at];
    return given;
  }

  /** What `bind` gave, checked by the readers. */
  check(fn: string, values: readonly unknown[]): Arguments<P & K> {
    const { parameters } = this;
    const checked: Given = {};
    for (let at = 0; at < values.length || at < this.required; at++) {
      const { names, optional, read } = parameters[at];
      const value = values[at];
      if (optional && (value === undefined || (value === null && !read.takesNull))) continue;
      const name = names[0];
      const argument = read(fn, name, value);
      // A store by a computed key costs as much as the rest of a small call, so the commonest names have their own.
      if (name === "x") checked.x = argument;
      else if (name === "a") checked.a = argument;
      else if (name === "x1") checked.x1 = argument;
      else if (name === "x2") checked.x2 = argument;
      else checked[name] = argument;
    }
    return checked as Arguments<P & K>;
  }

  /** The checked arguments of a call. */
  read(fn: string, args: readonly unknown[]): Arguments<P & K> {
    return this.check(fn, this.bind(fn, args));
  }
}

/** The parameters of a class's method or of an asynchronous function, which `define` cannot declare. Mark the call pure. */
export function signature<const P extends ParameterList, const K extends ParameterList = Record<never, never>>(
  positional: P,
  keywords?: K,
): Signature<P, K> {
  return new Signature(positional, keywords);
}

/** Runs the `body` of the method `name` on its checked arguments. Whatever that calls goes by the method's name in errors. */
export function invoke<P extends ParameterList, K extends ParameterList, R>(
  name: string,
  parameters: Signature<P, K>,
  args: readonly unknown[],
  body: (args: Arguments<P & K>, fn: string) => R,
): R {
  const fn = called(name);
  return withCaller(fn, () => body(parameters.read(fn, args), fn));
}
