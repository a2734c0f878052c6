import { pageRequests } from "../../messages/page.ts";
import { tabRequests } from "../../messages/tab.ts";
import { topic } from "../topic.ts";
import { documentOf } from "./documents.ts";
import { fillTab } from "./fill.ts";
import { receiveReport } from "./survey.ts";
import { tabContext } from "./tab-context.ts";

export const pageTopic = topic(
  { ...tabRequests, ...pageRequests },
  {
    "tab.context": ({ tabId }) => tabContext(tabId),
    "tab.fill": async ({ tabId, id, despiteAction }) => ({ filled: await fillTab(tabId, id, despiteAction) }),
    "page.report": ({ survey, forms }, sender) =>
      receiveReport(survey, { document: documentOf(sender), forms }),
  },
);
