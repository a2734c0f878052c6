/** `navigator.clipboard` needs the focus, which an offscreen page never has. */
export function clearClipboard(): void {
  const empty = (event: ClipboardEvent) => {
    event.preventDefault();
    event.clipboardData?.setData("text/plain", "");
  };
  document.addEventListener("copy", empty, { once: true });
  document.execCommand("copy");
}
