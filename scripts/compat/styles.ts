import { parse, walk, type CssNode } from "@eslint/css-tree";
import { isKnown } from "./data.ts";

const FUNCTION_GROUPS = [
  "",
  "color.",
  "gradient.",
  "image.",
  "basic-shape.",
  "transform-function.",
  "filter-function.",
  "easing-function.",
];

function candidatesFor(node: CssNode, property?: string): string[] {
  switch (node.type) {
    case "Declaration":
      return [`css.properties.${node.property}`];
    case "Identifier":
      return [`css.properties.${property}.${node.name}`];
    case "Function":
      return [
        `css.properties.${property}.${node.name}`,
        ...FUNCTION_GROUPS.map((group) => `css.types.${group}${node.name}`),
      ];
    case "Dimension":
      return [`css.types.length.${node.unit}`];
    case "PseudoClassSelector":
    case "PseudoElementSelector":
      return [`css.selectors.${node.name}`];
    case "NestingSelector":
      return ["css.selectors.nesting"];
    case "Atrule":
      return [`css.at-rules.${node.name}`];
    case "Feature":
      return [`css.at-rules.media.${node.name}`];
    default:
      return [];
  }
}

/** The features in a style sheet, or in a bare list of declarations. */
export function featuresInStyles(css: string): string[] {
  const context = css.includes("{") ? "stylesheet" : "declarationList";
  const candidates: string[] = [];
  walk(parse(css, { context, parseCustomProperty: true }), function (node) {
    candidates.push(...candidatesFor(node, this.declaration?.property));
  });
  return candidates.filter(isKnown);
}
