import { initialize } from "@ionic/core/components";
import { defineCustomElement as defineButton } from "@ionic/core/components/ion-button.js";
import { defineCustomElement as defineInput } from "@ionic/core/components/ion-input.js";
import "@ionic/core/css/core.css";
import { showForm } from "./plain-form.js";

initialize({ mode: "md" });
defineButton();
defineInput();
showForm(`
  <ion-input label="Email" label-placement="floating" fill="outline" name="username"></ion-input>
  <ion-input label="Password" label-placement="floating" fill="solid" name="password" type="password"></ion-input>
  <ion-button type="submit">Sign in</ion-button>`);
