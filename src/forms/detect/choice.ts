import { IS_MEANT } from "../signals/weights.ts";
import type { DetectedForm, DetectOptions } from "../types.ts";
import { headingAbove } from "./context.ts";
import { hasSavedName } from "./field.ts";
import { regionOf } from "./region.ts";
import { TAUGHT_SCORE } from "./taught.ts";
import { attributesOf, captionOf } from "./text.ts";
import { ancestorsOf, deepActiveElement, matches } from "./tree.ts";
import { phrase, weigh } from "./weigh.ts";

/** Past this score a form surely signs in, and more of it says little about which form is meant. */
const SURE = 8;
const BEYOND_SURE = 0.15;
/** A lone name field scores up to this with no sign of signing in, as a newsletter's pop-up may. */
export const NEUTRAL_STEP = 4;
/** In CSS pixels. A form squeezed into a bar has narrower fields. */
const WIDE = 200;

function standingOf(form: DetectedForm, field: Element, options: DetectOptions): number {
  const region = regionOf(field, options);
  const { width, top } = field.getBoundingClientRect();
  return weigh(IS_MEANT, {
    element: form.container,
    is: {
      savedUsername: hasSavedName(form.username, "username", options),
      savedPassword: hasSavedName(form.currentPassword, "password", options),
      inMargin: region === "margin",
      inMiddle: region === "middle",
      wide: width >= WIDE,
      farDown: top + scrollY > 2 * innerHeight,
    },
    words: {
      heading: phrase(headingAbove(field, options)),
      form: phrase(attributesOf(form.container, "id name action")),
      button: phrase(form.submitter && captionOf(form.submitter, options)),
    },
  });
}

function rankOf(form: DetectedForm, options: DetectOptions): number {
  const field = form.username ?? form.currentPassword ?? form.container;
  const focused = deepActiveElement(document, options);
  const isInModal = ancestorsOf(field, options).some((element) =>
    matches(element, ":modal,[aria-modal=true]"),
  );
  const isGuess = form.kind === "username-step" && form.score <= NEUTRAL_STEP;
  const sureness = Math.min(form.score, SURE) + Math.max(form.score - SURE, 0) * BEYOND_SURE;
  return (
    (isInModal && !isGuess ? 800 : 0) +
    (focused && !isGuess && (focused === form.username || focused === form.currentPassword) ? 400 : 0) +
    (form.score === TAUGHT_SCORE ? 200 : 0) +
    (form.newPasswords[0] ? -100 : 0) +
    (form.currentPassword ? 50 : 0) +
    (form.username ? 5 : 0) +
    sureness +
    standingOf(form, field, options)
  );
}

/**
 * The one form that filling a whole tab should fill: the one in a modal, else the focused one, else the taught one,
 * else the likeliest. A change of password comes last, and only its current password is meant.
 */
export function bestSignInForm(forms: DetectedForm[], options: DetectOptions = {}): DetectedForm | null {
  const candidates = forms.filter((form) => /sign-in|step|change/.test(form.kind));
  if (candidates.length < 2) return candidates[0] ?? null;
  const ranks = candidates.map((form) => rankOf(form, options));
  return candidates[ranks.indexOf(Math.max(...ranks))] ?? null;
}
