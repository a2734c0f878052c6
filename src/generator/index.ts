import { countingDrawer } from "./counting.ts";
import { pickMany } from "./random.ts";
import { longestRun, meets, recipeFor, type PasswordOptions, type Recipe } from "./recipe.ts";

export type { PasswordOptions };

const BLIND_DRAWS = 100;
const DRAWS_TO_AVOID_SEQUENCES = 40;

/** A failed draw is thrown away whole: repairing it would make some passwords likelier than others. */
function drawer(recipe: Recipe): () => string[] {
  let drawByCounting: (() => string[]) | undefined;
  return () => {
    for (let draws = 0; draws < BLIND_DRAWS && !drawByCounting; draws++) {
      const password = pickMany(recipe.alphabet, recipe.length);
      if (meets(password, recipe)) return password;
    }
    drawByCounting ??= countingDrawer(recipe);
    return drawByCounting();
  };
}

/** A random password that meets the rules. Throws a `KeystileError` when they are unreadable or impossible. */
export function generatePassword(options: PasswordOptions = {}): string {
  const recipe = recipeFor(options);
  const draw = drawer(recipe);
  // By max-consecutive some sites also mean runs like "abc" and "321". Not every alphabet can avoid those.
  const hasSequence = (password: string[]) =>
    [1, -1].some((step) => longestRun(password, step) > recipe.maxConsecutive);

  let password = draw();
  for (let draws = 1; draws < DRAWS_TO_AVOID_SEQUENCES && hasSequence(password); draws++) password = draw();
  return password.join("");
}
