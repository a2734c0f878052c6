import Button from "@mui/material/Button";
import TextField from "@mui/material/TextField";
import { createElement as h, useState } from "react";
import { createRoot } from "react-dom/client";

function SignIn() {
  const [username, setUsername] = useState("");
  const [password, setPassword] = useState("");
  const [isSent, setSent] = useState(false);
  const onSubmit = (event) => {
    event.preventDefault();
    setSent(true);
  };
  const field = (props, set) => h(TextField, { ...props, onChange: ({ target }) => set(target.value) });
  if (isSent) return h("output", null, `${username} ${password}`);
  return h(
    "form",
    { onSubmit },
    field({ label: "Email", value: username, required: true }, setUsername),
    field({ label: "Password", value: password, type: "password", variant: "filled" }, setPassword),
    h(Button, { type: "submit" }, "Sign in"),
  );
}

createRoot(document.querySelector("main")).render(h(SignIn));
