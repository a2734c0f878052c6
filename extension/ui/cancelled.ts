/** Ends an action because the user cancelled a question on the way. It is no failure, so no screen reports it. */
export class Cancelled extends Error {}
