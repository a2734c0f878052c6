import "@shoelace-style/shoelace/dist/components/button/button.js";
import "@shoelace-style/shoelace/dist/components/input/input.js";
import "@shoelace-style/shoelace/dist/themes/light.css";
import { showForm } from "./plain-form.js";

showForm(`
  <sl-input label="Email" name="username" clearable></sl-input>
  <sl-input label="Password" name="password" type="password" password-toggle></sl-input>
  <sl-button type="submit">Sign in</sl-button>`);
