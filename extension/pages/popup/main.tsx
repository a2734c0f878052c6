import { mount } from "../../ui/mount.ts";
import { reportActivity } from "../../features/unlock/activity.ts";
import { App } from "./app.tsx";
import "./popup.css";

mount(<App />);
reportActivity();
