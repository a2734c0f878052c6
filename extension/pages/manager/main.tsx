import { mount } from "../../ui/mount.ts";
import { reportActivity } from "../../features/unlock/activity.ts";
import { App } from "./app.tsx";
import "./manager.css";

mount(<App />);
reportActivity();
