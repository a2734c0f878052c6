import { lazy } from "../../ui/lazy.tsx";

export const RecordEditor = lazy(async () => (await import("./record-editor.tsx")).RecordEditor);
