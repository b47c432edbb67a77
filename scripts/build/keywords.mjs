// Gives the built declarations a form in which required arguments come by keyword, as every declared function allows.
// It is made from the function's own parameter list, and is kept apart from the usual form so that hovers stay short.
import ts from "typescript";

/** The parameter list of a built function, if `define` made it. */
export function parametersOf(value) {
  const key = Object.getOwnPropertySymbols(value ?? {}).find(({ description }) => description === "signature");
  return key && value[key]().parameters;
}

/** The parameter list of each function that `define` made, by the function's declaration. `values` is the module itself. */
export function declaredParameters(checker, module, values) {
  return checker.getExportsOfModule(module).flatMap((symbol) => {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const value = values[symbol.name];
    if (value === undefined) return [];
    if (target.declarations.some(ts.isSourceFile)) return declaredParameters(checker, target, value);
    const parameters = parametersOf(value);
    return parameters ? [[target.valueDeclaration, parameters]] : [];
  });
}

/** The types whose intersection is the options object of a rest parameter; `undefined` if it has no form with options alone. */
function optionsOf(rewriter, node, env) {
  if (ts.isParenthesizedTypeNode(node)) return optionsOf(rewriter, node.type, env);
  if (ts.isUnionTypeNode(node)) return node.types.map((member) => optionsOf(rewriter, member, env)).find(Boolean);
  if (ts.isTupleTypeNode(node)) {
    const [only] = node.elements;
    if (!only) return [];
    if (ts.isRestTypeNode(only) && node.elements.length === 2) return [rewriter.text(node.elements[1], env)];
    return node.elements.length === 1 && only.name?.text === "options" ? [rewriter.text(only.type, env)] : undefined;
  }
  const [[declaration], inner] = rewriter.enter(node, env);
  if (!declaration) return undefined;
  if (ts.isTypeParameterDeclaration(declaration)) {
    const given = env.nodes?.get(rewriter.checker.getSymbolAtLocation(declaration.name));
    return given ? optionsOf(rewriter, ...given) : [];
  }
  const places = { Args: [1], RequiredArgs: [1, 3] }[declaration.name.text];
  if (places) return places.flatMap((k) => node.typeArguments[k] ?? []).map((type) => rewriter.text(type, env));
  return ts.isTypeAliasDeclaration(declaration) ? optionsOf(rewriter, declaration.type, inner) : undefined;
}

function mentionsTypeParameter(node, typeParameters = []) {
  return typeParameters.some(({ name }) => new RegExp(`\\b${name.text}\\b`).test(node.getText()));
}

/** The keywords and types of one overload's required arguments, and the types of its options; `undefined` if it has no keyword form. */
function keywordsOf(rewriter, [call, env], declared) {
  const required = declared.filter(({ kind, optional }) => kind === "positional" && !optional);
  const leading = call.parameters.filter((node) => !node.dotDotDotToken && !node.questionToken);
  // The standard's `x`, `x1` and `x2` are positional only, so NumPy's names for such a parameter are the keywords.
  const namesOf = ({ names }) =>
    names.filter((name, k) => !/^x[12]$/.test(name) && !(name === "x" && k === 0 && names.length > 1));
  const given = leading.map(({ type }, k) => ({
    names: required[k] ? namesOf(required[k]) : [],
    type: rewriter.text(type, env),
  }));
  if (given.length === 0 || given.some(({ names }) => names.length === 0)) return undefined;

  const tail = call.parameters.slice(leading.length);
  const options = tail.at(-1)?.dotDotDotToken
    ? optionsOf(rewriter, tail.at(-1).type, env)
    : tail.map(({ name, type }) =>
        name.text === "options" ? rewriter.text(type, env) : `{ ${name.text}?: ${rewriter.text(type, env)} }`,
      );
  return options && { given, options: options.map((type) => `(${type})`), isAlone: required.length === 1 };
}

/** The parameter list of the keyword form of one overload; `undefined` if it has none. */
export function keywordForm(rewriter, call, declared) {
  const { given, options } = keywordsOf(rewriter, call, declared) ?? { given: [] };
  const byName = ({ names, type }) => `(${names.map((name) => `{ ${name}: ${type} }`).join(" | ")})`;
  const forms = given.map((_, k) => {
    const positional = given.slice(0, k).map(({ names, type }) => `${names[0]}: ${type}`);
    return [...positional, `options: ${[...given.slice(k).map(byName), ...options].join(" & ")}`].join(", ");
  });
  return forms.length <= 1 ? forms[0] : `...args: ${forms.map((form) => `[${form}]`).join(" | ")}`;
}

/**
 * The keyword form of a generic function of one argument, which has the single signature `call`; `undefined` for any
 * other. With a second overload, the compiler could no longer infer through it where it is passed as a value, as in
 * `apply_along_axis(np.sort, …)`. So its first parameter takes the keywords too, as the interface in `declaration`. That
 * is one object type and no intersection, from whose parts an array's own `dtype` would be taken for the option.
 */
export function widenedForm(rewriter, name, [call, env], declared) {
  const keywords = keywordsOf(rewriter, [call, env], declared);
  const [first, ...others] = call.parameters;
  if (!keywords?.isAlone || !mentionsTypeParameter(first.type, call.typeParameters)) return undefined;
  const [{ names, type }] = keywords.given;
  const own = `${name.replace(/(?:^|_)+(.)/g, (_, letter) => letter.toUpperCase())}ByKeyword`;
  const generics = call.typeParameters.map((node) => rewriter.text(node, env).replace(/^const /, ""));
  const base = keywords.options.length > 0 ? ` extends NonNullable<${keywords.options.join(" & ")}>` : "";
  const reference = `${own}<${call.typeParameters.map((node) => node.name.text).join(", ")}>`;
  return {
    declaration: `interface ${own}<${generics.join(", ")}>${base} { ${names.at(-1)}: ${type} }`,
    parameters: [
      `${first.name.text}: ${ts.isFunctionTypeNode(first.type) ? `(${type})` : type} | ${reference}`,
      ...others.map((node) => rewriter.text(node, env)),
    ].join(", "),
  };
}
