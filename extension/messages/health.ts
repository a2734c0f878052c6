import * as v from "valibot";
import type { AuditedLogin } from "../../src/health/audit.ts";
import { APP, PASSIVE, defineRequest, recordId } from "./request.ts";

export const healthRequests = {
  "health.audit": defineRequest<AuditedLogin[]>()(APP, {}, PASSIVE),
  /** Whether each login has the problem, for those whose passwords the audit leaves out. */
  "health.examine": defineRequest<[id: string, hasProblem: boolean][]>()(
    APP,
    { problem: v.picklist(["weak", "breached"]), ids: v.pipe(v.array(recordId), v.maxLength(1000)) },
    PASSIVE,
  ),
};
