// Spells out the signatures in the built declarations. The source gives most functions and methods a shared type, such as
// `Binary<"same">`, which an editor shows by that name and without its TSDoc. Each becomes overloads with the text on them.
import { readdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { declaredParameters, keywordForm, widenedForm } from "./keywords.mjs";

/** The aliases that already show the parameters which they stand for. */
const READABLE = ["Args", "Rest"];

/**
 * Starts each file. Checking thousands of overloads against their constraints takes a minute, which a consumer without
 * `skipLibCheck` would pay on every build. scripts/check/api.mjs does it once, with this line taken out.
 */
export const UNCHECKED = "// @ts-nocheck\n";

/** The last TSDoc comment on a declaration. */
const docOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node).jsDoc?.at(-1)?.getText() ?? "";

/** A TSDoc comment without its tags. */
const summaryOf = (doc) => doc.replace(/^ \* @.*/ms, " */");

/** A function's TSDoc for its method, which takes no first argument. */
const withoutFirstParameter = (doc) => doc.replace(/^ \* @param .*\n(?: \* [^@].*\n)*/m, "");

/**
 * Rewrites one declaration file. An `env` maps a type parameter's symbol to the text of its argument, and the `nodes` of
 * an `env` map it to the argument itself.
 */
class Rewriter {
  edits = [];
  additions = [];
  /** What this file calls each type that it has taken from another. */
  borrowed = new Map();

  constructor(checker, file, declared) {
    this.checker = checker;
    this.declared = declared;
    this.file = file;
    const visible = checker.getSymbolsInScope(file, ts.SymbolFlags.Type | ts.SymbolFlags.Alias | ts.SymbolFlags.Value);
    this.scope = new Map(visible.map((symbol) => [symbol.name, symbol]));
  }

  resolve(symbol) {
    if (!symbol) return undefined;
    const own = this.checker.getExportSymbolOfSymbol(symbol);
    return own.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(own) : own;
  }

  /** The name that a reference to a type, or a `typeof`, is made by. */
  nameIn(node) {
    if (ts.isExpressionWithTypeArguments(node)) return node.expression;
    return node.typeName ?? node.qualifier ?? node.exprName;
  }

  /** A name for `symbol` in this file. It is imported, or copied if its own file does not export it. */
  borrow(symbol) {
    if (this.resolve(this.scope.get(symbol.name)) === symbol) return symbol.name;
    if (this.borrowed.has(symbol)) return this.borrowed.get(symbol);
    let { name } = symbol;
    // A global, such as `ArrayLike`, may be hidden.
    const isLocal = (taken) => this.scope.get(taken)?.declarations?.some((node) => node.getSourceFile() === this.file);
    while (isLocal(name) || [...this.borrowed.values()].includes(name)) name += "_";
    this.borrowed.set(symbol, name);
    const [declaration] = symbol.declarations;
    if (declaration.getSourceFile().hasNoDefaultLib) throw new Error(`${this.file.fileName} hides the global ${name}`);
    if (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) {
      const path = relative(dirname(this.file.fileName), declaration.getSourceFile().fileName).replaceAll("\\", "/");
      const from = `${path.startsWith(".") ? "" : "./"}${path.replace(/\.d\.ts$/, ".js")}`;
      this.additions.push(`import type { ${symbol.name}${name === symbol.name ? "" : ` as ${name}`} } from "${from}";`);
    } else {
      const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
      this.additions.push(this.text(statement, new Map()).replace(new RegExp(`\\b${symbol.name}\\b`), name));
    }
    return name;
  }

  /** The text of a node from any file, as this file must spell it. */
  text(node, env) {
    const name = this.nameIn(node);
    const symbol = name && this.resolve(this.checker.getSymbolAtLocation(name));
    if (env.has(symbol)) {
      const bare = ts.isTypeReferenceNode(node.parent) || !/[|&]|=>/.test(env.get(symbol));
      return bare ? env.get(symbol) : `(${env.get(symbol)})`;
    }
    if (symbol && !(symbol.flags & ts.SymbolFlags.TypeParameter) && !ts.isPropertySignature(symbol.declarations[0])) {
      const args = node.typeArguments?.map((argument) => this.text(argument, env)).join(", ");
      const query = ts.isTypeQueryNode(node) || node.isTypeOf ? "typeof " : "";
      if (!symbol.declarations.some(ts.isSourceFile)) return `${query}${this.borrow(symbol)}${args ? `<${args}>` : ""}`;
    }
    const source = node.getSourceFile().text;
    let [text, done] = ["", node.getStart()];
    ts.forEachChild(node, (child) => {
      const own = node.dotDotDotToken && child === node.type ? this.restText(child, env) : this.text(child, env);
      text += source.slice(done, child.getStart()) + own;
      done = child.end;
    });
    return text + source.slice(done, node.end);
  }

