import { X } from "lucide-preact";
import { useRef, useState } from "preact/hooks";
import { KeystileError } from "../../../../src/errors.ts";
import { send } from "../../../messages/client.ts";
import { errorText, t } from "../../../platform/text.ts";
import { Button, IconButton } from "../../../ui/button.tsx";
import { Form } from "../../../ui/form.tsx";
import { Origin } from "../../../features/origin/origin.tsx";
import { TextField } from "../../../ui/text-field.tsx";
import { useAction } from "../../../ui/use-action.ts";
import { VirtualList } from "../../../ui/virtual-list.tsx";

interface SiteListProps {
  label: string;
  origins: string[];
  onValue: (origins: string[]) => Promise<void>;
}

export function SiteList({ label, origins, onValue }: SiteListProps) {
  const [address, setAddress] = useState("");
  const input = useRef<HTMLInputElement>(null);
  const add = useAction(async () => {
    const [origin] = await send("origins.guess", { addresses: [address] });
    if (!origin)
      throw new KeystileError(address.trim() ? "InvalidOrigin" : "EmptyOrigin", "No site was given.");
    setAddress("");
    await onValue([...new Set([origin, ...origins])]);
  });

  function renderRow(index: number) {
    const origin = origins[index] ?? "";
    const remove = () => {
      input.current?.focus();
      return onValue(origins.toSpliced(index, 1));
    };
    return (
      <>
        <span class="grow">
          <Origin origin={origin} />
        </span>
        <IconButton small icon={X} label={t("settingsRemoveSite", origin)} onClick={remove} />
      </>
    );
  }

  return (
    <div class="stack tight" role="group" aria-label={label}>
      <Form class="site-list-form" onSubmit={add.run}>
        <TextField
          ref={input}
          label={t("loginSite")}
          hideLabel
          placeholder="example.com"
          maxLength={2000}
          value={address}
          onValue={(value) => {
            setAddress(value);
            add.clearError();
          }}
          error={Boolean(add.error) && errorText(add.error)}
        />
        <Button type="submit">{t("uiAdd")}</Button>
      </Form>
      {origins.length > 0 && (
        <VirtualList
          class="boxed-list site-list"
          {...{ label, renderRow }}
          count={origins.length}
          rowHeight={40}
        />
      )}
    </div>
  );
}
