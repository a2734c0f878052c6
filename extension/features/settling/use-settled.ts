import { useEffect, useState } from "preact/hooks";

/** False for a moment whenever the window comes to the front, so that a click meant for a page does not land in it. */
export function useSettled(settlingMs: number): boolean {
  const [isSettled, setSettled] = useState(false);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    const restart = () => {
      clearTimeout(timer);
      setSettled(false);
      timer = setTimeout(() => setSettled(true), settlingMs);
    };
    restart();
    addEventListener("focus", restart);
    return () => {
      clearTimeout(timer);
      removeEventListener("focus", restart);
    };
  }, []);
  return isSettled;
}
