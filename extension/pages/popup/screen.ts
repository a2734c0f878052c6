export type Screen = "home" | "add" | "why" | "generator" | { loginId: string };
