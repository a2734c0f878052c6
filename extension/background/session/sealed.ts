/** A JSON value that can be read only while the vault is unlocked. It is text, to be kept in any session value. */
export type Sealed<T> = string & { readonly holds: T };

type SealedPartOf<T> =
  T extends Sealed<unknown>
    ? T
    : T extends readonly (infer Element)[]
      ? SealedPartOf<Element>
      : T extends object
        ? { [Key in keyof T]-?: SealedPartOf<T[Key]> }[keyof T]
        : never;

/** Whether a type is sealed, or has a sealed part at any depth. */
export type HasSealedPart<T> = [SealedPartOf<T>] extends [never] ? false : true;
