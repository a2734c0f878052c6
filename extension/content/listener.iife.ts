// Keystile's own script in every frame. It has the worker add page-tools.iife.ts when the user reaches a field.
import "./listener/index.ts";
import "./passkeys/relay.ts";
