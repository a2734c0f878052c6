/** The worker names a field by a number. Only the last few are kept, and none keeps its field alive. */
const REMEMBERED_FIELDS = 8;
const numbered = new Map<number, WeakRef<HTMLInputElement>>();
let lastNumber = 0;

export function numberOf(field: HTMLInputElement): number {
  for (const [number, known] of numbered) if (known.deref() === field) return number;
  lastNumber += 1;
  numbered.set(lastNumber, new WeakRef(field));
  numbered.delete(lastNumber - REMEMBERED_FIELDS);
  return lastNumber;
}

export const fieldNumbered = (number: number): HTMLInputElement | undefined => numbered.get(number)?.deref();
