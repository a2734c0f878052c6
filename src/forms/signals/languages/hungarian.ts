import type { Words } from "../ideas.ts";

export const hungarian: Words = {
  signIn: ["belép", "bejelentk"],
  signUp: ["regisztr"],
  password: ["jelsz"],
  rules: ["karakter"],
  onward: ["tovább", "folytat"],
  forgot: ["felejt"],
  confirm: ["megerős", "újra", "mégegyszer", "ismét"],
  username: ["felhasznál", "azonosító"],
  remember: ["emlékez", "jegyez"],
  search: ["keres"],
  personal: ["vezetéknév", "keresztnév"],
  terms: ["elfogad"],
  new: ["|új|"],
};
