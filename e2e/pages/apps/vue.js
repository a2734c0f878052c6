import { createApp } from "vue/dist/vue.esm-browser.prod.js";

createApp({
  data: () => ({ username: "", password: "", isSent: false }),
  template: `
    <output v-if="isSent">{{ username }} {{ password }}</output>
    <form v-else @submit.prevent="isSent = true">
      <input id="username" name="username" v-model="username">
      <input id="password" name="password" type="password" v-model.lazy="password">
      <button :disabled="!username || !password">Sign in</button>
    </form>`,
}).mount("main");
