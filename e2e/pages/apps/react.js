import { createElement as h, useState } from "react";
import { createRoot } from "react-dom/client";

function SignIn() {
  const [values, setValues] = useState({ username: "", password: "" });
  const [sent, setSent] = useState("");
  const field = (name, type) =>
    h("input", {
      id: name,
      name,
      type,
      value: values[name],
      onChange: ({ target }) => setValues((before) => ({ ...before, [name]: target.value })),
    });
  const onSubmit = (event) => {
    event.preventDefault();
    setSent(`${values.username} ${values.password}`);
  };
  if (sent) return h("output", null, sent);
  const button = h("button", { disabled: !values.username || !values.password }, "Sign in");
  return h("form", { onSubmit }, field("username", "text"), field("password", "password"), button);
}

createRoot(document.querySelector("main")).render(h(SignIn));
