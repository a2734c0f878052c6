import { mount } from "../ui/mount.ts";
import { reportActivity } from "../screens/vault/activity.ts";
import { App } from "./app.tsx";
import "./manager.css";

mount(<App />);
reportActivity();
