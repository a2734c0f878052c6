import type { Arguments } from "../../messages/index.ts";
import type { MenuContent, MenuLogin, MenuView } from "../../messages/page.ts";
import { chooseWalletItem } from "../checkout/fill.ts";
import { fillOrConfirm, mayFill } from "../filling/fill.ts";
import { fillableById } from "../filling/fillable.ts";
import { stillThere, type PageForm } from "../filling/page-forms.ts";
import { keepGenerated } from "../generator/generated.ts";
import { choosePasskey } from "../passkeys/autofill.ts";
import { openSecret } from "../runtime/secrets.ts";
import type { Sender } from "../runtime/topic.ts";
import { generatedInPrivate } from "../saving/pending-store.ts";
import { documentOf } from "../tabs/documents.ts";
import { offerError } from "../tabs/offer-error.ts";
import { tell } from "../tabs/page-scripts.ts";
import { vault } from "../vault/store.ts";
import { closeMenu, offers, type Offer } from "./offers.ts";

/** The offer that a menu was opened for. Spending it leaves nothing to choose a second time. */
async function claim(token: string, sender: Sender, isSpent: boolean): Promise<Offer> {
  const { tabId, documentId } = documentOf(sender);
  let wasOpen = false;
  const claimed = await offers.update(tabId, (offer) => {
    wasOpen = offer?.token === token && !offer.isSpent && (offer.menuId ?? documentId) === documentId;
    return offer && wasOpen ? { ...offer, menuId: documentId, isSpent } : offer;
  });
  if (!claimed || !wasOpen) throw offerError("OfferLapsed");
  return claimed;
}

async function contentOf({ content }: Offer): Promise<MenuContent> {
  const opened = content && vault.dataKey ? await openSecret(content) : undefined;
  return opened ?? { kind: "locked" };
}

export async function loadMenu(token: string, sender: Sender): Promise<MenuView> {
  const offer = await claim(token, sender, false);
  return { content: await contentOf(offer), framing: offer.framing };
}

async function fillGenerated(newPassword: string, offered: PageForm): Promise<boolean> {
  const { tabId, origin, isPrivate } = offered.document;
  if (isPrivate) await generatedInPrivate.set(tabId, true);
  else await keepGenerated(newPassword, origin);
  const target = await stillThere(offered);
  const outcome =
    target && (await tell(target.document, "fill", { form: target.form, values: { newPassword } }));
  return outcome?.filled === true;
}

async function fillRow({ id, match }: MenuLogin, offered: PageForm, wasSeen: boolean): Promise<boolean> {
  const [login, target] = await Promise.all([fillableById(id), stillThere(offered)]);
  if (!login || !target || !mayFill(login, target, { shownMatch: match })) return false;
  return fillOrConfirm(login, target, { wasSeen });
}

async function fillChoice(
  content: MenuContent,
  target: PageForm,
  { id, wasSeen }: Arguments<"menu.choose">,
): Promise<boolean> {
  if (content.kind === "generated") return fillGenerated(content.password, target);
  if ("items" in content && id && content.items.some((item) => item.id === id)) {
    return chooseWalletItem(
      id,
      { document: target.document, field: target.form.field, roles: content.roles },
      wasSeen,
    );
  }
  if ("logins" in content && id && content.passkeys.some((passkey) => passkey.id === id)) {
    await choosePasskey(target.document, id, { wasSeen });
    return true;
  }
  const row = "logins" in content ? content.logins.find((login) => login.id === id) : undefined;
  if (!row) throw offerError("OfferLapsed");
  return fillRow(row, target, wasSeen);
}

export async function choose(request: Arguments<"menu.choose">, sender: Sender): Promise<void> {
  const offer = await claim(request.token, sender, true);
  if (!(await fillChoice(await contentOf(offer), offer.target, request))) throw offerError("FormChanged");
  await closeMenu(offer.target.document.tabId, request.token, true);
}
