import * as v from "valibot";
import type { Restored, TrashedRecord } from "../../src/vault/records/trash.ts";
import { APP, PASSIVE, defineRequest, recordId } from "./request.ts";

const ids = v.array(recordId);

export const trashRequests = {
  "trash.list": defineRequest<TrashedRecord[]>()(APP, {}, PASSIVE),
  "trash.add": defineRequest()(APP, { ids }),
  "trash.restore": defineRequest<Restored>()(APP, { ids }),
  /** Without ids, everything in the trash. */
  "trash.empty": defineRequest()(APP, { ids: v.optional(ids) }),
};
