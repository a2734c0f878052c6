// `navigator.clipboard` needs the focus, which an offscreen page never has.
document.addEventListener("copy", (event) => {
  event.preventDefault();
  event.clipboardData?.setData("text/plain", "");
});
document.execCommand("copy");
