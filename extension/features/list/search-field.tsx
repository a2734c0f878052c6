import { Search } from "lucide-preact";
import { t } from "../../platform/text.ts";
import { TextField, type TextFieldProps } from "../../ui/text-field.tsx";

export const SearchField = (props: Omit<TextFieldProps, "label">) => (
  <TextField
    type="search"
    icon={Search}
    label={t("loginSearch")}
    hideLabel
    placeholder={t("loginSearch")}
    maxLength={1000}
    dir="auto"
    {...props}
  />
);
