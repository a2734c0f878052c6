import "@material/web/button/filled-button.js";
import "@material/web/textfield/filled-text-field.js";
import "@material/web/textfield/outlined-text-field.js";
import { showForm } from "./plain-form.js";

showForm(`
  <md-outlined-text-field label="Email" name="username"></md-outlined-text-field>
  <md-filled-text-field label="Password" name="password" type="password"></md-filled-text-field>
  <div style="opacity: 0"><md-filled-text-field label="Username" name="trap"></md-filled-text-field></div>
  <md-filled-button>Sign in</md-filled-button>`);
