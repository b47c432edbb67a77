// The Node side of the bridge: `node host.mjs MODULE` answers one JSON line on stdout for each on stdin.
//
//   request  [handles to free, operation, target, name, arguments]
//   reply    [value] | [array, its item()] | { name, message, stack }
//
// null, booleans and lists travel as themselves. A string starts with a tag: s text, i bigint, f number (its
// IEEE bits in hex), a array handle, h other handle, n namespace path, m method, u no such property.
// An object has one key: c complex, o record, l slice, t named tuple.
import { readSync, writeSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";

// stdout carries the protocol, so what the library logs goes to stderr.
Object.defineProperty(process, "stdout", { value: process.stderr });
const np = await import(pathToFileURL(process.argv[2]).href);

const handles = new Map();
let lastHandle = 0;
const bits = Buffer.alloc(8);

const isArray = (value) => typeof value?.item === "function" && "shape" in value;
const mapValues = (object, f) => Object.fromEntries(Object.entries(object).map(([k, v]) => [k, f(v)]));

/** The names of an object's own properties and of its class's. */
function propertyNames(object) {
  const parent = Object.getPrototypeOf(object);
  const builtIn = parent === null || parent === Object.prototype || parent === Array.prototype;
  return [...Object.getOwnPropertyNames(object), ...(builtIn ? [] : Object.getOwnPropertyNames(parent))];
}

function hold(tag, value) {
  handles.set(++lastHandle, value);
  return tag + lastHandle;
}

/** Decodes into an array of boxed values: V8 may drop a NaN's sign when it stores it in an array of doubles. */
function decodeList(list) {
  const values = new Array(list.length).fill(null);
  for (let i = 0; i < list.length; i++) values[i] = decode(list[i]);
  return values;
}

function decode(wire) {
  if (typeof wire === "string") {
    const body = wire.slice(1);
    switch (wire[0]) {
      case "s":
        return body;
      case "i":
        return BigInt(body);
      case "f":
        bits.write(body, "hex");
        return bits.readDoubleBE();
      case "n":
        return body
          .split(".")
          .slice(1)
          .reduce((space, name) => space[name], np);
      default:
        return handles.get(Number(body));
    }
  }
  if (wire === null || typeof wire === "boolean") return wire;
  if (Array.isArray(wire)) return decodeList(wire);
  if (wire.c) return { re: decode(wire.c[0]), im: decode(wire.c[1]) };
  if (wire.l) return np.slice(...decodeList(wire.l));
  return mapValues(wire.o, decode);
}

/** A list, or a named tuple if each thing the object yields is also one of its fields. */
function encodeIterable(value) {
  const items = [...value];
  const unused = propertyNames(value).filter((name) => /^[a-z]/i.test(name) && name !== "length");
  const fields = items.flatMap((item) => {
    const at = unused.findIndex((name) => value[name] === item);
    return at < 0 ? [] : unused.splice(at, 1);
  });
  const wire = items.map(encode);
  return fields.length > 0 && fields.length === items.length ? { t: [fields, wire] } : wire;
}

function encode(value) {
  switch (typeof value) {
    case "undefined":
      return null;
    case "boolean":
      return value;
    case "string":
      return `s${value}`;
    case "bigint":
      return `i${value}`;
    case "number":
      bits.writeDoubleBE(value);
      return `f${bits.toString("hex")}`;
    case "function":
    case "symbol":
      return hold("h", value);
  }
  if (value === null) return null;
  if (value === np) return "n";
  if (isArray(value)) return hold("a", value);
  if (ArrayBuffer.isView(value)) return hold("h", value);
  if (typeof value.re === "number" && typeof value.im === "number") return { c: [encode(value.re), encode(value.im)] };
  if (Symbol.iterator in value) return encodeIterable(value);
  if (propertyNames(value).some((name) => typeof value[name] === "function")) return hold("h", value);
  return { o: mapValues(value, encode) };
}

const operations = {
  read(target, name) {
    const value = target[name];
    return [value === undefined ? "u" : typeof value === "function" ? "m" : encode(value)];
  },
  call(target, name, args) {
    if (typeof target[name] !== "function") return ["u"];
    const value = target[name](...args);
    const reply = [encode(value)];
    // A 0-d result is nearly always read next: sending its item() along halves the round trips.
    try {
      if (isArray(value) && value.ndim === 0) reply.push(encode(value.item()));
    } catch {
      // Python meets the same error if it does ask.
    }
    return reply;
  },
  iterate: (target) => [[...target].map(encode)],
  // For messages only, so it never fails a test.
  show(target) {
    try {
      const elements = inspect(target.tolist(), { depth: null, breakLength: Infinity, compact: true });
      return [`sArray(${elements}, dtype=${target.dtype}, shape=[${target.shape}])`];
    } catch {
      return ["sArray(?)"];
    }
  },
};

function answer(line) {
  const [freed, operation, target, name, args] = JSON.parse(line);
  for (const handle of freed) handles.delete(handle);
  try {
    return operations[operation](decode(target), name, decodeList(args));
  } catch (error) {
    return { name: String(error?.name), message: String(error?.message ?? error), stack: String(error?.stack) };
  }
}

// Blocking reads and writes: a round trip costs far less than through streams. Requests are ASCII.
const input = Buffer.alloc(1 << 16);
for (let served = 1; ; served++) {
  let line = "";
  while (!line.endsWith("\n")) {
    const size = readSync(0, input);
    if (size === 0) process.exit(0);
    line += input.toString("latin1", 0, size);
  }
  const output = Buffer.from(`${JSON.stringify(answer(line))}\n`);
  for (let sent = 0; sent < output.length; ) sent += writeSync(1, output, sent);
  // Let the event loop turn now and then, for libraries that free memory from finalizers.
  if (served % 1024 === 0) await new Promise(setImmediate);
}
