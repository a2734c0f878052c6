import { useRequest } from "../../ui/use-request.ts";

export const useOverview = () => useRequest("sync.status", {}, ["sync"]);
