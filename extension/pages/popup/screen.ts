export type Screen = "home" | "add" | "why" | "generator" | { recordId: string };