  /** The declarations that a reference names, and the `env` inside them. */
  enter(node, env) {
    const name = this.nameIn(node);
    const declarations = (name && this.resolve(this.checker.getSymbolAtLocation(name))?.declarations) ?? [];
    const inner = Object.assign(new Map(), { nodes: new Map() });
    for (const [k, parameter] of (declarations[0]?.typeParameters ?? []).entries()) {
      if (ts.isFunctionDeclaration(declarations[0])) break;
      const given = node.typeArguments?.[k];
      const symbol = this.checker.getSymbolAtLocation(parameter.name);
      inner.set(symbol, given ? this.text(given, env) : this.text(parameter.default, inner));
      inner.nodes.set(symbol, given ? [given, env] : [parameter.default, inner]);
    }
    return [declarations, inner];
  }

  /** The type of a rest parameter, with an alias that hides the parameters replaced by what it stands for. */
  restText(node, env) {
    const [[alias], inner] = this.enter(node, env);
    const hides = alias && ts.isTypeAliasDeclaration(alias) && !READABLE.includes(alias.name.text);
    return hides && !ts.isConditionalTypeNode(alias.type) ? this.restText(alias.type, inner) : this.text(node, env);
  }

  /** The overloads of a class's method, named as in `Class["method"]`; `undefined` for any other indexed type. */
  overloadsOfMethod(node) {
    const declarations = this.checker.getTypeAtLocation(node).symbol?.declarations;
    return declarations?.every(ts.isMethodDeclaration) ? declarations.map((method) => [method, new Map()]) : undefined;
  }

  /** The call signatures and other members of a type, each with its `env`; `undefined` if it is not made of those alone. */
  members(node, env) {
    const joined = (lists) => (lists.includes(undefined) ? undefined : lists.flat());
    if (ts.isFunctionTypeNode(node) || ts.isFunctionDeclaration(node)) return [[node, env]];
    if (ts.isTypeLiteralNode(node)) return node.members.map((member) => [member, env]);
    if (ts.isIndexedAccessTypeNode(node)) return this.overloadsOfMethod(node);
    if (ts.isIntersectionTypeNode(node)) return joined(node.types.map((part) => this.members(part, env)));
    if (ts.isInterfaceDeclaration(node)) {
      const bases = (node.heritageClauses?.[0].types ?? []).map((base) => this.members(base, env));
      return joined([node.members.map((member) => [member, env]), ...bases]);
    }
    if (ts.isParenthesizedTypeNode(node) || ts.isTypeAliasDeclaration(node) || ts.isVariableDeclaration(node))
      return node.type && this.members(node.type, env);
    const [declarations, inner] = this.enter(node, env);
    const isOurs = (declaration) => !declaration.getSourceFile().fileName.includes("node_modules");
    if (declarations.length === 0 || !declarations.every(isOurs)) return undefined;
    return joined(declarations.map((declaration) => this.members(declaration, inner)));
  }

  /** One overload, perhaps with other `parameters`. It keeps its own TSDoc if it has any. */
  overload(head, [node, env], doc, parameters) {
    const list = (nodes) => nodes.map((part) => this.text(part, env)).join(", ");
    const generics = node.typeParameters ? `<${list(node.typeParameters)}>` : "";
    return `${docOf(node) || doc}\n${head}${generics}(${parameters ?? list(node.parameters)}): ${this.text(node.type, env)};`;
  }

  /** The call signatures and the other members of a declaration's type, if it is a function. */
  split(declaration) {
    const isFunction = this.checker.getTypeAtLocation(declaration).getCallSignatures().length > 0;
    const members = isFunction && declaration.type && this.members(declaration.type, new Map());
    if (!members) return undefined;
    const isCall = (node) =>
      [ts.isCallSignatureDeclaration, ts.isFunctionTypeNode, ts.isFunctionDeclaration, ts.isMethodDeclaration].some(
        (is) => is(node),
      );
    return [true, false].map((wanted) => members.filter(([node]) => isCall(node) === wanted));
  }

  replace(node, lines) {
    this.edits.push({ start: node.getStart(this.file, true), end: node.end, text: lines.join("\n") });
  }

