import { lazy } from "../../ui/lazy.tsx";

export const LoginEditor = lazy(async () => (await import("./login-editor.tsx")).LoginEditor);
