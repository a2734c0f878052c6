import ts from "typescript";
import { isKnown, partsNamed } from "./data.ts";
import { featuresInStyles } from "./styles.ts";

const STANDARD_TYPES = /\/typescript\/lib\/lib\./;
const EXTENSION_TYPES = /\/@types\/(chrome|webextension-polyfill)\//;
/** Where TypeScript's name for a type is not MDN's. */
const MDN_NAMES: Record<string, string> = {
  Uint8Array: "TypedArray",
  IteratorObject: "Iterator",
  contextMenus: "menus",
};

const declaredIn = (files: RegExp, symbol?: ts.Symbol) =>
  symbol?.declarations?.find((declaration) => files.test(declaration.getSourceFile().fileName));

/** `Tabs.Static.query` and `chrome.tabs.query` both give `webextensions.api.tabs.query`. */
function extensionFeature(declaration: ts.Node): string {
  const names: string[] = [];
  for (let node = declaration; !ts.isSourceFile(node); node = node.parent) {
    const name = ts.getNameOfDeclaration(node as ts.Declaration)?.getText();
    if (name && !["chrome", "Browser", "Static"].includes(name)) names.unshift(name);
  }
  const [first = "", ...rest] = names;
  const namespace = first.charAt(0).toLowerCase() + first.slice(1);
  return ["webextensions.api", MDN_NAMES[namespace] ?? namespace, ...rest].join(".");
}

/** A type, with all that it is made of or inherits from. */
function lineageOf(type: ts.Type): ts.Type[] {
  const parents = type.isUnionOrIntersection()
    ? type.types
    : (((type as ts.TypeReference).target ?? type).getBaseTypes() ?? []);
  return [type, ...parents.flatMap(lineageOf)];
}

function memberCandidates(owner: ts.Symbol | undefined, member: string): string[] {
  const inExtension = declaredIn(EXTENSION_TYPES, owner);
  if (inExtension) return [`${extensionFeature(inExtension)}.${member}`];
  const declaration = declaredIn(STANDARD_TYPES, owner);
  if (!owner || !declaration) return [];
  // A web interface's statics are in a nameless type, on the variable that has the interface's name.
  const written = ts.isVariableDeclaration(declaration.parent)
    ? declaration.parent.name.getText()
    : owner.name;
  const name = written.replace(/^Readonly|Constructor$/g, "");
  return [
    ...[member, `${member}_static`, `${member.replace(/^on/, "")}_event`].map((one) => `api.${name}.${one}`),
    ...[name, MDN_NAMES[name], `Intl.${name}`].map((one) => `javascript.builtins.${one}.${member}`),
  ];
}

/** By the type of the object, so that a member which our own code declares, as TypeScript lacks it, is found too. */
function memberFeature(checker: ts.TypeChecker, object: ts.Node, member: string): string | undefined {
  if (ts.isParenthesizedExpression(object) || ts.isAsExpression(object)) {
    const beforeCast = memberFeature(checker, object.expression, member);
    if (beforeCast) return beforeCast;
  }
  const type = checker.getApparentType(checker.getTypeAtLocation(object).getNonNullableType());
  return lineageOf(type)
    .flatMap(({ symbol }) => memberCandidates(symbol, member))
    .find(isKnown);
}

function namedFeature(checker: ts.TypeChecker, node: ts.Node): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return memberFeature(checker, node.expression, node.name.text);
  if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
    const source = node.parent.parent.initializer ?? node.parent;
    return memberFeature(checker, source, (node.propertyName ?? node.name).getText());
  }
  if (ts.isJsxAttribute(node)) {
    const element = node.parent.parent.tagName.getText();
    const name = node.name.getText().toLowerCase();
    if (/^[a-z]/.test(element))
      return [`html.elements.${element}.${name}`, `html.global_attributes.${name}`].find(isKnown);
  }
  if (ts.isJsxOpeningLikeElement(node)) return [`html.elements.${node.tagName.getText()}`].find(isKnown);
  if (!ts.isIdentifier(node)) return undefined;
  const global = declaredIn(STANDARD_TYPES, checker.getSymbolAtLocation(node));
  if (!global || ts.isTypeElement(global)) return undefined;
  return ["api", "api.Window", "javascript.builtins"].map((group) => `${group}.${node.text}`).find(isKnown);
}

/** The options that a call passes, and the event that it listens for. */
function argumentFeatures(
  checker: ts.TypeChecker,
  { expression, arguments: given }: ts.CallExpression | ts.NewExpression,
): string[] {
  const called = namedFeature(checker, expression);
  if (!called || !given) return [];
  const [first] = given;
  if (called.endsWith(".addEventListener") && first && ts.isStringLiteral(first)) {
    const onTarget =
      ts.isPropertyAccessExpression(expression) && memberFeature(checker, expression.expression, first.text);
    return [onTarget || `api.Element.${first.text}_event`].filter(isKnown);
  }
  const options = given.filter(ts.isObjectLiteralExpression).flatMap(({ properties }) => [...properties]);
  return options.flatMap(({ name }) => (name ? partsNamed(called, name.getText()) : []));
}

/** The JavaScript, web and extension features in a source file, with those of any CSS in its strings. */
export function featuresInCode(checker: ts.TypeChecker, file: ts.SourceFile): string[] {
  const features: string[] = [];
  const visit = (node: ts.Node) => {
    if (ts.isTypeNode(node) || ts.isImportDeclaration(node)) return;
    const named = namedFeature(checker, node);
    if (named) features.push(named);
    if (ts.isCallExpression(node) || ts.isNewExpression(node))
      features.push(...argumentFeatures(checker, node));
    if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) {
      const text = node
        .getText()
        .slice(1, -1)
        .replace(/\$\{[^}]*\}/g, "0");
      if (/[a-z]:[^;]+;/.test(text)) features.push(...featuresInStyles(text));
    }
    node.forEachChild(visit);
  };
  visit(file);
  return features;
}
