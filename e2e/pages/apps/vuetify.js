import { createApp, h, reactive } from "vue";
import { createVuetify } from "vuetify";
import { VBtn } from "vuetify/components/VBtn";
import { VTextField } from "vuetify/components/VTextField";
import "vuetify/dist/vuetify.css";

const state = reactive({ username: "", password: "", isSent: false });

function onSubmit(event) {
  event.preventDefault();
  state.isSent = true;
}

const field = (name, props) =>
  h(VTextField, {
    ...props,
    modelValue: state[name],
    "onUpdate:modelValue": (value) => (state[name] = value),
  });

function render() {
  if (state.isSent) return h("output", `${state.username} ${state.password}`);
  return h("form", { onSubmit, style: "display: flex; gap: 1em; padding: 1em" }, [
    field("username", { label: "Email", variant: "outlined" }),
    field("password", { label: "Password", type: "password" }),
    h(VBtn, { type: "submit" }, () => "Sign in"),
  ]);
}

createApp({ render }).use(createVuetify()).mount("main");
