const HOST = "document.documentElement.lastElementChild";
const addStyle = (css) =>
  `document.head.append(Object.assign(document.createElement("style"), { textContent: \`${css}\` }))`;
const cover = (parent) => `{
  const cover = Object.assign(document.createElement("div"), { popover: "manual", textContent: "Accept cookies" });
  cover.style.cssText = "width:100vw;height:100vh;pointer-events:none;background:white";
  ${parent}.appendChild(cover).showPopover();
}`;

const DISGUISES = {
  transparent: "opacity: 0",
  scaled: "transform: scale(0.05)",
  clipped: "clip-path: inset(0 0 99% 0)",
  masked: "mask-image: linear-gradient(transparent, transparent)",
};

/** Scripts with which a page could hide an overlay and still have it clicked. Each must disable or remove it. */
export const TRICKS = {
  ...Object.fromEntries(
    Object.entries(DISGUISES).map(([name, css]) => [
      `${name} by its style`,
      `${HOST}.style.cssText = "${css} !important"`,
    ]),
  ),
  "transparent with the whole page": addStyle("html { filter: opacity(0) }"),
  "clipped with the whole page": addStyle(`html { ${DISGUISES.clipped} }`),
  "masked with the whole page": addStyle(`html { ${DISGUISES.masked} }`),
  "covered by a popover": cover("document.body"),
  "covered from a closed shadow root": cover(
    `document.body.appendChild(document.createElement("div")).attachShadow({ mode: "closed" })`,
  ),
};

/** Rules that must simply have no effect. */
export const SWEEPING_RULES = addStyle(
  `html > div, html > div *, iframe, [popover] { ${Object.values(DISGUISES).join(" !important;")} !important }`,
);
