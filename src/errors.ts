/** An expected failure. Neither its message nor its field ever holds a value from a record, or a URL. */
export class KeystileError<Code extends string = string> extends Error {
  override readonly name = "KeystileError";
  readonly code: Code;
  /** The field or argument at fault, where there is one. */
  readonly field: string | undefined;

  constructor(code: Code, message: string, field?: string) {
    super(message);
    this.code = code;
    this.field = field;
  }
}

export const hasCode = (error: unknown, code: string): error is KeystileError =>
  error instanceof KeystileError && error.code === code;
