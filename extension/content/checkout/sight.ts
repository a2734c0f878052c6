import type { Section } from "../../../src/forms/checkout/roles.ts";
import { allElements } from "../../../src/forms/sight/layers.ts";
import { withSight } from "../../../src/forms/sight/sight.ts";
import type { CheckoutCommands, FrameMark, FieldsInSight } from "../../messages/checkout.ts";
import { detectOptions } from "../forms/fields.ts";

const MAX_FRAMES = 1000;

export const framesIn = (parent: Window): (Window | undefined)[] =>
  Array.from({ length: Math.min(parent.length, MAX_FRAMES) }, (_, index) => parent[index]);

const ownMark = (): FrameMark => ({ index: framesIn(parent).indexOf(window), width: innerWidth });

/** Where this frame's fields can be seen, for the page around it to judge in its turn. */
export function locateFields(sections: Section[]): FieldsInSight {
  const slots = sections.flatMap((section) => section.slots);
  const fields = withSight(detectOptions, ({ ofField }) =>
    slots.map(({ control, role }) => ({ role, box: ofField(control) })),
  );
  return { frame: ownMark(), fields: fields.filter(({ box }) => box) };
}

function innerWidthOf(frame: HTMLIFrameElement): number {
  const { paddingLeft, paddingRight } = getComputedStyle(frame);
  return frame.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
}

/** A frame in a shadow root has no index, so it may be any such frame of its width. */
function framesMarked({ index, width }: FrameMark): HTMLIFrameElement[] {
  const indexed = framesIn(window);
  return allElements(detectOptions)
    .filter((element) => element instanceof HTMLIFrameElement)
    .filter((frame) => indexed.findIndex((one) => one === frame.contentWindow) === index)
    .filter((frame) => index >= 0 || Math.abs(innerWidthOf(frame) - width) <= 1);
}

export const lookIntoFrame: CheckoutCommands["lookIntoFrame"] = (inner) => {
  const frames = framesMarked(inner.frame);
  const fields = withSight(detectOptions, ({ ofFramePart }) =>
    inner.fields.map(({ role, box }) => {
      const places = frames.map((frame) => box && ofFramePart(frame, box));
      return { role, box: places.includes(null) ? null : (places[0] ?? null) };
    }),
  );
  return { frame: ownMark(), fields };
};
