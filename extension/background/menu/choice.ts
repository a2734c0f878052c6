import type { Arguments } from "../../messages/index.ts";
import type { MenuContent, MenuLogin, MenuView } from "../../messages/page.ts";
import { chooseWalletItem } from "../checkout/fill.ts";
import { fillOrConfirm, mayFill } from "../filling/fill.ts";
import { fillableById } from "../filling/fillable.ts";
import { stillThere } from "../filling/page-forms.ts";
import type { PageForm } from "../filling/state.ts";
import { unsavedLoginsAt } from "../filling/unsaved.ts";
import { keepGenerated } from "../generator/generated.ts";
import type { Parts } from "../parts.ts";
import { choosePasskey } from "../passkeys/autofill.ts";
import type { Sender } from "../runtime/topic.ts";
import { documentOf } from "../tabs/documents.ts";
import { offerError } from "../tabs/offer-error.ts";
import { sendCommand } from "../tabs/page-scripts.ts";
import { menuContent } from "./content.ts";
import { closeMenu } from "./offers.ts";
import type { Offer } from "./state.ts";

/** A menu that typing cannot narrow closes past this many characters. */
const MAX_TYPED_LENGTH = 2;

/** The offer that a menu was opened for. Spending it leaves nothing to choose a second time. */
async function claim({ session }: Parts, token: string, sender: Sender, isSpent: boolean): Promise<Offer> {
  const { tabId, documentId } = documentOf(sender);
  let wasOpen = false;
  const claimed = await session.menus.update(tabId, (offer) => {
    wasOpen = offer?.token === token && !offer.isSpent && (offer.menuId ?? documentId) === documentId;
    return offer && wasOpen ? { ...offer, menuId: documentId, isSpent } : offer;
  });
  if (!claimed || !wasOpen) throw offerError("OfferLapsed");
  return claimed;
}

async function contentOf({ vaults, secrets }: Parts, { content }: Offer): Promise<MenuContent> {
  const opened = content && vaults.isUnlocked ? await secrets.open(content) : undefined;
  return opened ?? { kind: "locked" };
}

export async function loadMenu(parts: Parts, token: string, sender: Sender): Promise<MenuView> {
  const offer = await claim(parts, token, sender, false);
  return { content: await contentOf(parts, offer), framing: offer.framing };
}

/** Narrows an open menu to what the user has typed. Resolves to `null` when nothing is left. */
export async function filterMenu(
  parts: Parts,
  { token, query }: Arguments<"menu.filter">,
  sender: Sender,
): Promise<MenuContent | null> {
  const offer = await claim(parts, token, sender, false);
  const shown = await contentOf(parts, offer);
  if (shown.kind !== "logins")
    return query.length > MAX_TYPED_LENGTH ? null : shown;
  const content = await menuContent(parts, offer.target, { query });
  if (content?.kind !== shown.kind) return null;
  const sealed = await parts.secrets.seal(content);
  await parts.session.menus.update(offer.target.document.tabId, (now) =>
    now?.token === token ? { ...now, content: sealed } : now,
  );
  return content;
}

async function fillName(name: string, { document, form }: PageForm): Promise<boolean> {
  return (await sendCommand(document, "fillName", { field: form.field, name })) === true;
}

async function fillGenerated(parts: Parts, newPassword: string, offered: PageForm): Promise<boolean> {
  const { tabId, origin, isPrivate } = offered.document;
  if (isPrivate) await parts.session.generatedInPrivate.set(tabId, true);
  else await keepGenerated(parts, newPassword, origin);
  const target = await stillThere(offered);
  const outcome =
    target && (await sendCommand(target.document, "fill", { form: target.form, values: { newPassword } }));
  return outcome?.filled === true;
}

async function fillRow(
  parts: Parts,
  { id, match, isUnsaved }: MenuLogin,
  offered: PageForm,
  wasSeen: boolean,
): Promise<boolean> {
  const finding = isUnsaved
    ? unsavedLoginsAt(parts, offered.document).then((all) => all.find(({ waitingId }) => waitingId === id))
    : fillableById(parts, id);
  const [login, target] = await Promise.all([finding, stillThere(offered)]);
  if (!login || !target || !mayFill(login, target, { shownMatch: match })) return false;
  return fillOrConfirm(parts, login, target, { wasSeen });
}

async function fillChoice(
  parts: Parts,
  content: MenuContent,
  target: PageForm,
  { id, wasSeen }: Arguments<"menu.choose">,
): Promise<boolean> {
  if (content.kind === "generated") return fillGenerated(parts, content.password, target);
  const name = content.kind === "names" && content.names.find((one) => one.name === id)?.name;
  if (name) return fillName(name, target);
  if ("items" in content && id && content.items.some((item) => item.id === id)) {
    return chooseWalletItem(
      parts,
      id,
      { document: target.document, field: target.form.field, roles: content.roles },
      wasSeen,
    );
  }
  if ("logins" in content && id && content.passkeys.some((passkey) => passkey.id === id)) {
    await choosePasskey(parts, target.document, id, { wasSeen });
    return true;
  }
  const row = "logins" in content ? content.logins.find((login) => login.id === id) : undefined;
  if (!row) throw offerError("OfferLapsed");
  return fillRow(parts, row, target, wasSeen);
}

export async function choose(parts: Parts, request: Arguments<"menu.choose">, sender: Sender): Promise<void> {
  const offer = await claim(parts, request.token, sender, true);
  if (!(await fillChoice(parts, await contentOf(parts, offer), offer.target, request)))
    throw offerError("FormChanged");
  await closeMenu(parts, offer.target.document.tabId, request.token, true);
}
