import { html, LitElement } from "lit";

class TextField extends LitElement {
  static properties = { name: {}, type: {} };
  value = "";

  render() {
    const keep = ({ target }) => (this.value = target.value);
    return html`<input id=${this.name} name=${this.name} type=${this.type} @input=${keep} />`;
  }
}

class SignIn extends LitElement {
  static properties = { username: {}, password: {}, isSent: {} };

  render() {
    if (this.isSent) return html`<output>${this.username} ${this.password}</output>`;
    const keep = ({ target }) => (this[target.name] = target.value);
    return html`<text-field name="username" type="text" @input=${keep}></text-field>
      <text-field name="password" type="password" @input=${keep}></text-field>
      <button ?disabled=${!this.username || !this.password} @click=${() => (this.isSent = true)}>
        Sign in
      </button>`;
  }
}

customElements.define("text-field", TextField);
customElements.define("sign-in", SignIn);
document.querySelector("main").append(new SignIn());
