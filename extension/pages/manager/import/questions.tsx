import { useState } from "preact/hooks";
import { LIMITS } from "../../../../src/formats/limits.ts";
import { errorText, t, type TextName } from "../../../platform/text.ts";
import { ErrorBanner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { Field } from "../../../ui/field.tsx";
import { Form } from "../../../ui/form.tsx";
import { SecretField } from "../../../ui/secret-field.tsx";
import { Card } from "../../../ui/section.tsx";
import { Select } from "../../../ui/select.tsx";
import { useAction } from "../../../ui/use-action.ts";
import { FileError } from "./file-thread.ts";
import type { Attempt } from "./use-import.ts";

export interface QuestionProps {
  attempt: Attempt;
  error?: unknown;
  onAnswer: (attempt: Attempt) => void;
  onCancel: () => void;
}

const ENCODINGS: [label: string, name: TextName][] = [
  ["windows-1252", "importEncodingWestern"],
  ["windows-1250", "importEncodingCentral"],
  ["windows-1251", "importEncodingCyrillic"],
  ["windows-1253", "importEncodingGreek"],
  ["windows-1254", "importEncodingTurkish"],
  ["windows-1255", "importEncodingHebrew"],
  ["windows-1256", "importEncodingArabic"],
  ["windows-1257", "importEncodingBaltic"],
  ["windows-874", "importEncodingThai"],
  ["gbk", "importEncodingSimplified"],
  ["big5", "importEncodingTraditional"],
  ["shift_jis", "importEncodingJapanese"],
  ["euc-kr", "importEncodingKorean"],
  ["macintosh", "importEncodingMac"],
];

export const QuestionButtons = ({ onCancel }: Pick<QuestionProps, "onCancel">) => (
  <div class="row end">
    <Button onClick={onCancel}>{t("uiCancel")}</Button>
    <Button variant="primary" type="submit">
      {t("uiContinue")}
    </Button>
  </div>
);

export function PasswordForm({ attempt: { file, options }, error, onAnswer, onCancel }: QuestionProps) {
  const [password, setPassword] = useState("");
  const [keyFile, setKeyFile] = useState<File>();
  const submit = useAction(async () => {
    if (keyFile && keyFile.size > LIMITS.fileBytes) throw new FileError("FileTooLarge");
    onAnswer({
      file,
      options: { ...options, password, keyFile: keyFile && new Uint8Array(await keyFile.arrayBuffer()) },
    });
  });
  return (
    <Card title={t("importPasswordTitle")} description={<bdi>{file.name}</bdi>}>
      <Form onSubmit={submit.run}>
        <SecretField
          autoFocus
          label={t("importPasswordLabel")}
          hint={t("importPasswordHint")}
          error={error !== undefined && errorText(error)}
          value={password}
          onValue={setPassword}
        />
        <Field label={t("importKeyFile")}>
          {(control) => (
            <input
              {...control}
              type="file"
              class="key-file"
              onChange={(event) => setKeyFile(event.currentTarget.files?.[0])}
            />
          )}
        </Field>
        <ErrorBanner error={submit.error} />
        <QuestionButtons onCancel={onCancel} />
      </Form>
    </Card>
  );
}

export function EncodingForm({ attempt: { file, options }, error, onAnswer, onCancel }: QuestionProps) {
  const [encoding, setEncoding] = useState(options.encoding ?? "windows-1252");
  return (
    <Card title={t("importEncodingTitle")} description={<bdi>{file.name}</bdi>}>
      <Form onSubmit={() => onAnswer({ file, options: { ...options, encoding } })}>
        <ErrorBanner error={error} />
        <Select
          autoFocus
          label={t("importEncodingLabel")}
          hint={t("importEncodingHint")}
          value={encoding}
          options={ENCODINGS.map(([value, name]) => ({ value, label: `${t(name)} (${value})` }))}
          onValue={setEncoding}
        />
        <QuestionButtons onCancel={onCancel} />
      </Form>
    </Card>
  );
}
