import type { AuditedLogin } from "../../src/health/audit.ts";
import { APP, PASSIVE, defineRequest } from "./request.ts";

export const healthRequests = {
  "health.audit": defineRequest<AuditedLogin[]>()(APP, {}, PASSIVE),
};