  rewriteConstant(statement) {
    const [declaration, another] = statement.declarationList.declarations;
    const [calls, methods] = (!another && this.split(declaration)) || [];
    if (!calls) return;
    const name = declaration.name.getText();
    const prefix = statement.modifiers.map((modifier) => modifier.getText()).join(" ");
    const doc = docOf(declaration) || docOf(calls[0][0]);
    // A declared function cannot also take `new` or `instanceof`, so such a constant gets its type written in place.
    if (!methods.every(([node]) => node.name && ts.isIdentifier(node.name))) {
      const members = [
        ...calls.map((call) => this.overload("", call, doc)),
        ...methods.map((member) => this.text(...member)),
      ];
      return this.replace(statement, [doc, `${prefix} const ${name}: {`, ...members, "};"]);
    }
    const head = `${prefix} function ${name}`;
    const declared = this.declared.get(declaration);
    const widened = declared && calls.length === 1 ? widenedForm(this, name, calls[0], declared) : undefined;
    if (widened) this.additions.push(widened.declaration);
    const lines = calls.map((call) => this.overload(head, call, doc, widened?.parameters));
    const byKeyword = (declared && !widened ? calls : []).flatMap((call) => {
      const parameters = keywordForm(this, call, declared);
      return parameters ? this.overload(head, call, summaryOf(doc), parameters) : [];
    });
    // `Parameters` and `ReturnType` read the last overload, so the usual last one is repeated.
    if (byKeyword.length > 0) lines.push(...byKeyword, lines.at(-1).replace("*/", "@hidden */"));
    const inner = methods.map((method) => {
      const [member, env] = method;
      if (ts.isPropertySignature(member))
        return `${docOf(member)}\nconst ${member.name.text}: ${this.text(member.type, env)};`;
      const [first] = methods.find(([node]) => node.name.text === method[0].name.text);
      return this.overload(`function ${first.name.text}`, method, docOf(first));
    });
    this.replace(statement, inner.length > 0 ? [...lines, `${prefix} namespace ${name} {`, ...inner, "}"] : lines);
  }

  /** A method with no TSDoc of its own gets that of the function of its name. */
  rewriteMethods(members, functionDoc) {
    for (const member of members) {
      const name = member.name.getText();
      const doc =
        docOf(members.find((other) => other.name.getText() === name)) || withoutFirstParameter(functionDoc(name));
      const [calls] = ts.isMethodSignature(member) ? [[[member, new Map()]]] : (this.split(member) ?? []);
      if (calls)
        this.replace(
          member,
          calls.map((call) => this.overload(name, call, doc)),
        );
    }
  }

  /** The file's new text. */
  rewrite(functionDoc) {
    for (const statement of this.file.statements) {
      if (ts.isVariableStatement(statement)) this.rewriteConstant(statement);
      for (const inner of (ts.isModuleDeclaration(statement) && statement.body?.statements) || []) {
        if (inner.name?.text === "Methods") this.rewriteMethods(inner.members, functionDoc);
      }
    }
    if (this.edits.length === 0) return this.file.text;
    const text = this.edits.reduceRight(
      (rest, { start, end, text: own }) => rest.slice(0, start) + own + rest.slice(end),
      this.file.text,
    );
    // Without an `export {}`, a declaration file exports all that it declares.
    return [...this.additions, text, ...(/^export \{\};$/m.test(text) ? [] : ["export {};"])].join("\n");
  }
}

/**
 * Rewrites the declarations under `folder`. The file `entry` declares the module `values`, and methods take their TSDoc
 * from its exports.
 */
export function spellOutSignatures(folder, entry, values) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".d.ts"));
  const roots = paths.map((path) => join(folder, path));
  const program = ts.createProgram(roots, {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
    strict: true,
  });
  const checker = program.getTypeChecker();
  const exports = checker.getSymbolAtLocation(program.getSourceFile(entry));
  const functionDoc = (name) => {
    const symbol = checker.tryGetMemberInModuleExports(name, exports);
    const target = symbol?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return target ? docOf(target.declarations[0]) : "";
  };
  const declared = new Map(declaredParameters(checker, exports, values));
  const texts = roots.map((path) => new Rewriter(checker, program.getSourceFile(path), declared).rewrite(functionDoc));
  for (const [k, path] of roots.entries()) writeFileSync(path, UNCHECKED + texts[k].replace(/^#!.*\n/, ""));
}
