import { useRequest } from "../requests/use-request.ts";

export const useOverview = () => useRequest("sync.status", {}, ["sync"]);
