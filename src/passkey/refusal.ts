export type RefusalName =
  | "InvalidStateError"
  | "NotAllowedError"
  | "NotSupportedError"
  | "OperationError"
  | "SecurityError"
  | "SyntaxError"
  | "TypeError";

/** An error that WebAuthn prescribes. The page sees its name and its message. */
export class Refusal extends Error {
  override readonly name: RefusalName;

  constructor(name: RefusalName, message: string) {
    super(message);
    this.name = name;
  }
}
