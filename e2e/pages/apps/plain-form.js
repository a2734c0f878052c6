/** Shows a form of custom elements, and then what it was sent with. */
export function showForm(html) {
  const main = document.querySelector("main");
  main.innerHTML = `<form style="display: flex; gap: 1em; align-items: center">${html}</form>`;
  main.addEventListener("submit", (event) => {
    event.preventDefault();
    const output = document.createElement("output");
    output.textContent = [...new FormData(event.target).values()].filter(Boolean).join(" ");
    main.replaceChildren(output);
  });
}
